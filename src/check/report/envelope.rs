//! What is remembered of each interchange, group and set, and of each error in a set.

use std::num::NonZeroU16;
use std::ops::Range;
use std::sync::Arc;

use arrayvec::ArrayString;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use super::Verdict;
use super::blocks::{PackedBlocks, PackedNotes};
use crate::dictionary::Text;
use crate::finding::packing::{Sources, rule_by_index};
use crate::finding::{Rule, RuleSet, Severity, Source};
use crate::profile::GuideFindings;
use crate::profile::shipped::Shipped;
use crate::read::Syntax;
use crate::x12::{Release, SegmentId, Span, ValuePosition};

/// The findings in an envelope and in all it holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FindingCounts {
    pub errors: u32,
    pub warnings: u32,
}

/// The first rule of a profile that an envelope's own segments break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct GuideViolation {
    #[serde(with = "rule_by_index")]
    pub rule: Rule,
    /// Its element, or 0.
    pub element: u8,
    pub weight: GuideFindings,
}

impl GuideViolation {
    pub(crate) fn rejects(self) -> bool {
        self.weight == GuideFindings::Reject
    }

    /// Whether a reply tells of it. One that `reports_all` does so even where a 997 would not.
    pub(crate) fn is_reported(self, reports_all: bool) -> bool {
        reports_all || self.weight != GuideFindings::Omit
    }
}

/// An ISA's sender or receiver, without padding.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Party {
    pub qualifier: SmolStr,
    pub id: SmolStr,
}

/// What is wrong in an interchange that is still answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum EnvelopeFault {
    /// The ISA's element at this position.
    Isa(u16),
    ControlMismatch,
    GroupCount,
    /// Something follows IEA02.
    TrailerSurplus,
    /// ISX01
    ReleaseCharacter,
    /// The ISB.
    GradeOfService,
    /// The ISE's element at this position.
    DeferredDelivery(u16),
    /// Another segment between ISA and IEA.
    Content,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct NotedFault {
    pub fault: EnvelopeFault,
    pub is_error: bool,
}

/// An interchange, or a fragment: then the ISA's values are empty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Interchange {
    pub syntax: Syntax,
    pub sender: Party,
    pub receiver: Party,
    /// ISA09
    pub date: SmolStr,
    /// ISA10
    pub time: SmolStr,
    /// ISA12
    pub version: SmolStr,
    /// ISA13
    pub control: SmolStr,
    /// ISA14 is 1.
    pub wants_ta1: bool,
    /// ISA15
    pub usage: SmolStr,
    /// It holds a TA1.
    pub has_ta1: bool,
    pub segments: Range<u32>,
    /// How many groups it has. `groups` are those after the packed ones.
    pub group_count: u32,
    pub packed: PackedBlocks,
    pub groups: Range<u32>,
    /// The rules broken by its own segments.
    pub broken: RuleSet,
    /// The fault that a TA1 notes: the first error, or else the first warning that a TA1 has a code for.
    pub noted: Option<NotedFault>,
    /// Where ISA13 stands in the file, unless it has been warned of as a duplicate.
    pub control_place: Option<Span>,
    pub violation: Option<GuideViolation>,
    pub counts: FindingCounts,
    #[serde(skip)]
    pub verdict: Verdict,
}

impl Interchange {
    /// The release that ISA12 stands for.
    pub(crate) fn release(&self) -> Option<Release> {
        Release::of_interchange(&self.version)
    }

    /// Keeps a fault for the TA1, which has room for one.
    pub(crate) fn note(&mut self, fault: EnvelopeFault, severity: Severity) {
        let is_error = severity == Severity::Error;
        if self.noted.is_none_or(|first| !first.is_error && is_error) {
            self.noted = Some(NotedFault { fault, is_error });
        }
    }

    /// Whether its groups go unanswered.
    pub(crate) fn is_rejected(&self) -> bool {
        self.is_damaged() || self.violation.is_some_and(GuideViolation::rejects)
    }

    /// Whether the standard rejects its envelopes.
    pub(crate) fn is_damaged(&self) -> bool {
        [Rule::CutShort, Rule::SegmentOutsideGroup, Rule::InvalidGroupId, Rule::InvalidGroupControlNumber]
            .into_iter()
            .any(|rule| self.broken.has(rule))
    }
}

/// A functional group. Where sets came without a GS, its values are empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Group {
    pub has_header: bool,
    /// GS01
    pub code: SmolStr,
    /// GS02
    pub sender: SmolStr,
    /// GS03
    pub receiver: SmolStr,
    /// GS04
    pub date: SmolStr,
    /// GS05
    pub time: SmolStr,
    /// GS06
    pub control: SmolStr,
    /// GS08
    pub version: SmolStr,
    /// The release whose tables were used.
    #[serde(skip)]
    pub checked_as: Option<Release>,
    /// The values of ST03 in its sets.
    pub conventions: Vec<String>,
    /// GE01, where it is a number.
    pub declared_sets: Option<u64>,
    /// How many sets it has. `sets` may have fewer entries.
    pub set_count: u32,
    #[serde(skip)]
    pub segments: Range<u32>,
    pub sets: Range<u32>,
    /// Its first sets, and how many entries at the start of `sets` stand for those.
    pub packed: PackedBlocks,
    pub summary_entries: u32,
    /// What a finding adds to the index of its note.
    pub notes_packed_before: u32,
    /// The rules broken by its own segments.
    pub broken: RuleSet,
    pub violation: Option<GuideViolation>,
    pub counts: FindingCounts,
    #[serde(skip)]
    pub verdict: Verdict,
}

impl Group {
    /// The release that GS08 starts with.
    pub(crate) fn release(&self) -> Option<Release> {
        Release::of_group(&self.version)
    }

    /// Whether its envelope rejects it, whatever its sets are like.
    pub(crate) fn is_at_fault(&self) -> bool {
        !self.broken.is_empty() || self.violation.is_some_and(GuideViolation::rejects)
    }

    /// Whether it holds acknowledgments, which are never answered.
    pub(crate) fn is_reply(&self) -> bool {
        self.code == "FA"
    }
}

/// A transaction set. A large file has a million of these, so nearly none owns heap. What no AK2 loop needs is not packed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Set {
    /// ST01, cut where it is far too long.
    pub id: ArrayString<4>,
    /// ST02, likewise.
    pub control: ArrayString<16>,
    /// Its value, if it is a number that fits.
    #[serde(skip)]
    pub number: Option<u32>,
    /// ST03, as a position in its group's conventions, from 1.
    pub convention: Option<NonZeroU16>,
    /// ST01 and ST02 can stand in an AK2.
    pub can_be_echoed: bool,
    /// It has a table.
    pub checked: bool,
    #[serde(skip)]
    pub segments: Range<u32>,
    /// Its first notes, where it has thousands. `notes` are those after them.
    pub packed: Option<Box<PackedNotes>>,
    pub notes: Range<u32>,
    /// The standard's rules that it breaks.
    pub broken: RuleSet,
    /// All of those are only noted, as its profile asks.
    pub errors_accepted: bool,
    pub violation: Option<GuideViolation>,
    /// The health-care guide that it is checked by.
    #[serde(skip)]
    pub guide: Option<Shipped>,
    /// If it breaks that guide, what that does to a 997. A 999 rejects it.
    pub breaks_guide: Option<GuideFindings>,
    /// Its verdict is that of a 999.
    pub is_due_999: bool,
    pub counts: FindingCounts,
    /// What becomes of it: rejected too where its group or interchange is.
    #[serde(skip)]
    pub verdict: Verdict,
    /// How many sets it stands for besides itself. Where it gives an AK2 loop, their control numbers count on from its own.
    pub followers: u32,
}

impl Set {
    pub(crate) fn is_faultless(&self) -> bool {
        self.counts.errors == 0 && self.broken.is_empty() && self.violation.is_none() && self.breaks_guide.is_none()
    }

    /// The verdict on it, where its group or interchange is or is not rejected as a whole.
    pub(crate) fn verdict_in(&self, rejected_envelope: bool) -> Verdict {
        match self.reported_verdict(self.is_due_999) {
            _ if rejected_envelope => Verdict::Rejected,
            Verdict::Accepted if self.violation.is_some() || self.breaks_guide.is_some() => Verdict::AcceptedWithErrors,
            verdict => verdict,
        }
    }

    /// What its health-care guide's findings do to a reply, if that tells of them.
    pub(crate) fn guide_weight(&self, is_999: bool) -> Option<GuideFindings> {
        let weight = self.breaks_guide.map(|weight| if is_999 { GuideFindings::Reject } else { weight });
        weight.filter(|&weight| weight != GuideFindings::Omit)
    }

    /// What IK501 says, or AK501.
    pub(crate) fn reported_verdict(&self, is_999: bool) -> Verdict {
        let of_profile = self.violation.filter(|violation| violation.is_reported(is_999)).map(|it| it.weight);
        let weights = [of_profile, self.guide_weight(is_999)];
        if weights.contains(&Some(GuideFindings::Reject)) || !(self.broken.is_empty() || self.errors_accepted) {
            Verdict::Rejected
        } else if weights == [None; 2] && self.broken.is_empty() {
            Verdict::Accepted
        } else {
            Verdict::AcceptedWithErrors
        }
    }
}

/// A claim or member, as the CTX of a 999 names it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct BusinessUnit {
    pub label: Text,
    pub value: Box<str>,
}

/// What a reply needs of an error in a set's segment. Notes are kept past the limit on findings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Note {
    #[serde(with = "rule_by_index")]
    pub rule: Rule,
    #[serde(with = "Sources")]
    pub source: Source,
    pub segment: SegmentId,
    pub position: u32,
    /// LS01, inside a bounded loop.
    pub loop_id: Option<ArrayString<8>>,
    /// As much of its loop's ID in a health-care guide as IK303 holds.
    pub guide_loop: Option<ArrayString<4>>,
    pub unit: Option<Arc<BusinessUnit>>,
    pub slot: Option<ValuePosition>,
    pub reference: Option<NonZeroU16>,
    /// As much of the value as AK404 holds.
    pub value: Option<Box<str>>,
    /// Its finding, if that is listed.
    #[serde(skip)]
    pub finding: Option<u32>,
}
