//! Reads short segments of printable ASCII where they lie in the file, which is much quicker than making rows of them.

use std::ops::Range;

use super::Outline;
use crate::read::{Encoding, Glance, Segment, SegmentFlags, Syntax, valid_start};

/// So many bytes are tested for UTF-8 at a time.
const STRETCH: usize = 8192;

pub(crate) struct InPlace<'a> {
    /// Empty where a byte cannot be a character.
    source: &'a [u8],
    /// A stretch of it, and where that starts.
    text: (&'a str, usize),
}

impl<'a> InPlace<'a> {
    pub(crate) fn new(outline: &'a Outline) -> Self {
        Self { source: if outline.encoding == Encoding::Bytes { &outline.source } else { &[] }, text: ("", 0) }
    }

    /// `wanted` are characters to look for. Binary data has a glance too, in which not all separators are such.
    #[inline(always)]
    pub(crate) fn glance(&self, extent: &Range<usize>, syntax: &Syntax, wanted: &[u8]) -> Option<Glance> {
        Glance::of(self.source.get(extent.start..)?, extent.len(), syntax, wanted)
    }

    /// The segment that has this glance, without its ID, unless it holds binary data.
    #[inline(always)]
    pub(crate) fn segment(&mut self, extent: &Range<usize>, syntax: &'a Syntax, glance: Glance) -> Option<Segment<'a>> {
        let (text, from) = self.text;
        let known = extent.start.checked_sub(from).and_then(|start| text.get(start..extent.end - from));
        let text =
            known.or_else(|| self.read_on(extent)).filter(|it| !it.starts_with("BIN") && !it.starts_with("BDS"))?;
        let (marks, separators) = (SegmentFlags::default(), glance.separators);
        Some(Segment { id: None, text, syntax, marks, raw: text.as_bytes(), separators })
    }

    #[cold]
    fn read_on(&mut self, extent: &Range<usize>) -> Option<&'a str> {
        let rest = &self.source[extent.start..];
        self.text = (valid_start(&rest[..rest.len().min(STRETCH)]), extent.start);
        self.text.0.get(..extent.len())
    }
}
