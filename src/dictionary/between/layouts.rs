//! Segments, composites and elements that allow what either of two releases allows.

use std::sync::Arc;

use crate::dictionary::{
    CarriedRules, CodeList, CompositeDef, DataType, Dictionary, ElementDef, Field, SegmentDef, Shape, SyntaxRule,
};
use crate::sorting::Arrange;

pub(in crate::dictionary) fn segment(dictionary: &Dictionary, before: &SegmentDef, after: &SegmentDef) -> SegmentDef {
    SegmentDef {
        id: before.id,
        name: before.name.clone(),
        fields: fields(dictionary, &before.fields, &after.fields),
        rules: shared_rules(&before.rules, &after.rules),
        carried_rules: CarriedRules([&*before.carried_rules.0, &*after.carried_rules.0].concat()),
        repeats_from: after.repeats_from,
    }
}

/// The two may be different elements, where one has taken the other's position.
pub(in crate::dictionary) fn element(before: &ElementDef, after: &ElementDef) -> ElementDef {
    let kind = match (before.kind, after.kind) {
        (before, after) if before == after => before,
        (DataType::Number(_), DataType::Number(_)) => before.kind,
        (DataType::Number(_) | DataType::Decimal, DataType::Number(_) | DataType::Decimal) => DataType::Decimal,
        _ => DataType::Text,
    };
    let is_open = before.codes.is_empty() || after.codes.is_empty();
    let mut codes = if is_open { Vec::new() } else { [&*before.codes, &*after.codes].concat() };
    codes.arrange();
    codes.dedup();
    // A number's sign and point do not count towards its length, but they do towards a text's.
    let longest = |side: &ElementDef| match (side.kind, kind) {
        (DataType::Number(_) | DataType::Decimal, DataType::Text) => side.max.saturating_add(2),
        _ => side.max,
    };
    ElementDef {
        kind,
        min: before.min.min(after.min),
        max: longest(before).max(longest(after)),
        codes: CodeList::from(codes).carried(before.codes.carried_from.or(after.codes.carried_from)),
        ..before.clone()
    }
}

fn fields(dictionary: &Dictionary, before: &[Field], after: &[Field]) -> Vec<Field> {
    let shared = before.iter().zip(after).map(|(before, after)| Field {
        shape: shape(dictionary, &before.shape, &after.shape),
        required: before.required && after.required,
        repeats: before.repeats.max(after.repeats),
    });
    let surplus = before.iter().skip(after.len()).chain(after.iter().skip(before.len()));
    shared.chain(surplus.map(|field| Field { required: false, ..field.clone() })).collect()
}

fn shape(dictionary: &Dictionary, before: &Shape, after: &Shape) -> Shape {
    let composite = match (before, after) {
        (Shape::Simple(before), Shape::Simple(after)) => {
            let shared = (before.id == after.id).then(|| dictionary.element(&before.id)).flatten();
            return Shape::Simple(shared.unwrap_or_else(|| Arc::new(element(before, after))));
        }
        (Shape::Composite(before), Shape::Composite(after)) => CompositeDef {
            fields: fields(dictionary, &before.fields, &after.fields),
            rules: shared_rules(&before.rules, &after.rules),
            carried_rules: CarriedRules([&*before.carried_rules.0, &*after.carried_rules.0].concat()),
            ..CompositeDef::clone(before)
        },
        // A simple value reads as a composite's first component.
        (Shape::Composite(composite), simple) | (simple, Shape::Composite(composite)) => {
            let lone = Field { shape: simple.clone(), required: true, repeats: 1 };
            let fields = fields(dictionary, &composite.fields, &[lone]);
            CompositeDef { fields, rules: Vec::new(), ..CompositeDef::clone(composite) }
        }
    };
    Shape::Composite(Arc::new(composite))
}

fn shared_rules(before: &[SyntaxRule], after: &[SyntaxRule]) -> Vec<SyntaxRule> {
    before.iter().filter(|rule| after.contains(rule)).cloned().collect()
}
