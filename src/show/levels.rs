//! Which HL level is whose child. Each function takes the items of HL loops that follow one another.

use std::collections::HashMap;
use std::ops::Range;

use super::Item;
use super::reader::with_segment;
use crate::check::outline::{InPlace, Outline};
use crate::x12::number;

struct Level {
    items: Range<usize>,
    /// The last earlier level whose HL01 is this one's HL02. So no level is its own ancestor.
    parent: Option<usize>,
}

/// `01` and `1` are the same ID.
#[derive(PartialEq, Eq, Hash)]
enum Id {
    Number(u64),
    Text(String),
}

fn id(text: &str) -> Option<Id> {
    let text = text.trim();
    number(text).map(Id::Number).or_else(|| (!text.is_empty()).then(|| Id::Text(text.into())))
}

fn levels(outline: &Outline, items: &[Item]) -> Vec<Level> {
    // Nearly every sender counts from 1, so that an ID tells its level's index. Only the others are remembered.
    let (mut levels, mut is_counted, mut others) = (Vec::<Level>::new(), Vec::new(), HashMap::new());
    let mut in_place = InPlace::new(outline);
    for (at, item) in items.iter().enumerate().filter(|(_, item)| item.depth == items[0].depth) {
        let has_hl = outline.line(item.segment) == item.opener;
        let ids =
            with_segment(outline, &mut in_place, item.segment, |hl| [1, 2].map(|position| id(hl.element(position))));
        let [own, parent] = ids.filter(|_| has_hl).unwrap_or_default();
        let parent = parent.and_then(|parent| match (others.get(&parent), parent) {
            (Some(&index), _) => Some(index),
            (None, Id::Number(count)) => {
                usize::try_from(count).ok()?.checked_sub(1).filter(|&index| is_counted.get(index) == Some(&true))
            }
            (None, Id::Text(_)) => None,
        });
        let counts = own == Some(Id::Number(levels.len() as u64 + 1));
        match own {
            Some(own) if counts => _ = others.remove(&own),
            Some(own) => _ = others.insert(own, levels.len()),
            None => {}
        }
        is_counted.push(counts);
        levels.last_mut().into_iter().for_each(|last| last.items.end = at);
        levels.push(Level { items: at..items.len(), parent });
    }
    levels
}

/// Moves each level into its parent, after the parent's own segments and its earlier children.
pub(super) fn nest(outline: &Outline, items: &mut [Item]) {
    let levels = levels(outline, items);
    let mut sizes: Vec<_> = levels.iter().map(|level| level.items.len()).collect();
    for (index, level) in levels.iter().enumerate().rev() {
        level.parent.into_iter().for_each(|parent| sizes[parent] += sizes[index]);
    }
    // For each level, where its next child goes, and how many levels are above that child.
    let (as_found, mut top, mut next) = (items.to_vec(), (0, 0), Vec::with_capacity(levels.len()));
    for (level, size) in levels.iter().zip(sizes) {
        let place: &mut (usize, u32) = level.parent.map_or(&mut top, |parent| &mut next[parent]);
        let (start, above) = *place;
        place.0 += size;
        for (to, item) in items[start..].iter_mut().zip(&as_found[level.items.clone()]) {
            *to = Item { depth: item.depth + above, ..*item };
        }
        next.push((start + level.items.len(), above + 1));
    }
}

/// Each level's segments, with those of the levels below it, where the order of the file must be kept. A level that
/// comes after its parent has ended is in the nearest of its ancestors that has not.
pub(super) fn extents(outline: &Outline, items: &[Item]) -> Vec<Range<u32>> {
    let (levels, end) = (levels(outline, items), items.last().map_or(0, |last| last.segment + 1));
    let (mut extents, mut open) = (Vec::<Range<u32>>::new(), Vec::new());
    // The level that each one was put in: all those between it and its parent had ended.
    let mut holders: Vec<Option<usize>> = Vec::new();
    for (index, level) in levels.iter().enumerate() {
        let start = items[level.items.start].segment;
        let holder = std::iter::successors(level.parent, |&it| holders[it]).find(|&it| extents[it].end == end);
        if let Some(parent) = level.parent.filter(|&parent| Some(parent) != holder) {
            holders[parent] = holder;
        }
        while let Some(ended) = open.pop_if(|last| Some(*last) != holder) {
            extents[ended].end = start;
        }
        open.push(index);
        holders.push(holder);
        extents.push(start..end);
    }
    extents
}
