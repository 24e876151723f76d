//! The flags that several commands take, and the options they make.

use chrono::{Datelike, Timelike};

use super::Failure;
use crate::{Detail, Kind, LineEnd, Options, ReplyOptions, Ta1, Timestamp, Unknown};

/// How to check.
#[derive(clap::Args)]
pub(super) struct Checking {
    /// What to do with sets and releases that have no tables [default: accept]
    #[arg(long, value_name = "WHAT")]
    unknown: Option<Unknown>,
}

impl Checking {
    pub fn options(&self) -> Result<Options, Failure> {
        let options = Options::default();
        Ok(Options { unknown: self.unknown.unwrap_or(options.unknown), ..options })
    }
}

/// How to reply.
#[derive(clap::Args)]
pub(super) struct Replying {
    /// The first ISA13 and GS06; both count up [default: from the clock]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(0..=999_999_999))]
    control_number: Option<u32>,
    /// The reply's date and time, such as 2003-08-14T00:46 [default: the local time]
    #[arg(long, value_name = "TIME")]
    now: Option<Timestamp>,
    /// The set that answers a group [default: 997]
    #[arg(long)]
    kind: Option<Kind>,
    /// When to send a TA1 [default: auto]
    #[arg(long, value_name = "WHEN")]
    ta1: Option<Ta1>,
    /// Which sets get an AK2 loop [default: all]
    #[arg(long, value_name = "SETS")]
    detail: Option<Detail>,
    /// What follows each segment terminator [default: lf]
    #[arg(long, value_name = "END")]
    line_end: Option<LineEnd>,
    /// Answer the groups of an interchange that its TA1 rejects
    #[arg(long)]
    force: bool,
}

impl Replying {
    pub fn options(&self) -> Result<ReplyOptions, Failure> {
        let control_number = self.control_number.unwrap_or_else(clock_control_number);
        let options = ReplyOptions::new(control_number, self.now.map_or_else(now, Ok)?);
        Ok(ReplyOptions {
            kind: self.kind.unwrap_or(options.kind),
            ta1: self.ta1.unwrap_or(options.ta1),
            detail: self.detail.unwrap_or(options.detail),
            line_end: self.line_end.unwrap_or(options.line_end),
            force: self.force,
            ..options
        })
    }
}

/// The local time, which is what X12 envelopes carry.
pub(super) fn now() -> Result<Timestamp, Failure> {
    let now = chrono::Local::now();
    let text = format!("{:04}-{:02}-{:02}T{:02}:{:02}", now.year(), now.month(), now.day(), now.hour(), now.minute());
    text.parse().map_err(|_| Failure(format!("the clock says {text}; give the time with --now")))
}

/// Tenths of a second, which repeat only after three years.
pub(super) fn clock_control_number() -> u32 {
    (chrono::Utc::now().timestamp_millis() / 100).rem_euclid(999_999_999) as u32 + 1
}
