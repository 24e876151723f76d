//! One release's definitions of one kind, each unpacked on first use.

use std::sync::{Arc, OnceLock};

use super::usage::{ABSENT, ID_ONLY};

pub(super) struct Shelf<T> {
    /// Each slot's row.
    rows: &'static [u16],
    unpacked: OnceLock<Box<[OnceLock<Arc<T>>]>>,
}

impl<T> Shelf<T> {
    pub(super) const fn new(rows: &'static [u16]) -> Self {
        Self { rows, unpacked: OnceLock::new() }
    }

    /// Whether the release has this slot's ID, with or without a definition.
    pub(super) fn has(&self, slot: usize) -> bool {
        self.rows[slot] != ABSENT
    }

    /// The slot's definition. `unpack` gets its row number, the first time only.
    pub(super) fn get(&self, slot: usize, unpack: impl FnOnce(usize) -> T) -> Option<Arc<T>> {
        let row = self.rows[slot];
        if matches!(row, ABSENT | ID_ONLY) {
            return None;
        }
        let cells = self.unpacked.get_or_init(|| self.rows.iter().map(|_| OnceLock::new()).collect());
        Some(Arc::clone(cells[slot].get_or_init(|| Arc::new(unpack(row.into())))))
    }
}
