//! Keeps like sets as one entry, so that memory does not grow with a file that says the same again and again.

use super::{Kept, Note, Report, Set, indexes};
use crate::text::is_same;
use crate::x12::limits;

/// How many entries back a like one is sought, where the order of the sets does not matter.
const REACH: usize = 32;

/// How many sets some entries stand for.
pub(crate) fn count_sets<'a>(entries: impl IntoIterator<Item = &'a Set>) -> usize {
    entries.into_iter().map(|set| 1 + set.followers as usize).sum()
}

/// Whether two sets are checked by the same rules.
#[inline(always)]
fn is_same_kind(one: &Set, other: &Set) -> bool {
    let kind = |set: &Set| (set.convention, set.checked, set.guide, set.is_due_999, set.can_be_echoed);
    kind(one) == kind(other) && is_same(&one.id, &other.id)
}

#[inline(always)]
fn has_same_faults(one: &Set, other: &Set) -> bool {
    let faults = |set: &Set| (set.broken, set.errors_accepted, set.violation, set.breaks_guide);
    faults(one) == faults(other)
}

/// Whether `next` has the control number that is due after those of `first`.
#[inline(always)]
fn counts_on(first: &Set, next: &Set) -> bool {
    let due = first.number.map(|number| number + first.followers + 1);
    first.control.len() == next.control.len() && due.is_some() && next.number == due
}

impl Report {
    /// Gives the findings of the set that has just ended their documents, which may have come after them. Then folds the
    /// set into a like one, if the report need not keep it.
    pub(crate) fn end_set(&mut self) {
        let Some((index, group)) = self.sets.len().checked_sub(1).zip(self.groups.last()) else { return };
        let number = self.totals.sets as u32 + group.set_count - 1;
        let like = self.like_entry();
        let (set, documents) = (&self.sets[index], &mut self.documents);
        if set.counts != Default::default() && self.kept != Kept::ForReply {
            self.packed.revise_set(&mut self.findings, |finding| {
                finding.document = documents.of(set, finding);
                finding.anchor.set = Some(number);
                if let Some(like) = like {
                    let moved = |note| note - set.notes.start + self.sets[like].notes.start;
                    finding.anchor.note = finding.anchor.note.map(moved);
                }
            });
        }
        if self.kept != Kept::Everything {
            documents.forget(set);
        }
        if let Some(like) = like {
            self.notes.truncate(set.notes.start as usize);
            self.sets[like].followers += 1;
            self.sets.pop();
        } else {
            self.pack_sets(false);
        }
    }

    /// Adds entries to the open group that stand for some of its `sets`, which are being packed.
    #[cold]
    pub(super) fn summarise(&mut self, sets: &[Set]) {
        let (first, notes) = (self.groups.last().map_or(0, |group| group.sets.start), self.notes.len() as u32);
        for (left, set) in (0..sets.len()).rev().zip(sets) {
            // The next set takes over the rules of the last entry. A letter in ST02 can decide a delimiter.
            let earlier = self.sets[first as usize..].iter_mut().rev().take(REACH);
            let mut earlier = earlier.filter(|_| left > 0 && set.number.is_some());
            match earlier.find(|entry| is_same_kind(entry, set) && has_same_faults(entry, set)) {
                Some(entry) => entry.followers += 1 + set.followers,
                None => self.sets.push(Set { packed: None, notes: notes..notes, ..set.clone() }),
            }
        }
    }

    /// The index of the entry that can stand for the last set too.
    fn like_entry(&self) -> Option<usize> {
        let group = self.groups.last().filter(|_| matches!(self.kept, Kept::ForReply | Kept::ForListing))?;
        let (set, earlier) = self.sets.split_last()?;
        // The next set takes over the rules of the last entry, so that must stay of this set's kind.
        let entries = earlier.iter().enumerate().skip(group.first_unpacked() as usize).rev();
        let mut entries = entries.take_while(|(_, entry)| is_same_kind(entry, set));
        let is_like = |&(_, entry): &(usize, &Set)| self.are_answered_alike(entry, set);
        // Past the limit on AK2 loops, a set's place decides whether it has one. A letter in ST02 can decide a delimiter.
        let like = if self.kept == Kept::ForListing && group.set_count as usize <= limits::COUNT {
            set.number.and_then(|_| entries.take(REACH).find(is_like))
        } else {
            entries.next().filter(|(_, entry)| counts_on(entry, set)).filter(is_like)
        };
        like.map(|(index, _)| index)
    }

    /// Whether a reply says the same of two sets of one kind, but for their control numbers.
    #[inline(always)]
    fn are_answered_alike(&self, one: &Set, other: &Set) -> bool {
        let notes = |set: &Set| self.notes[indexes(&set.notes)].iter();
        let bare = |note: &Note| Note { finding: None, ..note.clone() };
        one.notes.len() == other.notes.len()
            && one.packed.is_none()
            && other.packed.is_none()
            && has_same_faults(one, other)
            && notes(one).map(bare).eq(notes(other).map(bare))
    }
}
