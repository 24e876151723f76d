//! A partner's known departures from the standard.

use super::field_at;
use super::toml_format::writing::{list, quoted};
use crate::dictionary::{DataType, Dictionary, ElementDef, Shape, UNBOUNDED};
use crate::finding::{Finding, Rule};
use crate::sorting::Arrange;
use crate::x12::{SegmentId, ValuePosition};

/// Findings of one rule that are no errors for this partner. Each other field that is given narrows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Waiver {
    pub rule: Rule,
    pub set: Option<String>,
    pub segment: Option<SegmentId>,
    /// An element stands for its components too.
    pub slot: Option<ValuePosition>,
    /// Sorted.
    pub values: Vec<String>,
    pub min_length: u32,
    pub max_length: u32,
    pub reason: String,
}

/// What a waiver may cover: a rule that is broken at a place in a set.
#[derive(Clone, Copy)]
pub(crate) struct Departure<'a> {
    pub rule: Rule,
    pub set: &'a str,
    pub segment: Option<SegmentId>,
    pub slot: Option<ValuePosition>,
    pub value: &'a str,
}

impl Departure<'_> {
    /// As X12 counts: a number's sign and point are not part of its length.
    fn length(&self) -> u32 {
        let is_number = || {
            let layout = Dictionary::all().last()?.segment(self.segment?)?;
            let Shape::Simple(element) = &field_at(&layout, self.slot?)?.shape else { return None };
            Some(matches!(element.kind, DataType::Number(_) | DataType::Decimal))
        };
        let counts_digits = is_number() == Some(true);
        self.value.chars().filter(|c| !counts_digits || c.is_ascii_digit()).count() as u32
    }
}

impl Waiver {
    pub(super) fn new(rule: Rule) -> Self {
        let (set, segment, slot, values, reason) = Default::default();
        Self { rule, set, segment, slot, values, min_length: 0, max_length: UNBOUNDED, reason }
    }

    /// The rules of segments and elements. Without its envelopes and counts, nobody can tell that a set is whole.
    pub(crate) fn takes(rule: Rule) -> bool {
        rule.is_about_a_segment()
            || matches!(rule, Rule::MalformedSegmentId | Rule::TrailingSpaces | Rule::ExtendedCharacter)
    }

    /// The rule that a code breaks which an element does not have. Its length is judged first.
    pub(crate) fn rule_for_code(element: &ElementDef, code: &str) -> Rule {
        match code.chars().count() as u32 {
            length if length > element.max => Rule::ElementTooLong,
            length if length < element.min => Rule::ElementTooShort,
            _ => Rule::InvalidCode,
        }
    }

    /// The narrowest waiver of an error. It holds no value of the file but a code.
    pub(crate) fn of(finding: &Finding) -> Option<Self> {
        let set = finding.set_type.as_deref().filter(|set| is_set_id(set) && finding.position.is_some())?;
        let segment = SegmentId::parse(finding.segment.as_ref()?.as_bytes())?;
        let slot = finding.element.map(|element| {
            ValuePosition::element(element as usize).with_component(finding.component.unwrap_or(0) as usize)
        });
        let (rule, value) = (finding.rule, finding.value.as_deref().unwrap_or_default());
        let departure = Departure { rule, set, segment: Some(segment), slot, value };
        let mut waiver = Self { set: Some(set.into()), segment: Some(segment), slot, ..Self::new(rule) };
        match rule {
            Rule::InvalidCode => waiver.values.push(value.trim_end().into()),
            Rule::ElementTooLong if !value.is_empty() => waiver.max_length = departure.length(),
            Rule::ElementTooShort => waiver.min_length = departure.length(),
            _ => {}
        }
        (finding.is_error() && Self::takes(rule)).then_some(waiver)
    }

    pub(crate) fn covers(&self, departure: &Departure) -> bool {
        let holds = |own: ValuePosition| {
            let is_same = |slot: ValuePosition| own.component.is_none() || own.component == slot.component;
            departure.slot.is_some_and(|slot| slot.element == own.element && is_same(slot))
        };
        let is_listed = || self.values.binary_search_by(|own| own.as_str().cmp(departure.value.trim_end())).is_ok();
        let lengths = self.min_length..=self.max_length;
        self.rule == departure.rule
            && self.set.as_ref().is_none_or(|set| set == departure.set)
            && (self.segment.is_none() || self.segment == departure.segment)
            && self.slot.is_none_or(holds)
            && (self.values.is_empty() || is_listed())
            && (lengths == (0..=UNBOUNDED) || lengths.contains(&departure.length()))
    }

    /// Whether the two differ only in which values, or how long ones, they allow.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (self.rule, &self.set, self.segment, self.slot) == (other.rule, &other.set, other.segment, other.slot)
            && self.values.is_empty() == other.values.is_empty()
    }

    /// Whether it allows all that a like waiver does.
    pub(super) fn includes(&self, other: &Self) -> bool {
        self.is_like(other)
            && other.values.iter().all(|value| self.values.binary_search(value).is_ok())
            && self.min_length <= other.min_length
            && self.max_length >= other.max_length
    }

    /// Also allows what a like waiver does.
    pub(crate) fn widen(&mut self, other: Self) {
        self.values.extend(other.values);
        self.values.arrange();
        self.values.dedup();
        self.min_length = self.min_length.min(other.min_length);
        self.max_length = self.max_length.max(other.max_length);
    }

    /// Its table in a profile.
    pub(crate) fn to_toml(&self) -> String {
        let place = self.segment.map(|segment| match self.slot {
            Some(slot) => format!("element = \"{}\"", slot.designator(segment)),
            None => format!("segment = \"{segment}\""),
        });
        let lines = [
            Some(format!("[[waiver]]\nrule = \"{}\"", self.rule)),
            self.set.as_ref().map(|set| format!("set = {}", quoted(set))),
            place,
            (!self.values.is_empty()).then(|| format!("values = {}", list(&self.values))),
            (self.min_length > 0).then(|| format!("min-length = {}", self.min_length)),
            (self.max_length != UNBOUNDED).then(|| format!("max-length = {}", self.max_length)),
            (!self.reason.is_empty()).then(|| format!("reason = {}", quoted(&self.reason))),
        ];
        lines.into_iter().flatten().map(|line| line + "\n").collect()
    }
}

pub(crate) fn is_set_id(text: &str) -> bool {
    text.len() == 3 && text.bytes().all(|byte| byte.is_ascii_digit())
}
