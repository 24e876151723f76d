//! Look-ups in the tables compiled from `dictionary/`.

mod model;
mod names;
mod notation;
mod packed;
mod release;
mod segment_id;
mod shelf;
mod tables;
#[cfg(test)]
mod tests;

pub(crate) use model::*;
pub(crate) use names::{code_label, group_code, set_name};
pub(crate) use release::Release;
pub(crate) use segment_id::SegmentId;
