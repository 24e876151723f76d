//! The placings of separators that were judged lately, each with the values that are left to test.

/// A placing of separators that is right for a layout. `M` has a bit for each byte of a segment.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Pattern<M, const VALUES: usize> {
    pub key: Key<M>,
    pub count: u8,
    /// Start, length and test.
    pub values: [[u8; 3]; VALUES],
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Key<M> {
    pub separators: M,
    pub components: M,
    pub serial: u32,
}

pub(super) trait Mask: Copy + Default + Eq + Into<u128> {}

impl Mask for u64 {}
impl Mask for u128 {}

impl<M: Mask, const VALUES: usize> Pattern<M, VALUES> {
    pub fn new(key: Key<M>) -> Self {
        Self { key, count: 0, values: [[0; 3]; VALUES] }
    }
}

/// One pattern to a slot. It grows with use, so that a small input does not pay for it.
#[derive(Default)]
pub(super) struct Patterns<M, const VALUES: usize> {
    slots: Box<[Pattern<M, VALUES>]>,
    misses: usize,
}

impl<M: Mask, const VALUES: usize> Patterns<M, VALUES> {
    const FEWEST: usize = 64;
    const MOST: usize = 8192;

    #[inline(always)]
    fn slot(&self, key: Key<M>) -> usize {
        let folded = |mask: M| mask.into() as u64 ^ ((mask.into() >> 64) as u64).rotate_left(17);
        let places = folded(key.separators) ^ folded(key.components) << 1;
        let mixed = (places ^ u64::from(key.serial) << 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (mixed >> (64 - Self::MOST.ilog2())) as usize & self.slots.len().wrapping_sub(1)
    }

    #[inline(always)]
    pub fn get(&self, key: Key<M>) -> Option<&Pattern<M, VALUES>> {
        self.slots.get(self.slot(key)).filter(|pattern| pattern.key == key)
    }

    pub fn insert(&mut self, pattern: Pattern<M, VALUES>) {
        self.misses += 1;
        if self.misses > 2 * self.slots.len() && self.slots.len() < Self::MOST {
            let size = (16 * self.slots.len()).clamp(Self::FEWEST, Self::MOST);
            *self = Self { slots: vec![Pattern::new(Key::default()); size].into(), misses: 0 };
        }
        self.slots[self.slot(pattern.key)] = pattern;
    }
}

/// Those of plain segments and of long ones. A pattern fills one line of the processor's cache, or two.
#[derive(Default)]
pub(in crate::check) struct PatternCache {
    pub(super) plain: Patterns<u64, 13>,
    pub(super) long: Patterns<u128, 26>,
}
