//! What each place of a layout can hold, worked out once for all its segments.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::kinds::{Kind, NOTES, PERSONAL, Qualified, by_element, by_position};
use crate::check::outline::{Outline, Row};
use crate::dictionary::{DataType, Dictionary, ElementDef, Field, NodeIndex, SegmentDef, SetTable, Shape};
use crate::x12::SegmentId;

pub(super) enum Place {
    Simple(Simple),
    Composite(Box<[Place]>),
    /// CTX01, which is a label and a value.
    Label,
}

/// The first of these that applies to a value decides.
#[derive(Default)]
pub(super) struct Simple {
    pub qualified: Option<Qualified>,
    pub kind: Option<Kind>,
    /// Of a reference: the index of its qualifier, which may name an account.
    pub qualifier: Option<usize>,
    /// One separator too many or too few moves a name or a number into the place of a code or a position. A value with
    /// more characters than this is taken for one.
    pub longest: Option<usize>,
    pub is_free_text: bool,
}

pub(super) struct Plan {
    pub places: Box<[Place]>,
    /// Whether a segment without surplus can have a value that is masked for its own sake.
    pub may_hold_values: bool,
    /// A bit for each element in which the repeat of a masked value is looked for.
    pub echoes: u64,
}

impl Place {
    fn any(&self, test: &impl Fn(&Simple) -> bool) -> bool {
        match self {
            Self::Simple(simple) => test(simple),
            Self::Composite(places) => places.iter().any(|place| place.any(test)),
            Self::Label => true,
        }
    }
}

/// `id` is the segment's. The fields are its own, or a composite's.
fn places(id: &str, fields: &[Field], is_segment: bool) -> Box<[Place]> {
    let simple = |at: usize, element: &ElementDef| {
        let is_qualifier = |at: &usize| element.id == "127" && fields.get(*at).is_some_and(|field| field.id() == "128");
        let is_bounded =
            (element.kind == DataType::Code && PERSONAL.contains(&id)) || (NOTES.contains(&id) && element.max < 10);
        Simple {
            qualified: Qualified::at(id, at + 1).filter(|_| is_segment),
            kind: by_position(id, at + 1).filter(|_| is_segment).or_else(|| by_element(&element.id)),
            qualifier: [at.wrapping_sub(1), at + 1].into_iter().find(is_qualifier),
            longest: is_bounded.then_some((element.max as usize).saturating_add(1)),
            is_free_text: element.kind == DataType::Text && element.codes.is_empty(),
        }
    };
    let place = |(at, field): (usize, &Field)| match &field.shape {
        Shape::Composite(composite) => Place::Composite(places(id, &composite.fields, false)),
        Shape::Simple(element) if element.id == "9999" => Place::Label,
        Shape::Simple(element) => Place::Simple(simple(at, element)),
    };
    fields.iter().enumerate().map(place).collect()
}

fn newest_layout(id: SegmentId) -> Option<Arc<SegmentDef>> {
    Dictionary::all().iter().rev().find_map(|dictionary| dictionary.segment(id))
}

impl Plan {
    fn new(layout: &SegmentDef) -> Self {
        let id = &*layout.id.to_string();
        let places = match id {
            // But for the parties and passwords, these hold numbers by which segments refer to each other.
            "ISA" | "GS" | "IEA" | "GE" | "ST" | "SE" | "HL" | "LS" | "LE" | "TA1" | "AK1" | "AK2" => {
                let count = newest_layout(layout.id).map_or(0, |newest| newest.fields.len()).max(layout.fields.len());
                (1..=count).map(|at| Place::Simple(Simple { kind: by_position(id, at), ..Simple::default() })).collect()
            }
            _ => places(id, &layout.fields, true),
        };
        let holds_value =
            |it: &Simple| it.qualified.is_some() || it.kind.is_some() || it.qualifier.is_some() || it.longest.is_some();
        let holds_echo =
            |it: &Simple| it.qualified.is_some() || it.kind.map_or(it.is_free_text, |kind| kind == Kind::Copied);
        Self {
            may_hold_values: is_binary(Some(layout.id)) || places.iter().any(|place| place.any(&holds_value)),
            echoes: places.iter().take(64).rev().fold(0, |bits, place| bits << 1 | u64::from(place.any(&holds_echo))),
            places,
        }
    }

    /// By the set's own layout of a segment, or else that of its group's release, or else the newest.
    fn of_row(outline: &Outline, row: &Row) -> Option<Self> {
        let of_group = || {
            let group = &outline.report.groups[outline.group_of(row.number)?];
            Dictionary::nearest(group.release()?).segment(row.id?)
        };
        row.definition().or_else(of_group).or_else(|| newest_layout(row.id?)).map(|layout| Self::new(&layout))
    }
}

/// Whether a segment's data is read by its length.
pub(super) fn is_binary(id: Option<SegmentId>) -> bool {
    matches!(id, Some(SegmentId::BIN | SegmentId::BDS))
}

/// The plans for one table's lines, each made on first use.
pub(super) struct TablePlans<'a> {
    table: &'a SetTable,
    lines: Box<[OnceCell<Plan>]>,
}

impl TablePlans<'_> {
    #[inline(always)]
    pub fn line(&self, line: NodeIndex) -> &Plan {
        self.lines[usize::from(line)].get_or_init(|| Plan::new(&self.table.node(line).definition))
    }
}

/// Those of all the tables in a file.
pub(super) struct Plans<'a> {
    tables: Vec<TablePlans<'a>>,
    /// For each set, an index into those.
    of_sets: Vec<Option<u32>>,
}

impl<'a> Plans<'a> {
    pub fn new(outline: &'a Outline) -> Self {
        let (mut tables, mut known) = (Vec::<TablePlans>::new(), HashMap::new());
        let mut index_of = |table: &'a Arc<SetTable>| {
            if tables.last().is_some_and(|last| std::ptr::eq(last.table, &**table)) {
                return tables.len() as u32 - 1;
            }
            *known.entry(Arc::as_ptr(table)).or_insert_with(|| {
                tables.push(TablePlans { table, lines: table.nodes.iter().map(|_| OnceCell::new()).collect() });
                tables.len() as u32 - 1
            })
        };
        let of_sets = (0..outline.report.sets.len()).map(|set| outline.table(set).map(&mut index_of)).collect();
        Self { tables, of_sets }
    }

    /// The plan of a segment that has no line in a table is made in `room`.
    pub fn of_row<'b>(&'b self, outline: &Outline, row: &Row, room: &'b mut Option<Plan>) -> Option<&'b Plan> {
        if let Some((table, line)) = row.set.and_then(|set| self.of_set(set)).zip(outline.line(row.number)) {
            return Some(table.line(line));
        }
        *room = Plan::of_row(outline, row);
        room.as_ref()
    }

    #[inline(always)]
    pub fn of_set(&self, set: usize) -> Option<&TablePlans<'a>> {
        Some(&self.tables[(*self.of_sets.get(set)?)? as usize])
    }
}
