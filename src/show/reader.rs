//! Reads a set's items from an outline, and tells a visitor what they say.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use super::meaning::{Meanings, Reading};
use super::{Faults, Item, Label, MARKUP, Visitor, Words, is_plain, values};
use crate::check::outline::{InPlace, Outline};
use crate::dictionary::{NodeIndex, SetTable};
use crate::finding::Finding;
use crate::read::{Segment, Syntax};
use crate::text::clipped;
use crate::x12::SegmentId;

/// Reads one segment, without a copy where it needs none.
#[inline]
pub(super) fn with_segment<'a, T>(
    outline: &'a Outline,
    in_place: &mut InPlace<'a>,
    number: u32,
    take: impl FnOnce(&Segment) -> T,
) -> Option<T> {
    let (extent, syntax) =
        (outline.extent(number)?, &outline.report.interchanges[outline.interchange_of(number)?].syntax);
    match in_place.masks(&extent, syntax, &[]).and_then(|masks| in_place.segment(&extent, syntax, masks)) {
        Some(segment) => Some(take(&segment)),
        None => Some(take(&outline.row(number)?.segment())),
    }
}

/// Reads the sets of one outline.
pub(crate) struct SetReader<'a> {
    outline: &'a Outline,
    findings: &'a [Finding],
    faults: &'a Faults,
    /// The set at hand, and whether any finding is in it.
    set: Option<(usize, bool)>,
    syntax: Option<&'a Syntax>,
    in_place: InPlace<'a>,
    /// For each table met so far, the labels of its lines. That of the set at hand comes first.
    tables: Vec<(&'a SetTable, Vec<Option<Label>>)>,
    /// The labels of segments without a line, by the address of their layout and their ID.
    strays: HashMap<(usize, SegmentId), Rc<Label>>,
    meanings: Meanings,
}

impl<'a> SetReader<'a> {
    /// The `faults` are those made of the `findings`.
    pub fn new(outline: &'a Outline, findings: &'a [Finding], faults: &'a Faults) -> Self {
        let (tables, strays, meanings) = Default::default();
        Self {
            outline,
            findings,
            faults,
            set: None,
            syntax: None,
            in_place: InPlace::new(outline),
            tables,
            strays,
            meanings,
        }
    }

    /// Goes to the set that holds a segment, or outside all sets. The items that follow must be there.
    pub fn go_to(&mut self, set: Option<usize>, segment: u32) {
        let outline = self.outline;
        self.set = set.map(|set| (set, self.faults.has_any_in(set as u32)));
        self.syntax = outline.interchange_of(segment).map(|at| &outline.report.interchanges[at].syntax);
        if let Some(table) = set.and_then(|set| outline.table(set)) {
            let known = self.tables.iter().position(|known| std::ptr::eq(known.0, &**table)).unwrap_or_else(|| {
                self.tables.push((table, table.nodes.iter().map(|_| None).collect()));
                self.tables.len() - 1
            });
            self.tables.swap(0, known);
        }
    }

    #[inline]
    pub fn visit(&mut self, item: Item, visitor: &mut impl Visitor) {
        let mut findings = Vec::new();
        if let Some((set, true)) = self.set {
            findings = self.faults.on(Some(set as u32), Some(item.segment), self.findings);
            let is_missing = |finding: &mut &Finding| finding.element.is_none() && finding.rule.misses_a_segment();
            for missing in findings.extract_if(.., is_missing).filter(|_| item.is_first) {
                visitor.missing(missing, item.depth);
            }
        }
        match item.opener {
            Some(opener) => self.visit_loop(item, opener, visitor),
            None => _ = self.visit_segment(item, &findings, visitor),
        }
    }

    fn visit_loop(&mut self, item: Item, opener: NodeIndex, visitor: &mut impl Visitor) {
        let (outline, label) = (self.outline, line_label(&mut self.tables[0], opener));
        let has_opener = outline.line(item.segment) == Some(opener);
        if let Some(named) = has_opener.then(|| outline.guide_loop(item.segment)).flatten() {
            return visitor.open_loop(Words::new(&named.id), Words::new(&named.name), item.depth);
        }
        let position = label.telling.filter(|_| has_opener);
        let told = position.and_then(|position| {
            let qualifier = &label.parts[position - 1];
            let Reading::Code(codes) = &qualifier.reading else { return None };
            with_segment(outline, &mut self.in_place, item.segment, |first| {
                codes.label(&qualifier.number, first.element(position))
            })
        });
        let title = told.filter(|told| !told.text.is_empty()).unwrap_or_else(|| Words::new(&label.name));
        visitor.open_loop(Words { text: &label.reference, is_plain: true }, title, item.depth);
    }

    #[inline]
    fn visit_segment(&mut self, item: Item, findings: &[&Finding], visitor: &mut impl Visitor) -> Option<()> {
        let (outline, syntax) = (self.outline, self.syntax?);
        let (row, stray);
        let (extent, line) = outline.extent_and_line(item.segment)?;
        let masks = self.in_place.masks(&extent, syntax, MARKUP);
        let (segment, is_simple) = match masks.and_then(|it| Some((self.in_place.segment(&extent, syntax, it)?, it))) {
            Some((segment, masks)) => (segment, masks.dividers | masks.wanted == 0),
            None => {
                row = outline.row(item.segment)?;
                (row.segment(), is_simple(&row.segment()))
            }
        };
        let label = match line.filter(|_| self.set.is_some()) {
            Some(line) => line_label(&mut self.tables[0], line),
            None => {
                stray = self.stray_label(item.segment)?;
                &*stray
            }
        };
        let position = self.set.map(|(set, _)| item.segment - outline.report.sets[set].segments.start + 1);
        self.meanings.format = None;
        if !is_simple || !findings.is_empty() {
            let (own, of_values): (Vec<_>, Vec<_>) = findings.iter().partition(|it| it.element.unwrap_or(0) == 0);
            visitor.open_segment(label, position, item.depth, &own);
            values::visit(&segment, label, &of_values, &mut self.meanings, visitor);
        } else {
            visitor.open_segment(label, position, item.depth, &[]);
            values::visit_plain(&segment, label, &mut self.meanings, visitor);
        }
        visitor.close_segment();
        Some(())
    }

    fn stray_label(&mut self, number: u32) -> Option<Rc<Label>> {
        let row = self.outline.row(number)?;
        let definition = row.definition();
        let Some(id) = row.id else { return Some(Label::unnamed(clipped(row.element(0), 200).into()).into()) };
        // Layouts live as long as their tables, so an address names one.
        let key = (definition.as_ref().map_or(0, |definition| Arc::as_ptr(definition).addr()), id);
        let label = || Label::of_segment(row.element(0), definition.as_deref()).into();
        Some(self.strays.entry(key).or_insert_with(label).clone())
    }
}

/// Whether a segment's text is plain, and has no separator but that of the elements.
fn is_simple(segment: &Segment) -> bool {
    let syntax = segment.syntax;
    let is_simple = |byte: u8| char::from(byte) == syntax.element || (is_plain(byte) & !syntax.divides(byte.into()));
    // A fragment does not declare its component separator.
    let is_usual = syntax.element.is_ascii() && !syntax.is_fragment() && syntax.release_character.is_none();
    is_usual && !segment.marks.counted && segment.text.bytes().fold(true, |all, byte| all & is_simple(byte))
}

#[inline]
fn line_label<'a>((table, labels): &'a mut (&SetTable, Vec<Option<Label>>), line: NodeIndex) -> &'a Label {
    labels[usize::from(line)].get_or_insert_with(|| {
        let definition = &table.node(line).definition;
        Label::of_segment(&definition.id.to_string(), Some(definition))
    })
}
