//! The forms that a guide gives values: dates by their qualifier, runs of digits, and counting.

use super::progress::Progress;
use super::values::Values;
use super::wording::ClauseWording;
use crate::check::recorder::Recorder;
use crate::finding::Rule;
use crate::profile::{ElementRule, Format};
use crate::text::shown;
use crate::x12::date_format::{DateFormat, Misfit};
use crate::x12::{ValuePosition, number};

/// How the segments on one line have been numbered in the open occurrence of their loop.
#[derive(Clone, Copy, Default)]
pub(super) struct Numbering {
    /// How many there were, with the one at hand.
    pub count: u64,
    /// The number that the last one had.
    last: u64,
}

/// Whether a date is absent or has the usual format, so that `check` has nothing to say.
#[inline(always)]
pub(super) fn is_usual_date(values: Values, slot: ValuePosition) -> bool {
    let value = values.bytes(slot);
    value.is_empty() || DateFormat::is_day(values.bytes(before(slot)), value)
}

#[inline(always)]
pub(super) fn check(
    values: Values,
    rule: &ElementRule,
    words: ClauseWording,
    progress: &mut Progress,
    recorder: &mut Recorder,
) {
    let text = values.text(rule.slot);
    let demand = |asks: &str| format!("is {}, but {}", shown(text), words.of_element(asks));
    let fault = match &rule.format {
        _ if text.is_empty() => None,
        Some(Format::Date) => date(values, rule.slot, text, recorder),
        Some(Format::Digits(count)) if text.len() != *count || !text.bytes().all(|byte| byte.is_ascii_digit()) => {
            Some((Rule::WrongFormat, demand(&format!("needs {count} digits and nothing else"))))
        }
        Some(Format::StartsWith(start)) if !text.starts_with(&**start) => {
            Some((Rule::InvalidCode, demand(&format!("allows only an edition of {start}"))))
        }
        Some(Format::Count) => {
            let line = words.clause.line;
            let numbering = &mut progress.seen(words.author.guide.table.node(line), line).numbering;
            let (written, due) = (number(text), numbering.last.saturating_add(1));
            numbering.last = written.unwrap_or(due);
            // One wrong number, or one gap, is one fault: the count may go on from either side of it.
            let is_right = written == Some(due) || written == Some(numbering.count);
            (!is_right).then(|| (Rule::SequenceNumber, format!("{}, so {due} is due", demand("counts from 1"))))
        }
        _ => None,
    };
    if let Some(fault) = fault {
        words.record_element(values.current, rule.slot, values.placed(rule.slot), fault, recorder);
    }
}

#[inline(always)]
fn before(slot: ValuePosition) -> ValuePosition {
    match slot.component {
        Some(component) => slot.with_component(usize::from(component.get()) - 1),
        None => ValuePosition::element(usize::from(slot.element) - 1),
    }
}

fn date(values: Values, slot: ValuePosition, text: &str, recorder: &Recorder) -> Option<(Rule, String)> {
    let before = before(slot);
    let qualifier = Some(values.text(before)).filter(|it| !DateFormat::is_day(it.as_bytes(), text.as_bytes()))?;
    let format = DateFormat::of(qualifier.as_bytes())?;
    let why = match format.check(text.as_bytes()).err().filter(|_| !recorder.is_faulted(Some(before)))? {
        Misfit::Form => format!("its qualifier {qualifier} calls for {}", format.0),
        Misfit::Date(reason) => reason.in_words(format.0),
        Misfit::Time => "there is no such time".into(),
        // It has the form, so it is left to a warning.
        Misfit::Backwards => return None,
    };
    Some((Rule::InvalidDate, format!("is {}, but {why}", shown(text))))
}
