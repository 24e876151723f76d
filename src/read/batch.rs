//! The segments cut from one window of the input.

use std::cell::Cell;
use std::num::NonZeroU16;
use std::ops::Range;

use super::cut::SegmentBounds;
use super::scan::{Block, SegmentMasks};
use super::{Encoding, Segment, Syntax, unwrap_into};
use crate::x12::{Point, SegmentId, Span};

/// What the reader noticed about a segment. It is laid out as one word, so that `are_any` is one test.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(4))]
pub(crate) struct SegmentFlags {
    /// It has a line break inside.
    pub wrapped: bool,
    /// No terminator ends it.
    pub unterminated: bool,
    /// A terminator with nothing before it precedes it.
    pub after_empty: bool,
    /// Its last element is binary data, read by its declared length.
    pub counted: bool,
}

impl SegmentFlags {
    /// All four are tested at once.
    #[inline(always)]
    pub(crate) fn are_any(self) -> bool {
        u32::from_ne_bytes([self.wrapped, self.unterminated, self.after_empty, self.counted].map(u8::from)) != 0
    }
}

/// Where a segment lies in the window.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    pub id: Option<SegmentId>,
    pub marks: SegmentFlags,
    /// In a plain segment, a bit for each element separator and for the terminator. Otherwise 0.
    pub separators: u64,
    /// Likewise for each component separator.
    pub components: u64,
    /// Where it is not plain but has masks, their place from 1 among those of its batch.
    pub(super) masks: Option<NonZeroU16>,
    pub(super) start: u32,
    pub(super) end: u32,
    pub(super) next: u32,
    /// Whether its text is in the unwrapped copy, and not in the window.
    pub(super) is_copied: bool,
    /// Where it lies there.
    pub(super) text: (u32, u32),
}

impl Record {
    /// Where an element lies in the text, if the segment is plain. For one that is absent, the range lies outside it.
    #[inline(always)]
    pub(crate) fn element(&self, position: usize) -> Option<Range<usize>> {
        (self.separators != 0).then(|| super::segment::plain_element(self.separators, position))
    }

    /// False where the segment is plain and ends before an element.
    #[inline(always)]
    pub(crate) fn may_have(&self, position: usize) -> bool {
        self.element(position).is_none_or(|range| range.end < 64)
    }

    /// Like `element` for a component, counted from 1, or at 0 for its whole element.
    #[inline(always)]
    pub(crate) fn value(&self, element: usize, component: usize) -> Option<Range<usize>> {
        let Range { start, end } = self.element(element)?;
        if component == 0 || end >= 64 {
            return Some(start..end);
        }
        // The separators around the element also bound its first and last component.
        let (before, after) = (1_u64 << (start - 1), 1_u64 << end);
        let inside = self.components & (after - before);
        Some(super::segment::plain_element(before | inside | after, component))
    }
}

/// The segments cut and not yet offered.
#[derive(Default)]
pub(super) struct Cuts {
    pub records: Vec<Record>,
    pub masks: Vec<SegmentMasks>,
    /// The text, in UTF-8, of those that the window does not have as such.
    pub unwrapped: Vec<u8>,
    /// A copy of a window that is not UTF-8, for `valid_text`.
    pub blanked: Vec<u8>,
    text: String,
}

impl Cuts {
    /// Adds a segment that `cut` found, and returns its ID.
    pub fn add(&mut self, window: &[u8], bounds: &SegmentBounds, syntax: &Syntax) -> Option<SegmentId> {
        let from = self.unwrapped.len() as u32;
        let id = self.copy_text(&window[bounds.start..bounds.end], syntax, bounds.marks);
        let (start, end, next) = (bounds.start as u32, bounds.end as u32, bounds.next as u32);
        let text = (from, self.unwrapped.len() as u32);
        self.records.push(Record {
            id,
            marks: bounds.marks,
            separators: 0,
            components: 0,
            masks: None,
            is_copied: true,
            start,
            end,
            next,
            text,
        });
        id
    }

    /// Appends the text of a segment to the unwrapped copy, and returns its ID.
    pub fn copy_text(&mut self, raw: &[u8], syntax: &Syntax, marks: SegmentFlags) -> Option<SegmentId> {
        self.text.clear();
        let id = unwrap_into(&mut self.text, raw, syntax, marks);
        self.unwrapped.extend_from_slice(self.text.as_bytes());
        id
    }

    /// Keeps the masks of the next record, and returns their place.
    #[inline(always)]
    pub fn add_masks(&mut self, masks: SegmentMasks) -> Option<NonZeroU16> {
        let place = NonZeroU16::new(u16::try_from(self.masks.len() + 1).ok()?);
        self.masks.push(masks);
        place
    }
}

/// The part of a window that `records` cover, as far as it is UTF-8, and its start. One test of all of it is much quicker
/// than one of each segment. Where it is not UTF-8, `blanked` takes it with blanks for the segments that have a copy.
pub(super) fn valid_text<'a>(window: &'a [u8], records: &[Record], blanked: &'a mut Vec<u8>) -> (&'a str, usize) {
    let Some((first, last)) = records.first().zip(records.last()) else { return ("", 0) };
    let (from, bytes) = (first.start as usize, &window[first.start as usize..last.end as usize]);
    if let Ok(text) = simdutf8::compat::from_utf8(bytes) {
        return (text, from);
    }
    bytes.clone_into(blanked);
    for record in records.iter().filter(|record| record.is_copied) {
        blanked[record.start as usize - from..record.end as usize - from].fill(b' ');
    }
    (valid_start(blanked), from)
}

/// As much of some bytes as is UTF-8.
pub(crate) fn valid_start(bytes: &[u8]) -> &str {
    use simdutf8::compat::from_utf8;
    from_utf8(bytes).or_else(|error| from_utf8(&bytes[..error.valid_up_to()])).unwrap_or_default()
}

/// Finds points in a window, counting on from the last one asked for.
pub(super) struct PointFinder {
    origin: Point,
    /// The last, and the one that it was counted from. A run of segments is indexed after its values were placed.
    last: Cell<[(usize, Point); 2]>,
    /// Offsets alone are asked for every segment, so they keep a place of their own.
    last_offset: Cell<(usize, u64)>,
}

impl PointFinder {
    pub fn new(origin: Point) -> Self {
        Self { origin, last: Cell::new([(0, origin); 2]), last_offset: Cell::new((0, origin.offset)) }
    }

    pub fn point(&self, window: &[u8], at: usize, encoding: Encoding) -> Point {
        let known = self.last.get().into_iter().find(|last| last.0 <= at).unwrap_or((0, self.origin));
        let point = known.1.after(&window[known.0..], at - known.0, encoding);
        self.last.set([(at, point), known]);
        point
    }

    fn offset(&self, window: &[u8], at: usize, encoding: Encoding) -> u64 {
        let (from, offset) =
            Some(self.last_offset.get()).filter(|last| last.0 <= at).unwrap_or((0, self.origin.offset));
        let offset = offset + encoding.source_length(&window[from..at]) as u64;
        self.last_offset.set((at, offset));
        offset
    }
}

/// Consecutive segments of one interchange.
pub(crate) struct Batch<'a> {
    pub records: &'a [Record],
    pub syntax: &'a Syntax,
    /// The interchange has no segment after these.
    pub closing: bool,
    /// The window from the first record on, as far as it is UTF-8, and where that starts.
    pub(super) valid: (&'a str, usize),
    /// The window and the unwrapped copy.
    pub(super) sources: [&'a [u8]; 2],
    pub(super) masks: &'a [SegmentMasks],
    pub(super) encoding: Encoding,
    pub(super) finder: &'a PointFinder,
}

impl<'a> Batch<'a> {
    #[inline(always)]
    fn window(&self) -> &'a [u8] {
        self.sources[0]
    }

    #[inline(always)]
    pub(crate) fn segment(&self, record: &Record) -> Segment<'a> {
        let (raw, (valid, from)) = (&self.window()[record.start as usize..record.end as usize], self.valid);
        let known = valid.get(record.start as usize - from..record.end as usize - from).filter(|_| !record.is_copied);
        let text = known.unwrap_or_else(|| std::str::from_utf8(self.text(record)).unwrap_or_default());
        Segment { id: record.id, text, syntax: self.syntax, marks: record.marks, raw, separators: record.separators }
    }

    /// The text of an element or a component, if it can be had without making a `Segment`.
    #[inline(always)]
    pub(crate) fn plain_value(&self, record: &Record, element: usize, component: usize) -> Option<&'a str> {
        let range = record.value(element, component).filter(|_| !record.is_copied)?;
        let (valid, start) = (self.valid.0, record.start as usize - self.valid.1);
        if range.start > (record.end - record.start) as usize {
            return Some("");
        }
        valid.get(start + range.start..start + range.end)
    }

    #[inline(always)]
    fn source(&self, record: &Record) -> &'a [u8] {
        self.sources[usize::from(record.is_copied)]
    }

    /// The bytes of the segment's text.
    #[inline(always)]
    pub(crate) fn text(&self, record: &Record) -> &'a [u8] {
        &self.source(record)[record.text.0 as usize..record.text.1 as usize]
    }

    /// The bytes from a plain segment's start.
    #[inline(always)]
    pub(crate) fn block(&self, record: &Record) -> Option<&'a Block> {
        if record.separators == 0 {
            return None;
        }
        self.onward(record, 0)
    }

    #[inline(always)]
    pub(crate) fn masks(&self, record: &Record) -> Option<&'a SegmentMasks> {
        self.masks.get(usize::from(record.masks?.get()) - 1)
    }

    /// The bytes from a place in the segment's text on, past its end too.
    #[inline(always)]
    pub(crate) fn onward<const LENGTH: usize>(&self, record: &Record, at: usize) -> Option<&'a [u8; LENGTH]> {
        let start = record.text.0 as usize + at;
        self.source(record).get(start..start + LENGTH)?.first_chunk()
    }

    /// The segment's offset and length in the user's file.
    #[inline]
    pub(crate) fn extent(&self, record: &Record) -> (u64, usize) {
        if matches!(self.encoding, Encoding::Bytes) {
            return (self.finder.origin.offset + u64::from(record.start), (record.end - record.start) as usize);
        }
        let raw = &self.window()[record.start as usize..record.end as usize];
        (self.finder.offset(self.window(), record.start as usize, self.encoding), self.encoding.source_length(raw))
    }

    /// Where a range of the segment's text lies in the user's file.
    pub(crate) fn span(&self, record: &Record, range: Range<usize>) -> Span {
        let segment = self.segment(record);
        let raw = segment.raw_range(range);
        let start = self.finder.point(self.window(), record.start as usize, self.encoding);
        Span {
            start: start.after(segment.raw, raw.start, self.encoding),
            length: self.encoding.source_length(&segment.raw[raw]) as u64,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_segments_components_are_those_that_splitting_gives() {
        for text in ["SV1*HC:99213::A*40**:B:", "HI*:", "N3*A", &format!("HI*{}:B", "A".repeat(58))] {
            let bits = |wanted| text.bytes().rev().fold(0, |bits, byte| bits << 1 | u64::from(byte == wanted));
            let (separators, components, marks) = (bits(b'*') | 1 << text.len(), bits(b':'), SegmentFlags::default());
            let record = Record {
                id: None,
                marks,
                separators,
                components,
                masks: None,
                start: 0,
                end: 0,
                next: 0,
                is_copied: false,
                text: (0, 0),
            };
            for (element, component) in (1..7).flat_map(|element| (1..7).map(move |component| (element, component))) {
                let expected = text.split('*').nth(element).and_then(|it| it.split(':').nth(component - 1));
                let found = text.get(record.value(element, component).unwrap());
                assert_eq!(found.unwrap_or(""), expected.unwrap_or(""), "{text} {element}-{component}");
            }
        }
    }
}
