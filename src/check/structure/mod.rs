//! Order, loops, repeats and mandatory segments: gives each segment of a set its line in the table.
//!
//! A segment takes the first line that raises no error. That choice stands once the next `BEHIND` segments fit too.
//! Where one does not, the stretch around it is read again in every plausible way, since the segment that does not fit
//! is often not the one at fault.

mod compiled;
mod faults;
mod moves;
mod recovery;

pub(super) use compiled::CompiledTable;
pub(super) use faults::{OrderCheck, malformed};

use crate::dictionary::NodeIndex;
use crate::read::Record;
use crate::x12::SegmentId;
use moves::{Cursor, Move};
use recovery::Search;

/// How many segments before and after a misfit are read again.
const BEHIND: usize = 16;
const AHEAD: usize = 16;
/// How far back the lost LS of an LE is looked for, where the segments after it fit the table without it.
const BEHIND_LE: usize = 256;

/// How one segment is read.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    /// It fits, and so do its neighbours.
    Fits(Move),
    /// It is placed by the search around a fault.
    Recovered(Move),
    /// It has no place here, and is passed over.
    Stray,
}

impl Step {
    pub fn line(&self) -> Option<NodeIndex> {
        match self {
            Self::Fits(step) | Self::Recovered(step) => Some(step.to),
            Self::Stray => None,
        }
    }
}

/// Decides the steps of one set after another.
#[derive(Default)]
pub(super) struct LineMatcher {
    search: Search,
}

impl LineMatcher {
    /// Appends steps for the first of `records`, as far as they are certain. `whole` says that the set ends with them.
    ///
    /// The steps are the same however the set's records are divided among calls.
    pub fn place(
        &mut self,
        table: &CompiledTable,
        mut cursor: Cursor,
        records: &[Record],
        whole: bool,
        steps: &mut Vec<Step>,
    ) {
        while steps.len() < records.len() {
            let from = steps.len();
            let misfit = from + follow(table, cursor, &records[from..], steps);
            if whole && misfit == records.len() {
                return;
            }
            let may_be_le = records.get(misfit).is_none_or(|record| record.id == Some(SegmentId::LE));
            let behind = if may_be_le && table.can_hide_lost_ls { BEHIND_LE } else { BEHIND };
            let start = from.max(misfit.saturating_sub(behind));
            steps.truncate(start);
            let end = misfit + 1 + AHEAD;
            if end > records.len() && !whole {
                return;
            }
            replay(table, &mut cursor, &steps[from..], &records[from..]);
            self.search.best(table, cursor, &records[start..end.min(records.len())], steps);
            // Later faults in the first half of the lookahead are settled now: a search for each would be slow.
            let is_fault = |step: &Step| !matches!(step, Step::Recovered(step) if step.skipped == 0);
            let near = &steps[misfit..steps.len().min(misfit + AHEAD / 2)];
            steps.truncate(misfit + 1 + near.iter().rposition(is_fault).unwrap_or(0));
            replay(table, &mut cursor, &steps[start..], &records[start..]);
        }
    }
}

/// Appends the steps of the records that fit, and returns how many did.
#[inline(never)]
fn follow(table: &CompiledTable, mut cursor: Cursor, records: &[Record], steps: &mut Vec<Step>) -> usize {
    let mut row = table.row(cursor.node);
    for (count, record) in records.iter().enumerate() {
        let Some(symbol) = record.id.and_then(|id| table.symbol(id)) else { return count };
        let direct = table.direct(row, symbol);
        if let Step::Fits(step) = direct.step
            && cursor.count_after(step) <= direct.max
        {
            cursor.go(step);
            steps.push(direct.step);
            row = direct.row;
        } else if let Some(step) = later_move(table, cursor, symbol) {
            cursor.go(step);
            steps.push(Step::Fits(step));
            row = table.row(step.to);
        } else {
            return count;
        }
    }
    records.len()
}

/// The move that fits where the nearest line is used up.
#[cold]
fn later_move(table: &CompiledTable, cursor: Cursor, symbol: compiled::Symbol) -> Option<Move> {
    let mut moves = table.moves(cursor.node, symbol).iter().copied();
    moves.find(|&step| step.skipped == 0 && step.lost_opener().is_none() && !cursor.exceeds(&table.nodes, step))
}

fn replay(table: &CompiledTable, cursor: &mut Cursor, steps: &[Step], records: &[Record]) {
    for (step, record) in steps.iter().zip(records) {
        match *step {
            Step::Fits(step) => cursor.go(step),
            Step::Recovered(step) => cursor.force(&table.nodes, step, |_| {}),
            Step::Stray => _ = cursor.pass_over(table, record.id.and_then(|id| table.symbol(id))),
        }
    }
}
