//! The value that a sender probably meant. It is only ever offered.

use super::calendar;
use super::value::{digits, has_code};
use crate::dictionary::{DataType, ElementDef, code_label};

/// A valid value that differs from the faulty `text` only in how it is written.
pub(super) fn likely(text: &str, element: &ElementDef) -> Option<String> {
    let text = Some(text.trim()).filter(|text| (1..=40).contains(&text.len()) && text.is_ascii())?;
    let fits = |length: usize| (element.min as usize..=element.max as usize).contains(&length);
    match element.kind {
        DataType::Date => date(text, element.max).filter(|date| fits(date.len()) && calendar::date(date).is_ok()),
        DataType::Time => {
            let time = text.replace(':', "");
            Some(if time.len() == 3 { format!("0{time}") } else { time })
                .filter(|time| fits(time.len()) && calendar::is_time(time))
        }
        DataType::Number(_) | DataType::Decimal => {
            number(text, element.kind).filter(|number| digits(number, element.kind).is_some_and(fits))
        }
        _ if element.codes.is_empty() => None,
        _ => code(text, element),
    }
}

fn code(text: &str, element: &ElementDef) -> Option<String> {
    let capitals = text.to_ascii_uppercase();
    let spellings =
        [capitals.clone(), format!("0{capitals}"), format!("00{capitals}"), capitals.trim_start_matches('0').into()];
    let by_label = || {
        let is_named = |code: &&_| code_label(&element.id, code).is_some_and(|label| label.eq_ignore_ascii_case(text));
        let mut near =
            element.codes.iter().map(|code| &**code).filter(|code| code.as_bytes()[0] == capitals.as_bytes()[0]);
        near.find(is_named).map(String::from)
    };
    spellings.into_iter().find(|code| has_code(element, code)).or_else(|| (text.len() > 2).then(by_label).flatten())
}

fn date(text: &str, max: u32) -> Option<String> {
    // Only year-first forms: 01/02/2026 could be either of two days.
    let is_iso = text.len() == 10 && [4, 7].iter().all(|&at| b"-/.".contains(&text.as_bytes()[at]));
    let (year, month, day) =
        calendar::date(&if is_iso { text.replace(['-', '/', '.'], "") } else { text.into() }).ok()?;
    Some(if max < 8 { format!("{:02}{month:02}{day:02}", year % 100) } else { format!("{year:04}{month:02}{day:02}") })
}

fn number(text: &str, kind: DataType) -> Option<String> {
    let text = text.trim_start_matches(['+', '$']);
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    // A comma before anything but three digits may be a decimal comma.
    if whole.split(',').skip(1).any(|group| group.len() != 3) {
        return None;
    }
    let whole = whole.replace(',', "");
    match kind {
        DataType::Number(places) if text.contains('.') => {
            let (fraction, places) = (fraction.trim_end_matches('0'), usize::from(places));
            (fraction.len() <= places).then(|| format!("{whole}{fraction:0<places$}"))
        }
        DataType::Number(1..) => None,
        _ => Some(text.replace(',', "")).filter(|_| !fraction.contains(',')),
    }
}
