//! Classes a kilobyte of the window into bitmasks, sixteen bytes at a time.

use wide::i8x16;

use super::{LANE, load, splat, unprintable};
use crate::read::Syntax;

/// How many bytes are classed at a time.
pub(super) const STRIP: usize = 1024;

/// A bit for each byte of a strip, with room to load 128 bits anywhere.
pub(super) struct Mask([u8; STRIP / 8 + 16]);

impl Mask {
    #[inline(always)]
    fn set(&mut self, lane: usize, found: i8x16) {
        self.0.as_chunks_mut().0[lane] = (found.to_bitmask() as u16).to_le_bytes();
    }

    /// The 64 bits from `at` on.
    #[inline(always)]
    pub fn from(&self, at: usize) -> u64 {
        (u128::from_le_bytes(chunk(&self.0, at % STRIP / 8)) >> (at % 8)) as u64
    }
}

/// The callers' indexes are known to fit, so this compiles to one load.
#[inline(always)]
fn chunk<const LENGTH: usize>(bytes: &[u8], at: usize) -> [u8; LENGTH] {
    bytes.split_at_checked(at).and_then(|parts| parts.1.first_chunk()).map_or([0; LENGTH], |it| *it)
}

pub(super) struct Strip {
    /// One byte that is no space, then a copy of the strip. Its fixed size spares each load a test of its index.
    bytes: [u8; 1 + STRIP + LANE],
    pub terminators: Mask,
    pub separators: Mask,
    /// Dividers within an element, what is not printable, and the separator or terminator that follows a space.
    pub odd: Mask,
}

impl Strip {
    pub fn new() -> Self {
        let [terminators, separators, odd] = [(); 3].map(|()| Mask([0; STRIP / 8 + 16]));
        Self { bytes: [0; _], terminators, separators, odd }
    }

    /// The byte before `at`, then those from it on.
    #[inline(always)]
    pub fn around<const LENGTH: usize>(&self, at: usize) -> [u8; LENGTH] {
        chunk(&self.bytes, at % STRIP)
    }

    /// The bytes from `at` on.
    #[inline(always)]
    pub fn at<const LENGTH: usize>(&self, at: usize) -> [u8; LENGTH] {
        chunk(&self.bytes, at % STRIP + 1)
    }

    /// Classes the start of a text, and returns how many bytes that is.
    #[inline(never)]
    pub fn class(&mut self, text: &[u8], syntax: &Syntax) -> usize {
        const GROUP: usize = 4;
        let length = text.len().min(STRIP) / (GROUP * LANE) * (GROUP * LANE);
        self.bytes[1..=length].copy_from_slice(&text[..length]);
        let (element, terminator) = (splat(Some(syntax.element)), splat(Some(syntax.terminator)));
        let (component, repetition) = (splat(syntax.component), splat(syntax.repetition));
        for group in 0..(length / (GROUP * LANE)).min(STRIP / (GROUP * LANE)) {
            for lane in (0..GROUP).map(|lane| group * GROUP + lane) {
                let (bytes, before) = (load(&self.at(lane * LANE)), load(&self.around(lane * LANE)));
                let (separators, terminators) = (bytes.simd_eq(element), bytes.simd_eq(terminator));
                let ends = separators | terminators;
                let inner = unprintable(bytes) | bytes.simd_eq(component) | bytes.simd_eq(repetition);
                self.terminators.set(lane, terminators);
                self.separators.set(lane, separators);
                self.odd.set(lane, (ends & before.simd_eq(splat(Some(' ')))) | (!ends & inner));
            }
        }
        if let Some(release) = syntax.release_character {
            for at in (0..length).filter(|&at| char::from(self.bytes[at + 1]) == release) {
                self.odd.0[at / 8] |= 1 << (at % 8);
            }
        }
        length
    }
}
