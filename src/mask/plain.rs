//! What can be told at a glance of a short segment of printable ASCII, as most are.

use std::ops::Range;

use super::plan::Plan;
use crate::read::{Classes, Syntax};

/// Each mask has a bit for each byte.
#[derive(Clone, Copy)]
pub(super) struct Plain {
    /// With one for the segment's end.
    pub separators: u64,
    /// Between components or repetitions.
    dividers: u64,
    pub alphanumerics: u64,
}

impl Plain {
    /// The segment at `extent` of a file in which a byte can be a character.
    #[inline(always)]
    pub fn of(file: &[u8], extent: &Range<usize>, syntax: &Syntax) -> Option<Self> {
        let is_simple = syntax.element.is_ascii() && syntax.component.is_some() && syntax.release_character.is_none();
        let end = 1_u64.checked_shl(extent.len().try_into().ok()?).filter(|_| is_simple)?;
        let (found, inside) = (Classes::of(file.get(extent.start..)?.first_chunk()?, syntax), end - 1);
        ((found.unprintable | found.line_breaks) & inside == 0).then_some(Self {
            separators: (found.separators & inside) | end,
            dividers: (found.components | found.repetitions) & inside,
            alphanumerics: found.alphanumerics & inside,
        })
    }

    /// Whether each of its values surely has a place.
    #[inline(always)]
    pub fn has_no_surplus(self, plan: &Plan) -> bool {
        self.dividers == 0 && self.separators.count_ones() as usize <= 1 + plan.places.len()
    }

    /// The bytes of the elements that have their bit in `elements`, where the first has the lowest.
    #[inline(always)]
    pub fn bytes_of(self, mut elements: u64) -> u64 {
        let (mut separators, mut bytes) = (self.separators, 0);
        let first = |bits: u64| bits & bits.wrapping_neg();
        while elements != 0 && separators & (separators - 1) != 0 {
            let before = first(separators);
            separators ^= before;
            bytes |= (first(separators) - before) * (elements & 1);
            elements >>= 1;
        }
        bytes
    }
}
