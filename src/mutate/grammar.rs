//! Reads a row of segment IDs against a table, to tell whether a planted fault has just one reading.
//!
//! This is deliberately not the checker's code: it follows every reading at once and recovers from nothing.

use super::template::SegmentValues;
use crate::dictionary::{NodeIndex, SetTable, UNBOUNDED};
use crate::sorting::Arrange;
use crate::x12::SegmentId;
use crate::x12::limits::LOOP_DEPTH;

/// How far before the first misfit another explanation is looked for.
const REACH: usize = 40;

/// A line of the table; how often its segment was used, then how often each open loop was, by depth.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State(NodeIndex, [u32; LOOP_DEPTH + 1]);

/// One change that makes a faulty row valid, by the index at which it is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Correction {
    Drop(usize),
    Supply(usize, SegmentId),
}

fn follow(table: &SetTable, State(line, counts): State, id: SegmentId, found: &mut Vec<State>) {
    let mut take = |line: NodeIndex, again: bool| {
        let (node, mut counts) = (table.node(line), counts);
        let counter = if node.opens_loop { usize::from(node.depth) } else { 0 };
        counts[counter] = if again && node.max != UNBOUNDED { counts[counter] + 1 } else { 1 };
        counts[usize::from(node.depth) + 1..].fill(0);
        found.extend((node.id() == id && counts[counter] <= node.max).then_some(State(line, counts)));
    };
    if !table.node(line).opens_loop {
        take(line, true);
    }
    let (mut next, mut open) = (line + 1, table.loop_of(line));
    loop {
        while next < open.map_or(table.nodes.len() as NodeIndex, |opener| table.node(opener).after) {
            take(next, false);
            if table.node(next).required {
                return;
            }
            next = table.node(next).after;
        }
        let Some(opener) = open else { return };
        take(opener, true);
        open = table.node(opener).parent;
    }
}

fn step(table: &SetTable, states: &[State], id: Option<SegmentId>) -> Vec<State> {
    let mut found = Vec::new();
    if let Some(id) = id {
        states.iter().for_each(|&state| follow(table, state, id, &mut found));
    }
    found.arrange();
    found.dedup();
    found
}

/// The states after `pieces`, or the index of the first that does not fit.
fn run(table: &SetTable, states: Vec<State>, pieces: &[SegmentValues]) -> Result<Vec<State>, usize> {
    pieces.iter().enumerate().try_fold(states, |states, (index, piece)| {
        Some(step(table, &states, piece.id())).filter(|states| !states.is_empty()).ok_or(index)
    })
}

fn after_header() -> Vec<State> {
    vec![State(0, [1; LOOP_DEPTH + 1])]
}

/// The index of the first segment, from ST to SE, that the table has no place for.
pub(super) fn misfit(table: &SetTable, body: &[SegmentValues]) -> Option<usize> {
    run(table, after_header(), &body[1..]).err().map(|index| index + 1)
}

/// Every way to make a faulty body valid by dropping one segment or supplying one that is mandatory.
pub(super) fn corrections(table: &SetTable, body: &[SegmentValues]) -> Vec<Correction> {
    let Some(last) = misfit(table, body) else { return Vec::new() };
    // A mandatory loop that occurs anywhere is not missing.
    let is_due = |id: SegmentId, opens_loop: bool| !opens_loop || body.iter().all(|piece| piece.id() != Some(id));
    let due = table.nodes.iter().filter(|node| node.required && is_due(node.id(), node.opens_loop));
    let mut due: Vec<SegmentId> = due.map(|node| node.id()).collect();
    due.arrange();
    due.dedup();
    let first = last.saturating_sub(REACH).max(1);
    let (mut states, mut corrections) = (run(table, after_header(), &body[1..first]).unwrap_or_default(), Vec::new());
    for at in first..=last {
        if at + 1 < body.len() && run(table, states.clone(), &body[at + 1..]).is_ok() {
            corrections.push(Correction::Drop(at));
        }
        let fits = |id: &&SegmentId| run(table, step(table, &states, Some(**id)), &body[at..]).is_ok();
        corrections.extend(due.iter().filter(fits).map(|&id| Correction::Supply(at, id)));
        states = step(table, &states, body[at].id());
    }
    corrections
}
