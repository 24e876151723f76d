//! A set's table with what checking needs to look up quickly: the moves between its lines, and each line's fast check.

use std::collections::HashMap;
use std::ops::Deref;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use super::Step;
use super::moves::{self, Move};
use crate::check::element::FastCheck;
use crate::dictionary::{NodeIndex, SetTable};
use crate::x12::SegmentId;

/// How many compiled tables are kept. A real file needs a few, but one could name every set of every release.
const KEPT: usize = 512;

/// A segment ID's number among those of one set.
pub(super) type Symbol = u16;

/// An entry of the table of moves, with all that following a valid set needs.
#[derive(Clone, Copy)]
pub(super) struct Direct {
    /// `Fits`, or `Stray` where there is no such move.
    pub step: Step,
    /// How often the move's line or loop may occur.
    pub max: u32,
    /// Where the entries for the move's line start.
    pub row: u32,
}

/// A set's table, ready for checking.
pub(crate) struct CompiledTable {
    pub set_table: Arc<SetTable>,
    /// For each line, built on first use.
    fast_checks: Box<[OnceLock<FastCheck>]>,
    /// A bounded loop starts with a segment that also fits elsewhere, so a lost LS shows only at its LE.
    pub(super) can_hide_lost_ls: bool,
    /// Open addressing on the ID's key; 0 is free.
    symbols: Box<[(u32, Symbol)]>,
    symbol_count: usize,
    /// For each node and symbol, the first move that skips nothing mandatory.
    direct: Box<[Direct]>,
    /// For each two symbols, whether a loop that the first opens holds the second.
    holds: Vec<bool>,
    /// For each node and symbol, all moves. Only a faulty set needs them.
    all: Vec<OnceLock<Vec<Vec<Move>>>>,
}

impl Deref for CompiledTable {
    type Target = SetTable;

    #[inline(always)]
    fn deref(&self) -> &SetTable {
        &self.set_table
    }
}

impl CompiledTable {
    /// Compiles a table the first time that it is asked for.
    pub(crate) fn of(set_table: &Arc<SetTable>) -> Arc<Self> {
        // By the table's address, which stays its own for as long as the entry holds the table.
        static COMPILED: LazyLock<Mutex<HashMap<usize, Arc<CompiledTable>>>> = LazyLock::new(Mutex::default);
        let (mut all, key) = (COMPILED.lock().unwrap_or_else(PoisonError::into_inner), Arc::as_ptr(set_table).addr());
        if !all.contains_key(&key) {
            if all.len() >= KEPT {
                all.clear();
            }
            // A table that only this cache holds came with a guide that has been dropped.
            all.retain(|_, compiled| Arc::strong_count(&compiled.set_table) > 1);
        }
        all.entry(key).or_insert_with(|| Arc::new(Self::new(set_table.clone()))).clone()
    }

    fn new(set_table: Arc<SetTable>) -> Self {
        let symbols = vec![(0, 0); (8 * set_table.nodes.len()).next_power_of_two()].into();
        let all = set_table.nodes.iter().map(|_| OnceLock::new()).collect();
        let (fast_checks, direct) = (set_table.nodes.iter().map(|_| OnceLock::new()).collect(), Box::default());
        let mut table = Self {
            set_table,
            fast_checks,
            can_hide_lost_ls: false,
            symbols,
            symbol_count: 0,
            direct,
            holds: Vec::new(),
            all,
        };
        for index in 0..table.nodes.len() {
            let id = table.nodes[index].id();
            let slot = table.slot(id);
            if table.symbols[slot].0 == 0 {
                table.symbols[slot] = (id.key(), table.symbol_count as Symbol);
                table.symbol_count += 1;
            }
        }
        let mut direct = vec![Direct { step: Step::Stray, max: 0, row: 0 }; table.nodes.len() * table.symbol_count];
        for (from, row) in direct.chunks_mut(table.symbol_count).enumerate() {
            moves::each(&table.nodes, from as NodeIndex, false, &mut |step| {
                let entry = &mut row[table.symbol_of(step.to)];
                if step.skipped == 0 && matches!(entry.step, Step::Stray) {
                    *entry = Direct { step: Step::Fits(step), max: table.node(step.via).max, row: table.row(step.to) };
                }
            });
        }
        let mut holds = vec![false; table.symbol_count * table.symbol_count];
        for line in 0..table.nodes.len() as NodeIndex {
            for opener in table.loops_around(line).filter(|&opener| table.node(opener).id() != table.node(line).id()) {
                holds[table.symbol_of(opener) * table.symbol_count + table.symbol_of(line)] = true;
            }
        }
        let table = Self { direct: direct.into(), holds, ..table };
        let fits_elsewhere = |ls: NodeIndex| table.direct_move(ls - 1, table.symbol_of(ls + 1) as Symbol).is_some();
        let mut lines = 1..table.nodes.len().saturating_sub(1) as NodeIndex;
        Self { can_hide_lost_ls: lines.any(|line| table.node(line).starts_bounds() && fits_elsewhere(line)), ..table }
    }

    #[inline(always)]
    fn home(&self, id: SegmentId) -> usize {
        (id.key().wrapping_mul(0x9E37_79B1) >> 15) as usize & (self.symbols.len() - 1)
    }

    fn slot(&self, id: SegmentId) -> usize {
        let (mut slot, last) = (self.home(id), self.symbols.len() - 1);
        while self.symbols[slot].0 != id.key() && self.symbols[slot].0 != 0 {
            slot = (slot + 1) & last;
        }
        slot
    }

    /// `None` where the set has no such segment.
    #[inline(always)]
    pub(crate) fn symbol(&self, id: SegmentId) -> Option<Symbol> {
        let (key, symbol) = self.symbols[self.home(id)];
        if key == id.key() { Some(symbol) } else { self.displaced_symbol(id) }
    }

    #[cold]
    fn displaced_symbol(&self, id: SegmentId) -> Option<Symbol> {
        let (key, symbol) = self.symbols[self.slot(id)];
        (key != 0).then_some(symbol)
    }

    fn symbol_of(&self, node: NodeIndex) -> usize {
        self.symbols[self.slot(self.node(node).id())].1.into()
    }

    #[inline(always)]
    pub(super) fn row(&self, from: NodeIndex) -> u32 {
        (usize::from(from) * self.symbol_count) as u32
    }

    #[inline(always)]
    pub(super) fn direct(&self, row: u32, symbol: Symbol) -> &Direct {
        &self.direct[row as usize + usize::from(symbol)]
    }

    pub(crate) fn direct_move(&self, from: NodeIndex, symbol: Symbol) -> Option<Move> {
        let Step::Fits(step) = self.direct(self.row(from), symbol).step else { return None };
        Some(step)
    }

    /// Whether a loop that starts with `opener` can hold `member`.
    pub(super) fn holds(&self, opener: Symbol, member: Symbol) -> bool {
        self.holds[usize::from(opener) * self.symbol_count + usize::from(member)]
    }

    /// Every way to read the segment after `from`, in order of preference.
    pub(super) fn moves(&self, from: NodeIndex, symbol: Symbol) -> &[Move] {
        let row = self.all[usize::from(from)].get_or_init(|| {
            let mut row = vec![Vec::new(); self.symbol_count];
            moves::each(&self.nodes, from, true, &mut |step| row[self.symbol_of(step.to)].push(step));
            row
        });
        &row[usize::from(symbol)]
    }

    #[inline(always)]
    pub(in crate::check) fn fast_check(&self, line: NodeIndex) -> &FastCheck {
        self.fast_checks[usize::from(line)].get_or_init(|| FastCheck::new(&self.node(line).definition))
    }
}
