//! Whether an element has more repetitions than it may.

use crate::check::Fault;
use crate::dictionary::{Field, SegmentDef, Shape};
use crate::finding::Rule;
use crate::read::Value;

/// No element of the standard repeats more often. It bounds the findings of one element.
const MOST: usize = 999;

/// The fault of a value with too many repetitions. The message goes on from the element's name.
pub(super) fn surplus(value: Value, separator: char, field: &Field, segment: &SegmentDef) -> Option<Fault> {
    let repetitions = || value.split(Some(separator));
    let count = Some(repetitions().count()).filter(|&count| count > field.repeats as usize)?;
    let allowed = match field.repeats {
        1 => format!("it does not repeat, and {separator:?} is this interchange's repetition separator"),
        most => format!("at most {most} are allowed"),
    };
    let fault = Fault::error(Rule::TooManyRepetitions, format!("has {count} repetitions; {allowed}"));
    Some(match &field.shape {
        _ if count > MOST => fault,
        // Nearly all simple elements that repeat are coded, and the sources do not mark them all.
        Shape::Simple(element) if field.repeats == 1 && repetitions().all(|it| element.has_code(it.text)) => {
            let message = format!("has {count} repetitions, each a valid code, but no source says that it may repeat");
            Fault::warning(Rule::TooManyRepetitions, message)
        }
        _ => fault.carried(segment.repeats_from),
    })
}
