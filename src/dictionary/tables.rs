//! The arrays that the build script compiles from `dictionary/`, and their rows.
//!
//! Each kind of ID is sorted across all releases, and an ID's index is its slot. A release maps slots to rows.
//! Rows refer to slots, not to other rows, so releases share a row even where what it refers to differs.

use super::{DataType, Relation, Release, SegmentId};

pub(super) struct ElementRow {
    pub name: &'static str,
    pub kind: DataType,
    pub min: u32,
    pub max: u32,
    /// A bit for each of the element's codes in `ELEMENT_CODES`: set where the release has it.
    pub listed: &'static [u32],
}

/// An element's codes in all releases together, sorted.
pub(super) struct CodeList {
    /// The codes with nothing between them.
    pub text: &'static str,
    pub lengths: &'static [u8],
}

/// A segment or a composite.
pub(super) struct LayoutRow {
    pub name: &'static str,
    /// Packed usages.
    pub fields: &'static [u32],
    pub rules: &'static [(Relation, &'static [u8])],
}

/// What a set is called in every release.
pub(super) struct SetHeading {
    pub id: &'static str,
    pub group: Option<&'static str>,
    pub name: &'static str,
}

/// `(code, label)`, sorted by code.
type Labels = &'static [(&'static str, &'static str)];

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

pub(super) fn set_slot(id: &str) -> Option<usize> {
    SET_HEADINGS.binary_search_by_key(&id, |heading| heading.id).ok()
}
