//! Checks ASC X12 interchanges and writes their 997, 999 and TA1 acknowledgments.
//!
//! [`check`] or a [`Checker`] turns bytes into a [`Report`] of [`Finding`]s, and [`acknowledge`] turns a report into a
//! [`Reply`]. Nothing here does I/O or reads a clock.

#![deny(missing_docs, unsafe_code)]
// Each browser shell uses only a part of the core. Builds with the command line still catch what nothing uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod ack;
mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod dictionary;
mod explain;
mod finding;
mod fix;
mod harness;
mod limits;
mod mask;
mod order;
mod outline;
mod profile;
mod read;
mod report;
mod summary;
mod timestamp;
#[doc(hidden)]
pub mod web;

pub use ack::{Detail, Kind, LineEnd, Reply, ReplyOptions, Ta1, acknowledge};
pub use check::{Checker, GuideFindings, Options, Unknown, check};
pub use explain::{Explanation, PartnerNote, explain};
pub use finding::{Finding, Rule, Severity, Source};
pub use profile::{InvalidProfile, Profile};
pub use summary::{Report, Verdict};
pub use timestamp::{InvalidTimestamp, Timestamp};
