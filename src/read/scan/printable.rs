//! Cuts a segment without control characters that the strip could not take: one that is long, indented or wrapped, or is
//! in Windows-1252. It gives what `cut` would give, and leaves all else to that.

use wide::i8x16;

use super::{Block, LANE, SegmentMasks, is_special, load, splat};
use crate::read::Syntax;
use crate::read::batch::{Cuts, Record, SegmentFlags};
use crate::x12::SegmentId;

/// Anything longer is rare enough for `cut`.
const MAX_BYTES: usize = 1024;
const MAX_INDENT: usize = 128;

/// A bit for each of 64 bytes.
#[derive(Default)]
struct Classes {
    terminators: u64,
    separators: u64,
    components: u64,
    repetitions: u64,
    spaces: u64,
    line_breaks: u64,
    beyond_ascii: u64,
    /// Those that are no delimiter.
    control_characters: u64,
}

impl Classes {
    /// Those of the text that is left once some line breaks are taken out.
    #[inline(always)]
    fn without(mut self, mut breaks: u64) -> Self {
        while breaks != 0 {
            let before = !breaks & (breaks - 1);
            for mask in
                [&mut self.separators, &mut self.components, &mut self.repetitions, &mut self.spaces, &mut breaks]
            {
                *mask = (*mask & before) | (*mask >> 1 & !before);
            }
        }
        self
    }

    /// The element and component separators of a short text of printable ASCII, if it is plain.
    #[inline(always)]
    fn plain(&self, length: usize) -> Option<(u64, u64)> {
        let end = 1 << length;
        let (elements, parts) = (self.separators & (end - 1) | end, self.components & (end - 1));
        let has_padded_value = (self.spaces << 1) & (elements | parts) != 0;
        (self.repetitions & (end - 1) == 0 && !has_padded_value).then_some((elements, parts))
    }
}

#[inline(always)]
fn classes(bytes: &[u8; 64], syntax: &Syntax) -> Classes {
    let (mut found, mut unprintable) = (Classes::default(), 0);
    for (lane, bytes) in bytes.as_chunks::<LANE>().0.iter().enumerate() {
        let bytes = load(bytes);
        let bits = |matches: i8x16| u64::from(matches.to_bitmask() as u16) << (lane * LANE);
        let is = |c: Option<char>| bytes.simd_eq(splat(c));
        found.terminators |= bits(is(Some(syntax.terminator)));
        found.separators |= bits(is(Some(syntax.element)));
        found.components |= bits(is(syntax.component));
        found.repetitions |= bits(is(syntax.repetition));
        found.spaces |= bits(is(Some(' ')));
        found.line_breaks |= bits(is(Some('\r')) | is(Some('\n')));
        found.beyond_ascii |= bits(bytes);
        unprintable |= bits(super::unprintable(bytes));
    }
    // `splat` makes 0xFF of a delimiter that there is not.
    (found.components, found.repetitions) =
        (found.components & !found.beyond_ascii, found.repetitions & !found.beyond_ascii);
    found.control_characters = unprintable
        & !(found.separators | found.components | found.repetitions | found.line_breaks | found.beyond_ascii);
    found
}

/// The masks of a text that has the first `length` of some `bytes`.
#[inline(never)]
fn masks(bytes: &[u8], length: usize, syntax: &Syntax) -> Option<SegmentMasks> {
    let end = 1_u128.checked_shl(length as u32)?;
    let (mut separators, mut spaces, mut odd) = (0, 0, 0);
    for at in (0..length).step_by(64) {
        let found = classes(bytes.get(at..)?.first_chunk()?, syntax);
        separators |= u128::from(found.separators) << at;
        spaces |= u128::from(found.spaces) << at;
        odd |= u128::from(found.components | found.repetitions | found.beyond_ascii) << at;
    }
    let separators = separators & (end - 1) | end;
    SegmentMasks::new(&bytes[..length], separators, odd & (end - 1) | (spaces << 1 & separators), syntax)
}

/// Adds the segment after the terminator that ends at `next`, if it is printable, and returns where its own ends.
#[inline(never)]
pub(super) fn cut(window: &[u8], next: usize, syntax: &Syntax, cuts: &mut Cuts) -> Option<usize> {
    let indent = window[next..].iter().take(MAX_INDENT).position(|byte| !matches!(byte, b' ' | b'\r' | b'\n'))?;
    let start = next + indent;
    let (mut at, mut is_wrapped, mut is_ascii) = (start, false, true);
    let (terminator, last) = loop {
        let found = classes(window.get(at..at + size_of::<Block>())?.first_chunk()?, syntax);
        let inside = !found.terminators & found.terminators.wrapping_sub(1);
        if found.control_characters & inside != 0 || at - start > MAX_BYTES {
            return None;
        }
        is_wrapped |= found.line_breaks & inside != 0;
        is_ascii &= found.beyond_ascii & inside == 0;
        if found.terminators != 0 {
            break (at + found.terminators.trailing_zeros() as usize, found);
        }
        at += 64;
    };
    let raw = &window[start..terminator];
    let raw = if syntax.padded { raw.trim_ascii_end() } else { raw };
    if (is_wrapped && (syntax.ends_at_lines() || syntax.padded)) || !(is_ascii || syntax.takes_non_ascii_as_data()) {
        return None;
    }
    // `cut` joins the bytes of a character across a line break, even where that would end the segment.
    if !is_ascii && syntax.ends_at_lines() && raw.last().is_some_and(|last| !last.is_ascii()) {
        return None;
    }
    let marks = SegmentFlags { wrapped: is_wrapped, ..SegmentFlags::default() };
    let (from, is_copied) = (cuts.unwrapped.len(), is_wrapped || !is_ascii);
    // The classes of its text, if that may be plain.
    let mut found = (is_ascii && at == start).then_some(last);
    if is_wrapped {
        let breaks = found.as_ref().map(|found| found.line_breaks & ((1 << raw.len()) - 1));
        join_lines(raw, breaks, &mut cuts.unwrapped)?;
        found = found.zip(breaks).map(|(found, breaks)| found.without(breaks));
    }
    if !is_ascii {
        cuts.unwrapped.truncate(from);
        cuts.copy_text(raw, syntax, marks);
    }
    let (bytes, place) = if is_copied {
        let end = cuts.unwrapped.len();
        cuts.unwrapped.extend_from_slice(&[0; size_of::<Block>()]);
        (&cuts.unwrapped[from..], from..end)
    } else {
        (&window[start..], start..start + raw.len())
    };
    let length = place.len();
    let id_length = bytes[..length].iter().take(4).position(|&byte| char::from(byte) == syntax.element)?;
    let id = SegmentId::parse(&bytes[..id_length]).filter(|&id| !is_special(id))?;
    if found.is_none() && is_ascii && length < 64 {
        found = Some(classes(bytes.first_chunk()?, syntax));
    }
    let plain = found.and_then(|found| found.plain(length));
    let masks = if plain.is_none() { masks(bytes, length, syntax).and_then(|it| cuts.add_masks(it)) } else { None };
    let (separators, components) = plain.unwrap_or_default();
    cuts.records.push(Record {
        id: Some(id),
        marks,
        is_copied,
        separators,
        components,
        masks,
        start: start as u32,
        end: (start + raw.len()) as u32,
        next: terminator as u32 + 1,
        text: (place.start as u32, place.end as u32),
    });
    Some(terminator + 1)
}

/// Appends `raw` without its line breaks, unless a line may start a new interchange. `breaks` has a bit for each, if known.
#[inline(always)]
fn join_lines(raw: &[u8], breaks: Option<u64>, text: &mut Vec<u8>) -> Option<()> {
    let first_break = |rest: &[u8]| match breaks.map(|breaks| breaks >> (raw.len() - rest.len())) {
        Some(breaks) => (breaks != 0).then_some(breaks.trailing_zeros() as usize),
        None => memchr::memchr2(b'\r', b'\n', rest),
    };
    let mut rest = raw;
    while let Some(at) = first_break(rest) {
        text.extend_from_slice(&rest[..at]);
        rest = &rest[at + 1 + usize::from(matches!(rest.get(at + 1), Some(b'\r' | b'\n')))..];
        if matches!(rest, [b'I', b'S' | b'\r' | b'\n', ..]) {
            return None;
        }
    }
    text.extend_from_slice(rest);
    Some(())
}
