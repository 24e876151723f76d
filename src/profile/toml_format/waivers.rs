//! The `[[waiver]]` tables.

use super::item::{Item, Value};
use crate::dictionary::Dictionary;
use crate::finding::Rule;
use crate::profile::Waiver;
use crate::profile::mistake::{Mistake, advice};
use crate::profile::waiver::is_set_id;
use crate::sorting::Arrange;
use crate::text::{clipped, printable, shown};
use crate::x12::{SegmentId, ValuePosition};

pub(super) const KEYS: [&str; 8] =
    ["rule", "set", "segment", "element", "values", "min-length", "max-length", "reason"];

const ENVELOPES: [SegmentId; 5] = [SegmentId::ISA, SegmentId::IEA, SegmentId::GS, SegmentId::GE, SegmentId::TA1];

pub(super) fn read(item: &Item) -> Result<Vec<Waiver>, Mistake> {
    match &item.value {
        Value::List(tables) => tables.iter().map(waiver).collect(),
        _ => Err(item.wrong("a list of tables: write [[waiver]], in double brackets, before each")),
    }
}

fn waiver(table: &Item) -> Result<Waiver, Mistake> {
    let items = table.table()?;
    if let Some(item) = items.iter().find(|item| !KEYS.contains(&item.key.as_str())) {
        return Err(item.unknown("a waiver", &KEYS));
    }
    let lack = || Mistake::at(table.value_at, "A waiver needs a rule, such as rule = \"invalid-code\"".into());
    let mut waiver = Waiver::new(rule(items.iter().find(|item| item.key == "rule").ok_or_else(lack)?)?);
    for item in items {
        let text = item.text().unwrap_or_default();
        match item.key.as_str() {
            "set" if is_set_id(text) => waiver.set = Some(text.into()),
            "set" => return Err(item.wrong("a set's ID, such as \"810\"")),
            "segment" => {
                let id = SegmentId::parse(text.as_bytes()).ok_or_else(|| item.wrong("an ID such as \"N1\""))?;
                place(&mut waiver, id, item)?;
            }
            "element" => {
                let takes = "an element such as \"N101\", or a component such as \"REF04-1\"";
                let (id, slot) = designator(text).ok_or_else(|| item.wrong(takes))?;
                place(&mut waiver, id, item)?;
                waiver.slot = Some(slot);
            }
            "values" => waiver.values = item.words()?.into_iter().map(|word| word.0.into()).collect(),
            "min-length" => waiver.min_length = item.count()?,
            "max-length" => waiver.max_length = item.count()?,
            "reason" if item.text().is_some() => waiver.reason = printable(&clipped(text, 200)).into(),
            "reason" => return Err(item.wrong("a text in quotes")),
            _ => {}
        }
        if waiver.min_length > waiver.max_length {
            return Err(item.wrong("a value that agrees with the other length"));
        } else if KEYS[3..7].contains(&item.key.as_str()) && is_about_the_whole(waiver.rule) {
            let message = format!("{} is about a whole segment, so its waiver takes no {}", waiver.rule, item.key);
            return Err(Mistake::at(item.key_at, message));
        }
    }
    waiver.values.arrange();
    Ok(waiver)
}

fn is_about_the_whole(rule: Rule) -> bool {
    rule.name().split('-').any(|word| matches!(word, "segment" | "loop"))
}

fn rule(item: &Item) -> Result<Rule, Mistake> {
    let name = item.text().ok_or_else(|| item.wrong("a rule's name in quotes, such as \"invalid-code\""))?;
    let message = match Rule::ALL.iter().find(|rule| rule.name() == name) {
        Some(&rule) if Waiver::takes(rule) => return Ok(rule),
        Some(_) => format!("{name} cannot be waived: only the syntax of a set's segments and elements can"),
        None => {
            let known: Vec<_> = Rule::ALL.iter().filter(|&&rule| Waiver::takes(rule)).map(|it| it.name()).collect();
            format!("There is no rule {}{}", shown(name), advice(name, &known))
        }
    };
    Err(Mistake::at(item.value_at, message))
}

/// Takes the segment that `segment` or `element` names.
fn place(waiver: &mut Waiver, id: SegmentId, item: &Item) -> Result<(), Mistake> {
    // An element is faulted only in a segment that has a layout, so a slip here would waive nothing.
    let is_unknown = || item.key == "element" && !Dictionary::all().iter().any(|dictionary| dictionary.knows(id));
    let message = match waiver.segment.replace(id) {
        _ if ENVELOPES.contains(&id) => format!("{id} belongs to an envelope, and only what is in a set can be waived"),
        Some(other) if other != id => format!("The waiver names two segments, {other} and {id}"),
        None if is_unknown() => {
            format!("No release has a segment {id}. For a guide's own, give segment = \"{id}\" first")
        }
        _ => return Ok(()),
    };
    Err(Mistake::at(item.value_at, message))
}

/// `N101` or `REF04-1`.
fn designator(text: &str) -> Option<(SegmentId, ValuePosition)> {
    let (id, slot) = text.split_at_checked(text.find('-').unwrap_or(text.len()).checked_sub(2)?)?;
    SegmentId::parse(id.as_bytes()).zip(super::segments::slot_of(slot))
}
