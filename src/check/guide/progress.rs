//! What a set has shown of each clause, line and condition in the loops that are open.

use super::formats::Numbering;
use crate::dictionary::{Node, NodeIndex};
use crate::profile::Guide;

/// What a line has seen in the open occurrence of its loop.
#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    pub any: bool,
    /// Segments whose qualifier is at fault. Each may be the one that is missed.
    pub doubtful: u32,
    pub missed: bool,
    pub numbering: Numbering,
    /// Which occurrence that is.
    occurrence: u64,
}

impl Seen {
    #[inline(always)]
    pub fn count_one(&mut self) {
        self.any = true;
        self.numbering.count += 1;
    }
}

pub(super) struct Progress {
    /// For each clause of a profile, whether it matched the last segment on its line.
    pub matched: Vec<bool>,
    /// For each clause, how many segments it has matched.
    pub counts: Vec<u32>,
    seen: Vec<Seen>,
    /// For the set at 0, and for each line that opens a loop, how often it was opened.
    occurrences: Vec<u64>,
    /// For each condition.
    pub holds: Vec<bool>,
}

impl Progress {
    pub fn new(guide: &Guide) -> Self {
        Self {
            matched: vec![false; if guide.published.is_some() { 0 } else { guide.clauses.len() }],
            counts: vec![0; guide.clauses.len()],
            seen: vec![Seen::default(); guide.table.nodes.len()],
            occurrences: vec![0; guide.table.nodes.len()],
            holds: vec![false; guide.conditions.len()],
        }
    }

    pub fn restart(&mut self) {
        self.matched.fill(false);
        self.counts.fill(0);
        self.holds.fill(false);
        self.occurrences[0] += 1;
    }

    /// A loop has many lines and uses few, so a line forgets the last occurrence only when it is asked.
    #[inline(always)]
    pub fn seen(&mut self, node: &Node, line: NodeIndex) -> &mut Seen {
        let (seen, occurrence) =
            (&mut self.seen[usize::from(line)], self.occurrences[usize::from(node.parent.unwrap_or(0))]);
        if seen.occurrence != occurrence {
            *seen = Seen { occurrence, ..Seen::default() };
        }
        seen
    }

    /// Forgets the last occurrence of a loop.
    #[inline(always)]
    pub fn open_loop(&mut self, guide: &Guide, opener: NodeIndex, scope: usize) {
        let scope = guide.scope(scope);
        scope.counted.iter().for_each(|clauses| self.counts[clauses.clone()].fill(0));
        scope.conditions.iter().for_each(|&condition| self.holds[condition] = false);
        self.occurrences[usize::from(opener)] += 1;
    }

    /// If a clause has come too seldom: with the condition that requires it, unless it is always required.
    #[inline(always)]
    pub fn lack(&self, guide: &Guide, index: usize) -> Option<Option<usize>> {
        let (clause, count) = (&guide.clauses[index], self.counts[index]);
        if count < clause.min {
            return Some(None);
        }
        let mut rules = clause.required_if.iter().filter(|rule| count == 0 && rule.slot.is_none());
        rules.find(|rule| self.holds[rule.condition]).map(|rule| Some(rule.condition))
    }
}
