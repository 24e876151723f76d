//! Packs what is closed in blocks, in a report that need not keep everything: the first notes of a set, the first sets of
//! a group, the first groups of an interchange, and the first interchanges of the input. `entries` reads them again.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{Group, Interchange, Kept, Note, Report, Set};
use crate::packed::Packed;

/// So many sets and notes, or notes of one set, are packed together.
const SETS_OR_NOTES: usize = 4096;
/// For fewer, packing costs more time than the memory is worth.
const FEWEST_SETS: usize = 128;
/// So many envelopes and notes are. Groups and interchanges are several times as large as sets.
const ENVELOPES: usize = 2048;

/// An index into each of the report's lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Indexes {
    pub interchange: u32,
    pub group: u32,
    pub set: u32,
    pub note: u32,
}

/// Envelopes that follow each other, with their content. Their ranges keep the indexes that they had in the report.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Block<'a> {
    pub(super) interchanges: Cow<'a, [Interchange]>,
    pub(super) groups: Cow<'a, [Group]>,
    pub(super) sets: Cow<'a, [Set]>,
    pub(super) notes: Cow<'a, [Note]>,
    /// The index that the first item of each list had there.
    pub(super) first: Indexes,
}

pub(crate) type PackedBlocks = Vec<Packed<Block<'static>>>;

/// All the notes on one segment are in the same block.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PackedNotes(pub(super) Vec<Packed<Vec<Note>>>);

impl Group {
    /// The index of its first entry that is in order and has its notes.
    pub(super) fn first_unpacked(&self) -> u32 {
        self.sets.start + self.summary_entries
    }
}

impl Report {
    /// Where the lists go on from a group and a set.
    fn indexes(&self, group: u32, set: u32) -> Indexes {
        let note = self.sets.get(set as usize).map_or(self.notes.len() as u32, |set| set.notes.start);
        Indexes { interchange: self.interchanges.len() as u32, group, set, note }
    }

    #[inline]
    fn count_from(&self, first: Indexes) -> usize {
        // A listing has few notes, which are not worth a block of their own.
        let notes = if self.kept == Kept::ForReply { self.notes.len() - first.note as usize } else { 0 };
        let envelopes = self.interchanges.len() + self.groups.len() + self.sets.len();
        notes + envelopes - (first.interchange + first.group + first.set) as usize
    }

    #[cold]
    fn take_from(&mut self, first: Indexes) -> Block<'static> {
        self.packed_notes += self.notes.len() - first.note as usize;
        Block {
            interchanges: self.interchanges.split_off(first.interchange as usize).into(),
            groups: self.groups.split_off(first.group as usize).into(),
            sets: self.sets.split_off(first.set as usize).into(),
            notes: self.notes.split_off(first.note as usize).into(),
            first,
        }
    }

    /// Packs the notes of the open set, if they are many enough. They are all on segments before the one at hand, but those
    /// from the number that `first_open` gives may still change.
    #[inline]
    pub(crate) fn pack_notes(&mut self, first_open: impl FnOnce() -> Option<usize>) {
        let Some(set) = self.sets.last_mut().filter(|_| self.kept == Kept::ForReply) else { return };
        let start = set.notes.start as usize;
        if self.notes.len() - start < SETS_OR_NOTES {
            return;
        }
        let open = first_open().and_then(|number| self.notes.get(number - self.packed_notes));
        let count = self.notes[start..].partition_point(|note| open.is_none_or(|open| note.position < open.position));
        if count >= SETS_OR_NOTES / 2 {
            set.packed.get_or_insert_default().0.push(Packed::new(&self.notes.drain(start..start + count).collect()));
            self.packed_notes += count;
        }
    }

    /// Packs the closed sets of the open group, if they are many enough. Only AK2 loops and test cases need them one by one,
    /// so for all else a few entries stand in their place.
    #[inline]
    pub(super) fn pack_sets(&mut self, group_ends: bool) {
        let Some(group) = self.groups.last().filter(|_| matches!(self.kept, Kept::ForReply | Kept::ForCases)) else {
            return;
        };
        let first = self.indexes(self.groups.len() as u32, group.first_unpacked());
        if self.count_from(first) >= if group_ends { FEWEST_SETS } else { SETS_OR_NOTES } {
            let block = self.take_from(first);
            self.summarise(&block.sets);
            if let Some(group) = self.groups.last_mut() {
                group.packed.push(Packed::new(&block));
                group.summary_entries = self.sets.len() as u32 - group.sets.start;
            }
        }
    }

    /// Likewise for the groups of the open interchange, which are all closed.
    pub(super) fn pack_groups(&mut self) {
        let Some(interchange) = self.interchanges.last().filter(|_| self.kept != Kept::Everything) else { return };
        let first = self.indexes(interchange.groups.start, self.groups[interchange.groups.start as usize].sets.start);
        if self.count_from(first) >= ENVELOPES {
            let block = self.take_from(first);
            self.interchanges
                .last_mut()
                .into_iter()
                .for_each(|interchange| interchange.packed.push(Packed::new(&block)));
        }
    }

    /// Likewise for all interchanges, which are closed.
    pub(super) fn pack_interchanges(&mut self) {
        if self.kept != Kept::Everything && self.count_from(Indexes::default()) >= ENVELOPES {
            let block = Packed::new(&self.take_from(Indexes::default()));
            self.packed_interchanges.push(block);
        }
    }
}
