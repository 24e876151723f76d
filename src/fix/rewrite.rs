//! From the text that a segment should have to the bytes that must change.

use super::{Codec, Edit, Refusal};
use crate::outline::Row;

/// How many items two sequences share at their start, and how many more at their end.
pub(super) fn shared_ends(old: &[char], new: &[char]) -> (usize, usize) {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    (start, old[start..].iter().rev().zip(new[start..].iter().rev()).take_while(|(old, new)| old == new).count())
}

/// The smallest edit that gives a row this text.
pub(super) fn rewrite(row: &Row, text: &str, codec: Codec) -> Result<Edit, Refusal> {
    let [old, new] = [row.segment().text, text].map(|text| text.chars().collect::<Vec<_>>());
    let (start, end) = shared_ends(&old, &new);
    let offset = |at: usize| old[..at].iter().map(|c| c.len_utf8()).sum();
    let bytes = codec.encode(&new[start..new.len() - end].iter().collect::<String>())?;
    Ok(Edit { range: row.source_range(offset(start)..offset(old.len() - end)), bytes })
}

/// `whole` with `value` at the end of a path of separators and indexes. It leaves no trailing separator behind.
pub(super) fn put(whole: &str, path: &[(char, usize)], value: &str) -> String {
    let Some((&(separator, index), path)) = path.split_first() else { return value.into() };
    let mut parts: Vec<String> = whole.split(separator).map(String::from).collect();
    parts.resize(parts.len().max(index + 1), String::new());
    parts[index] = put(&parts[index], path, value);
    let joined = parts.join(separator.encode_utf8(&mut [0; 4]));
    if parts[index..].iter().all(String::is_empty) { joined.trim_end_matches(separator).into() } else { joined }
}
