//! The numbers by which people know the sets: one for an invoice or an order, and one for each claim.

use std::ops::Range;

use super::{Report, Set};
use crate::finding::Finding;
use crate::read::{Batch, Record};
use crate::text::prefix;
use crate::x12::SegmentId;
use crate::x12::document_number::NumberPlace;

/// No element that holds a number is longer.
const LONGEST: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    /// From the segment that has the number to the next HL, which ends a claim.
    segments: Range<u32>,
    /// Where the number ends in the text. It starts where the one before ends.
    end: u32,
}

/// A large file has a million numbers, so they share one text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct DocumentNumbers {
    entries: Vec<Entry>,
    text: String,
}

impl DocumentNumbers {
    fn indexes(&self, set: &Set) -> Range<usize> {
        let before = |segment| self.entries.partition_point(|entry| entry.segments.start < segment);
        let start = before(set.segments.start);
        start..before(set.segments.end).max(start)
    }

    fn number(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.entries[before].end);
        &self.text[start as usize..self.entries[index].end as usize]
    }

    /// A set's numbers, in order.
    pub fn in_set(&self, set: &Set) -> impl ExactSizeIterator<Item = &str> + use<'_> {
        self.indexes(set).map(|index| self.number(index))
    }

    /// The set's only number, or else that of the claim which holds the segment.
    fn at(&self, set: &Set, segment: Option<u32>) -> Option<&str> {
        let indexes = self.indexes(set);
        if indexes.len() == 1 {
            return Some(self.number(indexes.start));
        }
        let segment = segment?;
        let index = self.entries.partition_point(|entry| entry.segments.start <= segment).checked_sub(1)?;
        (indexes.contains(&index) && self.entries[index].segments.contains(&segment)).then(|| self.number(index))
    }

    /// The number of the invoice, order or claim that a finding of a set is in.
    pub(super) fn of(&self, set: &Set, finding: &Finding) -> Option<String> {
        // What is missing was due before the segment that stands in its place, which may start the next claim.
        let is_missing = finding.length == 0 && finding.element.is_none();
        let segment = finding.anchor.segment.map(|segment| segment.saturating_sub(is_missing.into()));
        // The trailer follows the last claim, but is no part of it.
        let segment = segment.filter(|_| finding.segment.as_deref() != Some("SE"));
        self.at(set, segment).map(String::from)
    }

    /// Forgets the numbers of the last set.
    pub(super) fn forget(&mut self, set: &Set) {
        while self.entries.pop_if(|entry| entry.segments.start >= set.segments.start).is_some() {}
        self.text.truncate(self.entries.last().map_or(0, |entry| entry.end as usize));
    }

    fn read(&mut self, set: &Set, first: u32, batch: &Batch, records: &[Record]) {
        let place = NumberPlace::of(&set.id);
        let is_own = |entry: &&mut Entry| entry.segments.start > set.segments.start;
        let count = set.segments.start.saturating_add(place.last_position()).saturating_sub(first) as usize;
        let records = &records[..count.min(records.len())];
        let may_matter =
            |record: &Record| place != NumberPlace::Claims || matches!(record.id, Some(SegmentId::CLM | SegmentId::HL));
        let mut from = 0;
        while let Some(at) = records[from..].iter().position(may_matter).map(|at| from + at) {
            let (segment, record) = (first.saturating_add(at as u32), &records[at]);
            from = at + 1;
            let element = record.id.and_then(|id| place.element_in(id));
            if element.is_none() && record.id != Some(SegmentId::HL) {
                continue;
            }
            if let Some(last) = self.entries.last_mut().filter(is_own) {
                last.segments.end = last.segments.end.min(segment);
                if place != NumberPlace::Claims {
                    return;
                }
            }
            let number = element.map(|element| batch.segment(record).value(element).data()).unwrap_or_default();
            let number = prefix(&number, LONGEST).trim_ascii();
            if let Some(end) = u32::try_from(self.text.len() + number.len()).ok().filter(|_| !number.is_empty()) {
                self.text.push_str(number);
                self.entries.push(Entry { segments: segment..u32::MAX, end });
            }
        }
    }
}

impl Report {
    /// Takes the numbers from some of the open set's segments, before they are counted.
    pub(crate) fn read_document_numbers(&mut self, batch: &Batch, records: &[Record]) {
        if let Some(set) = self.sets.last() {
            self.documents.read(set, self.segments, batch, records);
        }
    }

    /// The number of the invoice, order or claim that a finding is in.
    pub(crate) fn document_of(&self, finding: &Finding) -> Option<String> {
        self.documents.of(self.sets.get(finding.anchor.set? as usize)?, finding)
    }
}
