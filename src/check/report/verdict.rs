//! How findings add up to a verdict.

use std::fmt;

use super::{Report, indexes};
use crate::finding::Rule;

/// What becomes of an input, an interchange, a group or a set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// No error was found.
    Accepted,
    /// Errors were found, and they reject nothing.
    AcceptedWithErrors,
    /// Some sets are accepted, and something is rejected.
    PartiallyAccepted,
    /// No set is accepted.
    Rejected,
    /// The input is not X12, or is over a limit.
    #[default]
    Unreadable,
}

impl Verdict {
    pub(crate) fn accepts(self) -> bool {
        matches!(self, Self::Accepted | Self::AcceptedWithErrors)
    }

    /// The verdict on a whole, from those on its parts and whether it has errors of its own that are only noted.
    pub(crate) fn of_parts(parts: impl IntoIterator<Item = Self>, noted: bool) -> Self {
        let (mut accepted, mut rejected, mut noted) = (false, false, noted);
        for part in parts {
            accepted |= part.accepts() || part == Self::PartiallyAccepted;
            rejected |= !part.accepts();
            noted |= part == Self::AcceptedWithErrors;
        }
        match (accepted, rejected) {
            (true, true) => Self::PartiallyAccepted,
            (false, true) => Self::Rejected,
            _ if noted => Self::AcceptedWithErrors,
            _ => Self::Accepted,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Accepted => "Accepted",
            Self::AcceptedWithErrors => "Accepted with errors",
            Self::PartiallyAccepted => "Partially accepted",
            Self::Rejected => "Rejected",
            Self::Unreadable => "Not readable",
        })
    }
}

impl Report {
    /// Sets every verdict. A rejected envelope takes its content with it.
    pub(crate) fn set_verdicts(&mut self) {
        for interchange in &mut self.interchanges {
            let refused = interchange.is_rejected();
            for group in &mut self.groups[indexes(&interchange.groups)] {
                let sets = &mut self.sets[indexes(&group.sets)];
                let at_fault = refused || group.is_at_fault();
                for set in sets.iter_mut() {
                    set.verdict = if at_fault { Verdict::Rejected } else { set.own_verdict() };
                }
                let of_sets = Verdict::of_parts(sets.iter().map(|set| set.verdict), group.violation.is_some());
                group.verdict = if at_fault { Verdict::Rejected } else { of_sets };
            }
            let groups = self.groups[indexes(&interchange.groups)].iter().map(|group| group.verdict);
            let of_groups =
                Verdict::of_parts(groups, !interchange.broken.is_empty() || interchange.violation.is_some());
            interchange.verdict = if refused { Verdict::Rejected } else { of_groups };
        }
        let over_limit = self.findings.last().is_some_and(|finding| finding.rule == Rule::OverLimit);
        let verdicts = self.interchanges.iter().map(|interchange| interchange.verdict);
        self.verdict = if over_limit || self.interchanges.is_empty() {
            Verdict::Unreadable
        } else {
            Verdict::of_parts(verdicts.chain(self.has_broken_isa.then_some(Verdict::Rejected)), false)
        };
    }
}
