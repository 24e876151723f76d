//! The ISA's sixteen elements of fixed width.

use crate::check::Fault;
use crate::dictionary::isa::{Problem, WIDTHS, objection, unpadded};
use crate::finding::Rule;
use crate::read::{Segment, Value};
use crate::text::{counted, shown};
use crate::x12::{Release, ValuePosition};

fn rule(problem: Problem) -> Rule {
    match problem {
        Problem::Missing => Rule::MissingElement,
        Problem::TooLong => Rule::ElementTooLong,
        Problem::Character => Rule::InvalidCharacter,
        Problem::Date => Rule::InvalidDate,
        Problem::Time => Rule::InvalidTime,
        Problem::Code => Rule::InvalidCode,
    }
}

/// Its ID, then its elements up to ISA15.
pub(super) fn values<'a>(isa: &Segment<'a>) -> [Value<'a>; 16] {
    let mut values = isa.values();
    std::array::from_fn(|_| values.next().unwrap_or(Value::new("", isa.text.len())))
}

/// The faults of an ISA whose delimiters could be read. `name` gives an element's name by its position.
pub(super) fn faults(values: &[Value; 16], isa: &Segment, name: impl Fn(usize) -> String) -> Vec<Fault> {
    let mut faults = Vec::new();
    let (mut misaligned, mut unbreakable) = (false, false);
    for ((position, &value), width) in (1..).zip(&values[1..]).zip(WIDTHS) {
        let about = |why: &str| format!("ISA{position:02} ({}) {why}", name(position));
        let is_ascii = value.text.is_ascii();
        let length = if is_ascii { value.text.len() } else { value.text.chars().count() };
        let fault = if let Some((problem, why)) = objection(position, unpadded(value.text)) {
            Fault::error(rule(problem), about(&why))
        } else if position == 11 {
            let Some(why) = eleventh(value.text, values[12].text, isa) else { continue };
            Fault::warning(Rule::RepetitionSeparator, format!("ISA11 is {}, but {why}", shown(value.text)))
        } else if length != width && !std::mem::replace(&mut misaligned, true) {
            let why = format!(
                "has {}, not {width}: the ISA has lost its fixed widths. Translators that read it by column will refuse it",
                counted(length, "character")
            );
            Fault::warning(Rule::IsaPadding, about(&why))
        } else if !is_ascii && value.text.contains('\u{A0}') && !std::mem::replace(&mut unbreakable, true) {
            Fault::warning(Rule::Encoding, about("is padded with no-break spaces, as after copying from a web page"))
        } else {
            continue;
        };
        // ISA02 and ISA04 can be passwords, which have no place in a report.
        faults.push(Fault { copied: !matches!(position, 2 | 4), ..fault.at(ValuePosition::element(position), value) });
    }
    if isa.syntax.space_after_isa {
        let message = "A space stands between ISA16 and the terminator. Translators that read the ISA by column will take it for the terminator";
        faults.push(Fault { range: Some(isa.text.len()..isa.text.len()), ..Fault::warning(Rule::IsaPadding, message) });
    }
    faults
}

fn eleventh(value: &str, version: &str, isa: &Segment) -> Option<&'static str> {
    let release = Release::of_interchange(unpadded(version)).filter(|release| release.is_interchange_version())?;
    if !release.has_repetitions() {
        (value != "U").then_some("before version 00402 it is U and separates nothing")
    } else {
        let why = "from version 00402 on it is the repetition separator, one character and no letter or digit; nothing is split at it";
        isa.syntax.repetition.is_none().then_some(why)
    }
}
