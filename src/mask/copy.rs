//! Writes the stand-ins over a copy of the file, in three passes. Every byte keeps its offset.

use std::collections::HashSet;
use std::mem::take;
use std::ops::Range;

use super::decoded::Decoded;
use super::kinds::Kind;
use super::plan::{Plan, Plans, TablePlans, is_binary};
use super::recent::{Done, Key, RecentSegments};
use super::replacement::KeyedHash;
use super::targets::{self, Targets};
use super::values::MaskedValues;
use super::{Counts, Masked, quoted};
use crate::check::outline::{InPlace, Outline, Row};
use crate::check::report::{FindingCounts, Interchange, Set};
use crate::edit::Codec;
use crate::finding::Rule;
use crate::read::{ByteMasks, Segment, Syntax, is_line_break};

/// The order in which values are masked. Each pass needs to know all that the ones before it have masked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Values,
    Copies,
    Echoes,
}

/// What holds for the segments of one set that have a line in its table.
#[derive(Clone, Copy, Default)]
struct SetContext<'a> {
    /// The number of the first segment past it.
    end: u32,
    plans: Option<&'a TablePlans<'a>>,
    /// It has no finding, so each of its values has a place.
    is_clean: bool,
}

impl<'a> SetContext<'a> {
    fn of(set: &Set, plans: Option<&'a TablePlans<'a>>) -> Self {
        Self { end: set.segments.end, plans, is_clean: set.counts == FindingCounts::default() }
    }
}

pub(super) struct Copier<'a> {
    outline: &'a Outline,
    plans: &'a Plans<'a>,
    codec: Codec,
    in_place: InPlace<'a>,
    /// The segments in which the checker found another one, after a line without its terminator.
    run_on: HashSet<u32>,
    values: MaskedValues,
    /// The values that replies copy, and the segments that hold them.
    copies: HashSet<String>,
    copying: Vec<u32>,
    /// The copies that stay, as their original does.
    kept_copies: HashSet<String>,
    /// Room for the segment at hand.
    targets: Targets,
    decoded: Decoded,
    masked: Masked,
}

impl<'a> Copier<'a> {
    pub fn copy(outline: &Outline, secret: KeyedHash, keeps_parties: bool, progress: &dyn Fn(u8)) -> Masked {
        let findings = outline.report.findings.iter().filter(|finding| finding.rule == Rule::MissingTerminator);
        let mut copier = Copier {
            outline,
            plans: &Plans::new(outline),
            codec: Codec::of(&outline.source),
            in_place: InPlace::new(outline),
            run_on: findings.filter_map(|finding| finding.anchor.segment).collect(),
            values: MaskedValues::new(secret),
            copies: HashSet::new(),
            copying: Vec::new(),
            kept_copies: HashSet::new(),
            targets: Vec::new(),
            decoded: Decoded::default(),
            masked: Masked { bytes: outline.source.clone(), keeps_parties, ..Masked::default() },
        };
        copier.every_segment(Pass::Values, progress);
        copier.kept_copies = quoted::with_unmasked_original(outline, &copier.copies, |row| {
            let mut found = Vec::new();
            copier.find_targets(&row.segment(), row.number, copier.plans.of_row(outline, row, &mut None), &mut found);
            found
        });
        for row in take(&mut copier.copying).into_iter().filter_map(|number| outline.row(number)) {
            copier.set_delimiters(row.segment().syntax);
            copier.row(&row, Pass::Copies);
        }
        copier.every_segment(Pass::Echoes, &|percent| progress(50 + percent));
        let mut from = copier.codec.mark;
        for segments in outline.report.interchanges.iter().map(|interchange| &interchange.segments) {
            if let Some((first, last)) = outline.extent(segments.start).zip(outline.extent(segments.end.max(1) - 1)) {
                copier.outside(std::mem::replace(&mut from, last.end)..first.start);
            }
        }
        copier.outside(from..outline.source.len());
        copier.masked
    }

    fn set_delimiters(&mut self, syntax: &Syntax) {
        let delimiters = [Some(syntax.element), Some(syntax.terminator), syntax.component, syntax.repetition];
        self.values.set_delimiters(delimiters.into_iter().flatten());
    }

    /// `progress` is told how far it has got, from 0 to 50.
    fn every_segment(&mut self, pass: Pass, progress: &dyn Fn(u8)) {
        let (report, plans, mut recent) = (&self.outline.report, self.plans, RecentSegments::new());
        let (step, mut due) = (report.segments.div_ceil(50), 0);
        let mut sets = report.sets.iter().enumerate().map(|(index, set)| SetContext::of(set, plans.of_set(index)));
        let mut set = SetContext::default();
        for Interchange { segments, syntax, .. } in &report.interchanges {
            self.set_delimiters(syntax);
            for number in segments.clone() {
                if number >= due {
                    progress((number / step) as u8);
                    due = due.saturating_add(step);
                }
                while set.end <= number {
                    set = sets.next().unwrap_or(SetContext { end: u32::MAX, ..SetContext::default() });
                }
                self.numbered(number, set, syntax, pass, &mut recent);
            }
        }
    }

    /// Masks a segment by the quickest way that it allows.
    #[inline(always)]
    fn numbered(
        &mut self,
        number: u32,
        set: SetContext<'a>,
        syntax: &'a Syntax,
        pass: Pass,
        recent: &mut RecentSegments<'a>,
    ) {
        let outline = self.outline;
        let Some((extent, line)) = outline.extent_and_line(number) else { return };
        let (Some(line), Some(table), false) = (line, set.plans, self.runs_on(number)) else {
            return outline.row(number).into_iter().for_each(|row| _ = self.row(&row, pass));
        };
        let plan = table.line(line);
        if self.may_skip(&extent, plan, set.is_clean, syntax, pass) {
            let is_left = |row| self.row(&row, pass) == Counts::default();
            debug_assert!(outline.row(number).is_none_or(is_left), "segment {number} would be skipped");
            return;
        }
        let key = Key::new(plan, &outline.source[extent.clone()], syntax);
        if let Some(earlier) = recent.earlier(&key) {
            // Earlier passes did the same to both.
            self.masked.bytes.copy_within(earlier.offset..earlier.offset + extent.len(), extent.start);
            return self.count(&earlier.counts);
        }
        let masks = self.in_place.masks(&extent, syntax, &[]);
        let counts = match masks.and_then(|masks| self.in_place.segment(&extent, syntax, masks)) {
            Some(segment) => self.segment(&segment, number, Some(plan), pass),
            _ => outline.row(number).map(|row| self.row(&row, pass)).unwrap_or_default(),
        };
        if self.copying.last() != Some(&number) {
            recent.remember(key, Done { offset: extent.start, counts });
        }
    }

    /// Whether it is plain to see that a pass has nothing to do in a segment. Debug builds confirm it.
    #[inline(always)]
    fn may_skip(&self, extent: &Range<usize>, plan: &Plan, is_clean: bool, syntax: &Syntax, pass: Pass) -> bool {
        if pass != Pass::Echoes {
            let has_no_surplus = |it: ByteMasks| it.dividers == 0 && it.element_count() <= plan.places.len();
            return !plan.may_hold_values
                && (is_clean || self.in_place.masks(extent, syntax, &[]).is_some_and(has_no_surplus));
        }
        if plan.echoes == 0 && plan.places.len() <= 64 {
            return true;
        }
        let Some(masks) = self.in_place.masks(extent, syntax, &[]) else { return false };
        // In the copy, the values that were masked for their own sake no longer show.
        let letters = masks.alphanumerics & masks.bytes_of(plan.echoes);
        self.values.first_words.are_absent(&self.masked.bytes, extent.start, letters)
    }

    #[inline(always)]
    fn runs_on(&self, number: u32) -> bool {
        !self.run_on.is_empty() && self.run_on.contains(&number)
    }

    fn count(&mut self, counts: &Counts) {
        self.masked.counts.iter_mut().zip(counts).for_each(|(all, more)| *all += more);
    }

    fn find_targets(&self, segment: &Segment, number: u32, plan: Option<&Plan>, found: &mut Targets) {
        targets::find(segment, plan, found);
        if self.runs_on(number) {
            targets::add_swallowed(segment, found);
        }
        if self.masked.keeps_parties {
            found.retain(|&(_, kind)| kind != Kind::Party);
        }
    }

    #[inline(never)]
    fn row(&mut self, row: &Row, pass: Pass) -> Counts {
        let mut room = None;
        let plan = self.plans.of_row(self.outline, row, &mut room);
        let unread = row.id.filter(|&id| plan.is_none() && targets::is_real(id));
        if let Some((id, Err(at))) = unread.map(|id| (id, self.masked.unread.binary_search(&id))) {
            self.masked.unread.insert(at, id);
        }
        self.masked.has_binary |= is_binary(row.id);
        self.segment(&row.segment(), row.number, plan, pass)
    }

    /// Returns how many values of each kind it masked.
    fn segment(&mut self, segment: &Segment, number: u32, plan: Option<&Plan>, pass: Pass) -> Counts {
        let (mut found, mut counts) = (take(&mut self.targets), Counts::default());
        found.clear();
        self.find_targets(segment, number, plan, &mut found);
        found.retain_mut(|(range, kind)| self.is_due(segment, number, range.clone(), kind, pass));
        let (source, extent) = (&self.outline.source, self.outline.extent(number).unwrap_or_default());
        if segment.separators != 0 || (self.codec.is_bytes() && !segment.marks.wrapped && segment.raw.is_ascii()) {
            for (range, kind) in &found {
                let place = extent.start + range.start..extent.start + range.end;
                counts[*kind as usize] +=
                    self.values.mask(&source[place.clone()], &mut self.masked.bytes[place], *kind);
            }
        } else if !found.is_empty() {
            let characters = self.codec.within(segment.syntax).characters(source, extent);
            let (mut characters, mut at) = (characters.filter(|&(c, _)| !is_line_break(c)), 0);
            for (range, kind) in &found {
                self.decoded.clear();
                while let Some((c, place)) = (at < range.end).then(|| characters.next()).flatten() {
                    if at >= range.start {
                        self.decoded.push(c, place);
                    }
                    at += c.len_utf8();
                }
                counts[*kind as usize] +=
                    self.decoded.mask(*kind, &mut self.values, self.codec, &mut self.masked.bytes);
            }
        }
        self.targets = found;
        self.count(&counts);
        counts
    }

    /// Whether a target is masked in this pass. A copy is noted in the first, and is an echo if its original stays.
    #[inline(always)]
    fn is_due(&mut self, segment: &Segment, number: u32, range: Range<usize>, kind: &mut Kind, pass: Pass) -> bool {
        if *kind == Kind::Copied {
            let value = segment.text.get(range).unwrap_or_default().trim();
            if pass == Pass::Values {
                self.copying.extend((self.copying.last() != Some(&number)).then_some(number));
                self.copies.insert(value.to_owned());
            } else if self.kept_copies.contains(value) {
                *kind = Kind::Echo;
            }
        }
        pass == match kind {
            Kind::Copied => Pass::Copies,
            Kind::Echo => Pass::Echoes,
            _ => Pass::Values,
        }
    }

    /// Masks each word of a mail, or of an interchange that cannot be read. `ISA` stays, and with it that finding.
    fn outside(&mut self, range: Range<usize>) {
        if range.is_empty() {
            return;
        }
        let interchanges = self.outline.report.interchanges.iter().take(16);
        let (terminators, end): (Vec<_>, _) = (interchanges.map(|it| it.syntax.terminator).collect(), range.end);
        self.values.set_delimiters(terminators.iter().copied());
        self.decoded.clear();
        for (c, place) in self.codec.characters(&self.outline.source, range).chain([(' ', end..end)]) {
            if c.is_alphanumeric() && !terminators.contains(&c) {
                self.decoded.push(c, place);
                continue;
            }
            if !matches!(self.decoded.characters[..], [] | ['I', 'S', 'A']) {
                let count = self.decoded.mask(Kind::Outside, &mut self.values, self.codec, &mut self.masked.bytes);
                self.masked.counts[Kind::Outside as usize] += count;
            }
            self.decoded.clear();
        }
    }
}
