//! Judges one value against its element: characters, length, type, code list.

use super::suggest;
use crate::check::Fault;
use crate::dictionary::{DataType, ElementDef};
use crate::finding::Rule;
use crate::text::{counted, listed, shown};
use crate::x12::calendar::{self, NoDate};

/// How many digits a value has, if it is a number of this type.
pub(super) fn digits(text: &str, kind: DataType) -> Option<usize> {
    let all_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let integer =
        |part: &str| Some(part.strip_prefix('-').unwrap_or(part)).filter(|part| all_digits(part)).map(str::len);
    if kind != DataType::Decimal {
        return integer(text).filter(|&count| count > 0);
    }
    let (mantissa, exponent) = match text.split_once('E') {
        Some((mantissa, exponent)) => (mantissa, integer(exponent).filter(|&count| count > 0)?),
        None => (text, 0),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let count = integer(whole)? + fraction.len();
    (count > 0 && all_digits(fraction)).then_some(count + exponent)
}

/// The first thing wrong with a value that is present. The message goes on from the element's name.
pub(super) fn fault_of(text: &str, element: &ElementDef, component: Option<char>) -> Option<Fault> {
    error(text, element, component).or_else(|| warning(text, element))
}

fn error(text: &str, element: &ElementDef, component: Option<char>) -> Option<Fault> {
    let fault = |rule, message: String| Some(Fault::error(rule, message).suggesting(suggest::likely(text, element)));
    if let Some(c) = component.filter(|&c| text.contains(c)) {
        let message = format!("holds {c:?}, which is the component separator of this interchange and cannot be data");
        return Some(Fault::error(Rule::InvalidCharacter, message));
    } else if let Some(c) = text.chars().find(|c| c.is_control()) {
        return fault(Rule::InvalidCharacter, format!("holds a control character (hex {:02X})", u32::from(c)));
    } else if text.bytes().all(|byte| byte == b' ') {
        return fault(Rule::InvalidCharacter, "holds only spaces; give a value or leave it empty".into());
    }
    let (length, unit) = match element.kind {
        DataType::Number(_) | DataType::Decimal => match digits(text, element.kind) {
            Some(count) => (count, "digit"),
            None => {
                return fault(Rule::InvalidCharacter, format!("is {}, but {}", shown(text), number_form(element.kind)));
            }
        },
        _ => (text.chars().count(), "character"),
    };
    let verb = |limit: u32| if limit == 1 { "is" } else { "are" };
    let has = || format!("has {}", counted(length, unit));
    if length < element.min as usize {
        return fault(
            Rule::ElementTooShort,
            format!("{}; at least {} {} needed", has(), element.min, verb(element.min)),
        );
    } else if length > element.max as usize {
        return fault(
            Rule::ElementTooLong,
            format!("{}; at most {} {} allowed", has(), element.max, verb(element.max)),
        );
    }
    let why = match element.kind {
        DataType::Date => (Rule::InvalidDate, no_date(calendar::date(text).err()?, element)),
        DataType::Time if !calendar::is_time(text) => {
            (Rule::InvalidTime, "a time is HHMM or HHMMSS, from 0000 to 235959, with at most two decimals".into())
        }
        _ if element.codes.is_empty() || element.has_code(text) || element.has_code(text.trim_end_matches(' ')) => {
            return None;
        }
        _ if element.codes.len() <= 12 => {
            (Rule::InvalidCode, format!("it must be {}", listed(element.codes.iter(), "or")))
        }
        _ => (Rule::InvalidCode, format!("the code list of element {} has no such code", element.id)),
    };
    let carried_from = element.codes.carried_from.filter(|_| why.0 == Rule::InvalidCode);
    fault(why.0, format!("is {}, but {}", shown(text), why.1)).map(|fault| fault.carried(carried_from))
}

fn number_form(kind: DataType) -> String {
    match kind {
        DataType::Number(0) => "it must be a whole number: digits, and a leading minus at most".into(),
        DataType::Number(places) => format!("it takes digits only, with {} implied", counted(places, "decimal place")),
        _ => "a decimal number has only digits, one point, and a leading minus at most".into(),
    }
}

fn no_date(cause: NoDate, element: &ElementDef) -> String {
    cause.in_words(if element.max < 8 { "YYMMDD" } else { "CCYYMMDD" })
}

fn warning(text: &str, element: &ElementDef) -> Option<Fault> {
    if let Some(c) = text.chars().find(|c| !c.is_ascii()) {
        let message =
            format!("holds {c:?}, which is outside X12's character sets; a partner's translator may refuse it");
        return Some(Fault::warning(Rule::ExtendedCharacter, message));
    }
    (text.ends_with(' ') && text.len() > element.min as usize)
        .then(|| Fault::warning(Rule::TrailingSpaces, "ends in spaces, which should be left out"))
}
