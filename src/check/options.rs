//! What a caller can choose about a check.

use crate::limits;

/// What to do with a set or release that has no tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Unknown {
    /// Check its envelopes, accept it, and report it as not checked.
    #[default]
    Accept,
    /// Reject it as not supported.
    Reject,
}

/// How to check. Start from `Options::default()` and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// What to do with sets and releases that have no tables.
    pub unknown: Unknown,
    /// How many errors, and how many warnings, a report lists. The rest are counted, and still reach the reply.
    pub max_findings: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { unknown: Unknown::default(), max_findings: limits::FINDINGS }
    }
}
