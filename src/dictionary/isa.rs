//! Which values the ISA's elements can have. They have fixed widths, and are the same in every release.

use std::sync::{Arc, OnceLock};

use super::{Dictionary, ElementDef};
use crate::text::{counted, listed, shown};
use crate::x12::{Release, calendar};

/// The ways in which a value of the ISA can be wrong.
#[derive(Clone, Copy)]
pub(crate) enum Problem {
    Missing,
    TooLong,
    Character,
    Date,
    Time,
    Code,
}

/// The width of ISA01 to ISA15.
pub(crate) const WIDTHS: [usize; 15] = [2, 10, 2, 10, 2, 15, 2, 15, 6, 4, 1, 5, 9, 1, 1];

pub(crate) fn unpadded(value: &str) -> &str {
    // Most of an ISA is spaces after its values, and to pass those as bytes is much quicker.
    let value = &value[..value.bytes().rposition(|byte| byte != b' ').map_or(0, |last| last + 1)];
    value.trim_matches([' ', '\u{A0}'])
}

/// Why a value, without its padding, cannot be the ISA's element at `position`. The message goes on from its name.
///
/// ISA12 versions the envelope only loosely in practice, so the newest code lists serve for all.
pub(crate) fn objection(position: usize, value: &str) -> Option<(Problem, String)> {
    let width = *WIDTHS.get(position.checked_sub(1)?)?;
    let is_digits = value.len() == width && value.bytes().all(|byte| byte.is_ascii_digit());
    let but = |problem, allowed: &str| Some((problem, format!("is {}, but {allowed}", shown(value))));
    match position {
        2 | 4 | 6 | 8 if value.contains(char::is_control) => {
            Some((Problem::Character, "holds a control character".into()))
        }
        2 | 4 | 6 | 8 if value.chars().count() > width => Some((
            Problem::TooLong,
            format!("has {}; at most {width} are allowed", counted(value.chars().count(), "character")),
        )),
        6 | 8 if value.is_empty() => Some((Problem::Missing, "is blank; it is mandatory".into())),
        9 if !is_digits || calendar::date(value).is_err() => but(Problem::Date, "it must be a date written YYMMDD"),
        10 if !is_digits || !calendar::is_time(value) => but(Problem::Time, "it must be a time written HHMM"),
        12 if !is_digits => but(Problem::Code, "a version has five digits, such as 00401"),
        12 if !Release::of_interchange(value).is_some_and(Release::is_interchange_version) => {
            but(Problem::Code, "there is no such version; the usual ones are 00401 and 00501")
        }
        13 if !is_digits => but(Problem::Character, "it must have exactly nine digits"),
        1 | 3 | 5 | 7 | 14 | 15 => {
            static ELEMENTS: [OnceLock<Option<Arc<ElementDef>>>; 16] = [const { OnceLock::new() }; 16];
            let id = match position {
                1 => "I01",
                3 => "I03",
                14 => "I13",
                15 => "I14",
                _ => "I05",
            };
            let element = ELEMENTS[position].get_or_init(|| Dictionary::all().last()?.element(id));
            let element = element.as_ref().filter(|element| !element.has_code(value))?;
            match element.codes.len() {
                ..=12 => but(Problem::Code, &format!("it must be {}", listed(element.codes.iter(), "or"))),
                _ => but(Problem::Code, "there is no such qualifier"),
            }
        }
        _ => None,
    }
}
