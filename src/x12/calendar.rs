//! Which dates and times exist.

/// Why a date does not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoDate {
    Form,
    Month(u32),
    Day { year: u32, month: u32, days: u32 },
}

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

impl NoDate {
    /// Completes "… is 20260230, but". `form` is how the date should be written.
    pub(crate) fn in_words(self, form: &str) -> String {
        match self {
            Self::Form => format!("a date is written {form}"),
            Self::Month(month) => format!("there is no month {month}"),
            Self::Day { year, month, days } => format!("{} {year} has {days} days", MONTHS[month as usize - 1]),
        }
    }
}

#[inline(always)]
fn number(digits: &[u8]) -> u32 {
    digits.iter().fold(0, |number, digit| 10 * number + u32::from(digit & 0x0F))
}

#[inline(always)]
pub(crate) fn days_in(year: u32, month: u32) -> u32 {
    match month {
        2 => 28 + u32::from(year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))),
        _ => 30 + ((month + month / 8) & 1),
    }
}

/// Reads digits as CCYYMMDD or YYMMDD. A two-digit year lies between 1970 and 2069.
#[inline(always)]
pub(crate) fn date_of_digits(digits: &[u8]) -> Result<(u32, u32, u32), NoDate> {
    let (year, rest) = match digits.len() {
        8 => (number(&digits[..4]), &digits[4..8]),
        6 => (1970 + (number(&digits[..2]) + 30) % 100, &digits[2..6]),
        _ => return Err(NoDate::Form),
    };
    let (month, day) = (number(&rest[..2]), number(&rest[2..]));
    let days = days_in(year, month);
    match month {
        _ if year == 0 => Err(NoDate::Form),
        1..=12 if (1..=days).contains(&day) => Ok((year, month, day)),
        1..=12 => Err(NoDate::Day { year, month, days }),
        _ => Err(NoDate::Month(month)),
    }
}

/// Whether eight digits, as a little-endian word, are a date as CCYYMMDD.
#[inline(always)]
pub(crate) fn is_date_of_eight(digits: u64) -> bool {
    // Big-endian digits compare as numbers. Every month has 28 days, and no real year starts with 0.
    let is_within = |pair: u64, last: &[u8; 2]| {
        (u16::from_be_bytes(*b"01")..=u16::from_be_bytes(*last)).contains(&(pair as u16).swap_bytes())
    };
    (digits as u8 != b'0' && is_within(digits >> 32, b"12") && is_within(digits >> 48, b"28")) || is_any_date(digits)
}

#[inline(never)]
fn is_any_date(digits: u64) -> bool {
    date_of_digits(&digits.to_le_bytes()).is_ok()
}

/// The year, month and day of a DT value.
pub(crate) fn date(text: &str) -> Result<(u32, u32, u32), NoDate> {
    if text.bytes().all(|byte| byte.is_ascii_digit()) { date_of_digits(text.as_bytes()) } else { Err(NoDate::Form) }
}

/// Whether digits are HHMM or HHMMSS, with at most two decimals of a second.
#[inline(always)]
pub(crate) fn digits_are_time(digits: &[u8]) -> bool {
    matches!(digits.len(), 4 | 6..=8)
        && number(&digits[..2]) < 24
        && digits[2] < b'6'
        && digits.get(4).is_none_or(|&s| s < b'6')
}

pub(crate) fn is_time(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit()) && digits_are_time(text.as_bytes())
}
