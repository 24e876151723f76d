//! Reads short segments of printable ASCII where they lie in the file, which is much quicker than making rows of them.

use std::ops::Range;

use super::Outline;
use crate::read::{ByteMasks, Encoding, Segment, SegmentFlags, Syntax, valid_start};

/// So many bytes are tested for UTF-8 at a time.
const CHUNK: usize = 8192;

pub(crate) struct InPlace<'a> {
    /// Empty where a byte cannot be a character.
    source: &'a [u8],
    /// A part of it, and where that starts.
    text: (&'a str, usize),
}

impl<'a> InPlace<'a> {
    pub(crate) fn new(outline: &'a Outline) -> Self {
        Self { source: if outline.encoding == Encoding::Bytes { &outline.source } else { &[] }, text: ("", 0) }
    }

    /// `wanted` are characters to look for. Binary data has no masks, since not all its separators are such.
    #[inline(always)]
    pub(crate) fn masks(&self, extent: &Range<usize>, syntax: &Syntax, wanted: &[u8]) -> Option<ByteMasks> {
        let bytes = self.source.get(extent.start..).filter(|it| !it.starts_with(b"BIN") && !it.starts_with(b"BDS"))?;
        ByteMasks::of(bytes, extent.len(), syntax, wanted)
    }

    /// The segment that has these masks, without its ID.
    #[inline(always)]
    pub(crate) fn segment(
        &mut self,
        extent: &Range<usize>,
        syntax: &'a Syntax,
        masks: ByteMasks,
    ) -> Option<Segment<'a>> {
        let (text, from) = self.text;
        let known = extent.start.checked_sub(from).and_then(|start| text.get(start..extent.end - from));
        let text = known.or_else(|| self.read_on(extent))?;
        let (marks, separators) = (SegmentFlags::default(), masks.separators);
        Some(Segment { id: None, text, syntax, marks, raw: text.as_bytes(), separators })
    }

    #[cold]
    fn read_on(&mut self, extent: &Range<usize>) -> Option<&'a str> {
        let rest = &self.source[extent.start..];
        self.text = (valid_start(&rest[..rest.len().min(CHUNK)]), extent.start);
        self.text.0.get(..extent.len())
    }
}
