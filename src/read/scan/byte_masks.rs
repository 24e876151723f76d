//! Classes the bytes of one short segment of printable ASCII, for whatever reads a file's segments again.

use wide::i8x16;

use super::{LANE, load, splat, unprintable};
use crate::read::Syntax;

/// Each mask has a bit for each byte.
#[derive(Clone, Copy, Default)]
pub(crate) struct ByteMasks {
    /// With one for the segment's end.
    pub separators: u64,
    /// Between components or repetitions.
    pub dividers: u64,
    pub alphanumerics: u64,
    /// The characters that the caller asked for, outside the separators.
    pub wanted: u64,
}

impl ByteMasks {
    /// The segment has the first `length` of the `bytes`. Inlined, so that a caller pays only for the masks that it uses.
    #[inline(always)]
    pub(crate) fn of(bytes: &[u8], length: usize, syntax: &Syntax, wanted: &[u8]) -> Option<Self> {
        let is_simple = syntax.element.is_ascii() && syntax.component.is_some() && syntax.release_character.is_none();
        let bytes: &[u8; 64] = bytes.first_chunk().filter(|_| is_simple && length < 64)?;
        let (mut found, mut others) = (Self::default(), 0);
        for (lane, bytes) in bytes.as_chunks::<LANE>().0.iter().enumerate() {
            let bytes = load(bytes);
            let bits = |matches: i8x16| u64::from(matches.to_bitmask() as u16) << (lane * LANE);
            let is = |c: Option<char>| bytes.simd_eq(splat(c));
            let is_between = |bytes: i8x16, first: u8, last: u8| {
                bytes.simd_gt(i8x16::splat(first as i8 - 1)) & i8x16::splat(last as i8 + 1).simd_gt(bytes)
            };
            let small = bytes | i8x16::splat(0x20);
            found.separators |= bits(is(Some(syntax.element)));
            found.dividers |= bits(is(syntax.component) | is(syntax.repetition));
            found.alphanumerics |= bits(is_between(bytes, b'0', b'9') | is_between(small, b'a', b'z'));
            found.wanted |= bits(wanted.iter().fold(i8x16::ZERO, |any, &byte| any | is(Some(byte.into()))));
            others |= bits(unprintable(bytes));
        }
        let values = ((1 << length) - 1) & !found.separators;
        (others & values == 0).then_some(Self {
            separators: !values & (u64::MAX >> (63 - length)),
            dividers: found.dividers & values,
            alphanumerics: found.alphanumerics & values,
            wanted: found.wanted & values,
        })
    }

    /// How many elements the segment has.
    #[inline(always)]
    pub(crate) fn element_count(self) -> usize {
        self.separators.count_ones() as usize - 1
    }

    /// The bytes of the elements that have their bit in `elements`, where the first has the lowest.
    #[inline(always)]
    pub(crate) fn bytes_of(self, mut elements: u64) -> u64 {
        let (mut separators, mut bytes) = (self.separators, 0);
        let first = |bits: u64| bits & bits.wrapping_neg();
        while elements != 0 && separators & (separators - 1) != 0 {
            let before = first(separators);
            separators ^= before;
            bytes |= (first(separators) - (before << 1)) * (elements & 1);
            elements >>= 1;
        }
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn masks(text: &str) -> Option<ByteMasks> {
        let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
        ByteMasks::of(format!("{text}~\n{}", "N1*\"É".repeat(20)).as_bytes(), text.len(), &syntax, b"\"*")
    }

    #[test]
    fn each_mask_ends_with_its_segment() {
        let found = masks("N1*a>\"**z9").unwrap();
        assert_eq!(
            [found.separators, found.dividers, found.alphanumerics, found.wanted, found.bytes_of(0b1101)],
            [0b100_1100_0100, 0b1_0000, 0b11_0000_1011, 0b10_0000, 0b11_0011_1000]
        );
        assert_eq!(found.element_count(), 3);
    }

    #[test]
    fn only_a_short_segment_of_printable_ascii_has_them() {
        assert!(masks(&format!("MSG*{}", "A".repeat(59))).is_some());
        for text in ["N1*É", "N1*A\nB", "N1*\x7F", &format!("MSG*{}", "A".repeat(60))] {
            assert!(masks(text).is_none(), "{text}");
        }
    }
}
