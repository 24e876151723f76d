//! Look-ups in the tables compiled from `dictionary/`.

mod model;
mod segment_id;

pub(crate) use model::*;
pub(crate) use segment_id::SegmentId;
