//! How findings add up to a verdict.

use std::fmt;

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
