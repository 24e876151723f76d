//! One segment's way through a guide, once its line is reached: `enter` finds its clauses, the standard has its say, and
//! `check` applies them. `pass_valid` does the same with less work where it can.

use super::prepared::Prepared;
use super::progress::Progress;
use super::unit::OpenUnit;
use super::values::Values;
use super::wording::Author;
use super::{GuideCheck, Occurrence, choice, elements, formats};
use crate::check::element::PatternCache;
use crate::check::recorder::{Current, Recorder};
use crate::dictionary::NodeIndex;
use crate::finding::Rule;
use crate::x12::SegmentId;

impl GuideCheck {
    /// Chooses the clauses of the segment that was reached, and tells the recorder its loop in a published guide.
    #[inline(always)]
    pub fn enter(&mut self, current: Current, line: NodeIndex, patterns: &mut PatternCache, recorder: &mut Recorder) {
        self.unit.settle(&mut recorder.report);
        self.chosen.clear();
        let is_published = self.is_published();
        let published_use = is_published.then(|| self.published_use(current, line, patterns)).flatten();
        let (author, values) = (self.rules.author(), Values { current });
        let (guide, progress) = (author.guide, &mut self.progress);
        let Some(frame) = self.frames.last() else { return };
        if let Some(index) = published_use {
            self.chosen.push(index);
        } else if !is_published && !frame.muted {
            for &index in guide.on_line(line) {
                let clause = &guide.clauses[index];
                progress.matched[index] = clause.parent.is_none_or(|it| progress.matched[it]) && values.matches(clause);
                self.chosen.extend(progress.matched[index].then_some(index));
            }
        }
        let warnings = |&index: &usize| self.rules.warnings(self.rules.prepared(index), current, patterns);
        self.warnings = self.chosen.iter().map(warnings).reduce(Option::and).flatten();
        if current.record.id == Some(SegmentId::SE) {
            self.levels.close(0, author, current, progress, recorder);
        } else if self.is_level(current, line) {
            self.levels.enter(author, self.level(), values, &self.progress, recorder);
        }
        if is_published {
            self.name_loop(line, published_use, recorder);
        }
    }

    /// The one use that a published guide has for the segment that was reached.
    #[inline(always)]
    fn published_use(&self, current: Current, line: NodeIndex, patterns: &mut PatternCache) -> Option<usize> {
        let frame = self.frames.last().filter(|frame| !frame.muted)?;
        let uses = self.rules.guide.scope(frame.scope).uses(line)?;
        choice::choose(&self.rules, uses, Values { current }, &self.progress.counts, patterns)
    }

    /// Tells the recorder a segment's loop in a published guide, and notes where a claim or member starts.
    #[inline(always)]
    fn name_loop(&mut self, line: NodeIndex, clause: Option<usize>, recorder: &mut Recorder) {
        let (Some(frame), guide) = (self.frames.last(), &*self.rules.guide) else { return };
        let opens_loop = guide.table.node(line).opens_loop;
        recorder.guide_loop = match clause.and_then(|clause| guide.clauses[clause].named_loop.as_ref()) {
            Some(named) => Some(named.id),
            None if opens_loop && (frame.muted || guide.scope(frame.scope).uses(line).is_some()) => {
                self.likely_loop(line)
            }
            None => frame.loop_id,
        };
        let starts_unit = |clause| self.rules.prepared(clause).starts_unit;
        if line == 0 && guide.scope(0).has_identifier {
            self.unit.open(0, &recorder.report);
        } else if clause.is_some_and(starts_unit) {
            self.unit.open(self.frames.len(), &recorder.report);
        }
    }

    /// Whether the segment is an HL, and the guide says which level stands under which.
    #[inline(always)]
    pub fn is_level(&self, current: Current, line: NodeIndex) -> bool {
        let guide = &self.rules.guide;
        current.record.id == Some(SegmentId::HL)
            && guide.on_line(line).iter().any(|&it| guide.clauses[it].parent_levels.is_some())
    }

    fn level(&self) -> Option<usize> {
        self.chosen.iter().copied().find(|&index| self.rules.guide.clauses[index].parent_levels.is_some())
    }

    /// Checks the segment that was entered, once the standard's findings on it are recorded.
    #[inline(always)]
    pub fn check(&mut self, current: Current, line: NodeIndex, recorder: &mut Recorder) {
        let (author, values) = (self.rules.author(), Values { current });
        let (guide, progress) = (author.guide, &mut self.progress);
        let (Some(frame), node) = (self.frames.last(), guide.table.node(line)) else { return };
        let seen = progress.seen(node, line);
        seen.count_one();
        let mut muted = frame.muted;
        if !muted && guide.published.is_some() && self.chosen.is_empty() {
            muted = true;
            seen.doubtful += 1;
            match guide.scope(frame.scope).uses(line) {
                Some(uses) => choice::record_wrong_qualifier(author, uses, values, recorder),
                None => choice::record_unused(author, frame.clause, &node.definition, values, recorder),
            }
        }
        let mut exceeded: Option<usize> = None;
        for &index in &self.chosen {
            let (count, max) = (&mut progress.counts[index], guide.clauses[index].max);
            *count = count.saturating_add(1);
            if *count > max && exceeded.is_none_or(|other| max < guide.clauses[other].max) {
                exceeded = Some(index);
            }
        }
        if let Some(index) = exceeded {
            muted = guide.clauses[index].max == 0;
            if !recorder.is_faulted(None) {
                recorder.record(current, author.on(index).too_many(progress.counts[index]));
            }
        }
        for &index in self.chosen.iter().filter(|_| !muted) {
            if self.warnings.is_none() {
                elements::check(current, &author.on(index), recorder);
            }
            apply(author, index, values, progress, &mut self.unit, recorder);
        }
        if guide.published.is_none() && !frame.muted {
            let mut qualifiers = guide.on_line(line).iter().flat_map(|&index| &guide.clauses[index].qualifiers);
            progress.seen(node, line).doubtful += u32::from(qualifiers.any(|it| recorder.is_faulted(Some(it.slot))));
        }
        if self.is_level(current, line) {
            let (level, ordinal) = (self.level(), self.progress.seen(node, line).numbering.count);
            self.levels.open(author, level, values, ordinal, recorder);
            level.iter().flat_map(|&it| &guide.summary(it).child_levels).for_each(|&it| self.progress.counts[it] = 0);
        }
        if node.opens_loop {
            self.open_loop(line, self.chosen.first().copied().filter(|_| guide.published.is_some()), muted, recorder);
        }
    }

    #[inline(always)]
    fn open_loop(&mut self, opener: NodeIndex, clause: Option<usize>, muted: bool, recorder: &Recorder) {
        let (guide, loop_id) = (&self.rules.guide, recorder.guide_loop);
        let scope = guide.scope_inside(Some(opener), clause);
        let (after, due) =
            (guide.table.node(opener).after, if muted { NodeIndex::MAX } else { guide.scope(scope).due(0) });
        self.frames.push(Occurrence { opener, last: opener, after, scope, passed: 0, due, clause, loop_id, muted });
        if !muted {
            self.progress.open_loop(guide, opener, scope);
        }
    }

    /// `enter` and `check` in one, for what most segments are: no envelope or HL, with a use in a published guide that has
    /// room for it and passes its elements. For any other it returns `None`, and has changed nothing.
    /// Else it returns how many warnings it has counted.
    #[inline(always)]
    pub fn pass_valid(
        &mut self,
        current: Current,
        line: NodeIndex,
        patterns: &mut PatternCache,
        recorder: &mut Recorder,
    ) -> Option<u8> {
        let index = self.published_use(current, line, patterns)?;
        let prepared = self.rules.prepared(index);
        let &Prepared { max, opens_loop, loop_id, starts_unit, is_line_counted, .. } = prepared;
        if (opens_loop && loop_id.is_none()) || self.progress.counts[index] >= max {
            return None;
        }
        let warnings = self.rules.warnings(prepared, current, patterns);
        if !recorder.settles(warnings) {
            return None;
        }
        let values = Values { current };
        let is_done =
            prepared.dates.as_ref().is_some_and(|dates| dates.iter().all(|&it| formats::is_usual_date(values, it)));
        self.progress.counts[index] += 1;
        self.unit.settle(&mut recorder.report);
        recorder.guide_loop = loop_id.or_else(|| self.frames.last()?.loop_id);
        if starts_unit {
            self.unit.open(self.frames.len(), &recorder.report);
        }
        if is_line_counted {
            self.progress.seen(self.rules.guide.table.node(line), line).count_one();
        }
        if !is_done {
            apply(self.rules.author(), index, values, &mut self.progress, &mut self.unit, recorder);
        }
        if opens_loop {
            self.open_loop(line, Some(index), false, recorder);
        }
        warnings
    }
}

/// Checks the formats and conditions of a segment's elements by one clause, and takes from them what later rules depend on.
#[inline(never)]
fn apply(
    author: Author,
    index: usize,
    values: Values,
    progress: &mut Progress,
    unit: &mut OpenUnit,
    recorder: &mut Recorder,
) {
    let (guide, words) = (author.guide, author.on(index));
    let (clause, summary) = (words.clause, guide.summary(index));
    if let Some(identifier) = &clause.identifier {
        unit.name(&identifier.label, values.text(identifier.slot));
    }
    for &at in &summary.formats {
        formats::check(values, &clause.elements[at], words, progress, recorder);
    }
    for &at in &summary.conditions {
        let condition = &guide.conditions[at];
        let is_sure = !recorder.is_faulted(Some(condition.slot)) && !recorder.is_faulted(None);
        progress.holds[at] = is_sure && condition.holds_for(values.text(condition.slot));
    }
    for rule in clause.required_if.iter().filter(|rule| rule.slot.is_some() && progress.holds[rule.condition]) {
        if let Some(slot) = rule.slot.filter(|&slot| values.bytes(slot).is_empty()) {
            let why =
                format!("is missing; {} where {}", words.of_element("requires it"), author.condition(rule.condition));
            words.record_element(
                values.current,
                slot,
                values.placed(slot),
                (Rule::MissingConditionalElement, why),
                recorder,
            );
        }
    }
}
