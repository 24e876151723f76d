//! Walks a report's interchanges, groups, sets and notes in their order, packed or not.

use std::borrow::Cow;
use std::ops::{Deref, Range};
use std::rc::Rc;

use super::blocks::{Block, Indexes, PackedBlocks};
use super::{Group, Interchange, Note, Report, Set};

/// What a block has a list of.
pub(crate) trait BlockItem: Sized {
    /// That list, and the index of its first item.
    fn list<'b>(block: &'b Block) -> (&'b [Self], u32);
}

impl BlockItem for Interchange {
    fn list<'b>(block: &'b Block) -> (&'b [Self], u32) {
        (&block.interchanges, block.first.interchange)
    }
}

impl BlockItem for Group {
    fn list<'b>(block: &'b Block) -> (&'b [Self], u32) {
        (&block.groups, block.first.group)
    }
}

impl BlockItem for Set {
    fn list<'b>(block: &'b Block) -> (&'b [Self], u32) {
        (&block.sets, block.first.set)
    }
}

/// An interchange, group or set, with the block that has its content.
#[derive(Clone)]
pub(crate) struct Entry<'a, T> {
    block: Rc<Block<'a>>,
    /// Its index in a report that keeps everything.
    pub index: u32,
    kind: std::marker::PhantomData<T>,
}

impl<T: BlockItem> Deref for Entry<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        let (list, first) = T::list(&self.block);
        &list[(self.index - first) as usize]
    }
}

/// All the items of the `packed` blocks, then those at some `indexes` of the `last` block.
fn entries<'a, 'p, T: BlockItem>(
    packed: &'p PackedBlocks,
    last: Rc<Block<'a>>,
    indexes: Range<u32>,
) -> impl Iterator<Item = Entry<'a, T>> + use<'a, 'p, T> {
    let unpacked = packed.iter().map(|block| {
        let block: Block<'a> = block.unpack();
        let (list, first) = T::list(&block);
        (first..first + list.len() as u32, Rc::new(block))
    });
    unpacked.chain([(indexes, last)]).flat_map(|(indexes, block)| {
        indexes.map(move |index| Entry { block: block.clone(), index, kind: std::marker::PhantomData })
    })
}

impl Report {
    pub(crate) fn all_interchanges(&self) -> impl Iterator<Item = Entry<'_, Interchange>> {
        let Self { interchanges, groups, sets, notes, .. } = self;
        let (interchanges, groups, sets, notes) = (interchanges.into(), groups.into(), sets.into(), notes.into());
        let last = Block { interchanges, groups, sets, notes, first: Indexes::default() };
        entries(&self.packed_interchanges, Rc::new(last), 0..self.interchanges.len() as u32)
    }
}

impl<'a> Entry<'a, Interchange> {
    pub(crate) fn all_groups(&self) -> impl Iterator<Item = Entry<'a, Group>> + use<'a, '_> {
        entries(&self.packed, self.block.clone(), self.groups.clone())
    }
}

impl<'a> Entry<'a, Group> {
    pub(crate) fn all_sets(&self) -> impl Iterator<Item = Entry<'a, Set>> + use<'a, '_> {
        entries(&self.packed, self.block.clone(), self.first_unpacked()..self.sets.end)
    }

    /// Entries that stand for all its sets, in any order and without their notes. They need no unpacking.
    pub(crate) fn summary(&self) -> &[Set] {
        let first = self.block.first.set;
        &self.block.sets[(self.sets.start - first) as usize..(self.sets.end - first) as usize]
    }
}

impl Entry<'_, Set> {
    /// Its notes a block at a time, each with the number by which a finding names the first.
    pub(crate) fn all_notes(&self, group: &Group) -> impl Iterator<Item = (u32, Cow<'_, [Note]>)> {
        let (Range { start, end }, first) = (self.notes.clone(), self.block.first.note);
        let last = &self.block.notes[(start - first) as usize..(end - first) as usize];
        // Notes are packed only where their findings are not listed.
        let packed = self.packed.iter().flat_map(|packed| &packed.0).map(|block| (0, block.unpack().into()));
        packed.chain([(start + group.notes_packed_before, last.into())])
    }
}
