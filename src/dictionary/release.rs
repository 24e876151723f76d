//! Look-ups in one release's tables.

use std::fmt;
use std::sync::Arc;

use super::shelf::Shelf;
use super::tables::{self, LayoutRow};
use super::usage::Usage;
use super::{CompositeDef, ElementDef, Entry, Field, Part, SegmentDef, SegmentId, SetDef, Shape, SyntaxRule, Text};

const RESOLVED: &str = "the build script resolved every reference";

/// A release of the standard that has tables.
pub(crate) struct Release {
    code: &'static str,
    elements: Shelf<ElementDef>,
    composites: Shelf<CompositeDef>,
    segments: Shelf<SegmentDef>,
    sets: Shelf<SetDef>,
}

impl Release {
    pub(super) const fn new(
        code: &'static str,
        elements: &'static [u16],
        composites: &'static [u16],
        segments: &'static [u16],
        sets: &'static [u16],
    ) -> Self {
        Self {
            code,
            elements: Shelf::new(elements),
            composites: Shelf::new(composites),
            segments: Shelf::new(segments),
            sets: Shelf::new(sets),
        }
    }

    /// The release with exactly this code, such as `004010`.
    pub(crate) fn find(code: &str) -> Option<&'static Self> {
        Self::all().iter().find(|release| release.code == code)
    }

    /// Every release, oldest first.
    pub(crate) fn all() -> &'static [Self] {
        &tables::RELEASES
    }

    /// Six digits.
    pub(crate) fn code(&self) -> &'static str {
        self.code
    }

    /// The IDs of the sets that have tables, ascending.
    pub(crate) fn set_ids(&self) -> impl Iterator<Item = &'static str> {
        tables::SET_HEADINGS.iter().enumerate().filter(|&(slot, _)| self.sets.has(slot)).map(|(_, heading)| heading.id)
    }

    pub(crate) fn set(&self, id: &str) -> Option<Arc<SetDef>> {
        let slot = tables::set_slot(id)?;
        self.sets.get(slot, |row| {
            let heading = &tables::SET_HEADINGS[slot];
            let mut usages = tables::SETS[row];
            let entries = self.entries(&mut usages, 0, Vec::new());
            SetDef { id: heading.id.into(), name: heading.name.into(), entries }
        })
    }

    /// The layout of an envelope's segment, or of one that a set with tables uses.
    pub(crate) fn segment(&self, id: SegmentId) -> Option<Arc<SegmentDef>> {
        self.segment_at(tables::SEGMENT_IDS.binary_search(&id).ok()?)
    }

    /// Whether the ID is anywhere in the release's segment directory.
    pub(crate) fn knows(&self, id: SegmentId) -> bool {
        tables::SEGMENT_IDS.binary_search(&id).is_ok_and(|slot| self.segments.has(slot))
    }

    /// A simple element by its reference number.
    pub(crate) fn element(&self, id: &str) -> Option<Arc<ElementDef>> {
        self.element_at(tables::ELEMENT_IDS.binary_search(&id).ok()?)
    }

    /// Moves the usages at `depth` and below from the front of `usages` to the end of `entries`.
    fn entries(&self, usages: &mut &[u32], depth: usize, mut entries: Vec<Entry>) -> Vec<Entry> {
        while let Some(usage) = usages.first().map(|&bits| Usage::unpack(bits)).filter(|usage| usage.depth == depth) {
            *usages = &usages[1..];
            let mut part = Part::Segment(self.segment_at(usage.slot).expect(RESOLVED));
            if usage.compound {
                part = Part::Loop(self.entries(usages, depth + 1, vec![Entry { part, required: true, max: 1 }]));
            }
            entries.push(Entry { part, required: usage.required, max: tables::COUNTS[usage.count] });
        }
        entries
    }

    fn segment_at(&self, slot: usize) -> Option<Arc<SegmentDef>> {
        self.segments.get(slot, |row| {
            let (name, fields, rules) = self.layout(&tables::SEGMENTS[row]);
            SegmentDef { id: tables::SEGMENT_IDS[slot], name, fields, rules }
        })
    }

    fn composite_at(&self, slot: usize) -> Option<Arc<CompositeDef>> {
        self.composites.get(slot, |row| {
            let (name, fields, rules) = self.layout(&tables::COMPOSITES[row]);
            CompositeDef { id: tables::COMPOSITE_IDS[slot].into(), name, fields, rules }
        })
    }

    fn layout(&self, row: &LayoutRow) -> (Text, Vec<Field>, Vec<SyntaxRule>) {
        let fields = row.fields.iter().map(|&bits| self.field(Usage::unpack(bits)));
        let rules = row.rules.iter().map(|&(relation, members)| SyntaxRule { relation, members: members.to_vec() });
        (row.name.into(), fields.collect(), rules.collect())
    }

    fn field(&self, usage: Usage) -> Field {
        let shape = if usage.compound {
            self.composite_at(usage.slot).map(Shape::Composite)
        } else {
            self.element_at(usage.slot).map(Shape::Simple)
        };
        Field { shape: shape.expect(RESOLVED), required: usage.required, repeats: tables::COUNTS[usage.count] }
    }

    fn element_at(&self, slot: usize) -> Option<Arc<ElementDef>> {
        self.elements.get(slot, |row| {
            let row = &tables::ELEMENTS[row];
            let mut codes = Vec::with_capacity(row.listed.iter().map(|bits| bits.count_ones() as usize).sum());
            let tables::CodeList { mut text, lengths } = tables::ELEMENT_CODES[slot];
            for (index, &length) in lengths.iter().enumerate() {
                let code;
                (code, text) = text.split_at(length.into());
                if (row.listed[index / 32] >> (index % 32)) & 1 == 1 {
                    codes.push(code.into());
                }
            }
            let id = tables::ELEMENT_IDS[slot].into();
            ElementDef { id, name: row.name.into(), kind: row.kind, min: row.min, max: row.max, codes }
        })
    }
}

impl fmt::Debug for Release {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.code)
    }
}
