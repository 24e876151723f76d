//! Numbers the segments, and on request remembers where each one is and which line of its table it took.

use std::sync::Arc;

use super::file_format::FormatWarnings;
use super::recorder::{Current, Recorder};
use crate::dictionary::{NodeIndex, SetTable};
use crate::read::{Batch, Record, SegmentFlags};
use crate::x12::Point;

/// Entries lie in pages, so that a large index never needs twice its size to grow.
const PAGE: usize = 4096;
/// Every so many segments, a line and column are kept.
const MILESTONE: u32 = 256;

/// One segment, in twelve bytes.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub offset: u32,
    pub length: u32,
    line: NodeIndex,
    wrapped: bool,
    counted: bool,
}

impl Entry {
    pub fn line(&self) -> Option<NodeIndex> {
        (self.line != NodeIndex::MAX).then_some(self.line)
    }

    pub fn marks(&self) -> SegmentFlags {
        SegmentFlags { wrapped: self.wrapped, counted: self.counted, ..SegmentFlags::default() }
    }
}

#[derive(Default)]
pub(crate) struct SegmentIndex {
    kept: bool,
    pages: Vec<Vec<Entry>>,
    milestones: Vec<Point>,
    /// For each set, its table.
    pub tables: Vec<Option<Arc<SetTable>>>,
    /// Each segment that opens a loop of a health-care guide, with that loop's clause.
    guide_loops: Vec<(u32, u32)>,
    pub(super) format_warnings: FormatWarnings,
}

impl SegmentIndex {
    pub(super) fn new(kept: bool) -> Self {
        Self { kept, ..Self::default() }
    }

    /// Is done with the segment at hand.
    #[inline(always)]
    pub(super) fn add(&mut self, current: Current, line: Option<NodeIndex>, recorder: &mut Recorder) {
        if current.record.marks.are_any() {
            self.format_warnings.notice(current, recorder);
        }
        if self.kept {
            self.keep_one(current, line, recorder.report.segments);
        }
        recorder.report.segments = recorder.report.segments.saturating_add(1);
    }

    /// Is done with a run of plain segments, each with its line.
    #[inline]
    pub(super) fn add_plain<'a>(
        &mut self,
        batch: &Batch,
        run: impl ExactSizeIterator<Item = (&'a Record, Option<NodeIndex>)>,
        recorder: &mut Recorder,
    ) {
        let count = run.len() as u32;
        if self.kept {
            let mut number = recorder.report.segments;
            for (record, line) in run {
                self.keep(Current { batch, record }, line, number);
                number = number.saturating_add(1);
            }
        }
        recorder.report.segments = recorder.report.segments.saturating_add(count);
    }

    #[inline(never)]
    fn keep_one(&mut self, current: Current, line: Option<NodeIndex>, number: u32) {
        self.keep(current, line, number);
    }

    #[inline(always)]
    fn keep(&mut self, current: Current, line: Option<NodeIndex>, number: u32) {
        if number.is_multiple_of(MILESTONE) {
            self.milestones.push(current.batch.span(current.record, 0..0).start);
        }
        let (offset, length) = current.batch.extent(current.record);
        let SegmentFlags { wrapped, counted, .. } = current.record.marks;
        let entry = Entry {
            offset: offset as u32,
            length: length as u32,
            line: line.unwrap_or(NodeIndex::MAX),
            wrapped,
            counted,
        };
        if self.pages.last().is_none_or(|page| page.len() == PAGE) {
            self.add_page();
        }
        if let Some(page) = self.pages.last_mut() {
            page.push(entry);
        }
    }

    #[cold]
    fn add_page(&mut self) {
        // The first grows with use, so that a small input does not pay for it.
        self.pages.push(Vec::with_capacity(if self.pages.is_empty() { 0 } else { PAGE }));
    }

    /// Grows a wasm memory once for the pages of so many segments, by `most` bytes at most. To grow it for each is slow.
    pub(super) fn make_room(&mut self, segments: usize, most: usize) {
        self.pages.reserve(segments.min(most) / PAGE);
        drop(std::hint::black_box(Vec::<u8>::with_capacity(segments.saturating_mul(size_of::<Entry>()).min(most))));
    }

    pub(super) fn add_set(&mut self, table: Option<&Arc<SetTable>>) {
        if self.kept {
            self.tables.push(table.cloned());
        }
    }

    #[inline(always)]
    pub(super) fn add_guide_loop(&mut self, segment: u32, opened: impl FnOnce() -> Option<usize>) {
        if self.kept {
            self.guide_loops.extend(opened().map(|clause| (segment, clause as u32)));
        }
    }

    /// The segments that open a guide's loop, from this one backwards, each with that loop's clause.
    pub fn guide_loops_back(&self, segment: u32) -> impl Iterator<Item = (u32, usize)> {
        let end = self.guide_loops.partition_point(|opener| opener.0 <= segment);
        self.guide_loops[..end].iter().rev().map(|&(segment, clause)| (segment, clause as usize))
    }

    #[inline]
    pub fn entry(&self, segment: u32) -> Option<Entry> {
        self.pages.get(segment as usize / PAGE)?.get(segment as usize % PAGE).copied()
    }

    /// A known point at or before a segment's start.
    pub fn milestone(&self, segment: u32) -> Option<Point> {
        self.milestones.get((segment / MILESTONE) as usize).copied()
    }
}
