//! Takes a set's segments through its health-care guide and its profile.

use std::sync::Arc;

use super::{Body, Run, is_confirmed};
use crate::check::Fault;
use crate::check::guide::GuideCheck;
use crate::check::index::SegmentIndex;
use crate::check::recorder::{Current, Recorder};
use crate::check::structure::{CompiledTable, Step};
use crate::dictionary::NodeIndex;
use crate::finding::Rule;
use crate::profile::{Guide, Profile};
use crate::read::Record;
use crate::x12::SegmentId;

impl Body {
    /// Has the open set checked by a guide, after those that it has.
    pub fn start_guide(&mut self, profile: Option<&Profile>, guide: &Arc<Guide>, table: &Arc<CompiledTable>) {
        let idle = self.idle_guides.iter().position(|check| check.follows(guide));
        let mut check =
            idle.map_or_else(|| GuideCheck::new(profile, guide, table), |at| self.idle_guides.swap_remove(at));
        check.restart();
        self.guide_checks.push(check);
    }

    /// Passes the valid segments at the front, if the set's only guide is a published one, and returns how many they are.
    /// The guide may still record what it misses before one, or a wrong format.
    #[inline(never)]
    pub(super) fn pass_guided(&mut self, run: Run, recorder: &mut Recorder, index: &mut SegmentIndex) -> usize {
        let Run { table, batch, records, steps } = run;
        let [guide] = &mut self.guide_checks[..] else { return 0 };
        if !guide.is_published() {
            return 0;
        }
        for (at, (record, step)) in records.iter().zip(steps).enumerate() {
            let &Step::Fits(step) = step else { return at };
            if matches!(record.id, Some(SegmentId::HL | SegmentId::LS | SegmentId::SE)) {
                return at;
            }
            let (current, line) = (Current { batch, record }, step.to);
            // To reach a line once more does nothing, so `guided` can start over.
            guide.reach(current, line, &records[at + 1..], recorder);
            let warnings = guide.pass_valid(current, line, &mut self.patterns, recorder);
            debug_assert!(
                is_confirmed(warnings, table, current, line, self.rules.strict),
                "{}",
                current.segment().text
            );
            if warnings.is_none() {
                return at;
            }
            self.business.read_one_valid(current, line, recorder);
            index.add_guide_loop(recorder.report.segments, || guide.opened_loop(line));
            index.add(current, Some(line), recorder);
        }
        steps.len()
    }

    /// Checks a segment that has its line by the standard and by the set's guides. `next` follow it.
    #[inline(never)]
    pub(super) fn guided(
        &mut self,
        table: &CompiledTable,
        current: Current,
        line: NodeIndex,
        next: &[Record],
        recorder: &mut Recorder,
        index: &mut SegmentIndex,
    ) {
        for guide in &mut self.guide_checks {
            guide.reach(current, line, next, recorder);
        }
        for guide in &mut self.guide_checks {
            guide.enter(current, line, &mut self.patterns, recorder);
        }
        if !self.faults.is_empty() {
            // A published guide has the last word on repeats: the 834's allows more than the standard's table.
            let is_surplus = |fault: &Fault| matches!(fault.rule, Rule::SegmentOverMaximum | Rule::LoopOverMaximum);
            self.faults.retain(|fault| !(is_surplus(fault) && self.guide_checks[0].has_room()));
            self.faults.drain(..).for_each(|fault| recorder.record(current, fault));
        }
        let warnings = self.guide_checks.iter().find_map(GuideCheck::warnings);
        debug_assert!(is_confirmed(warnings, table, current, line, self.rules.strict), "{}", current.segment().text);
        if self.guide_checks.iter().any(|guide| guide.is_level(current, line)) {
            self.business.leave_child_flags_to_guide();
        }
        let is_clean = warnings.map(|_| recorder.settles(warnings));
        self.placed(table, current, line, is_clean, recorder);
        for guide in &mut self.guide_checks {
            guide.check(current, line, recorder);
        }
        index.add_guide_loop(recorder.report.segments, || self.guide_checks[0].opened_loop(line));
    }

    /// Takes an ST or SE through the guides, once the envelope has checked it.
    #[inline(always)]
    pub fn follow_envelope(&mut self, current: Current, line: NodeIndex, recorder: &mut Recorder) {
        if !self.guide_checks.is_empty() {
            self.guided_envelope(current, line, recorder);
        }
    }

    #[inline(never)]
    fn guided_envelope(&mut self, current: Current, line: NodeIndex, recorder: &mut Recorder) {
        self.guide_checks.iter_mut().for_each(|guide| guide.reach(current, line, &[], recorder));
        for guide in &mut self.guide_checks {
            guide.enter(current, line, &mut self.patterns, recorder);
            guide.check(current, line, recorder);
        }
    }

    pub fn finish_guides(&mut self, recorder: &mut Recorder) {
        self.guide_checks.iter_mut().for_each(|guide| guide.finish(recorder));
    }
}
