//! What becomes of an envelope once it is closed: it gets its verdict, is counted, and may be packed.

use super::{Report, Verdict, count_sets, indexes};
use crate::finding::Rule;
use crate::profile::shipped::Shipped;

/// What the closed envelopes add up to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Totals {
    pub sets: usize,
    pub accepted_sets: usize,
    pub unchecked_sets: usize,
    /// The health-care guides that sets were checked by.
    pub guides: Vec<Shipped>,
    /// The verdict on the interchanges.
    verdict: Option<Verdict>,
    /// That on the groups of the open interchange, and how many sets those accept.
    of_groups: (Option<Verdict>, usize),
}

impl Report {
    /// Ends the last group just before the segment whose index is `end`.
    pub(crate) fn close_group(&mut self, end: u32) {
        self.pack_sets(true);
        let (Some(group), totals) = (self.groups.last_mut(), &mut self.totals) else { return };
        (group.segments.end, group.sets.end) = (end, self.sets.len() as u32);
        let (sets, at_fault) = (&mut self.sets[indexes(&group.sets)], group.is_at_fault());
        for set in sets.iter_mut() {
            set.verdict = set.verdict_in(at_fault);
            totals.guides.extend(set.guide.filter(|guide| set.checked && !totals.guides.contains(guide)));
        }
        let of_sets = Verdict::of_parts(sets.iter().map(|set| set.verdict), group.violation.is_some());
        group.verdict = if at_fault { Verdict::Rejected } else { of_sets };
        totals.sets += count_sets(&*sets);
        totals.unchecked_sets += count_sets(sets.iter().filter(|set| !set.checked));
        let (verdict, accepted) = &mut totals.of_groups;
        *verdict = Some(Verdict::of_parts(verdict.iter().copied().chain([group.verdict]), false));
        *accepted += count_sets(sets.iter().filter(|set| set.verdict.accepts()));
        self.pack_groups();
    }

    /// Likewise for the last interchange. A rejected one takes its content with it.
    pub(crate) fn close_interchange(&mut self, end: u32) {
        let (Some(interchange), totals) = (self.interchanges.last_mut(), &mut self.totals) else { return };
        (interchange.segments.end, interchange.groups.end) = (end, self.groups.len() as u32);
        let (of_groups, accepted) = std::mem::take(&mut totals.of_groups);
        if interchange.is_rejected() {
            interchange.verdict = Verdict::Rejected;
            for group in &mut self.groups[indexes(&interchange.groups)] {
                group.verdict = Verdict::Rejected;
                self.sets[indexes(&group.sets)].iter_mut().for_each(|set| set.verdict = Verdict::Rejected);
            }
        } else {
            let has_own_errors = !interchange.broken.is_empty() || interchange.violation.is_some();
            interchange.verdict = Verdict::of_parts(of_groups, has_own_errors);
            totals.accepted_sets += accepted;
        }
        totals.verdict = Some(Verdict::of_parts(totals.verdict.into_iter().chain([interchange.verdict]), false));
        self.pack_interchanges();
    }

    /// Ends the input, whose envelopes are all closed.
    pub(crate) fn close(&mut self) {
        let over_limit = self.findings.last().is_some_and(|finding| finding.rule == Rule::OverLimit);
        let broken = self.has_broken_isa.then_some(Verdict::Rejected);
        self.verdict = match self.totals.verdict.filter(|_| !over_limit) {
            Some(verdict) => Verdict::of_parts([verdict].into_iter().chain(broken), false),
            None => Verdict::Unreadable,
        };
    }

    /// Whether an interchange or a fragment has begun.
    pub(super) fn has_x12(&self) -> bool {
        self.totals.verdict.is_some() || !self.interchanges.is_empty()
    }
}
