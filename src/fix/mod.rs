//! Edits and repairs. Each changes as few bytes as it can, in the file's own encoding.

mod breaks;
mod codec;
mod draft;
mod edit;
mod envelope;
mod gap;
#[cfg(any(test, feature = "worker"))]
mod manual;
mod padding;
mod repair;
mod rewrite;
mod separators;
#[cfg(any(test, feature = "worker"))]
mod text;
mod trailers;
mod wrapping;

pub(crate) use codec::Codec;
pub(crate) use edit::{Edit, Refusal};
#[cfg(any(test, feature = "worker"))]
pub(crate) use manual::{insert_segment, set_segment, set_value};
#[cfg(feature = "worker")]
pub(crate) use repair::{MENDED, is_worth_repairing};
pub(crate) use repair::{Repair, repair};
#[cfg(any(test, feature = "worker"))]
pub(crate) use text::{caret_at, retype, text_of};

#[cfg(test)]
pub(crate) mod tests;
