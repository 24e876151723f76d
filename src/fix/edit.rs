//! A change to a file's bytes.

use std::ops::Range;

/// Puts `bytes` in the place of a range of the source.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Edit {
    pub range: Range<usize>,
    pub bytes: Vec<u8>,
}

/// Why an edit cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("{0:?} cannot be written in this file's encoding, {1}")]
    NotEncodable(char, &'static str),
    #[cfg(any(test, feature = "worker"))]
    #[error("{0:?} is this interchange's {1}, so it cannot be data")]
    Delimiter(char, &'static str),
    #[cfg(any(test, feature = "worker"))]
    #[error("A segment cannot hold a line break")]
    LineBreak,
    #[cfg(any(test, feature = "worker"))]
    #[error("ISA16 is the component separator of the whole interchange; change it in the text")]
    ComponentSeparator,
    #[cfg(any(test, feature = "worker"))]
    #[error("This fragment has no ISA to declare that separator; edit the whole element")]
    NoSeparator,
    #[cfg(any(test, feature = "worker"))]
    #[error("The file has no such place")]
    NoSuchPlace,
}
