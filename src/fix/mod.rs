//! Edits and repairs. Each changes as few bytes as it can, in the file's own encoding.

mod codec;
mod edit;
mod gap;
mod manual;
mod text;

pub(crate) use codec::Codec;
pub(crate) use edit::{Edit, Refusal};
pub(crate) use manual::{insert_segment, set_segment, set_value};
pub(crate) use text::{retype, text_of};
