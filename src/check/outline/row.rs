//! One segment of an outline, read again from the file's bytes.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::{InPlace, Outline};
use crate::dictionary::{Dictionary, Node, SegmentDef};
use crate::read::{Encoding, Segment, SegmentFlags, Syntax, Value, unwrap_into};
use crate::x12::{Release, SegmentId, Span};

pub(crate) struct Row<'a> {
    outline: &'a Outline,
    /// Its number among the input's segments.
    pub number: u32,
    /// `None` where the ID is malformed.
    pub id: Option<SegmentId>,
    /// The index in the report of its set.
    pub set: Option<usize>,
    text: Cow<'a, str>,
    raw: Cow<'a, [u8]>,
    offset: usize,
    marks: SegmentFlags,
    syntax: &'a Syntax,
    separators: u64,
}

impl<'a> Row<'a> {
    pub(super) fn read(outline: &'a Outline, number: u32, set: Option<usize>) -> Option<Self> {
        let marks = outline.index.entry(number)?.marks();
        let syntax = &outline.report.interchanges[outline.interchange_of(number)?].syntax;
        let extent = outline.extent(number)?;
        let (offset, bytes) = (extent.start, outline.source.get(extent.clone())?);
        let masks = InPlace::new(outline).masks(&extent, syntax, &[]);
        let is_its_text =
            outline.encoding == Encoding::Bytes && !marks.wrapped && (masks.is_some() || bytes.is_ascii());
        let (id, text, raw) = match std::str::from_utf8(bytes).ok().filter(|_| is_its_text) {
            Some(text) => {
                let id = Value::new(text, 0).split(Some(syntax.element)).next()?;
                (SegmentId::parse(id.text.as_bytes()), text.into(), bytes.into())
            }
            None => {
                let (mut raw, mut text) = (Vec::new(), String::new());
                outline.encoding.decode(bytes, &mut raw);
                (unwrap_into(&mut text, &raw, syntax, marks), text.into(), raw.into())
            }
        };
        let separators = masks.map_or(0, |masks| masks.separators);
        Some(Self { outline, number, id, set, text, raw, offset, marks, syntax, separators })
    }

    /// Its text and values.
    pub(crate) fn segment(&self) -> Segment<'_> {
        Segment {
            id: self.id,
            text: &self.text,
            syntax: self.syntax,
            marks: self.marks,
            raw: &self.raw,
            separators: self.separators,
        }
    }

    /// The text of the element at `position`; empty where it is absent.
    pub(crate) fn element(&self, position: usize) -> &str {
        self.segment().element(position)
    }

    /// Its position in its set, where ST is 1.
    pub(crate) fn position(&self) -> Option<u32> {
        Some(self.number - self.outline.report.sets[self.set?].segments.start + 1)
    }

    /// Its line in the set's table: its loop depth, and whether it opens a loop. A stray segment has none.
    pub(crate) fn node(&self) -> Option<&'a Node> {
        Some(self.outline.table(self.set?)?.node(self.outline.line(self.number)?))
    }

    /// Its layout. In a set without a table, only ST and SE have one.
    pub(crate) fn definition(&self) -> Option<Arc<SegmentDef>> {
        let (id, report) = (self.id?, &self.outline.report);
        let table = self.set.and_then(|set| self.outline.table(set));
        if let Some(definition) = self.node().map(|node| &node.definition).or_else(|| table?.layout(id)) {
            return Some(definition.clone());
        }
        let release = match self.outline.group_of(self.number) {
            Some(group) => report.groups[group].release(),
            None => report.interchanges[self.outline.interchange_of(self.number)?].release(),
        };
        let is_known = self.set.is_none() || table.is_some() || matches!(self.element(0), "ST" | "SE");
        Dictionary::nearest(release.unwrap_or(Release::USUAL)).segment(id).filter(|_| is_known)
    }

    /// Where a range of its text lies in the outline's source.
    pub(crate) fn source_range(&self, range: Range<usize>) -> Range<usize> {
        let raw = self.segment().raw_range(range);
        let offset = |at: usize| self.offset + self.outline.encoding.source_length(&self.raw[..at]);
        offset(raw.start)..offset(raw.end)
    }

    /// The same, with its line and column.
    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        let bytes = self.source_range(range);
        Span { start: self.outline.point(self.number, bytes.start), length: bytes.len() as u64 }
    }
}
