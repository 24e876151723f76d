//! Comparisons of texts so short that a loop over their bytes beats a call to `memcmp`.

use std::cmp::Ordering;

#[inline(always)]
pub(crate) fn is_same(one: &str, other: &str) -> bool {
    one.len() == other.len() && one.bytes().zip(other.bytes()).all(|(a, b)| a == b)
}

#[inline(always)]
pub(crate) fn order(one: &str, other: &str) -> Ordering {
    one.bytes().cmp(other.bytes())
}
