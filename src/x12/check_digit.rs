//! The numbers that end in a check digit.

use super::decimal::{ONES, non_digits};

/// A way to compute the last digit of a number from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CheckDigit {
    /// Luhn's formula, after the prefix 80840.
    Npi,
    /// GS1's, for a UPC, EAN, GTIN or SSCC of any length.
    Gs1,
    /// The American Bankers Association's.
    Routing,
}

impl CheckDigit {
    /// The ASCII digit that must follow the ASCII digits of `body`.
    pub(crate) fn after(self, body: &[u8]) -> u8 {
        let digit = |at: usize| body.len().checked_sub(at + 1).map_or(0, |at| u32::from(body[at] & 0x0F));
        let from_right = |step| (0..body.len()).step_by(step);
        let sum: u32 = match self {
            Self::Npi => {
                const PREFIX: u32 = 24;
                PREFIX + from_right(2).map(|at| 2 * digit(at) % 10 + digit(at) / 5 + digit(at + 1)).sum::<u32>()
            }
            Self::Gs1 => from_right(2).map(|at| 3 * digit(at) + digit(at + 1)).sum(),
            Self::Routing => from_right(3).map(|at| 7 * digit(at) + 3 * digit(at + 1) + digit(at + 2)).sum(),
        };
        b'0' + ((10 - sum % 10) % 10) as u8
    }

    /// Whether ASCII digits end in their check digit.
    pub(crate) fn holds(self, digits: &[u8]) -> bool {
        digits.split_last().is_some_and(|(&last, body)| self.after(body) == last)
    }
}

/// Whether a text is eight digits or more that end in GS1's check digit. Most line items have such a number, so this
/// takes a word at a time.
#[inline(always)]
pub(crate) fn is_gs1_number(text: &[u8]) -> bool {
    const ZEROS: u64 = ONES * b'0' as u64;
    let (Some(&first), (start, words)) = (text.first_chunk(), text.as_rchunks()) else { return false };
    let first = (u64::from_le_bytes(first) ^ ZEROS).checked_shl(64 - 8 * start.len() as u32).unwrap_or(0) ^ ZEROS;
    let (mut others, mut sum) = (0, 0);
    let mut add = |word: u64| {
        let digits = word & (ONES * 0x0F);
        // Counted from the last, every second digit weighs 3.
        sum += (digits + 2 * (digits & 0x00FF_00FF_00FF_00FF)).wrapping_mul(ONES) >> 56;
        others |= non_digits(word);
    };
    add(first);
    words.iter().for_each(|&word| add(u64::from_le_bytes(word)));
    others == 0 && sum % 10 == 0
}

#[cfg(test)]
mod tests {
    use super::CheckDigit::*;

    #[test]
    fn a_word_at_a_time_gives_the_same() {
        let mut random = fastrand::Rng::with_seed(997);
        for length in (0..25).cycle().take(20_000) {
            let text: Vec<u8> = (0..length)
                .map(|_| if random.u8(..40) == 0 { random.u8(..) } else { random.u8(b'0'..=b'9') })
                .collect();
            let expected = length >= 8 && text.iter().all(u8::is_ascii_digit) && Gs1.holds(&text);
            assert_eq!(super::is_gs1_number(&text), expected, "{text:?}");
        }
    }

    #[test]
    fn published_examples_hold_and_no_other_last_digit_does() {
        for (kind, number) in [
            (Npi, "1234567893"),
            (Gs1, "036000291452"),
            (Gs1, "4006381333931"),
            (Gs1, "106141411234567897"),
            (Routing, "021000021"),
            (Routing, "111000025"),
        ] {
            let body = &number[..number.len() - 1];
            let valid: Vec<_> =
                (0..10).map(|last| format!("{body}{last}")).filter(|it| kind.holds(it.as_bytes())).collect();
            assert_eq!(valid, [number]);
        }
    }
}
