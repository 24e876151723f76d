//! What sets and codes are called, whatever the release.

use super::tables::{LABELS, SET_HEADINGS, set_slot};

/// A short label for a code, such as "Ship to" for `ST` of element `98`. Only common codes have one.
pub(crate) fn code_label(element: &str, code: &str) -> Option<&'static str> {
    let (_, labels) = LABELS[LABELS.binary_search_by_key(&element, |&(id, _)| id).ok()?];
    Some(labels[labels.binary_search_by_key(&code, |&(code, _)| code).ok()?].1)
}

/// The name of a set that has a table in some release.
pub(crate) fn set_name(set: &str) -> Option<&'static str> {
    Some(SET_HEADINGS[set_slot(set)?].name)
}

/// The GS01 of the groups that carry a set, where that is sure.
pub(crate) fn group_code(set: &str) -> Option<&'static str> {
    SET_HEADINGS[set_slot(set)?].group
}
