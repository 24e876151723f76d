//! Elements, composites and repetitions: what is wrong inside one segment.

mod fast_check;
pub(super) mod relation;
mod repetition;
mod suggest;
mod value;
mod value_test;

pub(super) use fast_check::{FastCheck, PatternCache};

use crate::check::Fault;
use crate::dictionary::{CarriedRules, DataType, ElementDef, Field, SegmentDef, Shape, SyntaxRule};
use crate::finding::{Rule, Severity};
use crate::read::{Segment, Value};
use crate::sorting::Arrange;
use crate::text::counted;
use crate::x12::ValuePosition;
use relation::{Positions, bit};

/// Appends the faults of a segment's elements in their order: one at most for each element or component.
///
/// `strict` makes a trailing separator an error, as it is from 005010 on.
pub(crate) fn diagnose(segment: &Segment, definition: &SegmentDef, strict: bool, faults: &mut Vec<Fault>) {
    let start = faults.len();
    let mut diagnosis = Diagnosis { segment, definition, strict, faults };
    let whole = Value::new(segment.text, 0);
    diagnosis.fields(
        whole,
        segment.values().skip(1),
        &definition.fields,
        &definition.rules,
        &definition.carried_rules,
        None,
    );
    let names_an_element = |fault: &Fault| fault.is_error() && fault.rule != Rule::TrailingSeparator;
    if let Some(fault) = without_data(segment).filter(|_| !faults[start..].iter().any(names_an_element)) {
        // Its separators are worth a finding of their own only where they are an error.
        let errors: Vec<_> = faults.drain(start..).filter(Fault::is_error).collect();
        faults.extend(std::iter::once(fault).chain(errors));
    }
    if faults.len() > start + 1 {
        let mut found = faults.split_off(start);
        found.arrange_by_key(|fault| (fault.slot, !fault.is_error()));
        found.dedup_by_key(|fault| fault.slot);
        faults.append(&mut found);
    }
}

/// The fault of a segment that holds nothing but its ID and separators (X12's RFI 22).
pub(super) fn without_data(segment: &Segment) -> Option<Fault> {
    let (id, syntax) = (segment.id?, segment.syntax);
    let elements = segment.text.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let message = || format!("{id} holds no data: give it a value, or leave the segment out");
    elements
        .chars()
        .all(|c| c == syntax.element || syntax.divides(c))
        .then(|| Fault::error(Rule::SegmentWithoutData, message()))
}

struct Diagnosis<'a> {
    segment: &'a Segment<'a>,
    definition: &'a SegmentDef,
    strict: bool,
    faults: &'a mut Vec<Fault>,
}

fn slot_in(composite: Option<ValuePosition>, position: usize) -> ValuePosition {
    composite.map_or(ValuePosition::element(position), |composite| composite.with_component(position))
}

impl<'a> Diagnosis<'a> {
    /// Checks the elements of the segment, or the components of the `composite` at a slot.
    fn fields(
        &mut self,
        whole: Value<'a>,
        values: impl Iterator<Item = Value<'a>> + Clone,
        fields: &[Field],
        rules: &[SyntaxRule],
        carried_rules: &CarriedRules,
        composite: Option<ValuePosition>,
    ) {
        let end = Value::new("", whole.range().end);
        let mut rest = values.clone();
        let (mut present, mut sent, mut last): (Positions, usize, Option<(usize, Value)>) = (0, 0, None);
        for (position, field) in (1..).zip(fields) {
            let value = rest.next().inspect(|_| sent = position).unwrap_or(end);
            let slot = slot_in(composite, position);
            if !value.text.is_empty() {
                last = Some((position, value));
            }
            if !value.text.is_empty() && self.field(value, field, slot) {
                present |= bit(position);
            } else if field.required {
                self.push(Fault::error(Rule::MissingElement, "is missing; it is mandatory"), field, slot, value);
            }
        }
        for rule in rules {
            let broken = relation::broken_at(rule, present);
            for &position in rule.members.iter().filter(|&&member| broken & bit(member.into()) != 0) {
                let Some(field) = fields.get(usize::from(position).wrapping_sub(1)) else { continue };
                let name = |member: u8| slot_in(composite, member.into()).designator(self.definition.id);
                let (kind, why) = relation::explain(rule, position, present, name);
                let value = values.clone().nth(usize::from(position) - 1).unwrap_or(end);
                let fault = Fault::error(kind, why).carried(carried_rules.origin(rule));
                self.push(fault, field, slot_in(composite, position.into()), value);
            }
        }
        let Some(first_surplus) = rest.clone().next().or((sent > last.map_or(0, |last| last.0)).then_some(end)) else {
            return;
        };
        let subject = composite.map_or(self.definition.id.to_string(), |slot| slot.designator(self.definition.id));
        let (rule, noun) =
            composite.map_or((Rule::TooManyElements, "element"), |_| (Rule::TooManyComponents, "component"));
        if let Some((count, _)) = (fields.len() + 1..).zip(rest).filter(|(_, value)| !value.text.is_empty()).last() {
            let message = format!("{subject} has {}; it defines only {}", counted(count, noun), fields.len());
            let slot = slot_in(composite, fields.len() + 1);
            self.faults.push(Fault::error(rule, message).over(slot, first_surplus.start..end.start));
        } else {
            let id_end = whole.start + if composite.is_some() { 0 } else { self.segment.element(0).len() };
            let (position, from) = last.map_or((0, id_end), |(position, value)| (position, value.range().end));
            let message = format!("{subject} ends in a separator; empty {noun}s at the end must be left out");
            let severity = if self.strict { Severity::Error } else { Severity::Warning };
            let fault = Fault { severity, ..Fault::error(Rule::TrailingSeparator, message) };
            self.faults.push(fault.over(slot_in(composite, position + 1), from..end.start));
        }
    }

    /// Checks a value that is not empty, and returns whether it holds more than separators.
    fn field(&mut self, value: Value<'a>, field: &Field, slot: ValuePosition) -> bool {
        let syntax = self.segment.syntax;
        if let Shape::Simple(element) = &field.shape
            && element.kind == DataType::Binary
        {
            self.binary(value, field, slot);
            return true;
        }
        // A fragment does not say what its separators are, so they are looked for only where they can be.
        let separator = if syntax.is_fragment() && field.repeats > 1 { Some('^') } else { syntax.repetition };
        let Some(separator) = separator.filter(|&c| slot.component.is_none() && value.find(c).is_some()) else {
            return self.occurrence(value, field, slot);
        };
        let surplus = repetition::surplus(value, separator, field, self.definition);
        // Where nothing repeats, the text before the separator is a piece of the value, and is not judged.
        let judged = match field.repeats {
            _ if surplus.as_ref().is_none_or(|fault| !fault.is_error()) => usize::MAX,
            1 => 0,
            most => most as usize,
        };
        let repetitions = || (1..).zip(value.split(Some(separator)));
        for (count, repetition) in repetitions().take(judged).filter(|(_, it)| !it.text.is_empty()) {
            self.occurrence(repetition, field, slot.with_repetition(count));
        }
        if let Some((fault, (count, repetition))) = surplus.zip(repetitions().nth(field.repeats as usize)) {
            self.push(fault, field, slot.with_repetition(count), repetition);
        }
        true
    }

    fn occurrence(&mut self, value: Value<'a>, field: &Field, slot: ValuePosition) -> bool {
        match &field.shape {
            Shape::Simple(element) => self.simple(value, element, field, slot),
            Shape::Composite(composite) => {
                let parts = value.split(self.segment.syntax.component_in(value.text));
                if parts.clone().all(|part| part.text.is_empty()) {
                    if !field.required {
                        self.fields(value, parts, &[], &[], &composite.carried_rules, Some(slot));
                    }
                    return false;
                }
                self.fields(value, parts, &composite.fields, &composite.rules, &composite.carried_rules, Some(slot));
            }
        }
        true
    }

    fn simple(&mut self, value: Value, element: &ElementDef, field: &Field, slot: ValuePosition) {
        let component = self.segment.syntax.component.filter(|&c| value.find(c).is_some());
        if let Some(fault) = value::fault_of(&value.data(), element, component) {
            self.push(fault, field, slot, value);
        }
    }

    /// Binary data that the reader could not take by its count has another length than the element before it declares.
    fn binary(&mut self, value: Value, field: &Field, slot: ValuePosition) {
        let declared = self.segment.element(usize::from(slot.element) - 1).parse::<usize>();
        let found = value.text.chars().count();
        if let Some(declared) = declared.ok().filter(|&declared| !self.segment.marks.counted && declared != found) {
            let rule = if found < declared { Rule::ElementTooShort } else { Rule::ElementTooLong };
            let why = format!("has {} before the next delimiter, but {declared} are declared", counted(found, "byte"));
            self.push(Fault::error(rule, why), field, slot, value);
        }
    }

    /// Puts the element's name before a fault's message, and points it at the value.
    fn push(&mut self, mut fault: Fault, field: &Field, slot: ValuePosition, value: Value) {
        fault.message = format!("{} ({}) {}", slot.designator(self.definition.id), field.name(), fault.message);
        self.faults.push(fault.of(field.id()).at(slot, value));
    }
}
