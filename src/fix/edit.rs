//! A change to a file's bytes.

use std::ops::Range;

/// Puts `bytes` in the place of a range of the source.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Edit {
    pub range: Range<usize>,
    pub bytes: Vec<u8>,
}

impl Edit {
    /// Changes `source`, and returns the edit that undoes it.
    pub(crate) fn apply(self, source: &mut Vec<u8>) -> Self {
        let range = self.range.start..self.range.start + self.bytes.len();
        // Without this, one more byte would double the memory of a large file.
        source.reserve_exact(self.bytes.len().saturating_sub(self.range.len()));
        Self { range, bytes: source.splice(self.range, self.bytes).collect() }
    }
}

/// Why an edit cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("{0:?} cannot be written in this file's encoding, {1}")]
    NotEncodable(char, &'static str),
    #[error("{0:?} is this interchange's {1}, so it cannot be data")]
    Delimiter(char, &'static str),
    #[error("A segment cannot hold a line break")]
    LineBreak,
    #[error("ISA16 is the component separator of the whole interchange; change it in the text")]
    ComponentSeparator,
    #[error("This fragment has no ISA to declare that separator; edit the whole element")]
    NoSeparator,
    #[error("The file has no such place")]
    NoSuchPlace,
}
