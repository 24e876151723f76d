//! The formats that a qualifier (element 1250) can give a date or a period (element 1251).

use super::calendar::{self, NoDate};
use super::decimal::non_digits;

/// How a value is written, such as `CCYYMMDD-CCYYMMDD`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DateFormat(pub &'static str);

/// Why a value does not fit its format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Misfit {
    /// Its length or its characters.
    Form,
    Date(NoDate),
    Time,
    /// A period ends before it starts.
    Backwards,
}

impl DateFormat {
    /// `None` for a qualifier whose format is not known here.
    pub(crate) fn of(qualifier: &[u8]) -> Option<Self> {
        Some(Self(match qualifier {
            b"D8" => "CCYYMMDD",
            b"RD8" => "CCYYMMDD-CCYYMMDD",
            b"DT" => "CCYYMMDDHHMM",
            b"TM" => "HHMM",
            b"D6" => "YYMMDD",
            b"RD6" => "YYMMDD-YYMMDD",
            b"RDT" => "CCYYMMDDHHMM-CCYYMMDDHHMM",
            b"RTM" => "HHMM-HHMM",
            b"TS" => "HHMMSS",
            b"CM" => "CCYYMM",
            b"CY" => "CCYY",
            b"DB" => "MMDDCCYY",
            _ => return None,
        }))
    }

    /// Whether a value is a valid date under D8, as nearly all are. Those need no `check`.
    #[inline(always)]
    pub(crate) fn is_day(qualifier: &[u8], value: &[u8]) -> bool {
        let (b"D8", Ok(word)) = (qualifier, value.try_into().map(u64::from_le_bytes)) else { return false };
        non_digits(word) == 0 && calendar::is_date_of_eight(word)
    }

    pub(crate) fn check(self, value: &[u8]) -> Result<(), Misfit> {
        let fits = |(form, byte): (u8, &u8)| if form == b'-' { *byte == b'-' } else { byte.is_ascii_digit() };
        if value.len() != self.0.len() || !self.0.bytes().zip(value).all(fits) {
            return Err(Misfit::Form);
        }
        // Only a period has an odd length.
        let half = value.len() / 2;
        if value.len().is_multiple_of(2) {
            return moment(self.0, value);
        }
        let (form, start, end) = (&self.0[..half], &value[..half], &value[half + 1..]);
        moment(form, start).and(moment(form, end))?;
        // Hours may run past midnight, and years of two digits past a century.
        if form.starts_with("CC") && start > end { Err(Misfit::Backwards) } else { Ok(()) }
    }
}

fn moment(form: &str, digits: &[u8]) -> Result<(), Misfit> {
    let date = |parts: &[u8]| calendar::date_of_digits(parts).map(drop).map_err(Misfit::Date);
    // Meter readings end their day at 2400.
    let time =
        |digits: &[u8]| if calendar::digits_are_time(digits) || digits == b"2400" { Ok(()) } else { Err(Misfit::Time) };
    match form {
        "CCYYMMDD" | "YYMMDD" => date(digits),
        "CCYYMMDDHHMM" => date(&digits[..8]).and(time(&digits[8..])),
        "HHMM" | "HHMMSS" => time(digits),
        "CCYYMM" => date(&[digits, b"01"].concat()),
        "MMDDCCYY" => date(&[&digits[4..], &digits[..4]].concat()),
        _ => Ok(()),
    }
}
