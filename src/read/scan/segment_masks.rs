//! The places of the delimiters in a segment under 128 bytes that is not plain.

use crate::read::Syntax;

/// Each has a bit for each byte of the segment's text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SegmentMasks {
    /// With one for the segment's end.
    pub separators: u128,
    pub components: u128,
    pub repetitions: u128,
    /// The end of each value that ends in a space or is not all ASCII. None of those is only spaces.
    pub unusual_values: u128,
}

impl SegmentMasks {
    /// `odd` has a bit for each divider within an element, each byte that is not printable ASCII, and each of the
    /// `separators` that follows a space. `None` where the text has a control character or is not UTF-8, or where a value
    /// has spaces at both ends.
    #[inline(always)]
    pub(super) fn new(text: &[u8], separators: u128, mut odd: u128, syntax: &Syntax) -> Option<Self> {
        let (mut masks, mut extended) = (Self { separators, ..Self::default() }, 0);
        while odd != 0 {
            let (at, bit) = (odd.trailing_zeros() as usize, odd & odd.wrapping_neg());
            odd ^= bit;
            match text.get(at).filter(|_| separators & bit == 0) {
                None => {}
                // The control characters U+0080 to U+009F.
                Some(0xC2) if text.get(at + 1).is_some_and(|&next| next < 0xA0) => return None,
                Some(0x80..) => {
                    extended |= bit;
                    continue;
                }
                Some(&byte) if Some(byte.into()) == syntax.component => masks.components |= bit,
                Some(&byte) if Some(byte.into()) == syntax.repetition => masks.repetitions |= bit,
                Some(_) => return None,
            }
            if text.get(at.checked_sub(1)?) == Some(&b' ') {
                let start = u128::BITS - (masks.dividers() & (bit - 1)).leading_zeros();
                text.get(start as usize).filter(|&&first| first != b' ')?;
                masks.unusual_values |= bit;
            }
        }
        if extended != 0 {
            std::str::from_utf8(text).ok()?;
            // Added to the bits of its value, a bit carries into the divider after that.
            masks.unusual_values |= (!masks.dividers()).wrapping_add(extended) & masks.dividers();
        }
        Some(masks)
    }

    #[inline(always)]
    fn dividers(&self) -> u128 {
        self.separators | self.components | self.repetitions
    }
}
