//! Checks the segments between ST and SE: each one's place, then its elements.

mod guided;

use std::sync::Arc;

use super::business::BusinessRules;
use super::element::{self, PatternCache};
use super::file_format::FormatWarnings;
use super::guide::GuideCheck;
use super::index::SegmentIndex;
use super::recorder::{Current, Recorder};
use super::structure::{self, CompiledTable, LineMatcher, OrderCheck, Step};
use crate::check::Fault;
use crate::dictionary::{Dictionary, NodeIndex};
use crate::finding::Rule;
use crate::profile::Guide;
use crate::read::{Batch, Record};
use crate::x12::SegmentId;

/// The tables that a set is checked against.
#[derive(Clone, Default)]
pub(super) struct SetRules {
    /// `None` where the set has no table.
    pub table: Option<Arc<CompiledTable>>,
    /// The profile's rules over that table.
    pub guide: Option<Arc<Guide>>,
    /// For the segment directory.
    pub dictionary: Option<&'static Dictionary>,
    /// Trailing separators are errors.
    pub strict: bool,
}

/// The state of the open set, and buffers that all sets share.
#[derive(Default)]
pub(super) struct Body {
    pub rules: SetRules,
    /// That of the set's health-care guide, then that of its profile, as far as it has them.
    pub guide_checks: Vec<GuideCheck>,
    /// Those of earlier sets. To prepare a guide's rules takes longer than to check a set by them.
    pub idle_guides: Vec<GuideCheck>,
    order: OrderCheck,
    business: BusinessRules,
    matcher: LineMatcher,
    patterns: PatternCache,
    steps: Vec<Step>,
    faults: Vec<Fault>,
}

/// Consecutive segments of the open set, each with its step through the set's table.
#[derive(Clone, Copy)]
struct Run<'a> {
    table: &'a CompiledTable,
    batch: &'a Batch<'a>,
    /// Those after the last step are only there to be looked at.
    records: &'a [Record],
    steps: &'a [Step],
}

impl Run<'_> {
    #[inline(always)]
    fn after(self, count: usize) -> Self {
        Self { records: &self.records[count..], steps: &self.steps[count..], ..self }
    }
}

impl Body {
    pub fn open(&mut self, set: &str, rules: SetRules) {
        if let Some(table) = &rules.table {
            self.business.open(set, &table.set_table);
        }
        (self.rules, self.order) = (rules, OrderCheck::default());
    }

    /// Starts on a set that has the rules and guides of the last.
    pub fn reopen(&mut self) {
        self.business.restart();
        self.order = OrderCheck::default();
        self.guide_checks.iter_mut().for_each(GuideCheck::restart);
    }

    /// Checks as many of the set's next `records` as can be placed yet, and returns how many.
    ///
    /// `whole` says that the set ends with them. An SE is only placed here; the envelope checks and counts it.
    pub fn check(
        &mut self,
        batch: &Batch,
        records: &[Record],
        whole: bool,
        recorder: &mut Recorder,
        index: &mut SegmentIndex,
    ) -> usize {
        let Some(table) = self.rules.table.take() else {
            recorder.report.read_document_numbers(batch, records);
            recorder.report.pack_notes(|| None);
            return unchecked(batch, records, recorder, index);
        };
        let mut steps = std::mem::take(&mut self.steps);
        self.matcher.place(&table, self.order.cursor, records, whole, &mut steps);
        recorder.report.read_document_numbers(batch, &records[..steps.len()]);
        self.walk(Run { table: &table, batch, records, steps: &steps }, recorder, index);
        if !whole {
            recorder.report.pack_notes(|| self.guide_checks.iter().filter_map(GuideCheck::first_open_note).min());
        }
        let used = steps.len();
        steps.clear();
        (self.steps, self.rules.table) = (steps, Some(table));
        used
    }

    fn walk(&mut self, run: Run, recorder: &mut Recorder, index: &mut SegmentIndex) {
        let (Run { table, batch, records, steps }, mut at) = (run, 0);
        loop {
            let (passed, has_failed) = if !self.order.has_nothing_pending() || self.business.has_open_ls() {
                (0, false)
            } else if self.guide_checks.is_empty() {
                self.pass_valid(run.after(at), recorder, index)
            } else {
                (self.pass_guided(run.after(at), recorder, index), false)
            };
            // Once its SE fits, it no longer matters where a set has got to.
            if !matches!(steps.get(at + passed), Some(Step::Fits(_))) || records[at + passed].id != Some(SegmentId::SE)
            {
                steps[at..at + passed].iter().for_each(|&step| _ = self.order.pass(step));
            }
            at += passed;
            let is_clean = has_failed.then_some(false);
            let Some((record, &step)) = records.get(at).zip(steps.get(at)) else { break };
            at += 1;
            let current = Current { batch, record };
            let line = self.order.pass(step).or_else(|| self.misplaced(table, current, step, recorder));
            if record.id == Some(SegmentId::SE) {
                self.business.finish(recorder);
                break;
            }
            match line {
                Some(line) if self.guide_checks.is_empty() => self.placed(table, current, line, is_clean, recorder),
                Some(line) => self.guided(table, current, line, &records[at..], recorder, index),
                None => self.strayed(table, current, recorder),
            }
            self.business.record_warnings(current, recorder);
            index.add(current, line, recorder);
        }
    }

    /// Passes the valid segments at the front, and returns how many they are, and whether the next one has failed the
    /// fast check.
    fn pass_valid(&mut self, run: Run, recorder: &mut Recorder, index: &mut SegmentIndex) -> (usize, bool) {
        let Run { batch, records, steps, .. } = run;
        let (count, has_failed) = self.count_valid(run, &index.format_warnings, recorder);
        let passed = || records[..count].iter().zip(steps.iter().map(Step::line));
        self.business.read_valid(batch, passed(), recorder);
        index.add_plain(batch, passed(), recorder);
        (count, has_failed)
    }

    /// Most of a valid file's time goes to this loop, so it is kept apart and small.
    #[inline(never)]
    fn count_valid(&mut self, run: Run, format_warnings: &FormatWarnings, recorder: &mut Recorder) -> (usize, bool) {
        let Run { table, batch, records, steps } = run;
        for (count, (record, step)) in records.iter().zip(steps).enumerate() {
            let Step::Fits(step) = step else { return (count, false) };
            if matches!(record.id, Some(SegmentId::LS | SegmentId::SE))
                || !format_warnings.has_nothing_to_say(record.marks)
            {
                return (count, false);
            }
            let warnings = warnings(table, Current { batch, record }, step.to, self.rules.strict, &mut self.patterns);
            if !recorder.settles(warnings) {
                return (count, true);
            }
        }
        (steps.len(), false)
    }

    /// Whether an ST passes the fast check of the last set's table.
    pub fn passes_header(&mut self, current: Current) -> bool {
        let SetRules { table, strict, .. } = &self.rules;
        table.as_ref().is_some_and(|table| warnings(table, current, 0, *strict, &mut self.patterns) == Some(0))
    }

    /// In a set with a guide, what is wrong with a segment that has a line waits in `faults` until its loop is known.
    #[cold]
    fn misplaced(
        &mut self,
        table: &CompiledTable,
        current: Current,
        step: Step,
        recorder: &mut Recorder,
    ) -> Option<NodeIndex> {
        self.business.doubt_structure();
        let line = self.order.take(table, self.rules.dictionary, step, &current.segment(), &mut self.faults);
        if let Some((guide, fault)) = self.guide_checks.last().zip(self.faults.first_mut()) {
            guide.consult_directory(current.record.id, fault);
        }
        let guide = self.guide_checks.first();
        let may_wait = guide.is_some() && line.is_some() && current.record.id != Some(SegmentId::SE);
        for fault in self.faults.extract_if(.., |fault| !may_wait || fault.missing.is_some()) {
            let guide_loop = fault.missing.map_or(recorder.guide_loop, |id| guide?.loop_of_missing(id));
            recorder.record_in(guide_loop, current, fault);
        }
        line
    }

    /// `is_clean` is whether a fast check has settled the segment, if one was tried.
    #[inline(always)]
    fn placed(
        &mut self,
        table: &CompiledTable,
        current: Current,
        line: NodeIndex,
        is_clean: Option<bool>,
        recorder: &mut Recorder,
    ) {
        let is_clean = is_clean
            .unwrap_or_else(|| recorder.settles(warnings(table, current, line, self.rules.strict, &mut self.patterns)));
        self.business.read(current, line, recorder);
        if !is_clean {
            element::diagnose(&current.segment(), &table.node(line).definition, self.rules.strict, &mut self.faults);
            self.faults.drain(..).for_each(|fault| recorder.record(current, fault));
        }
    }

    /// A segment of this set in the wrong place can have faulty elements as well.
    #[cold]
    fn strayed(&mut self, table: &CompiledTable, current: Current, recorder: &mut Recorder) {
        self.guide_checks.iter_mut().for_each(|guide| guide.stray(current.record.id));
        if let Some(definition) = current.record.id.and_then(|id| table.layout(id)) {
            element::diagnose(&current.segment(), definition, self.rules.strict, &mut self.faults);
            self.faults.drain(..).for_each(|fault| recorder.record(current, fault));
        }
    }
}

/// What the fast check of its line makes of a segment.
#[inline(always)]
fn warnings(
    table: &CompiledTable,
    current: Current,
    line: NodeIndex,
    strict: bool,
    patterns: &mut PatternCache,
) -> Option<u8> {
    let warnings = table.fast_check(line).warnings(current.batch, current.record, patterns);
    debug_assert!(is_confirmed(warnings, table, current, line, strict), "{}", current.segment().text);
    warnings
}

/// Debug builds confirm each pass of a fast check with the full one, so every test also tests the fast one.
fn is_confirmed(warnings: Option<u8>, table: &CompiledTable, current: Current, line: NodeIndex, strict: bool) -> bool {
    let Some(warnings) = warnings else { return true };
    let mut faults = Vec::new();
    element::diagnose(&current.segment(), &table.node(line).definition, strict, &mut faults);
    let is_about_text = |fault: &Fault| matches!(fault.rule, Rule::ExtendedCharacter | Rule::TrailingSpaces);
    faults.len() == usize::from(warnings) && faults.iter().all(|fault| is_about_text(fault) && !fault.is_error())
}

/// Without a table, only what is a fault in every set can be found.
fn unchecked(batch: &Batch, records: &[Record], recorder: &mut Recorder, index: &mut SegmentIndex) -> usize {
    for record in records.iter().filter(|record| record.id != Some(SegmentId::SE)) {
        let current = Current { batch, record };
        if record.id.is_none() {
            recorder.record(current, structure::malformed(&current.segment()));
        } else if let Some(fault) = element::without_data(&current.segment()) {
            recorder.record(current, fault);
        }
        index.add(current, None, recorder);
    }
    records.len()
}
