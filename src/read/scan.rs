//! The vector scanner: cuts runs of short, plain segments with one bitmask pass each.

use wide::i8x16;

use super::Syntax;
use super::batch::{Marks, Record};
use crate::dictionary::SegmentId;

/// The bytes from a plain segment's start. The segment lies in the first 64; the rest lets a word be loaded anywhere.
pub(crate) type Block = [u8; 72];

/// A bit for each of a block's first 64 bytes on which `test` holds.
#[inline(always)]
fn mask(block: &Block, test: impl Fn(i8x16) -> i8x16) -> u64 {
    let lanes = block.as_chunks::<16>().0;
    (0..4).fold(0, |bits, lane| {
        let bytes = i8x16::from_array(lanes[lane].map(u8::cast_signed));
        bits | u64::from(test(bytes).to_bitmask()) << (16 * lane)
    })
}

/// A bit for each byte of the block that is not a digit.
#[inline(always)]
pub(crate) fn non_digits(block: &Block) -> u64 {
    // The addition moves '0' to the lowest signed value, so that one comparison tests the range.
    let shift = i8x16::splat((128 - b'0').cast_signed());
    mask(block, |bytes| (bytes + shift).simd_gt(i8x16::splat(i8::MIN + 9)))
}

/// Segments that change how the bytes after them are read.
const SPECIAL: [SegmentId; 4] =
    [SegmentId::of("ISA"), SegmentId::of("IEA"), SegmentId::of("BIN"), SegmentId::of("BDS")];

/// Appends the plain segments from `next` on, and returns where the last one's terminator ends.
///
/// A segment is plain when it has under 64 bytes of printable ASCII, a well-formed ID, and no components or repetitions.
pub(super) fn plain_run(window: &[u8], mut next: usize, syntax: &Syntax, records: &mut Vec<Record>) -> usize {
    if !syntax.element.is_ascii() || !syntax.terminator.is_ascii() || syntax.padded {
        return next;
    }
    let splat = |c: Option<char>| i8x16::splat(c.filter(char::is_ascii).map_or(-1, |c| c as i8));
    let (element, terminator) = (splat(Some(syntax.element)), splat(Some(syntax.terminator)));
    let (component, repetition) = (splat(syntax.component), splat(syntax.repetition));
    // One more than a byte is, signed, under 33 just for control characters and bytes above ASCII.
    let unprintable = |bytes: i8x16| i8x16::splat(33).simd_gt(bytes + i8x16::splat(1));
    loop {
        let mut start = next;
        for line_end in [b'\r', b'\n'] {
            if window.get(start) == Some(&line_end) {
                start += 1;
            }
        }
        let Some(block) = window.get(start..).and_then(<[u8]>::first_chunk) else { return next };
        let ends = mask(block, |bytes| bytes.simd_eq(terminator));
        let inside = !ends & ends.wrapping_sub(1);
        let separators = mask(block, |bytes| bytes.simd_eq(element)) & inside;
        let odd = mask(block, |bytes| unprintable(bytes) | bytes.simd_eq(component) | bytes.simd_eq(repetition));
        let id = SegmentId::at_start([block[0], block[1], block[2]], separators.trailing_zeros());
        if ends == 0 || odd & inside & !separators != 0 || id.is_none_or(|id| SPECIAL.contains(&id)) {
            return next;
        }
        let end = start + ends.trailing_zeros() as usize;
        next = end + 1;
        records.push(Record {
            id,
            start: start as u32,
            end: end as u32,
            next: next as u32,
            separators: separators | (inside + 1),
            text: (0, 0),
            marks: Marks::default(),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_is_classed_in_every_lane() {
        for byte in 0..=u8::MAX {
            for at in 0..64 {
                let mut block = [b'5'; 72];
                block[at] = byte;
                assert_eq!(non_digits(&block), u64::from(!byte.is_ascii_digit()) << at);
            }
        }
    }

    #[test]
    fn only_printable_ascii_without_dividers_is_plain() {
        let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
        for byte in (0..=u8::MAX).filter(|byte| !b"*~".contains(byte)) {
            for at in 4..63 {
                let mut window = [b"MSG*".as_slice(), &[b'A'; 59], b"~", &[b' '; 80]].concat();
                window[at] = byte;
                let mut records = Vec::new();
                plain_run(&window, 0, &syntax, &mut records);
                let plain = (b' '..=b'~').contains(&byte) && !b">^".contains(&byte);
                let found: Vec<_> = records.iter().map(|record| record.separators).collect();
                assert_eq!(found, if plain { vec![1 << 3 | 1 << 63] } else { vec![] }, "{byte} at {at}");
            }
        }
    }
}
