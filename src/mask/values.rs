//! Masks one value at a time, and knows the masked ones where other text repeats them.

use std::collections::HashSet;
use std::hash::{BuildHasherDefault, Hasher};
use std::ops::Range;

use super::first_words::FirstWords;
use super::kinds::Kind;
use super::replacement::{Character, DECIDING, Draws, KeyedHash, replace_value};

/// The longest value that is looked for in other text.
const LONGEST_ECHO: usize = 80;

/// For keys that are keyed hashes already.
#[derive(Default)]
struct Unhashed(u64);

impl Hasher for Unhashed {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.first_chunk().map_or(0, |&bytes| u64::from_ne_bytes(bytes));
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

pub(super) struct MaskedValues {
    secret: KeyedHash,
    /// Their keyed hashes.
    known: HashSet<u64, BuildHasherDefault<Unhashed>>,
    pub first_words: FirstWords,
    /// The delimiters at hand that are letters or digits. A stand-in neither adds nor drops one.
    delimiters: Vec<char>,
}

/// A value without the spaces and punctuation at its ends.
fn core<C: Character>(value: &[C]) -> Range<usize> {
    let start = value.iter().position(|c| c.is_in_word()).unwrap_or(0);
    start..value.iter().rposition(|c| c.is_in_word()).map_or(0, |last| last + 1)
}

/// Shorter values would be found everywhere by chance.
fn is_distinctive<C: Character>(value: &[C]) -> bool {
    value.len() >= 5 || (value.len() >= 3 && value.iter().any(|&c| c.into().is_alphabetic()))
}

impl MaskedValues {
    pub fn new(secret: KeyedHash) -> Self {
        Self { secret, known: HashSet::default(), first_words: FirstWords::new(), delimiters: Vec::new() }
    }

    pub fn set_delimiters(&mut self, delimiters: impl IntoIterator<Item = char>) {
        self.delimiters = delimiters.into_iter().filter(|c| c.is_alphanumeric()).collect();
    }

    /// Writes the stand-in of a `text` over its `copy`. Returns how many values it masked.
    pub fn mask<C: Character>(&mut self, text: &[C], copy: &mut [C], kind: Kind) -> u32 {
        if kind == Kind::Echo {
            return self.echoes(text, copy);
        }
        let core = core(text);
        let (text, copy) = (&text[core.clone()], &mut copy[core]);
        if text.is_empty() {
            return 0;
        }
        let hash = self.replace(text, copy);
        if !matches!(kind, Kind::Misplaced | Kind::Outside) && is_distinctive(text) {
            let whole = if text.len() <= DECIDING { hash } else { self.secret.with(text).value() };
            if self.known.insert(whole) {
                self.first_words.add(text);
            }
        }
        1
    }

    /// Returns the hash that decided the stand-in.
    fn replace<C: Character>(&self, text: &[C], copy: &mut [C]) -> u64 {
        let hash = self.secret.with(&text[..text.len().min(DECIDING)]);
        let value = hash.value();
        replace_value(text, copy, Draws::new(hash, value), &self.delimiters);
        value
    }

    /// Masks the runs of whole words that are a masked value, the longest first.
    fn echoes<C: Character>(&self, text: &[C], copy: &mut [C]) -> u32 {
        let (mut start, mut count) = (0, 0);
        while start < text.len() {
            let rest = &text[start..];
            let word = rest.iter().take_while(|c| c.is_in_word()).count();
            let reach = if word > 0 && self.first_words.may_start(rest) { LONGEST_ECHO.max(word) } else { 0 };
            let ends_word = |&length: &usize| {
                rest[length - 1].is_in_word() && rest.get(length).is_none_or(|next| !next.is_in_word())
            };
            let mut lengths = (1..=reach.min(rest.len())).rev().filter(ends_word);
            let longest = lengths.find(|&length| self.known.contains(&self.secret.with(&rest[..length]).value()));
            if let Some(length) = longest {
                self.replace(&rest[..length], &mut copy[start..start + length]);
                count += 1;
            }
            start += longest.unwrap_or(word).max(1);
        }
        count
    }
}
