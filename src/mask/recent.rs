//! Remembers what a pass did to recent segments. Parties, addresses and terms come again in set after set, and the same
//! segment gets the same stand-ins.

use super::plan::Plan;
use super::{Counts, mixed};
use crate::read::Syntax;

const SLOT_BITS: u32 = 9;

/// All that decides how a segment with a line in its table is masked.
#[derive(Clone, Copy)]
pub(super) struct Key<'a> {
    hash: u64,
    plan: &'a Plan,
    bytes: &'a [u8],
    syntax: &'a Syntax,
}

impl<'a> Key<'a> {
    #[inline(always)]
    pub fn new(plan: &'a Plan, bytes: &'a [u8], syntax: &'a Syntax) -> Self {
        let words = bytes.as_chunks().0.iter().chain(bytes.last_chunk()).map(|&it| u64::from_le_bytes(it));
        Self { hash: words.fold(mixed(0, std::ptr::from_ref(plan).addr() as u64), mixed), plan, bytes, syntax }
    }

    fn slot(&self) -> usize {
        (self.hash >> (u64::BITS - SLOT_BITS)) as usize
    }

    fn is(&self, other: &Self) -> bool {
        self.hash == other.hash
            && std::ptr::eq(self.plan, other.plan)
            && self.bytes == other.bytes
            && (std::ptr::eq(self.syntax, other.syntax) || self.syntax == other.syntax)
    }
}

/// Where a segment starts that the pass is done with, and how many values it masked there.
#[derive(Clone, Copy)]
pub(super) struct Done {
    pub offset: usize,
    pub counts: Counts,
}

pub(super) struct RecentSegments<'a>(Vec<Option<(Key<'a>, Done)>>);

impl<'a> RecentSegments<'a> {
    pub fn new() -> Self {
        Self(vec![None; 1 << SLOT_BITS])
    }

    #[inline(always)]
    pub fn earlier(&self, key: &Key) -> Option<&Done> {
        self.0[key.slot()].as_ref().filter(|known| known.0.is(key)).map(|known| &known.1)
    }

    #[inline(always)]
    pub fn remember(&mut self, key: Key<'a>, done: Done) {
        self.0[key.slot()] = Some((key, done));
    }
}
