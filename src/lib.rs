#![doc = include_str!("../docs/rust.md")]
#![deny(missing_docs, unsafe_code)]

mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod dictionary;
mod document;
mod draft;
mod edit;
mod entry_points;
mod explain;
mod finding;
mod fix;
mod mailbox;
mod mask;
mod mutate;
mod packed;
mod profile;
mod read;
mod reconcile;
mod render;
mod reply;
mod settings;
mod show;
mod sorting;
mod suite;
#[cfg(test)]
mod test_inputs;
mod text;
mod unwrap;
#[doc(hidden)]
pub mod web;
mod x12;

pub use check::report::{AppliedGuide, NotReadable, Report, Verdict};
pub use check::{Checker, MemberChecker, Options, check};
pub use document::{Document, Element, Group, Interchange, Segment, TransactionSet};
pub use draft::{Draft, NoDraft, draft_profile};
pub use explain::{Explanation, PartnerNote, explain};
pub use finding::{Finding, Rule, Severity, Source};
pub use fix::{CutShort, Repair, fix};
pub use mailbox::{ControlNumbers, InvalidControlNumbers};
pub use mask::{Masked, mask};
pub use profile::{Detail, GuideChoice, GuideFindings, InvalidProfile, Kind, LineEnd, Profile, Ta1, Unknown};
pub use reconcile::{Deadline, Reconciliation, SentSet, SentStatus, SkippedFile, UnmatchedReply, reconcile};
pub use render::document::{ShowFormat, show};
pub use reply::{Reply, ReplyOptions, acknowledge};
pub use settings::Settings;
pub use unwrap::{Member, unwrap};
pub use x12::{InvalidTimestamp, Timestamp};
