//! What is left of an input once it is checked: verdicts, envelopes, findings, and the notes for its reply.

mod blocks;
mod closing;
mod documents;
mod duplicates;
mod entries;
mod envelope;
mod guides;
mod listing;
mod runs;
mod verdict;
mod wrapping;

use std::ops::Range;

pub(crate) use duplicates::SeenInterchanges;
pub(crate) use entries::Entry;
pub(crate) use envelope::{
    BusinessUnit, EnvelopeFault, FindingCounts, Group, GuideViolation, Interchange, Note, Party, Set,
};
pub use guides::AppliedGuide;
pub(crate) use runs::count_sets;
pub use verdict::Verdict;

use crate::finding::{Finding, Rule, Severity};
use crate::x12::{Point, Span};

/// The outcome of checking one input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The verdict on the input as a whole.
    pub verdict: Verdict,
    /// The findings in the order of the input, up to [`Options::max_findings`](crate::Options::max_findings).
    pub findings: Vec<Finding>,
    /// How many errors there are, listed or not.
    pub errors: u64,
    /// How many warnings there are, listed or not.
    pub warnings: u64,
    pub(crate) kept: Kept,
    pub(crate) packed: listing::PackedFindings,
    pub(crate) totals: closing::Totals,
    pub(crate) packed_interchanges: blocks::PackedBlocks,
    pub(crate) interchanges: Vec<Interchange>,
    pub(crate) groups: Vec<Group>,
    pub(crate) sets: Vec<Set>,
    pub(crate) documents: documents::DocumentNumbers,
    pub(crate) notes: Vec<Note>,
    /// How many more notes are packed.
    pub(crate) packed_notes: usize,
    /// How many segments the input has.
    pub(crate) segments: u32,
    /// One of its ISAs cannot be read.
    pub(crate) has_broken_isa: bool,
}

/// How much a report keeps. Short of everything, like sets share an entry, only `Report::listed` has all findings, and only
/// `Report::all_interchanges` leads to all envelopes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kept {
    #[default]
    Everything,
    /// The counts, the reply, and the findings that are caveats or refuse the input.
    ForReply,
    /// The counts, the findings, and the lines that a reply has for those.
    ForListing,
    /// The counts, the findings, and each set with its own counts.
    ForCases,
}

/// The input is not X12, or is over a limit, so nothing can be made of it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .cause.message)]
#[non_exhaustive]
pub struct NotReadable {
    /// The finding that names the cause.
    pub cause: Box<Finding>,
}

/// A range of one of the report's lists, for indexing.
pub(crate) fn indexes(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl Report {
    /// The report on an input that a shell could not hand over.
    pub(crate) fn refusal(rule: Rule, message: String) -> Self {
        let finding = Finding::new(rule, Severity::Error, message, Span { start: Point::first(0), length: 0 });
        Self { findings: vec![finding], errors: 1, ..Self::default() }
    }

    /// How many transaction sets the input has.
    pub fn set_count(&self) -> usize {
        self.totals.sets
    }

    /// How many of them are accepted.
    pub fn accepted_sets(&self) -> usize {
        self.totals.accepted_sets
    }

    /// How many of them have no table, so that only their envelopes were checked.
    pub fn unchecked_sets(&self) -> usize {
        self.totals.unchecked_sets
    }

    /// Why the verdict is [`Verdict::Unreadable`].
    pub fn unreadable_because(&self) -> Option<&Finding> {
        self.findings
            .iter()
            .rfind(|finding| finding.rule.refuses_input())
            .filter(|_| self.verdict == Verdict::Unreadable)
    }

    pub(crate) fn readable(&self) -> Result<(), NotReadable> {
        self.unreadable_because().map_or(Ok(()), |cause| Err(NotReadable { cause: Box::new(cause.clone()) }))
    }

    pub(crate) fn note_count(&self) -> usize {
        self.packed_notes + self.notes.len()
    }

    pub(crate) fn groups_of(&self, interchange: &Interchange) -> &[Group] {
        &self.groups[indexes(&interchange.groups)]
    }

    pub(crate) fn sets_of(&self, group: &Group) -> &[Set] {
        &self.sets[indexes(&group.sets)]
    }
}
