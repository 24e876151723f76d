//! The ways from one line of a table to the next segment's line, and what each way leaves out.

use super::compiled::{CompiledTable, Symbol};
use crate::dictionary::{Node, NodeIndex};
use crate::x12::limits::LOOP_DEPTH;

/// One way to read the next segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub to: NodeIndex,
    /// The line reached first: `to`, or the opener of a loop whose first segment is taken to be lost.
    pub via: NodeIndex,
    /// `via` is used again, or its loop repeats.
    pub again: bool,
    /// How many mandatory lines it passes.
    pub skipped: u8,
    /// Where a cursor counts the uses of `via`.
    counter: u8,
}

impl Move {
    pub fn without_skips(self) -> Self {
        Self { skipped: 0, ..self }
    }

    pub fn lost_opener(&self) -> Option<NodeIndex> {
        (self.via != self.to).then_some(self.via)
    }
}

/// Where a set has got to in its table.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cursor {
    pub node: NodeIndex,
    /// An LS whose loop was entered without it, so that its LE is not asked for as well.
    unbounded: Option<NodeIndex>,
    /// The stray segment just passed, which may have brought its loop along.
    displaced: Option<Symbol>,
    /// The uses of the current segment, then the repeats of each open loop by depth.
    counts: [u32; LOOP_DEPTH + 1],
}

impl Cursor {
    /// How often the move's line, or loop, will have occurred.
    #[inline(always)]
    pub fn count_after(&self, step: Move) -> u32 {
        (self.counts[usize::from(step.counter) & LOOP_DEPTH] * u32::from(step.again)).wrapping_add(1)
    }

    #[inline(always)]
    pub fn exceeds(&self, nodes: &[Node], step: Move) -> bool {
        self.count_after(step) > nodes[usize::from(step.via)].max
    }

    /// Takes a move that skips nothing.
    #[inline(always)]
    pub fn go(&mut self, step: Move) {
        self.counts[usize::from(step.counter) & LOOP_DEPTH] = self.count_after(step);
        (self.node, self.displaced) = (step.to, None);
    }

    /// Passes over a stray segment. Returns whether it is part of a misplaced loop, which is one fault as a whole.
    pub(super) fn pass_over(&mut self, table: &CompiledTable, symbol: Option<Symbol>) -> bool {
        let follows = self.displaced.zip(symbol).is_some_and(|(opener, member)| table.holds(opener, member));
        if !follows {
            // A segment that fits where it stands has not taken a loop elsewhere.
            self.displaced = symbol.filter(|&symbol| table.direct_move(self.node, symbol).is_none());
        }
        follows
    }

    /// Takes any move, naming each mandatory line that it passes.
    pub fn force(&mut self, nodes: &[Node], step: Move, mut missing: impl FnMut(NodeIndex)) {
        if step.skipped > 0 {
            let excused = self.unbounded;
            for index in passed(nodes, self.node, step) {
                let node = &nodes[usize::from(index)];
                if node.starts_bounds() {
                    self.unbounded = Some(index);
                }
                if !(node.ends_bounds() && node.bounded_by == excused) {
                    missing(index);
                }
            }
        }
        self.go(step);
        if step.lost_opener().is_some() {
            self.counts[usize::from(counter(&nodes[usize::from(step.to)])) & LOOP_DEPTH] = 1;
        }
    }
}

fn counter(node: &Node) -> u8 {
    if node.opens_loop { node.depth } else { 0 }
}

/// Visits the lines that can follow `from` in order of preference: the same line, later ones in its loop, the loop
/// again, then the same in the loop around it. Each comes with whether it repeats, and with the mandatory lines passed.
fn walk(nodes: &[Node], from: NodeIndex, visit: &mut dyn FnMut(NodeIndex, bool, &[NodeIndex])) {
    let (current, mut passed) = (&nodes[usize::from(from)], Vec::new());
    if !current.opens_loop {
        visit(from, true, &passed);
    }
    let (mut last, mut next, mut open) = (from, from + 1, if current.opens_loop { Some(from) } else { current.parent });
    loop {
        let end = open.map_or(nodes.len() as NodeIndex, |opener| nodes[usize::from(opener)].after);
        while next < end {
            let node = &nodes[usize::from(next)];
            // A bounded loop needs its LS, and once the LS is past, its LE.
            let lacks_ls = node.bounded_by.filter(|&ls| ls > last);
            match lacks_ls {
                None => visit(next, false, &passed),
                Some(_) if node.ends_bounds() => {}
                Some(ls) if passed.contains(&ls) => visit(next, false, &passed),
                Some(ls) => visit(next, false, &[&passed[..], &[ls]].concat()),
            }
            if if node.ends_bounds() { lacks_ls.is_none() } else { node.required } {
                passed.push(next);
            }
            next = node.after;
        }
        let Some(opener) = open else { return };
        visit(opener, true, &passed);
        (last, open) = (opener, nodes[usize::from(opener)].parent);
    }
}

/// Gives every move after `from`; with `guessing`, also those into a loop that lost its first segment.
pub(super) fn each(nodes: &[Node], from: NodeIndex, guessing: bool, found: &mut dyn FnMut(Move)) {
    let mut guesses = Vec::new();
    walk(nodes, from, &mut |via, again, passed| {
        let node = &nodes[usize::from(via)];
        let skipped = passed.len().try_into().unwrap_or(u8::MAX);
        let step = Move { to: via, via, again, skipped, counter: counter(node) };
        found(step);
        if guessing && node.opens_loop && skipped == 0 {
            let mut to = via + 1;
            while to < node.after {
                let line = &nodes[usize::from(to)];
                guesses.extend(line.bounded_by.is_none().then_some(Move { to, ..step }));
                to = if line.required { node.after } else { line.after };
            }
        }
    });
    guesses.into_iter().for_each(found);
}

/// The mandatory lines that a move from `from` passes.
fn passed(nodes: &[Node], from: NodeIndex, step: Move) -> Vec<NodeIndex> {
    let mut lines = Vec::new();
    walk(nodes, from, &mut |via, again, passed| {
        if (via, again) == (step.via, step.again) {
            lines = passed.to_vec();
        }
    });
    lines
}
