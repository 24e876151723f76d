//! Classes the first 64 bytes of one segment.

use wide::i8x16;

use super::{LANE, load, splat};
use crate::read::Syntax;

/// A bit for each of 64 bytes.
#[derive(Default)]
pub(crate) struct Classes {
    pub terminators: u64,
    pub separators: u64,
    pub components: u64,
    pub repetitions: u64,
    pub spaces: u64,
    pub alphanumerics: u64,
    pub line_breaks: u64,
    /// Control characters that are no delimiter, and bytes above ASCII.
    pub unprintable: u64,
}

impl Classes {
    /// Inlined, so that a caller pays only for the classes that it uses.
    #[inline(always)]
    pub(crate) fn of(bytes: &[u8; 64], syntax: &Syntax) -> Self {
        let (mut found, mut beyond_ascii) = (Self::default(), 0);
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
            let is_between = |bytes: i8x16, first: u8, last: u8| {
                bytes.simd_gt(i8x16::splat(first as i8 - 1)) & i8x16::splat(last as i8 + 1).simd_gt(bytes)
            };
            found.alphanumerics |=
                bits(is_between(bytes, b'0', b'9') | is_between(bytes | i8x16::splat(0x20), b'a', b'z'));
            beyond_ascii |= bits(bytes);
            found.unprintable |= bits(super::unprintable(bytes));
        }
        // `splat` makes 0xFF of a delimiter that there is not, so only ASCII can be one.
        found.unprintable &=
            !((found.separators | found.components | found.repetitions | found.line_breaks) & !beyond_ascii);
        found
    }
}
