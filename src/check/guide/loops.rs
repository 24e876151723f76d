//! Opens and closes loops as the set goes through its table, and records what the guide misses on the way.

use super::{GuideCheck, Occurrence};
use crate::check::recorder::{Current, Recorder};
use crate::check::structure::CompiledTable;
use crate::dictionary::{NodeIndex, SetTable};
use crate::profile::Required;
use crate::read::Record;
use crate::x12::SegmentId;

/// How far a segment that is due may come too late, and still be one fault. The line matcher always holds back as many.
const LATE: usize = 8;
/// How many misplaced segments of a set are remembered.
const STRAYS: usize = 64;

impl GuideCheck {
    /// Takes a segment that has no line.
    pub fn stray(&mut self, id: Option<SegmentId>) {
        if id == Some(SegmentId::HL) {
            self.levels.lose_one();
        }
        match self.awaited.iter().position(|&awaited| Some(awaited) == id) {
            Some(at) => _ = self.awaited.swap_remove(at),
            None => self.strays.extend(id.filter(|_| self.strays.len() < STRAYS)),
        }
    }

    /// Goes to the line of the segment at hand. `next` follow the segment.
    #[inline(always)]
    pub fn reach(&mut self, current: Current, line: NodeIndex, next: &[Record], recorder: &mut Recorder) {
        let parent = self.rules.guide.table.node(line).parent.unwrap_or(0);
        while let Some(frame) = self.frames.last_mut() {
            // Going back in a loop means that it began again without its first segment.
            let is_inside = frame.opener == 0 || (frame.last.max(frame.opener + 1)..frame.after).contains(&line);
            let own = match () {
                () if !is_inside => NodeIndex::MAX,
                () if parent == frame.opener => line,
                () => opener_within(&self.rules.guide.table, frame.opener, line),
            };
            frame.last = own;
            self.pass(own, current, (line, next), recorder);
            if own == NodeIndex::MAX {
                self.frames.pop();
                self.unit.end(self.frames.len());
                continue;
            }
            if own != line {
                self.open_without_first_segment(own);
            }
            return;
        }
    }

    #[cold]
    fn open_without_first_segment(&mut self, opener: NodeIndex) {
        let seen = self.progress.seen(self.rules.guide.table.node(opener), opener);
        seen.doubtful += 1;
        seen.numbering.count += 1;
        if self.rules.guide.table.node(opener).id() == SegmentId::HL {
            self.levels.lose_one();
        }
        let (loop_id, after) = (self.likely_loop(opener), self.rules.guide.table.node(opener).after);
        let muted = Occurrence { due: NodeIndex::MAX, muted: true, ..Occurrence::default() };
        self.frames.push(Occurrence { opener, last: opener, after, loop_id, ..muted });
    }

    /// Settles the minimums of the innermost frame's lines before `end`.
    #[inline(always)]
    fn pass(&mut self, end: NodeIndex, current: Current, ahead: (NodeIndex, &[Record]), recorder: &mut Recorder) {
        while let Some((index, condition)) = self.next_lacking(end) {
            self.miss(index, condition, current, ahead, recorder);
        }
    }

    /// Passes the innermost frame's required clauses before `end`, up to one that has come too seldom.
    #[inline(always)]
    fn next_lacking(&mut self, end: NodeIndex) -> Option<(usize, Option<usize>)> {
        let frame = self.frames.last_mut().filter(|frame| frame.due < end)?;
        let scope = self.rules.guide.scope(frame.scope);
        while frame.due < end {
            let Required { clause, enough, .. } = scope.required[frame.passed];
            frame.passed += 1;
            frame.due = scope.due(frame.passed);
            if self.progress.counts[clause] < enough
                && let Some(condition) = self.progress.lack(&self.rules.guide, clause)
            {
                return Some((clause, condition));
            }
        }
        None
    }

    /// Records that a clause has come too seldom, unless another fault explains that.
    #[inline(never)]
    fn miss(
        &mut self,
        index: usize,
        condition: Option<usize>,
        current: Current,
        ahead: (NodeIndex, &[Record]),
        recorder: &mut Recorder,
    ) {
        let (guide, words) = (&*self.rules.guide, self.rules.author().on(index));
        let (clause, count) = (words.clause, self.progress.counts[index]);
        let is_due = guide.published.is_some() || clause.parent.is_none_or(|parent| self.progress.matched[parent]);
        let node = guide.table.node(clause.line);
        let seen = self.progress.seen(node, clause.line);
        let is_reported = (node.required && !seen.any)
            || (seen.missed && clause.qualifiers.is_empty())
            || (clause.parent_levels.is_some() && self.levels.has_gap)
            || (guide.published.is_none() && recorder.has_missed(Some(node.id())));
        let Some(frame) = self.frames.last().filter(|_| is_due && !is_reported) else { return };
        seen.missed = true;
        let lacking = clause.min.max(1) - count;
        if seen.doubtful >= lacking {
            seen.doubtful -= lacking;
        } else if let Some(stray) = self.strays.iter().position(|&id| id == node.id()) {
            self.strays.swap_remove(stray);
        } else if self.awaited.len() < STRAYS && comes_late(&self.rules.table, node.id(), frame.opener, ahead) {
            self.awaited.push(node.id());
        } else {
            let fault = match guide.published.is_some() || condition.is_some() {
                true => words.lacking(clause.parent, condition),
                false => words.too_few(count, current.segment().element(0)),
            };
            recorder.record_in(clause.named_loop.as_ref().map(|named| named.id).or(frame.loop_id), current, fault);
        }
    }
}

/// The first line of the loop that stands directly in that of `opener` and holds `line`.
#[cold]
fn opener_within(table: &SetTable, opener: NodeIndex, line: NodeIndex) -> NodeIndex {
    let mut outward = std::iter::successors(Some(line), |&line| table.node(line).parent);
    outward.find(|&own| table.node(own).parent.unwrap_or(0) == opener).unwrap_or(NodeIndex::MAX)
}

/// Whether a segment with this ID follows soon after `line`, out of order, before the loop of `opener` ends.
fn comes_late(
    table: &CompiledTable,
    id: SegmentId,
    opener: NodeIndex,
    (mut line, next): (NodeIndex, &[Record]),
) -> bool {
    let is_inside = |line| opener == 0 || (opener + 1..table.node(opener).after).contains(&line);
    for found in next.iter().take(LATE).filter_map(|record| record.id) {
        match table.symbol(found).and_then(|symbol| table.direct_move(line, symbol)) {
            _ if !is_inside(line) => break,
            Some(step) => line = step.to,
            None if found == id => return true,
            None => {}
        }
    }
    false
}
