//! One segment as text, and the way back from that text to the bytes it was read from.

use std::borrow::Cow;
use std::ops::Range;

use super::Syntax;
use super::batch::SegmentFlags;
use super::characters::{Characters, is_line_break};
use crate::x12::SegmentId;

/// A segment without its terminator, in UTF-8 and unwrapped.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment<'a> {
    /// `None` where the ID is malformed.
    pub id: Option<SegmentId>,
    pub text: &'a str,
    pub syntax: &'a Syntax,
    pub marks: SegmentFlags,
    /// The decoded bytes that `text` was made from.
    pub raw: &'a [u8],
    /// Where it is plain, a bit for each element separator and for its end. Otherwise 0.
    pub separators: u64,
}

/// An element, a repetition or a component, and where it stands in its segment's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Value<'a> {
    pub text: &'a str,
    pub start: usize,
    /// Where there is one, a separator after it does not divide the value.
    release_character: Option<char>,
}

impl<'a> Value<'a> {
    /// A text in which no release character applies.
    pub(crate) fn new(text: &'a str, start: usize) -> Self {
        Self { text, start, release_character: None }
    }

    /// The text as its receiver reads it: without the release characters.
    pub(crate) fn data(&self) -> Cow<'a, str> {
        let Some(release) = self.release_character.filter(|&c| self.text.contains(c)) else { return self.text.into() };
        let mut rest = self.text.chars().peekable();
        let is_released = |c: &char| !c.is_alphanumeric() && *c != ' ';
        let next = || rest.next().map(|c| if c == release { rest.next_if(is_released).unwrap_or(c) } else { c });
        std::iter::from_fn(next).collect()
    }

    /// Where the first `separator` stands that is not released.
    #[inline(always)]
    pub(crate) fn find(&self, separator: char) -> Option<usize> {
        if self.release_character.is_some() || !separator.is_ascii() {
            return self.find_by_characters(separator);
        }
        // Values are so short that a plain loop beats the set-up of a vector search.
        self.text.bytes().position(|byte| byte == separator as u8)
    }

    #[cold]
    fn find_by_characters(&self, separator: char) -> Option<usize> {
        if let Some(release) = self.release_character {
            let mut is_released = false;
            let mut divides = |c| {
                !std::mem::replace(&mut is_released, false) && {
                    is_released = c == release;
                    c == separator
                }
            };
            return self.text.char_indices().find(|&(_, c)| divides(c)).map(|(at, _)| at);
        }
        self.text.find(separator)
    }

    pub(crate) fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The parts between `separator`s; the whole, where there is no separator.
    pub(crate) fn split(self, separator: Option<char>) -> Parts<'a> {
        Parts { rest: Some(self), separator, cuts: usize::MAX, known: 0 }
    }
}

/// The parts of a value or a segment.
#[derive(Clone)]
pub(crate) struct Parts<'a> {
    rest: Option<Value<'a>>,
    separator: Option<char>,
    cuts: usize,
    /// In a plain segment, a bit for the end of each part that is left.
    known: u64,
}

impl<'a> Iterator for Parts<'a> {
    type Item = Value<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Value<'a>> {
        let rest = self.rest.take()?;
        if self.known != 0 {
            let length = self.known.trailing_zeros() as usize - rest.start;
            self.known &= self.known - 1;
            self.rest = rest.text.get(length + 1..).map(|text| Value::new(text, rest.start + length + 1));
            return Some(Value::new(&rest.text[..length], rest.start));
        }
        let Some(separator) = self.separator.filter(|_| self.cuts > 0) else { return Some(rest) };
        let Some(at) = rest.find(separator) else { return Some(rest) };
        let after = at + separator.len_utf8();
        self.cuts -= 1;
        self.rest = Some(Value { text: &rest.text[after..], start: rest.start + after, ..rest });
        Some(Value { text: &rest.text[..at], ..rest })
    }
}

impl<'a> Segment<'a> {
    /// The ID as written, then each element.
    #[inline]
    pub(crate) fn values(&self) -> Parts<'a> {
        let cuts = match self.marks.counted {
            true if self.text.starts_with("BIN") => 2,
            true => 3,
            false => usize::MAX,
        };
        Parts { rest: Some(self.whole()), separator: Some(self.syntax.element), cuts, known: self.separators }
    }

    /// All its text, as one value. The ISA and the ISX do not use the release character, nor does binary data.
    #[inline]
    pub(crate) fn whole(&self) -> Value<'a> {
        let is_exempt = self.marks.counted || matches!(self.id, Some(SegmentId::ISA | SegmentId::ISX));
        Value { text: self.text, start: 0, release_character: self.syntax.release_character.filter(|_| !is_exempt) }
    }

    /// The element at `position`, or the ID at 0. An absent one is empty and stands at the segment's end.
    #[inline]
    pub(crate) fn value(&self, position: usize) -> Value<'a> {
        if self.separators == 0 || position == 0 {
            return self.value_by_splitting(position);
        }
        let range = plain_element(self.separators, position);
        self.text.get(range.clone()).map_or(Value::new("", self.text.len()), |text| Value::new(text, range.start))
    }

    #[inline(never)]
    fn value_by_splitting(&self, position: usize) -> Value<'a> {
        self.values().nth(position).unwrap_or(Value::new("", self.text.len()))
    }

    /// The text of the element at `position`.
    #[inline]
    pub(crate) fn element(&self, position: usize) -> &'a str {
        self.value(position).text
    }

    /// A part of the segment's text without its release characters.
    pub(crate) fn data_of(&self, text: &'a str) -> Cow<'a, str> {
        Value { text, ..self.whole() }.data()
    }

    /// Where the last element that is not empty ends, or else the ID.
    pub(crate) fn data_end(&self) -> usize {
        self.values().filter(|value| !value.text.is_empty()).last().map_or(0, |value| value.range().end)
    }

    /// Where a range of `text` lies in `raw`.
    pub(crate) fn raw_range(&self, range: Range<usize>) -> Range<usize> {
        if self.raw == self.text.as_bytes() {
            return range;
        }
        let mut found = 0..0;
        let mut length = 0;
        for (c, raw) in kept(self.raw, self.syntax, self.marks) {
            if length == range.start {
                found = raw.start..raw.start;
            }
            if length >= range.end {
                return found;
            }
            length += c.len_utf8();
            found.end = raw.end;
        }
        if range.is_empty() { found.end..found.end } else { found }
    }
}

/// Where an element lies in a plain segment. For one that is absent, the range lies outside the segment.
#[inline(always)]
pub(super) fn plain_element(separators: u64, position: usize) -> Range<usize> {
    let (mut from_here, mut position) = (separators, position);
    // The second condition keeps the compiler from unrolling, which costs more than it saves on so few turns.
    while position > 1 && from_here != 0 {
        (from_here, position) = (from_here & (from_here - 1), position - 1);
    }
    let after = from_here & from_here.wrapping_sub(1);
    from_here.trailing_zeros() as usize + 1..after.trailing_zeros() as usize
}

/// The characters of `raw` that make up the segment's text, each with its bytes.
fn kept(raw: &[u8], syntax: &Syntax, marks: SegmentFlags) -> impl Iterator<Item = (char, Range<usize>)> {
    let mut text = Characters::new(raw, 0, syntax.single_byte);
    std::iter::from_fn(move || {
        let start = text.at;
        text.next().map(|c| (c, start..text.at))
    })
    .filter(move |&(c, _)| marks.counted || !is_line_break(c))
}

/// Appends the text of the segment whose decoded bytes are `raw`, and returns its ID.
pub(crate) fn unwrap_into(text: &mut String, raw: &[u8], syntax: &Syntax, marks: SegmentFlags) -> Option<SegmentId> {
    let start = text.len();
    match std::str::from_utf8(raw) {
        Ok(ascii) if !marks.wrapped && ascii.is_ascii() => text.push_str(ascii),
        _ => text.extend(kept(raw, syntax, marks).map(|(c, _)| c)),
    }
    let id = Value::new(&text[start..], 0).split(Some(syntax.element)).next()?;
    SegmentId::parse(id.text.as_bytes())
}
