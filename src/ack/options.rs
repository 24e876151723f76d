//! What a caller can choose about a reply.

use serde::{Deserialize, Serialize};

use crate::Timestamp;

/// Which transaction set answers a group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Kind {
    /// A 997, in the release that was received.
    #[default]
    #[serde(rename = "997")]
    #[cfg_attr(feature = "cli", value(name = "997"))]
    Functional,
    /// A 999, in `005010X231A1`.
    #[serde(rename = "999")]
    #[cfg_attr(feature = "cli", value(name = "999"))]
    Implementation,
}

/// When a TA1 is sent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Ta1 {
    /// When ISA14 asks for one, or the interchange is rejected.
    #[default]
    Auto,
    /// For every interchange that holds more than TA1s.
    Always,
    /// Not at all.
    Never,
}

/// Which sets get an AK2 loop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Detail {
    /// Every set.
    #[default]
    All,
    /// The sets that have errors.
    Errors,
    /// None: AK1 and AK9 alone.
    None,
}

/// What follows each segment terminator, unless that is a line end itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LineEnd {
    /// A line feed.
    #[default]
    Lf,
    /// A carriage return and a line feed.
    Crlf,
    /// Nothing.
    None,
}

/// How to reply. Start from [`ReplyOptions::new`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReplyOptions {
    /// The first ISA13 and the first GS06. Both count up, and start again at 1 after 999,999,999.
    pub control_number: u32,
    /// The date and time in the reply's envelopes.
    pub now: Timestamp,
    /// 997 or 999.
    pub kind: Kind,
    /// When a TA1 is sent.
    pub ta1: Ta1,
    /// Which sets get an AK2 loop.
    pub detail: Detail,
    /// What follows each segment.
    pub line_end: LineEnd,
    /// Answer the groups of a rejected interchange too, as far as they can be named.
    pub force: bool,
}

impl ReplyOptions {
    /// A 997 with every set in it, and a TA1 where one is due.
    pub fn new(control_number: u32, now: Timestamp) -> Self {
        let (kind, ta1, detail, line_end) = Default::default();
        Self { control_number, now, kind, ta1, detail, line_end, force: false }
    }
}
