//! Divides a segment into its elements, repetitions and components, and gives each its label and its findings.

use super::meaning::Meanings;
use super::{Division, Label, ShownValue, Visitor, Words};
use crate::finding::Finding;
use crate::read::{Segment, Value};
use crate::x12::ValuePosition;

/// A segment without findings, whose text is plain and has no separator but that of the elements.
#[inline(always)]
pub(super) fn visit_plain(segment: &Segment, label: &Label, meanings: &mut Meanings, visitor: &mut impl Visitor) {
    let (text, separator, mut known) = (segment.text, segment.syntax.element as u8, segment.separators);
    let mut end_from = |start: usize| match known {
        0 => text.as_bytes()[start..].iter().position(|&byte| byte == separator).map_or(text.len(), |at| start + at),
        ends => {
            known &= ends - 1;
            ends.trailing_zeros() as usize
        }
    };
    let (mut end, mut position) = (end_from(0), 0);
    while end < text.len() {
        let start = end + 1;
        (end, position) = (end_from(start), position + 1);
        if start == end {
            continue;
        }
        let (slot, text) = (ValuePosition::element(position), Words { text: &text[start..end], is_plain: true });
        match label.parts.get(position - 1).filter(|label| label.parts.is_empty()) {
            Some(label) => {
                let meaning = meanings.of(&label.reading, &label.number, text.text);
                visitor.value(&ShownValue { label, slot, text, meaning, findings: &[] });
            }
            None => Values { segment, meanings, visitor }.element(label, position, Value::new(text.text, start), &[]),
        }
    }
}

/// Any segment, with the findings on its values.
pub(super) fn visit(
    segment: &Segment,
    label: &Label,
    findings: &[&Finding],
    meanings: &mut Meanings,
    visitor: &mut impl Visitor,
) {
    let mut values = Values { segment, meanings, visitor };
    for (position, value, findings) in parts(segment.values().skip(1), findings, |finding| finding.element) {
        values.element(label, position, value, &findings);
    }
}

/// The parts that have text or a finding, each with its position and its findings. One that is left out is empty.
fn parts<'a, 'f>(
    values: impl Iterator<Item = Value<'a>>,
    findings: &[&'f Finding],
    position_of: fn(&Finding) -> Option<u32>,
) -> impl Iterator<Item = (usize, Value<'a>, Vec<&'f Finding>)> {
    let last = findings.iter().filter_map(|finding| position_of(finding)).max().unwrap_or(0) as usize;
    let padded = (1..).zip(values.map(Some).chain(std::iter::repeat(None)));
    padded.take_while(move |(position, value)| value.is_some() || *position <= last).filter_map(
        move |(position, value)| {
            let own: Vec<_> = findings.iter().copied().filter(|it| position_of(it) == Some(position as u32)).collect();
            let value = value.unwrap_or(Value::new("", 0));
            (!value.text.is_empty() || !own.is_empty()).then_some((position, value, own))
        },
    )
}

struct Values<'a, V> {
    segment: &'a Segment<'a>,
    meanings: &'a mut Meanings,
    visitor: &'a mut V,
}

impl<V: Visitor> Values<'_, V> {
    fn element(&mut self, segment: &Label, position: usize, value: Value, findings: &[&Finding]) {
        let unnamed = (position > segment.parts.len()).then(|| segment.unnamed_element(position));
        let label = unnamed.as_ref().unwrap_or_else(|| &segment.parts[position - 1]);
        let slot = ValuePosition::element(position);
        if self.segment.marks.counted {
            return self.simple(label, slot, value, findings);
        }
        let separator = self.segment.syntax.repetition.filter(|&c| label.repeats && value.find(c).is_some());
        if separator.is_none() {
            return self.repetition(label, slot, value, findings);
        }
        self.open(label, slot, value, findings, Division::Repetitions);
        for (position, value, findings) in parts(value.split(separator), findings, |finding| finding.repetition) {
            self.repetition(label, slot.with_repetition(position), value, &findings);
        }
        self.visitor.close_parts();
    }

    fn repetition(&mut self, label: &Label, slot: ValuePosition, value: Value, findings: &[&Finding]) {
        let syntax = self.segment.syntax;
        let is_divided = || syntax.component.is_some_and(|c| value.find(c).is_some());
        if label.parts.is_empty() && !(label.number.is_empty() && is_divided()) {
            return self.simple(label, slot, value, findings);
        }
        self.open(label, slot, value, findings, Division::Components);
        let components = value.split(syntax.component_in(value.text));
        for (position, value, findings) in parts(components, findings, |finding| finding.component) {
            let unnamed = (position > label.parts.len()).then(|| label.unnamed_component(position));
            let label = unnamed.as_ref().unwrap_or_else(|| &label.parts[position - 1]);
            self.simple(label, slot.with_component(position), value, &findings);
        }
        self.visitor.close_parts();
    }

    /// A whole takes the findings that name none of its parts.
    fn open(&mut self, label: &Label, slot: ValuePosition, value: Value, findings: &[&Finding], division: Division) {
        let part = |it: &Finding| if division == Division::Repetitions { it.repetition } else { it.component };
        let findings = &findings.iter().copied().filter(|it| part(it).unwrap_or(0) == 0).collect::<Vec<_>>();
        let whole = ShownValue { label, slot, text: Words::new(value.text), meaning: Words::default(), findings };
        self.visitor.open_parts(&whole, division);
    }

    fn simple(&mut self, label: &Label, slot: ValuePosition, value: Value, findings: &[&Finding]) {
        let text = value.data();
        let meaning = self.meanings.of(&label.reading, &label.number, text.trim_end());
        self.visitor.value(&ShownValue { label, slot, text: Words::new(&text), meaning, findings });
    }
}
