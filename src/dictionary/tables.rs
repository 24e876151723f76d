//! The tables that the build script compiles from `dictionary/`.
//!
//! Definitions refer to slots, not to variants, so releases share a variant even where what it refers to differs.
//!
//! | Table | A variant's body |
//! |---|---|
//! | `ELEMENTS` | Its type, its shortest and its longest length, and the release that its codes are carried from. Its codes are in the shared part. |
//! | `COMPOSITES`, `SEGMENTS` | A run of usages, then for each rule its letter, the release that it is carried from, and a run of positions. |
//! | `SETS` | The release that it is carried from, then usages. A loop is its first segment, and the rest one level deeper. The slots are `SET_HEADINGS`'. |
//!
//! `LABELS` has a line for each labelled element, followed by its sorted codes: a tab, the code, a tab, the label.

use super::Dictionary;
use super::packed::Table;

/// What a set is called in every release.
pub(super) struct SetHeading {
    pub id: &'static str,
    pub group: Option<&'static str>,
    /// The other values of GS01 that a source gives for it.
    pub other_groups: &'static [&'static str],
    pub name: &'static str,
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

/// Whether groups with this GS01 carry the set. For most sets there is one such code.
pub(crate) fn is_group_of(set: &str, code: &str) -> bool {
    let heading = set_slot(set).map(|slot| &SET_HEADINGS[slot]);
    heading.is_some_and(|heading| heading.group == Some(code) || heading.other_groups.contains(&code))
}

pub(super) fn set_slot(id: &str) -> Option<usize> {
    SET_HEADINGS.binary_search_by(|heading| crate::text::order(heading.id, id)).ok()
}
