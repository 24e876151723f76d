//! What an envelope's trailer should say, and when the file leaves that in doubt.

use std::ops::Range;

use crate::check::outline::Row;
use crate::check::report::{Group, Set};
use crate::dictionary::isa;
use crate::edit::SegmentGaps;
use crate::finding::Rule;
use crate::x12::{limits, number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Set,
    Group,
    Interchange,
}

impl Level {
    pub fn trailer(self) -> &'static str {
        ["SE", "GE", "IEA"][self as usize]
    }

    /// The highest count that the trailer has digits for.
    fn most(self) -> u64 {
        [9_999_999_999, limits::COUNT as u64, 99_999][self as usize]
    }
}

pub(super) struct Envelope {
    pub level: Level,
    pub segments: Range<u32>,
    /// What the trailer should count.
    pub count: u64,
    /// The header's control number.
    pub control: String,
    has_valid_control: bool,
    /// A trailer stands astray in or near it, so a header is lost or the order is wrong.
    pub is_tangled: bool,
}

const TANGLED: &str = "a header is missing nearby, or envelope segments are out of order";

/// Whether a BIN or BDS could not be read by its length, so that its data may have been cut into segments.
pub(super) fn has_loose_data(gaps: &SegmentGaps, segments: Range<u32>) -> bool {
    gaps.outline.rows(segments).any(|row| matches!(row.element(0), "BIN" | "BDS") && !row.segment().marks.counted)
}

/// Whether a segment with this ID stands in `all`, but in none of its `parts`.
fn has_stray(gaps: &SegmentGaps, id: &str, all: Range<u32>, parts: &mut dyn Iterator<Item = &Range<u32>>) -> bool {
    let mut from = all.start;
    parts.cloned().chain(std::iter::once(all.end..all.end)).any(|part| {
        gaps.outline.rows(std::mem::replace(&mut from, part.end)..part.start).any(|row| row.element(0) == id)
    })
}

fn value(gaps: &SegmentGaps, segment: u32, position: usize) -> String {
    gaps.outline.row(segment).map(|row| row.element(position).into()).unwrap_or_default()
}

impl Envelope {
    /// Segments after `last` are not counted.
    pub fn set(gaps: &SegmentGaps, set: &Set, last: u32, is_tangled: bool) -> Self {
        let segments = set.segments.start..set.segments.end.min(last + 1);
        let lacks_trailer = set.broken.has(Rule::MissingSetTrailer);
        Self {
            level: Level::Set,
            count: segments.len() as u64 + u64::from(lacks_trailer),
            control: value(gaps, segments.start, 2),
            has_valid_control: !set.broken.has(Rule::InvalidSetControlNumber),
            is_tangled: is_tangled && lacks_trailer,
            segments,
        }
    }

    /// `reach` is where the next group starts.
    pub fn group(gaps: &SegmentGaps, group: &Group, sets: &[Set], reach: u32) -> Self {
        let parts = &mut sets.iter().map(|set| &set.segments);
        let (start, end) = (group.segments.start, group.segments.end);
        Self {
            level: Level::Group,
            segments: start..end,
            count: sets.len() as u64,
            control: value(gaps, start, 6),
            has_valid_control: !group.broken.has(Rule::InvalidGroupControlNumber),
            is_tangled: has_stray(gaps, "SE", start..reach, parts)
                || has_stray(gaps, "GE", end..reach, &mut std::iter::empty()),
        }
    }

    pub fn interchange(gaps: &SegmentGaps, groups: &[Group]) -> Self {
        let (segments, control) = (gaps.interchange.segments.clone(), gaps.interchange.control.clone());
        Self {
            level: Level::Interchange,
            count: groups.len() as u64,
            has_valid_control: isa::objection(13, &control).is_none(),
            is_tangled: groups.iter().any(|group| !group.has_header)
                || has_stray(gaps, "GE", segments.clone(), &mut groups.iter().map(|group| &group.segments)),
            control: control.into(),
            segments,
        }
    }

    /// GE02 may differ from GS06 in leading zeros.
    pub fn is_named_by(&self, repeated: &str) -> bool {
        repeated == self.control
            || (self.level == Level::Group && number(repeated).is_some_and(|own| number(&self.control) == Some(own)))
    }

    /// Why the header's control number should not be copied over the trailer's.
    pub fn control_doubt(&self) -> Option<&'static str> {
        (!self.has_valid_control).then_some("the control number in the header is not valid")
    }

    /// Why what was counted may not be what the sender meant.
    pub fn count_doubt(&self, gaps: &SegmentGaps, declared: &str) -> Option<&'static str> {
        let is_set = self.level == Level::Set;
        let well_formed = || gaps.outline.rows(self.segments.clone()).filter(|row| row.id.is_some()).count() as u64;
        Some(match () {
            () if self.is_tangled => TANGLED,
            () if self.count > self.level.most() => "the count has more digits than the trailer allows",
            () if gaps.has_wrapped(self.segments.clone()) => "a line break may stand for a lost terminator",
            () if is_set && has_loose_data(gaps, self.segments.clone()) => {
                "binary data has another length than declared"
            }
            () if is_set && number(declared) == Some(well_formed()) => "it is right but for text that is no segment",
            () => return None,
        })
    }

    /// Why no trailer should be added after a segment.
    pub fn trailer_doubt(&self, gaps: &SegmentGaps, after: &Row) -> Option<&'static str> {
        let values: Vec<&str> = after.segment().values().map(|value| value.text).collect();
        let is_lookalike = match values[..] {
            // A lost terminator leaves `CTT*1SE*9*0001`.
            [.., id, count, control] if values.len() > 3 => {
                id.ends_with(self.level.trailer()) && number(count).is_some() && self.is_named_by(control)
            }
            [id, count, control] => {
                let is_placed = matches!(id, "ST" | "SE" | "GE") || after.node().is_some();
                !is_placed
                    && number(count) == Some(self.count - u64::from(self.level == Level::Set))
                    && self.is_named_by(control)
            }
            _ => false,
        };
        match () {
            () if self.control.trim().is_empty() => Some("the header has no control number"),
            () if is_lookalike => Some("it seems to be there, misspelt or run into the segment before it"),
            () => {
                let segments = self.segments.start..after.number + 1;
                Self { segments, control: String::new(), ..*self }.count_doubt(gaps, "")
            }
        }
    }
}
