//! For the set and each loop of a guide, the clauses that a check needs there, listed ahead of time.

use std::ops::Range;

use super::guide::Guide;
use super::summary::code_word;
use crate::dictionary::{NodeIndex, UNBOUNDED};
use crate::x12::ValuePosition;

/// A published guide's uses of one line in one loop.
#[derive(Clone, Default)]
pub(crate) struct Uses {
    pub clauses: Vec<usize>,
    pub choice: Choice,
    /// Where the choice is by a key: its codes, each with its clause.
    pub keys: Vec<(u32, u32)>,
}

/// What decides between the uses of a line.
#[derive(Clone, Copy, Default)]
pub(crate) enum Choice {
    /// Nothing: there is one use, and it has no qualifier.
    Only(usize),
    /// The code at this slot alone.
    ByKey(ValuePosition),
    /// Several qualifiers, or the uses' other rules.
    #[default]
    Open,
}

#[derive(Clone, Copy)]
pub(crate) struct Required {
    pub line: NodeIndex,
    pub clause: usize,
    /// With this count it is not missed, whatever conditions hold.
    pub enough: u32,
}

/// The clauses of the lines directly inside the set or a loop. Lists are in the order of the table.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    /// Those that must come, always or under a condition. An HL level is missed by its parent instead.
    pub required: Vec<Required>,
    /// Those whose count starts again with each occurrence of the loop. A range may take in those of inner loops.
    pub counted: Vec<Range<usize>>,
    /// The conditions that rest on its segments.
    pub conditions: Vec<usize>,
    /// One of its segments names a claim or member.
    pub has_identifier: bool,
    /// In a published guide, for each line from `first_line` on.
    uses: Vec<Uses>,
    first_line: NodeIndex,
}

impl Scope {
    pub(super) fn all(guide: &Guide) -> Vec<Self> {
        let count = if guide.published.is_some() { guide.clauses.len() + 1 } else { guide.table.nodes.len() };
        let mut scopes = vec![Self::default(); count];
        let around = |index: usize| {
            let clause = &guide.clauses[index];
            guide.scope_inside(guide.table.node(clause.line).parent, clause.parent)
        };
        for &index in (0..guide.table.nodes.len() as NodeIndex).flat_map(|line| guide.on_line(line)) {
            let (clause, scope) = (&guide.clauses[index], &mut scopes[around(index)]);
            let is_required = clause.min > 0 || clause.required_if.iter().any(|rule| rule.slot.is_none());
            let required = Required { line: clause.line, clause: index, enough: clause.min.max(1) };
            scope.required.extend((is_required && !clause.is_lower_level()).then_some(required));
            if is_required || (1..UNBOUNDED).contains(&clause.max) {
                scope.add_counted(guide, index);
            }
            if guide.published.is_some() {
                scope.add_use(clause.line, index);
            }
            if clause.identifier.is_some() {
                let opens_loop = guide.table.node(clause.line).opens_loop;
                let named = if opens_loop { guide.scope_inside(Some(clause.line), Some(index)) } else { around(index) };
                scopes[named].has_identifier = true;
            }
        }
        for (index, condition) in guide.conditions.iter().enumerate() {
            scopes[around(condition.clause)].conditions.push(index);
        }
        scopes.iter_mut().flat_map(|scope| &mut scope.uses).for_each(|uses| uses.prepare(guide));
        scopes
    }

    fn add_counted(&mut self, guide: &Guide, index: usize) {
        let Some(opener) = guide.table.node(guide.clauses[index].line).parent else { return };
        let is_inside =
            |other: usize| (opener + 1..guide.table.node(opener).after).contains(&guide.clauses[other].line);
        match self.counted.last_mut() {
            Some(last) if last.start <= index && (last.end..index).all(is_inside) => last.end = last.end.max(index + 1),
            _ => self.counted.push(index..index + 1),
        }
    }

    /// The line of the required clause that comes after so many.
    #[inline(always)]
    pub(crate) fn due(&self, passed: usize) -> NodeIndex {
        self.required.get(passed).map_or(NodeIndex::MAX, |required| required.line)
    }

    fn add_use(&mut self, line: NodeIndex, clause: usize) {
        if self.uses.is_empty() {
            self.first_line = line;
        }
        let at = usize::from(line - self.first_line);
        self.uses.resize(at + 1, Uses::default());
        self.uses[at].clauses.push(clause);
    }

    /// `None` where a published guide does not use the line here.
    #[inline(always)]
    pub(crate) fn uses(&self, line: NodeIndex) -> Option<&Uses> {
        self.uses.get(usize::from(line.checked_sub(self.first_line)?)).filter(|uses| !uses.clauses.is_empty())
    }
}

impl Uses {
    fn prepare(&mut self, guide: &Guide) {
        self.choice = match self.clauses[..] {
            [only] if guide.clauses[only].qualifiers.is_empty() => Choice::Only(only),
            _ => self.find_keys(guide).map_or(Choice::Open, Choice::ByKey),
        };
    }

    /// The slot of the one qualifier that each use has, if no two share a code.
    fn find_keys(&mut self, guide: &Guide) -> Option<ValuePosition> {
        let (slot, mut keys) = (guide.clauses[*self.clauses.first()?].qualifiers.first()?.slot, Vec::<(u32, _)>::new());
        for &clause in &self.clauses {
            let [qualifier] = &guide.clauses[clause].qualifiers[..] else { return None };
            for code in qualifier.codes.iter() {
                let is_new = |word: &u32| qualifier.slot == slot && keys.iter().all(|key| key.0 != *word);
                keys.push((code_word(code.as_bytes()).filter(is_new)?, clause as u32));
            }
        }
        self.keys = keys;
        Some(slot)
    }
}
