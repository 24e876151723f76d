//! The trade's words as types. It knows nothing else of the crate.

pub(crate) mod calendar;
pub(crate) mod check_digit;
pub(crate) mod date_format;
pub(crate) mod decimal;
pub(crate) mod document_number;
pub(crate) mod limits;
mod place;
mod release;
mod segment_id;
mod timestamp;

pub(crate) use place::{Point, Span, ValuePosition};
pub(crate) use release::Release;
pub(crate) use segment_id::SegmentId;
pub use timestamp::{InvalidTimestamp, Timestamp};

/// A count or a control number by its value.
pub(crate) fn number(text: &str) -> Option<u64> {
    let digit = |byte: u8| byte.is_ascii_digit().then(|| u64::from(byte - b'0'));
    match text.len() {
        // So few digits cannot overflow.
        1..=19 => text.bytes().try_fold(0, |number, byte| Some(10 * number + digit(byte)?)),
        _ => text.parse().ok().filter(|_| !text.starts_with('+')),
    }
}

/// Whether a set with this ST01 is an acknowledgment.
pub(crate) fn is_reply_set(set: &str) -> bool {
    matches!(set, "997" | "999")
}
