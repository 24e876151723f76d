//! Tells that a text repeats no masked value, as is so for most. Debug builds confirm each segment that is skipped.

use super::mixed;
use super::replacement::Character;

/// How the masked values start: a Bloom filter of each one's first two words, or of its only one.
pub(super) struct FirstWords {
    slots: Box<[u64]>,
}

/// Sets in each byte the bit by which a small letter differs from its capital. Digits have it already.
const SMALL: u64 = u64::MAX / 0xFF * 0x20;

/// A word is known by its last eight letters, whatever their case.
fn key<C: Character>(word: &[C]) -> u64 {
    word.iter().fold(0, |key, &c| key << 8 | u64::from(c.into() as u8 | SMALL as u8))
}

/// A slot, and three bits in it, for two words. A word that stands alone has 0 `before` it.
fn place(before: u64, word: u64) -> (usize, u64) {
    let hash = mixed(before, word);
    ((hash >> 48) as usize, 1 << (hash >> 42 & 63) | 1 << (hash >> 36 & 63) | 1 << (hash >> 30 & 63))
}

impl FirstWords {
    const SLOTS: usize = 1 << 16;

    pub fn new() -> Self {
        Self { slots: vec![0; Self::SLOTS].into() }
    }

    #[inline(always)]
    fn has(&self, before: u64, word: u64) -> bool {
        let (slot, bits) = place(before, word);
        self.slots[slot] & bits == bits
    }

    fn first_two<C: Character>(text: &[C]) -> (u64, Option<u64>) {
        let mut words = text.split(|c| !c.is_in_word()).filter(|word| !word.is_empty()).map(key);
        (words.next().unwrap_or_default(), words.next())
    }

    pub fn add<C: Character>(&mut self, value: &[C]) {
        let (first, second) = Self::first_two(value);
        let (slot, bits) = second.map_or(place(0, first), |second| place(first, second));
        self.slots[slot] |= bits;
    }

    /// Whether a masked value may stand at the start of a text.
    pub fn may_start<C: Character>(&self, text: &[C]) -> bool {
        let (first, second) = Self::first_two(text);
        self.has(0, first) || second.is_some_and(|second| self.has(first, second))
    }

    /// Whether no masked value stands among some words of ASCII. Their `letters` have a bit each, counted from `start`.
    #[inline(always)]
    pub fn are_absent(&self, file: &[u8], start: usize, letters: u64) -> bool {
        let (mut starts, mut ends) = (letters & !(letters << 1), !letters & (letters << 1));
        let (mut before, mut is_found) = (0, false);
        while ends != 0 {
            let (end, length) = (ends.trailing_zeros(), ends.trailing_zeros() - starts.trailing_zeros());
            let Some(&last) = file[..start + end as usize].last_chunk() else { return false };
            let word = (u64::from_be_bytes(last) | SMALL) & (u64::MAX >> (64 - 8 * length.min(8)));
            is_found |= self.has(0, word) | self.has(before, word);
            (before, starts, ends) = (word, starts & (starts - 1), ends & (ends - 1));
        }
        !is_found
    }
}
