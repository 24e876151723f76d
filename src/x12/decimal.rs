//! Reads a value of type R, or one of type N without its implied decimals.

/// What a digit is worth at each decimal place. A longer number does not fit 63 bits, and counts as unknown.
const SCALES: [f64; 18] =
    [1e0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13, 1e-14, 1e-15, 1e-16, 1e-17];

pub(super) const ONES: u64 = u64::MAX / 0xFF;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Decimal {
    pub value: f64,
    /// Its digits without sign and point.
    pub digits: u64,
}

/// The high bit of each byte that is no digit. After a byte above ASCII, a digit may have it too.
#[inline(always)]
pub(crate) fn non_digits(word: u64) -> u64 {
    ((word ^ (ONES * u64::from(b'0'))).wrapping_add(ONES * (0x80 - 10)) | word) & (ONES * 0x80)
}

impl Decimal {
    #[inline(never)]
    pub(crate) fn parse(text: &[u8]) -> Option<Self> {
        let (sign, text) = text.strip_prefix(b"-").map_or((1.0, text), |text| (-1.0, text));
        let (mut digits, mut point) = (0_u64, None);
        for (at, &byte) in text.iter().enumerate() {
            match byte {
                b'0'..=b'9' => digits = digits.wrapping_mul(10).wrapping_add(u64::from(byte - b'0')),
                b'.' if point.is_none() => point = Some(at + 1),
                _ => return None,
            }
        }
        let scale = SCALES.get(text.len() - point.unwrap_or(text.len()))?;
        (1..=SCALES.len()).contains(&text.len()).then_some(Self { value: sign * digits as f64 * scale, digits })
    }

    /// `parse` of the first `length` of eight ASCII bytes, if they have no sign. It has no branch on the length, which
    /// in real data is unpredictable.
    #[inline(always)]
    pub(crate) fn parse_short(bytes: [u8; 8], length: usize) -> Option<Self> {
        if !(1..=8).contains(&length) {
            return None;
        }
        // The last character goes to the top byte, and zeros fill in before the first.
        let word = (u64::from_le_bytes(bytes) ^ (ONES * u64::from(b'0'))) << (64 - 8 * length);
        let others = non_digits(word ^ (ONES * u64::from(b'0'))) >> 7;
        if others & others.wrapping_sub(1) != 0 || word & (others * 0xFF) != others * u64::from(b'.' ^ b'0') {
            return None;
        }
        // The digits before the point move up into its place.
        let before = word & others.saturating_sub(1);
        let word = (word & !(others * 0xFF)) - before + (before << 8);
        let pairs = (word * 10 + (word >> 8)) & 0x00FF_00FF_00FF_00FF;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
        let digits = (fours as u32) * 10_000 + (fours >> 32) as u32;
        let places = 7 - (others | 1 << 56).trailing_zeros() as usize / 8;
        Some(Self { value: f64::from(digits) * SCALES[places], digits: digits.into() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_has_its_value_and_its_digits() {
        assert_eq!(Decimal::parse(b"-12.5"), Some(Decimal { value: -12.5, digits: 125 }));
        for text in ["", "-", "1.2.3", "1E3", "+1", "1234567890123456789"] {
            assert_eq!(Decimal::parse(text.as_bytes()), None, "{text}");
        }
    }

    #[test]
    fn the_short_way_agrees_wherever_there_is_no_sign() {
        let mut random = fastrand::Rng::with_seed(997);
        for _ in 0..200_000 {
            let bytes = [(); 8].map(|()| match random.u8(..16) {
                0 => random.u8(..0x80),
                1 | 2 => b'.',
                _ => random.u8(b'0'..=b'9'),
            });
            let length = random.usize(..=8);
            let expected = Decimal::parse(&bytes[..length]).filter(|_| bytes[0] != b'-');
            assert_eq!(Decimal::parse_short(bytes, length), expected, "{bytes:?} {length}");
        }
    }
}
