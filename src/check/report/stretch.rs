//! Packs a long stretch of a group's sets with their notes, in a report for a reply. Only the AK2 loops need those one by
//! one, so for all else a few entries stand in their place.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::runs::{REACH, has_same_faults, is_same_kind};
use super::{Group, Kept, Note, Report, Set};
use crate::packed::Packed;

/// So many entries and notes are packed together.
const BLOCK: usize = 4096;
/// For fewer, packing costs more time than the memory is worth.
const FEWEST: usize = 128;

/// Some sets of a group in their order, and the notes that their ranges are in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Stretch<'a> {
    pub sets: Cow<'a, [Set]>,
    pub notes: Cow<'a, [Note]>,
    /// The index in the report of the first set, unless they were packed.
    pub first: u32,
}

/// The first stretches of a group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct PackedSets {
    stretches: Vec<Packed<Stretch<'static>>>,
    /// How many of the group's entries stand for those.
    entries: u32,
}

impl Group {
    /// The index of its first entry that is in order and has its notes.
    pub(super) fn first_unpacked(&self) -> usize {
        (self.sets.start + self.packed.entries) as usize
    }
}

impl Report {
    /// All the sets of a group, for its AK2 loops.
    pub(crate) fn stretches_of<'a>(&'a self, group: &'a Group) -> impl Iterator<Item = Stretch<'a>> {
        let (first, notes) = (group.first_unpacked(), Cow::Borrowed(&self.notes[..]));
        let last = Stretch { sets: self.sets[first..group.sets.end as usize].into(), notes, first: first as u32 };
        group.packed.stretches.iter().map(|stretch| -> Stretch<'a> { stretch.unpack() }).chain([last])
    }

    /// Packs the closed sets of the open group, if they are many enough.
    #[inline]
    pub(crate) fn pack_sets(&mut self, group_ends: bool) {
        let Some(first) = self.groups.last().filter(|_| self.kept == Kept::ForReply).map(Group::first_unpacked) else {
            return;
        };
        let Some(first_note) = self.sets.get(first).map(|set| set.notes.start) else { return };
        if self.sets.len() - first + self.notes.len() - first_note as usize >= if group_ends { FEWEST } else { BLOCK } {
            self.pack_from(first, first_note);
        }
    }

    #[cold]
    fn pack_from(&mut self, first: usize, first_note: u32) {
        let Some(group) = self.groups.last_mut() else { return };
        let (mut sets, notes) = (self.sets.split_off(first), self.notes.split_off(first_note as usize));
        self.packed_notes += notes.len();
        for (left, set) in (0..sets.len()).rev().zip(&mut sets) {
            // The next set takes over the rules of the last entry. A letter in ST02 can decide a delimiter.
            let earlier = self.sets[group.sets.start as usize..].iter_mut().rev().take(REACH);
            let mut earlier = earlier.filter(|_| left > 0 && set.number.is_some());
            match earlier.find(|entry| is_same_kind(entry, set) && has_same_faults(entry, set)) {
                Some(entry) => entry.followers += 1 + set.followers,
                None => self.sets.push(Set { notes: first_note..first_note, ..set.clone() }),
            }
            set.notes = set.notes.start - first_note..set.notes.end - first_note;
        }
        group.packed.stretches.push(Packed::new(&Stretch { sets: sets.into(), notes: notes.into(), first: 0 }));
        group.packed.entries = self.sets.len() as u32 - group.sets.start;
    }
}
