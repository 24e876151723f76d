//! Plants the faults of AK403, each in one element of one segment.

use super::mutation::{ExpectedCode, Mutation, Mutations};
use super::template::{SegmentValues, Template};
use super::{sample, segments, values};
use crate::dictionary::{Field, Relation, SegmentDef, SetTable, Shape};
use crate::sorting::Arrange;
use crate::x12::ValuePosition;

/// A segment with one faulty element.
struct FaultySegment {
    piece: SegmentValues,
    slot: ValuePosition,
    what: String,
    /// The lower, the more natural, and the surer that any translator gives it this code.
    rank: u8,
}

/// The file's own segments are tried first, then optional ones that it could have.
pub(super) fn mutations<'a>(template: &'a Template, table: &'a SetTable, code: &'static str) -> Mutations<'a> {
    let spoil = move |piece: &SegmentValues| match template.definition(piece).filter(|_| piece.binary.is_none()) {
        Some(definition) => ElementMutator { template, definition, piece }.all(code),
        None => Vec::new(),
    };
    let plant = move |mut body: Vec<SegmentValues>, at: usize, faulty: FaultySegment, added: bool| {
        let FaultySegment { piece, slot, what, .. } = faulty;
        let definition = template.definition(&piece)?;
        let field = definition.fields.get(usize::from(slot.element) - 1).filter(|_| slot.component.is_none());
        let (id, name) = (piece.name().to_owned(), slot.designator(definition.id));
        let what = if added { format!("{id} is added, and {name} {what}") } else { format!("{name} {what}") };
        body[at] = piece;
        let mark = ExpectedCode::Element { id, position: at + 1, slot, reference: reference(field), code };
        Some(Mutation::new(body, mark, what))
    };
    let own = segments::representatives(template, table).into_iter();
    let mut own: Vec<_> = own.flat_map(|at| spoil(&template.body[at]).into_iter().map(move |one| (at, one))).collect();
    own.arrange_by_key(|(_, faulty)| faulty.rank);
    let unused = segments::lines(table).filter(|&line| template.body.iter().all(|piece| piece.line != Some(line)));
    let added = unused.filter_map(move |line| {
        let faulty = spoil(&sample::for_line(template, table, line)?).into_iter().min_by_key(|faulty| faulty.rank)?;
        let (body, at) = sample::grown(template, table, line)?;
        plant(body, at, faulty, true)
    });
    Box::new(
        own.into_iter().filter_map(move |(at, faulty)| plant(template.body.clone(), at, faulty, false)).chain(added),
    )
}

/// AK402. A composite has no number.
pub(super) fn reference(field: Option<&Field>) -> String {
    field.and_then(|field| field.id().parse::<u16>().ok()).map(|number| number.to_string()).unwrap_or_default()
}

struct ElementMutator<'a> {
    template: &'a Template,
    definition: &'a SegmentDef,
    piece: &'a SegmentValues,
}

impl ElementMutator<'_> {
    fn all(&self, code: &str) -> Vec<FaultySegment> {
        let mut found: Vec<FaultySegment> = match code {
            "3" => self.surplus().into_iter().collect(),
            _ => (1..).zip(&self.definition.fields).filter_map(|(at, field)| self.one(code, at, field)).collect(),
        };
        // AK401 has two digits, and a bare ID would be another fault.
        found.retain(|faulty| faulty.slot.element <= 99 && faulty.piece.values.len() > 1);
        found
    }

    fn surplus(&self) -> Option<FaultySegment> {
        let count = self.definition.fields.len();
        let what = format!("is given, and {} ends at element {count}", self.definition.id);
        Some(FaultySegment {
            piece: self.piece.with(count + 1, "X"),
            slot: ValuePosition::element(count + 1),
            what,
            rank: 0,
        })
    }

    /// The segment with an element present, and with whatever the syntax rules then call for.
    fn having(&self, piece: &SegmentValues, at: usize) -> Option<SegmentValues> {
        let (SegmentDef { fields, rules, .. }, separator) = (self.definition, self.template.component());
        match piece.get(at) {
            "" => {
                let piece = piece.with(at, sample::value(fields.get(at.checked_sub(1)?)?, separator));
                Some(sample::completed(piece, fields, rules, separator))
            }
            _ => Some(piece.clone()),
        }
    }

    fn one(&self, code: &str, at: usize, field: &Field) -> Option<FaultySegment> {
        let is_absent = self.piece.get(at).is_empty();
        let mut host = self.having(self.piece, at)?;
        let (mut slot, value) = (ValuePosition::element(at), host.get(at).to_owned());
        let rules = &self.definition.rules;
        let (value, what, rank) = match (code, &field.shape) {
            ("1", Shape::Simple(_)) if field.required => (String::new(), "is left out, and it is mandatory".into(), 0),
            ("2", Shape::Simple(_)) if !field.required => (String::new(), "is left out".into(), 0),
            ("10", Shape::Simple(_)) => {
                let mut exclusions = rules.iter().filter(|rule| rule.relation == Relation::Exclusion);
                let rule =
                    exclusions.find(|rule| rule.members.iter().skip(1).any(|&other| usize::from(other) == at))?;
                host = self.having(&host, rule.members[0].into())?;
                // Where a rule lists its members out of order, translators differ on which one they blame.
                (value, "is given".into(), if rule.members.is_sorted() { 0 } else { 8 })
            }
            // Where the sources may be silent on a repeat, it is only a warning.
            ("12", Shape::Simple(element))
                if field.repeats < 1000
                    && self.definition.repeats_from.is_none()
                    && (field.repeats > 1 || element.codes.is_empty()) =>
            {
                let (separator, count) = (self.template.syntax.repetition?, field.repeats as usize + 1);
                let first = value.split(separator).find(|part| !part.is_empty())?;
                slot = slot.with_repetition(count);
                let what = format!("occurs {count} times, and its maximum is {}", field.repeats);
                (vec![first; count].join(&separator.to_string()), what, if field.repeats > 1 { 0 } else { 4 })
            }
            ("13", Shape::Composite(composite)) if field.repeats == 1 && composite.fields.len() < 99 => {
                slot = slot.with_component(composite.fields.len() + 1);
                let value = host.with_slot(slot, "X", self.template.component()).get(at).into();
                (value, format!("is given, and the composite ends at component {}", composite.fields.len()), 0)
            }
            (_, Shape::Simple(element)) if field.repeats == 1 => values::spoil(code, &value, element)?,
            _ => return None,
        };
        let piece = host.with(at, value);
        let (what, rank) = match (code, &sample::breaches(&piece, rules)[..]) {
            ("2" | "10", &[(blamed, rule)])
                if blamed == at
                    && self.definition.carried_rules.origin(rule).is_none()
                    && (rule.relation == Relation::Exclusion) == (code == "10") =>
            {
                // Of a choice between elements, a translator may blame any.
                let is_choice = matches!(rule.relation, Relation::Required | Relation::List);
                (format!("{what}, against syntax rule {rule}"), rank + 4 * u8::from(is_choice))
            }
            ("2" | "10", _) | (_, [_, ..]) => return None,
            _ => (what, rank),
        };
        Some(FaultySegment { piece, slot, what, rank: rank + 2 * u8::from(is_absent) })
    }
}
