//! The rules of a published guide or a profile, checked on the lines that the standard's table gave the segments.
//!
//! The standard speaks first, then the published guide, then the profile: a place that has a fault gets no second one.

mod choice;
mod elements;
mod formats;
mod levels;
mod loops;
mod prepared;
mod progress;
mod segment;
mod unit;
mod values;
mod wording;

use std::sync::Arc;

use arrayvec::ArrayString;

use super::recorder::Recorder;
use super::structure::CompiledTable;
use crate::check::Fault;
use crate::dictionary::{Dictionary, NodeIndex};
use crate::finding::Rule;
use crate::profile::{Guide, Profile};
use crate::x12::SegmentId;
use levels::Levels;
use prepared::Rules;
use progress::Progress;
use unit::OpenUnit;
pub(super) use wording::of_profile;

/// The set, or one open occurrence of a loop.
#[derive(Default)]
struct Occurrence {
    /// 0 for the set.
    opener: NodeIndex,
    /// The last of its own lines that was reached.
    last: NodeIndex,
    /// The first line past it.
    after: NodeIndex,
    /// Its index among the guide's scopes, how many of that one's required clauses lie behind, and the line of the next.
    scope: usize,
    passed: usize,
    due: NodeIndex,
    /// In a published guide, its use and its ID.
    clause: Option<usize>,
    loop_id: Option<ArrayString<8>>,
    /// The loop is unused, has a wrong qualifier, or lost its first segment. That is its one fault.
    muted: bool,
}

impl Occurrence {
    fn of_set(guide: &Guide) -> Self {
        Self { after: NodeIndex::MAX, due: guide.scope(0).due(0), ..Self::default() }
    }
}

/// Follows one set through one guide.
pub(super) struct GuideCheck {
    rules: Rules,
    frames: Vec<Occurrence>,
    progress: Progress,
    levels: Levels,
    unit: OpenUnit,
    /// The clauses that apply to the segment at hand, and its warnings if it passed the fast check of each.
    chosen: Vec<usize>,
    warnings: Option<u8>,
    /// Misplaced segments that no miss has been put down to yet, and those that one has before they came.
    strays: Vec<SegmentId>,
    awaited: Vec<SegmentId>,
}

impl GuideCheck {
    pub fn new(profile: Option<&Profile>, guide: &Arc<Guide>, table: &Arc<CompiledTable>) -> Self {
        Self {
            rules: Rules::new(profile, guide, table),
            frames: vec![Occurrence::of_set(guide)],
            progress: Progress::new(guide),
            levels: Levels::default(),
            unit: OpenUnit::default(),
            chosen: Vec::new(),
            warnings: None,
            strays: Vec::new(),
            awaited: Vec::new(),
        }
    }

    /// Starts on another set of the same kind.
    pub fn restart(&mut self) {
        self.frames.clear();
        self.frames.push(Occurrence::of_set(&self.rules.guide));
        self.progress.restart();
        self.levels = Levels::default();
        self.unit.forget();
        self.strays.clear();
        self.awaited.clear();
    }

    pub fn follows(&self, guide: &Arc<Guide>) -> bool {
        Arc::ptr_eq(&self.rules.guide, guide)
    }

    pub fn is_published(&self) -> bool {
        self.rules.guide.published.is_some()
    }

    /// If the elements of the segment just entered are known to have no error, by the standard too: how many warnings.
    #[inline(always)]
    pub fn warnings(&self) -> Option<u8> {
        self.warnings
    }

    /// The set has ended, with its SE or without.
    pub fn finish(&mut self, recorder: &mut Recorder) {
        self.unit.end(0);
        self.unit.settle(&mut recorder.report);
    }

    /// The number of the first note that still waits for the name of its claim or member.
    pub fn first_open_note(&self) -> Option<usize> {
        self.unit.first_note()
    }

    /// Whether a published guide allows the segment just entered once more.
    pub fn has_room(&self) -> bool {
        let guide = &self.rules.guide;
        guide.published.is_some() && self.chosen.iter().any(|&it| self.progress.counts[it] < guide.clauses[it].max)
    }

    /// The clause of the loop that the segment just checked has opened, in a published guide.
    pub fn opened_loop(&self, line: NodeIndex) -> Option<usize> {
        self.frames.last().filter(|frame| frame.opener == line)?.clause
    }

    /// The ID of a loop whose use is not known: what all uses of its line have in common, as 2010AA and 2010AB have 2010.
    fn likely_loop(&self, opener: NodeIndex) -> Option<ArrayString<8>> {
        let guide = &self.rules.guide;
        let mut ids =
            guide.on_line(opener).iter().filter_map(|&clause| Some(guide.clauses[clause].named_loop.as_ref()?.id));
        let first = ids.next().or_else(|| self.frames.last()?.loop_id)?;
        if ids.all(|id| id == first) { Some(first) } else { ArrayString::from(first.get(..4)?).ok() }
    }

    /// The published guide's loop for a segment that the standard misses before the one at hand.
    pub fn loop_of_missing(&self, id: SegmentId) -> Option<ArrayString<8>> {
        let table = &self.rules.guide.table;
        self.frames.iter().rev().find_map(|frame| {
            let is_due =
                |&line: &NodeIndex| table.node(line).id() == id && table.node(line).parent.unwrap_or(0) == frame.opener;
            let line = (frame.last..table.nodes.len() as NodeIndex).find(is_due)?;
            Some(if table.node(line).opens_loop { self.likely_loop(line) } else { frame.loop_id })
        })?
    }

    /// Tells a segment that no release has from one of another set, by the dictionary that came with the guide.
    pub fn consult_directory(&self, id: Option<SegmentId>, fault: &mut Fault) {
        let guide = &self.rules.guide;
        if let (Some(directory), Some(id), Rule::SegmentNotInSet) = (&guide.directory, id, fault.rule)
            && directory.binary_search(&id).is_err()
            && !Dictionary::nearest(guide.release).knows(id)
        {
            fault.rule = Rule::UnknownSegment;
            fault.message = format!("{id} is not a segment of release {}", guide.release);
        }
    }
}
