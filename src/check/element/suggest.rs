//! The value that a sender probably meant. It is only ever offered.

use super::value::digits;
use crate::dictionary::{DataType, ElementDef, code_label};
use crate::x12::calendar;

/// A valid value that differs from the faulty `text` only in how it is written.
pub(super) fn likely(text: &str, element: &ElementDef) -> Option<String> {
    let text = Some(text.trim()).filter(|text| (1..=40).contains(&text.len()) && text.is_ascii())?;
    let fits = |length: usize| (element.min as usize..=element.max as usize).contains(&length);
    match element.kind {
        DataType::Date => date(text, element.max).filter(|date| fits(date.len()) && calendar::date(date).is_ok()),
        DataType::Time => {
            let time = text.replace(':', "");
            Some(if time.len() == 3 || text.find(':') == Some(1) { format!("0{time}") } else { time })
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
    spellings.into_iter().find(|code| element.has_code(code)).or_else(|| (text.len() > 2).then(by_label).flatten())
}

fn date(text: &str, max: u32) -> Option<String> {
    let read = |year: &str, month: &str, day: &str| calendar::date(&format!("{year}{month:0>2}{day:0>2}")).ok();
    let (year, month, day) = match text.split(['-', '/', '.']).collect::<Vec<_>>()[..] {
        [digits] => calendar::date(digits).ok()?,
        [year, month, day] if year.len() == 4 => read(year, month, day)?,
        [one, other, year] if year.len() == 4 => match (read(year, one, other), read(year, other, one)) {
            // 01/02/2026 could be either of two days.
            (Some(american), Some(european)) if american != european => return None,
            (american, european) => american.or(european)?,
        },
        _ => return None,
    };
    Some(if max < 8 { format!("{:02}{month:02}{day:02}", year % 100) } else { format!("{year:04}{month:02}{day:02}") })
}

fn number(text: &str, kind: DataType) -> Option<String> {
    let text = text.trim_start_matches(['+', '$']);
    // Mainframes write the sign last.
    let text = &text.strip_suffix('-').map_or_else(|| text.into(), |unsigned| format!("-{unsigned}"));
    if !text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    // A comma before anything but three digits may be a decimal comma.
    let leads_with_zero = whole.contains(',') && whole.trim_start_matches('-').starts_with(['0', ',']);
    if leads_with_zero || whole.split(',').skip(1).any(|group| group.len() != 3) {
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

#[cfg(test)]
mod tests {
    use crate::dictionary::Dictionary;

    #[test]
    fn only_another_spelling_of_the_same_value_is_offered() {
        let offers = [
            ("355", "ea", Some("EA")),
            ("355", "Each", Some("EA")),
            ("355", "E?", None),
            ("353", "0", Some("00")),
            ("373", "260105", Some("20260105")),
            ("373", "2026-1-5", Some("20260105")),
            ("373", "12/31/2026", Some("20261231")),
            ("373", "31.12.2026", Some("20261231")),
            ("373", "01/02/2026", None),
            ("373", "20260230", None),
            ("337", "9:30:00", Some("093000")),
            ("337", "2530", None),
            ("380", "1,234.5", Some("1234.5")),
            ("380", "12-", Some("-12")),
            ("380", "1,5", None),
            ("380", "0,125", None),
            ("610", "12.5", Some("1250")),
            ("610", "12.345", None),
            ("610", "$12", None),
            ("610", ".", None),
        ];
        for (element, text, offer) in offers {
            let element =
                Dictionary::find(crate::x12::Release::parse("004010").unwrap()).unwrap().element(element).unwrap();
            assert_eq!(super::likely(text, &element).as_deref(), offer, "{text}");
        }
    }
}
