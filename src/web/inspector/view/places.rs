//! Findings by segment, and the placeholder row of the segments that are missing.

use std::ops::Range;

use crate::check::outline::Outline;
use crate::finding::Finding;
use crate::sorting::Arrange;

/// A finding, by its index, and the segment that it is on or before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub segment: u32,
    pub finding: u32,
}

/// What a row of the source shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SourceLine {
    Segment(u32),
    Missing(Place),
}

impl SourceLine {
    /// The segment itself, or the one after the placeholder.
    pub fn segment(self) -> u32 {
        match self {
            Self::Segment(segment) | Self::Missing(Place { segment, .. }) => segment,
        }
    }
}

#[derive(Default)]
pub(super) struct Places {
    on: Vec<Place>,
    missing_rows: Vec<Place>,
}

fn within(places: &[Place], segments: Range<u32>) -> &[Place] {
    let from = places.partition_point(|place| place.segment < segments.start);
    &places[from..from + places[from..].partition_point(|place| place.segment < segments.end)]
}

/// The segment before which a finding says that another is missing.
fn due_before(outline: &Outline, finding: &Finding, segment: u32) -> Option<u32> {
    if finding.element.is_some() || (finding.length > 0 && !finding.rule.misses_a_segment()) {
        return None;
    }
    let names_another = finding.segment.as_deref()? != outline.row(segment)?.element(0);
    // What an input that is cut short lacks comes after its last segment.
    let is_after = finding.offset > outline.extent(segment)?.start as u64;
    (names_another || finding.rule.misses_a_segment()).then_some(segment + u32::from(is_after))
}

impl Places {
    pub fn new(outline: &Outline, findings: &[Finding]) -> Self {
        let mut places = Self::default();
        for (index, finding) in (0..).zip(findings) {
            let Some(segment) = finding.anchor.segment.filter(|&segment| segment < outline.report.segments) else {
                continue;
            };
            match due_before(outline, finding, segment) {
                Some(segment) => places.missing_rows.push(Place { segment, finding: index }),
                None => places.on.push(Place { segment, finding: index }),
            }
        }
        places.on.arrange();
        places.missing_rows.arrange();
        places
    }

    /// The findings on a segment.
    pub fn on(&self, segment: u32) -> impl Iterator<Item = u32> + Clone {
        within(&self.on, segment..segment + 1).iter().map(|place| place.finding)
    }

    /// The findings on a run of segments, and between them.
    pub fn among(&self, segments: Range<u32>) -> impl Iterator<Item = u32> + Clone {
        let between = within(&self.missing_rows, segments.start + 1..segments.end);
        within(&self.on, segments).iter().chain(between).map(|place| place.finding)
    }

    pub fn missing_rows_before(&self, segment: u32) -> &[Place] {
        within(&self.missing_rows, segment..segment + 1)
    }

    pub fn missing_of(&self, finding: u32) -> Option<Place> {
        self.missing_rows.iter().find(|missing| missing.finding == finding).copied()
    }

    pub fn missing_count(&self) -> u32 {
        self.missing_rows.len() as u32
    }

    pub fn row_of(&self, line: SourceLine) -> u32 {
        match line {
            SourceLine::Segment(segment) => {
                segment + self.missing_rows.partition_point(|missing| missing.segment <= segment) as u32
            }
            SourceLine::Missing(place) => {
                place.segment + self.missing_rows.partition_point(|&missing| missing < place) as u32
            }
        }
    }

    pub fn line_at(&self, row: u32) -> SourceLine {
        let above = self.missing_rows.partition_point(|&missing| self.row_of(SourceLine::Missing(missing)) < row);
        match self.missing_rows.get(above) {
            Some(&missing) if missing.segment + above as u32 == row => SourceLine::Missing(missing),
            _ => SourceLine::Segment(row - above as u32),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn missing_rows_take_rows_between_the_segments() {
        let missing_rows = [(1, 0), (1, 1), (3, 2)].map(|(segment, finding)| Place { segment, finding });
        let places = Places { on: Vec::new(), missing_rows: missing_rows.into() };
        let (segment, missing) = (SourceLine::Segment, |index: usize| SourceLine::Missing(missing_rows[index]));
        for (row, line) in (0..).zip([segment(0), missing(0), missing(1), segment(1), segment(2), missing(2)]) {
            assert_eq!((places.line_at(row), places.row_of(line)), (line, row));
        }
    }
}
