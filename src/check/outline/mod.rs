//! A checked input with every segment within reach: for the page, and for whatever points into a file or edits it.

mod finding;
mod guide;
mod in_place;
mod row;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use in_place::InPlace;
pub(crate) use row::Row;

use crate::check::report::Report;
use crate::check::{Checker, Options, SegmentIndex};
use crate::dictionary::{NodeIndex, SetTable};
use crate::finding::Rule;
use crate::read::{Encoding, WINDOW};
use crate::unwrap::{self, Wrapping};
use crate::x12::Point;

/// An outline keeps 32-bit offsets.
pub(crate) const MAX_BYTES: usize = u32::MAX as usize;

/// Builds an outline from chunks, which it takes as they stand.
pub(crate) struct OutlineBuilder {
    source: Vec<u8>,
    checker: Checker,
}

impl OutlineBuilder {
    /// `size` is the input's length, which must not be over `MAX_BYTES`.
    pub(crate) fn new(options: &Options, size: usize) -> Self {
        Self { source: Vec::with_capacity(size), checker: Checker::with(options, WINDOW, true) }
    }

    pub(crate) fn push(&mut self, chunk: &[u8]) {
        self.source.extend_from_slice(chunk);
        self.checker.push(chunk);
        if self.source.len() == chunk.len() {
            self.checker.make_room(chunk.len(), self.source.capacity());
        }
    }

    pub(crate) fn finish(self) -> Outline {
        let (report, index) = self.checker.finish_indexed();
        Outline { encoding: Encoding::detect(&self.source).0, source: self.source, report, index }
    }
}

/// The input's bytes, its report, and twelve bytes for each segment. Segments are numbered from 0 through the input.
pub(crate) struct Outline {
    pub source: Vec<u8>,
    pub encoding: Encoding,
    pub report: Report,
    index: SegmentIndex,
}

/// The last of `items` that holds `segment`, by its index.
fn holder<T>(items: &[T], segment: u32, segments: impl Fn(&T) -> &Range<u32>) -> Option<usize> {
    let index = items.partition_point(|item| segments(item).start <= segment).checked_sub(1)?;
    segments(&items[index]).contains(&segment).then_some(index)
}

impl Outline {
    /// The source of a wrapped input is all the X12 in it.
    pub(crate) fn new(input: Vec<u8>, options: &Options) -> Self {
        let (source, wrapping) = unwrap::joined(&input).unwrap_or((input, Wrapping::default()));
        Self::of_unwrapped(source, &wrapping, options)
    }

    pub(crate) fn of_unwrapped(source: Vec<u8>, wrapping: &Wrapping, options: &Options) -> Self {
        if source.len() as u64 > MAX_BYTES as u64 {
            let report = Report::refusal(Rule::OverLimit, "The input is over the limit of 4 GiB".into());
            return Self { source, encoding: Encoding::default(), report, index: SegmentIndex::default() };
        }
        let mut checker = Checker::with(options, WINDOW, true);
        checker.push(&source);
        let outline = OutlineBuilder { source, checker }.finish();
        Self { report: outline.report.unwrapped(wrapping), ..outline }
    }

    /// The index in the report of the interchange that holds a segment.
    pub(crate) fn interchange_of(&self, segment: u32) -> Option<usize> {
        holder(&self.report.interchanges, segment, |interchange| &interchange.segments)
    }

    pub(crate) fn group_of(&self, segment: u32) -> Option<usize> {
        holder(&self.report.groups, segment, |group| &group.segments)
    }

    pub(crate) fn set_of(&self, segment: u32) -> Option<usize> {
        holder(&self.report.sets, segment, |set| &set.segments)
    }

    /// The table of a set, by its index in the report.
    pub(crate) fn table(&self, set: usize) -> Option<&Arc<SetTable>> {
        self.index.tables.get(set)?.as_ref()
    }

    /// The line of its set's table that a segment took. Unlike `row`, this reads nothing.
    pub(crate) fn line(&self, segment: u32) -> Option<NodeIndex> {
        self.index.entry(segment)?.line()
    }

    /// Where a segment lies in `source`, without its terminator.
    pub(crate) fn extent(&self, segment: u32) -> Option<Range<usize>> {
        self.extent_and_line(segment).map(|(extent, _)| extent)
    }

    #[inline(always)]
    pub(crate) fn extent_and_line(&self, segment: u32) -> Option<(Range<usize>, Option<NodeIndex>)> {
        let entry = self.index.entry(segment)?;
        Some((entry.offset as usize..entry.offset as usize + entry.length as usize, entry.line()))
    }

    /// Reads a segment again.
    pub(crate) fn row(&self, segment: u32) -> Option<Row<'_>> {
        Row::read(self, segment, self.set_of(segment))
    }

    /// The same, without a search if the segment is in the set with this index.
    pub(crate) fn row_near(&self, set: usize, segment: u32) -> Option<Row<'_>> {
        let is_in_it = self.report.sets.get(set).is_some_and(|set| set.segments.contains(&segment));
        Row::read(self, segment, if is_in_it { Some(set) } else { self.set_of(segment) })
    }

    /// Reads the segments of a range, such as a set's.
    pub(crate) fn rows(&self, segments: Range<u32>) -> impl Iterator<Item = Row<'_>> {
        let mut set = 0;
        segments.filter_map(move |segment| self.row_near(set, segment).inspect(|row| set = row.set.unwrap_or(set)))
    }

    /// The line and column of an offset in a segment.
    fn point(&self, segment: u32, offset: usize) -> Point {
        let from = self.index.milestone(segment).unwrap_or(Point::first(0));
        let mut text = Vec::new();
        self.encoding.decode(&self.source[from.offset as usize..offset], &mut text);
        from.after(&text, text.len(), self.encoding)
    }
}
