//! Places: inside a segment, and in the user's file.

use std::num::NonZeroU16;

use super::SegmentId;

/// A place inside a segment, each part counted from 1. They sort as they stand in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub(crate) struct ValuePosition {
    pub element: u16,
    /// Given only where the element does repeat.
    pub repetition: Option<NonZeroU16>,
    pub component: Option<NonZeroU16>,
}

fn narrow(position: usize) -> u16 {
    position.try_into().unwrap_or(u16::MAX)
}

impl ValuePosition {
    pub(crate) fn element(position: usize) -> Self {
        Self { element: narrow(position), repetition: None, component: None }
    }

    pub(crate) fn with_component(self, position: usize) -> Self {
        Self { component: NonZeroU16::new(narrow(position)), ..self }
    }

    pub(crate) fn with_repetition(self, position: usize) -> Self {
        Self { repetition: NonZeroU16::new(narrow(position)), ..self }
    }

    /// The reference designator: `N402`, or `QTY03-2` for a component.
    pub(crate) fn designator(self, segment: SegmentId) -> String {
        match self.component {
            Some(component) => format!("{segment}{:02}-{component}", self.element),
            None => format!("{segment}{:02}", self.element),
        }
    }
}

/// A point in the user's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Point {
    pub offset: u64,
    pub line: u64,
    /// In characters.
    pub column: u64,
}

/// A stretch of the user's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Span {
    pub start: Point,
    /// In bytes of the file.
    pub length: u64,
}

impl Point {
    /// The first character of a file whose byte-order mark has `offset` bytes.
    pub(crate) fn first(offset: usize) -> Self {
        Self { offset: offset as u64, line: 1, column: 1 }
    }
}
