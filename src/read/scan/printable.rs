//! Cuts a segment of printable ASCII that the strip's masks could not take: one that is long, indented or wrapped, or has
//! components, repetitions or padded values. It gives what `cut` would give, and leaves all else to that.

use wide::i8x16;

use super::{Block, LANE, is_special, load, splat};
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
    /// Control characters that are no delimiter, and bytes above ASCII.
    unprintable: u64,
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
}

#[inline(always)]
fn classes(bytes: &[u8; 64], syntax: &Syntax) -> Classes {
    let (mut found, mut beyond_ascii) = (Classes::default(), 0);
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
        beyond_ascii |= bits(bytes);
        found.unprintable |= bits(super::unprintable(bytes));
    }
    // `splat` makes 0xFF of a delimiter that there is not, so only ASCII can be one.
    found.unprintable &=
        !((found.separators | found.components | found.repetitions | found.line_breaks) & !beyond_ascii);
    found
}

/// Adds the segment after the terminator that ends at `next`, if it is printable, and returns where its own ends.
#[inline(never)]
pub(super) fn cut(window: &[u8], next: usize, syntax: &Syntax, cuts: &mut Cuts) -> Option<usize> {
    let indent = window[next..].iter().take(MAX_INDENT).position(|byte| !matches!(byte, b' ' | b'\r' | b'\n'))?;
    let start = next + indent;
    let (mut at, mut is_wrapped) = (start, false);
    let (terminator, last) = loop {
        let found = classes(window.get(at..at + size_of::<Block>())?.first_chunk()?, syntax);
        let inside = !found.terminators & found.terminators.wrapping_sub(1);
        if found.unprintable & inside != 0 || at - start > MAX_BYTES {
            return None;
        }
        is_wrapped |= found.line_breaks & inside != 0;
        if found.terminators != 0 {
            break (at + found.terminators.trailing_zeros() as usize, found);
        }
        at += 64;
    };
    let raw = &window[start..terminator];
    let raw = if syntax.padded { raw.trim_ascii_end() } else { raw };
    if is_wrapped && (syntax.ends_at_lines() || syntax.padded) {
        return None;
    }
    let from = cuts.unwrapped.len();
    let (text, found) = if is_wrapped {
        let breaks = (at == start).then(|| last.line_breaks & ((1 << raw.len()) - 1));
        join_lines(raw, breaks, &mut cuts.unwrapped)?;
        let length = cuts.unwrapped.len() - from;
        cuts.unwrapped.extend_from_slice(&[0; size_of::<Block>()]);
        let found = match breaks {
            Some(breaks) => last.without(breaks),
            None => classes(cuts.unwrapped[from..].first_chunk()?, syntax),
        };
        (&cuts.unwrapped[from..from + length], found)
    } else {
        (raw, last)
    };
    let id_length = text.iter().take(4).position(|&byte| char::from(byte) == syntax.element)?;
    let id = SegmentId::parse(&text[..id_length]).filter(|&id| !is_special(id))?;

    let (mut separators, mut components) = (0, 0);
    if terminator - start < 64 || (is_wrapped && text.len() < 64) {
        let end = 1 << text.len();
        let (elements, parts) = (found.separators & (end - 1) | end, found.components & (end - 1));
        let has_padded_value = (found.spaces << 1) & (elements | parts) != 0;
        if found.repetitions & (end - 1) == 0 && !has_padded_value {
            (separators, components) = (elements, parts);
        }
    }
    let text = if is_wrapped { (from, from + text.len()) } else { (start, start + text.len()) };
    cuts.records.push(Record {
        id: Some(id),
        marks: SegmentFlags { wrapped: is_wrapped, ..SegmentFlags::default() },
        is_copied: is_wrapped,
        separators,
        components,
        long: None,
        start: start as u32,
        end: (start + raw.len()) as u32,
        next: terminator as u32 + 1,
        text: (text.0 as u32, text.1 as u32),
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
