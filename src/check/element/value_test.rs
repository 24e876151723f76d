//! Quick tests of one value in a plain segment, a word at a time. Each may doubt a valid value, and none passes a bad one.

use std::sync::Arc;

use crate::dictionary::ElementDef;
use crate::x12::calendar;
use crate::x12::decimal::non_digits;

/// The codes of up to four characters, as little-endian words under open addressing. 0 is free.
#[derive(Clone)]
pub(super) struct Codes(Arc<[u32]>);

impl Codes {
    pub fn of(element: &ElementDef) -> Self {
        Self(element.codes.hashed.get_or_init(|| Self::among(element.codes.iter().map(|code| &**code)).0).clone())
    }

    pub fn among<'a>(codes: impl Iterator<Item = &'a str>) -> Self {
        let codes: Vec<_> = codes.filter(|code| code.len() <= 4).collect();
        let mut slots = vec![0; (8 * codes.len()).next_power_of_two().max(64)];
        for code in codes {
            let word = word_of(code.as_bytes());
            let slot = Self::slot(&slots, word);
            slots[slot] = word;
        }
        Self(slots.into())
    }

    /// `word` is not 0.
    #[inline(always)]
    fn has(&self, word: u32) -> bool {
        self.0.get(Self::home(&self.0, word)) == Some(&word) || self.0[Self::slot(&self.0, word)] != 0
    }

    #[inline(always)]
    fn home(slots: &[u32], word: u32) -> usize {
        (word.wrapping_mul(0x9E37_79B1) >> 16) as usize & (slots.len() - 1)
    }

    #[inline(never)]
    fn slot(slots: &[u32], word: u32) -> usize {
        let (mut slot, last) = (Self::home(slots, word), slots.len() - 1);
        while slots[slot] != word && slots[slot] != 0 {
            slot = (slot + 1) & last;
        }
        slot
    }
}

/// What a value of the right length must still pass.
#[derive(Clone)]
pub(super) enum ValueTest {
    Code(Codes),
    /// A minus may lead if it is `signed`.
    Digits {
        signed: bool,
    },
    /// Likewise, with one point at most.
    Decimal {
        signed: bool,
    },
    Date,
    Time,
}

/// The bytes of a word that a value of each length takes.
static KEPT: [u64; 9] = {
    let (mut kept, mut length) = ([0; 9], 1);
    while length < 9 {
        kept[length] = u64::MAX >> (64 - 8 * length);
        length += 1;
    }
    kept
};

impl ValueTest {
    /// The longest value that this can pass.
    pub fn reach(&self) -> usize {
        if matches!(self, Self::Code(_)) { 4 } else { 63 }
    }

    /// `length` is at least 1, and the value ends before the block's last 8 bytes.
    #[inline(always)]
    pub fn passes<const BYTES: usize>(&self, block: &[u8; BYTES], start: u8, length: u8) -> bool {
        let (start, length) = (usize::from(start) % (BYTES - 8), usize::from(length));
        let bytes: &[u8; 8] = block.split_at_checked(start).and_then(|parts| parts.1.first_chunk()).unwrap_or(&[0; 8]);
        let Some(kept) = KEPT.get(length) else { return self.passes_bytes(&block[start..start + length]) };
        let word = u64::from_le_bytes(*bytes) & kept;
        if let Self::Code(codes) = self {
            return codes.has(word as u32);
        }
        let others = non_digits(word) & kept;
        match self {
            Self::Decimal { .. } => {
                let is_point = (word >> (others.trailing_zeros() & 56)) as u8 == b'.';
                (others == 0) | ((others & others.wrapping_sub(1) == 0) & is_point)
                    || self.passes_bytes(&bytes[..length])
            }
            _ if others != 0 => self.passes_bytes(&bytes[..length]),
            Self::Date if length == 8 => calendar::is_date_of_eight(word),
            // Big-endian digits compare as numbers.
            Self::Time if length == 4 => {
                ((word as u16).swap_bytes() < u16::from_be_bytes(*b"24")) & (((word >> 16) as u8) < b'6')
            }
            Self::Digits { .. } => true,
            _ => self.passes_bytes(&bytes[..length]),
        }
    }

    /// The same for any value of printable ASCII, a byte at a time.
    #[inline(never)]
    pub fn passes_bytes(&self, value: &[u8]) -> bool {
        let value = match self {
            Self::Code(codes) => return value.len() <= 4 && codes.has(word_of(value)),
            Self::Digits { signed: true } | Self::Decimal { signed: true } => value.strip_prefix(b"-").unwrap_or(value),
            _ => value,
        };
        let mut others = value.iter().filter(|byte| !byte.is_ascii_digit());
        match (self, others.next()) {
            (Self::Decimal { .. }, Some(b'.')) => value.len() > 1 && others.next().is_none(),
            (_, Some(_)) => false,
            (Self::Date, _) => calendar::date_of_digits(value).is_ok(),
            (Self::Time, _) => calendar::digits_are_time(value),
            _ => !value.is_empty(),
        }
    }
}

fn word_of(code: &[u8]) -> u32 {
    code.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte))
}
