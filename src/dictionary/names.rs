//! What sets and codes are called, whatever the release.

use std::sync::{LazyLock, OnceLock};

use super::tables::{LABELS, SET_HEADINGS, set_slot};
use crate::text::order;

/// The element whose codes are the IDs of sets, such as ST01 and AK201.
const SET_ID: &str = "143";

/// One element's line of `LABELS`. It is split on first use, because a check needs only a few of the lists.
struct LabelList {
    element: &'static str,
    text: &'static str,
    by_code: OnceLock<Vec<(&'static str, &'static str)>>,
}

impl LabelList {
    fn label(&self, code: &str) -> Option<&'static str> {
        let by_code = self.by_code.get_or_init(|| {
            let mut words = self.text.split('\t');
            std::iter::from_fn(|| words.next().zip(words.next())).collect()
        });
        Some(by_code[by_code.binary_search_by(|known| order(known.0, code)).ok()?].1)
    }
}

/// A short label for a code, such as "Ship to" for `ST` of element `98`. Rare codes have none.
pub(crate) fn code_label(element: &str, code: &str) -> Option<&'static str> {
    static LISTS: LazyLock<Vec<LabelList>> = LazyLock::new(|| {
        let lines = LABELS.lines().filter_map(|line| line.split_once('\t'));
        lines.map(|(element, text)| LabelList { element, text, by_code: OnceLock::new() }).collect()
    });
    if element == SET_ID {
        return set_name(code);
    }
    LISTS[LISTS.binary_search_by(|list| order(list.element, element)).ok()?].label(code)
}

/// The name of a set that has a table in some release.
pub(crate) fn set_name(set: &str) -> Option<&'static str> {
    Some(SET_HEADINGS[set_slot(set)?].name)
}

/// The GS01 of the groups that carry a set, where that is sure.
pub(crate) fn group_code(set: &str) -> Option<&'static str> {
    SET_HEADINGS[set_slot(set)?].group
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_label_is_found_and_is_short() {
        for line in LABELS.lines() {
            let words: Vec<&str> = line.split('\t').collect();
            for pair in words[1..].chunks(2) {
                assert_eq!(code_label(words[0], pair[0]), Some(pair[1]));
                assert!(pair[1].chars().count() <= 70, "{} {pair:?}", words[0]);
            }
        }
    }

    #[test]
    fn a_set_id_is_labelled_with_the_name_of_the_set() {
        assert_eq!(code_label("143", "850"), Some("Purchase Order"));
        assert_eq!(code_label("143", "000"), None);
    }

    #[test]
    fn a_code_means_what_its_own_element_says() {
        assert_eq!(code_label("1650", "AP"), Some("Delivery not completed"));
        assert_eq!(code_label("157", "AP"), Some("Loaded on a feeder vessel"));
    }

    #[test]
    fn codes_of_outside_lists_have_labels() {
        for (element, code, label) in [
            ("156", "PQ", "Quebec (former code)"),
            ("26", "DE", "Germany"),
            ("26", "DEU", "Germany"),
            ("100", "DEM", "German mark (withdrawn)"),
            ("103", "PLT94", "Pallet, wood"),
            ("1034", "29", "Filed too late"),
        ] {
            assert_eq!(code_label(element, code), Some(label));
        }
    }
}
