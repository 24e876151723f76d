//! What sets and codes are called, whatever the release.

use std::sync::LazyLock;

use super::tables::{LABELS, SET_HEADINGS, set_slot};

/// A short label for a code, such as "Ship to" for `ST` of element `98`. Only common codes have one.
pub(crate) fn code_label(element: &str, code: &str) -> Option<&'static str> {
    static SORTED: LazyLock<Vec<[&str; 3]>> = LazyLock::new(|| {
        let mut labels = Vec::new();
        for mut words in LABELS.lines().map(|line| line.split('\t')) {
            let element = words.next().unwrap_or_default();
            while let (Some(code), Some(label)) = (words.next(), words.next()) {
                labels.push([element, code, label]);
            }
        }
        labels
    });
    Some(SORTED[SORTED.binary_search_by_key(&[element, code], |&[element, code, _]| [element, code]).ok()?][2])
}

/// The name of a set that has a table in some release.
pub(crate) fn set_name(set: &str) -> Option<&'static str> {
    Some(SET_HEADINGS[set_slot(set)?].name)
}

/// The GS01 of the groups that carry a set, where that is sure.
pub(crate) fn group_code(set: &str) -> Option<&'static str> {
    SET_HEADINGS[set_slot(set)?].group
}
