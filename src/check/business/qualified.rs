//! Values that a qualifier or an outside list gives a form: dates, numbers with a check digit, states, countries and
//! currencies. They are known by their element numbers, so the rules hold in every set.

use std::sync::LazyLock;

use super::values::{Place, Values};
use crate::check::Fault;
use crate::sorting::Arrange;

use crate::dictionary::{Field, SegmentDef, Shape, code_label};
use crate::finding::Rule;
use crate::x12::check_digit::{CheckDigit, is_gs1_number};
use crate::x12::date_format::{DateFormat, Misfit};

const STATE: &str = "156";
const COUNTRY: &str = "26";
const CURRENCY: &str = "100";

/// What a qualifier qualifies.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Party,
    Reference,
    Product,
    Package,
    Bank,
}

#[derive(Clone, Copy)]
pub(super) enum ValueRule {
    Date { qualifier: Place, value: Place },
    CheckDigit { subject: Subject, qualifier: Place, value: Place },
    State { value: Place, country: Option<Place>, postal_code: Option<Place> },
    Country(Place),
    Currency(Place),
}

/// The rules for the values of one layout, each with its element, in the order of those.
pub(super) fn rules_of(segment: &SegmentDef) -> Box<[(u8, ValueRule)]> {
    let mut rules = among(&segment.fields, Place::element);
    for (element, field) in (1..=u8::MAX).zip(&segment.fields) {
        if let Shape::Composite(composite) = &field.shape {
            rules.extend(among(&composite.fields, |component| Place { element, component }));
        }
    }
    rules.arrange_by_key(ValueRule::element);
    rules.into_iter().map(|rule| (rule.element(), rule)).collect()
}

fn among(fields: &[Field], place: impl Fn(u8) -> Place) -> Vec<ValueRule> {
    let numbered = || (1..=u8::MAX).zip(fields.iter().map(Field::id));
    let rule = |((position, id), before): ((u8, &str), &str)| {
        let (value, qualifier) = (place(position), place(position - 1));
        // A segment with two addresses has each state before its own country.
        let following =
            |wanted| numbered().skip(position.into()).take_while(|it| it.1 != STATE).find(|it| it.1 == wanted);
        let nearby = |wanted| following(wanted).or_else(|| numbered().find(|it| it.1 == wanted)).map(|it| place(it.0));
        let check_digit = |subject| Some(ValueRule::CheckDigit { subject, qualifier, value });
        match (before, id) {
            ("1250", "1251") => Some(ValueRule::Date { qualifier, value }),
            ("66", "67") => check_digit(Subject::Party),
            ("128", "127") => check_digit(Subject::Reference),
            ("235", "234") => check_digit(Subject::Product),
            ("88", "87") => check_digit(Subject::Package),
            ("506", "507") => check_digit(Subject::Bank),
            (_, STATE) => Some(ValueRule::State { value, country: nearby(COUNTRY), postal_code: nearby("116") }),
            (_, COUNTRY) => Some(ValueRule::Country(value)),
            (_, CURRENCY) => Some(ValueRule::Currency(value)),
            _ => None,
        }
    };
    numbered().zip([""].into_iter().chain(fields.iter().map(Field::id))).filter_map(rule).collect()
}

impl ValueRule {
    /// The element that the rule is about.
    fn element(&self) -> u8 {
        match *self {
            Self::Date { value, .. }
            | Self::CheckDigit { value, .. }
            | Self::State { value, .. }
            | Self::Country(value)
            | Self::Currency(value) => value.element,
        }
    }

    #[inline(always)]
    pub fn check(&self, values: &Values) -> Option<Fault> {
        match *self {
            Self::Date { qualifier, value } => match values.at(qualifier) {
                qualifier if qualifier.is_empty() || DateFormat::is_day(qualifier, values.at(value)) => None,
                qualifier => date(values, qualifier, value),
            },
            Self::CheckDigit { subject, qualifier, value } => {
                let (kind, name, lengths) = numbering(subject, values.at(qualifier))?;
                check_digit(values, value, kind, name, lengths)
            }
            Self::State { value, country, postal_code } => state(values, value, country, postal_code),
            // UK is reserved for the United Kingdom, though its code is GB.
            Self::Country(value) if matches!(values.at(value), b"" | b"US" | b"USA" | b"UK") => None,
            Self::Currency(value) if values.at(value) == b"USD" => None,
            Self::Country(value) => outside_code(values, value, COUNTRY, "ISO 3166 has no such country"),
            Self::Currency(value) => outside_code(values, value, CURRENCY, "ISO 4217 has no such currency"),
        }
    }
}

fn date(values: &Values, qualifier: &[u8], place: Place) -> Option<Fault> {
    let (format, value) = (DateFormat::of(qualifier)?, values.at(place));
    let misfit = format.check(value).err().filter(|_| !value.is_empty())?;
    let why = || match misfit {
        Misfit::Form => format!("its qualifier {} calls for {}", String::from_utf8_lossy(qualifier), format.0),
        Misfit::Date(reason) => reason.in_words(format.0),
        Misfit::Time => "there is no such time".into(),
        Misfit::Backwards => "that period ends before it starts".into(),
    };
    Some(values.warning(Rule::DateFormat, place, why))
}

/// The kind of number that a qualifier announces, its name, and the lengths at which it ends in a check digit.
#[inline(always)]
fn numbering(subject: Subject, qualifier: &[u8]) -> Option<(CheckDigit, &'static str, &'static [usize])> {
    Some(match (subject, qualifier) {
        (Subject::Party, b"XX") | (Subject::Reference, b"HPI") => (CheckDigit::Npi, "an NPI", &[10]),
        (Subject::Bank | Subject::Reference, b"01") => (CheckDigit::Routing, "a routing number", &[9]),
        (Subject::Product, b"UP") => (CheckDigit::Gs1, "a UPC", &[12]),
        (Subject::Product, b"EN") => (CheckDigit::Gs1, "an EAN", &[13]),
        (Subject::Product, b"EO") => (CheckDigit::Gs1, "a GTIN", &[8]),
        (Subject::Product, b"UK") | (Subject::Package, b"UC") => (CheckDigit::Gs1, "a GTIN", &[14]),
        // With and without the 00 that stands before it in a bar code.
        (Subject::Package, b"GM" | b"AA") => (CheckDigit::Gs1, "an SSCC", &[18, 20]),
        _ => return None,
    })
}

/// Partners often agree to leave a product's check digit out, so a number of another length is not judged.
fn check_digit(values: &Values, place: Place, kind: CheckDigit, name: &str, lengths: &[usize]) -> Option<Fault> {
    let value = values.at(place);
    if kind == CheckDigit::Gs1 && is_gs1_number(value) {
        return None;
    }
    if !lengths.contains(&value.len()) || !value.iter().all(u8::is_ascii_digit) {
        let is_wrong = kind == CheckDigit::Npi && !value.is_empty();
        return is_wrong.then(|| values.warning(Rule::CheckDigit, place, || format!("{name} has 10 digits")));
    }
    let due = kind.after(&value[..value.len() - 1]);
    let why = || format!("as {name} its check digit would be {}, so one of its digits is wrong", char::from(due));
    (!value.ends_with(&[due])).then(|| values.warning(Rule::CheckDigit, place, why))
}

/// Case does not matter, and ISO's numbers for countries and currencies are not known here.
fn is_listed(element: &str, code: &[u8]) -> bool {
    code.iter().all(u8::is_ascii_digit) || code_label(element, &String::from_utf8_lossy(code).to_uppercase()).is_some()
}

fn outside_code(values: &Values, place: Place, element: &str, why: &str) -> Option<Fault> {
    (!is_listed(element, values.at(place))).then(|| values.warning(Rule::OutsideCode, place, || why))
}

fn state(values: &Values, place: Place, country: Option<Place>, postal_code: Option<Place>) -> Option<Fault> {
    static STATES: LazyLock<[[bool; 26]; 26]> = LazyLock::new(|| {
        std::array::from_fn(|a| std::array::from_fn(|b| is_listed(STATE, &[b'A' + a as u8, b'A' + b as u8])))
    });
    match *values.at(place) {
        [a @ b'A'..=b'Z', b @ b'A'..=b'Z'] if STATES[usize::from(a - b'A')][usize::from(b - b'A')] => return None,
        ref other
            if other.is_empty() || code_label(STATE, &String::from_utf8_lossy(other).to_uppercase()).is_some() =>
        {
            return None;
        }
        _ => {}
    }
    let [country, postal_code] = [country, postal_code].map(|place| place.map_or(&[][..], |place| values.at(place)));
    let is_north_american = match country {
        b"" => postal_code.is_empty() || is_north_american(postal_code),
        _ => matches!(country, b"US" | b"USA" | b"CA" | b"CAN"),
    };
    is_north_american
        .then(|| values.warning(Rule::OutsideCode, place, || "the US and Canada have no such state or province"))
}

/// Whether a postal code has the form of a ZIP code, or of a Canadian one.
fn is_north_american(postal_code: &[u8]) -> bool {
    let kept = postal_code.iter().filter(|byte| byte.is_ascii_alphanumeric());
    let form: Vec<u8> = kept.map(|byte| if byte.is_ascii_digit() { b'9' } else { b'A' }).collect();
    matches!(&form[..], b"99999" | b"999999999" | b"A9A9A9")
}
