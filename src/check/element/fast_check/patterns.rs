//! The placings of separators that were judged lately, each with the values that are left to test.

use crate::read::SegmentMasks;

/// A placing of delimiters that is right for a layout.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Pattern<M, const VALUES: usize> {
    masks: M,
    /// That of its fast check.
    serial: u32,
    pub warnings: u8,
    pub count: u8,
    /// Start, length and test.
    pub values: [[u8; 3]; VALUES],
}

/// The element separators of a plain segment, and its component separators.
pub(super) type PlainMasks = [u64; 2];

pub(super) trait Masks: Copy + Default + Eq {
    /// A word that seldom is the same for two.
    fn folded(&self) -> u64;
}

impl Masks for PlainMasks {
    #[inline(always)]
    fn folded(&self) -> u64 {
        self[0] ^ self[1] << 1
    }
}

impl Masks for SegmentMasks {
    #[inline(always)]
    fn folded(&self) -> u64 {
        let all = self.separators ^ self.components << 1 ^ self.repetitions << 2 ^ self.unusual_values >> 1;
        all as u64 ^ ((all >> 64) as u64).rotate_left(17)
    }
}

impl<M, const VALUES: usize> Pattern<M, VALUES> {
    pub fn new(masks: M, serial: u32) -> Self {
        Self { masks, serial, warnings: 0, count: 0, values: [[0; 3]; VALUES] }
    }
}

/// One pattern to a slot. It grows with use, so that a small input does not pay for it.
#[derive(Default)]
pub(super) struct Patterns<M, const VALUES: usize> {
    slots: Box<[Pattern<M, VALUES>]>,
    misses: usize,
}

impl<M: Masks, const VALUES: usize> Patterns<M, VALUES> {
    const FEWEST: usize = 64;
    const MOST: usize = 8192;

    #[inline(always)]
    fn slot(&self, masks: &M, serial: u32) -> usize {
        let mixed = (masks.folded() ^ u64::from(serial) << 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (mixed >> (64 - Self::MOST.ilog2())) as usize & self.slots.len().wrapping_sub(1)
    }

    #[inline(always)]
    pub fn get(&self, masks: &M, serial: u32) -> Option<&Pattern<M, VALUES>> {
        self.slots.get(self.slot(masks, serial)).filter(|pattern| pattern.masks == *masks && pattern.serial == serial)
    }

    pub fn insert(&mut self, pattern: Pattern<M, VALUES>) {
        self.misses += 1;
        if self.misses > 2 * self.slots.len() && self.slots.len() < Self::MOST {
            let size = (16 * self.slots.len()).clamp(Self::FEWEST, Self::MOST);
            *self = Self { slots: vec![Pattern::new(M::default(), 0); size].into(), misses: 0 };
        }
        self.slots[self.slot(&pattern.masks, pattern.serial)] = pattern;
    }
}

/// Those of plain segments and of others. A pattern fills one line of the processor's cache, or two.
#[derive(Default)]
pub(in crate::check) struct PatternCache {
    pub(super) plain: Patterns<PlainMasks, 14>,
    pub(super) others: Patterns<SegmentMasks, 19>,
}
