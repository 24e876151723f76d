//! Finds the values of one segment that are masked.

use std::ops::Range;

use super::kinds::{Kind, is_account};
use super::plan::{Place, Plan, Simple, is_binary};
use crate::dictionary::Dictionary;
use crate::read::{Parts, Segment, Value, is_line_break};
use crate::x12::SegmentId;

/// Ranges of a segment's text, in their order.
pub(super) type Targets = Vec<(Range<usize>, Kind)>;

pub(super) fn is_real(id: SegmentId) -> bool {
    Dictionary::all().iter().any(|dictionary| dictionary.knows(id))
}

/// `plan` is `None` where no layout is known.
pub(super) fn find(segment: &Segment, plan: Option<&Plan>, found: &mut Targets) {
    let mut values = segment.values();
    let id = values.next().map_or(0, |id| id.text.len());
    match plan {
        _ if is_binary(segment.id) => {}
        Some(plan) => walk(segment, values, &plan.places, found),
        None if segment.id.is_some_and(is_real) => {
            found.extend(values.filter(|value| value.text.len() > 3).map(|value| (value.range(), Kind::Echo)))
        }
        // A misspelt ID, or the rest of a value that a terminator has cut, can hide anything.
        None => found.extend(segment.values().skip(usize::from(id <= 3)).map(|value| (value.range(), Kind::Misplaced))),
    }
}

/// The elements of the segment, or the components of a composite.
fn walk(segment: &Segment, values: Parts, places: &[Place], found: &mut Targets) {
    for (at, value) in values.clone().enumerate().filter(|(_, value)| !value.text.is_empty()) {
        match places.get(at) {
            None => found.push((value.range(), Kind::Misplaced)),
            Some(Place::Composite(places)) => {
                let separator = segment.syntax.component_in(value.text);
                for repetition in value.split(segment.syntax.repetition) {
                    walk(segment, repetition.split(separator), places, found);
                }
            }
            // Written with the wrong separator, both stand in the label's place.
            Some(Place::Label) => {
                let label = value.text.find(|c: char| c.is_ascii_punctuation()).unwrap_or(value.text.len());
                let Range { start, end } = value.range();
                found.push((start..start + label, Kind::Echo));
                found.extend((start + label < end).then_some((start + label + 1..end, Kind::Copied)));
            }
            Some(Place::Simple(place)) => {
                if let Some(kind) = kind_of(segment, &values, value, place) {
                    found.push((value.range(), kind));
                }
            }
        }
    }
}

/// `value` is one of the `values`.
#[inline(always)]
fn kind_of(segment: &Segment, values: &Parts, value: Value, place: &Simple) -> Option<Kind> {
    let names_account = |at: usize| values.clone().nth(at).is_some_and(|code| is_account(code.text));
    let is_misplaced = |longest: usize| {
        let text = value.text.trim();
        text.chars().count() > longest && !text.contains(|c| segment.syntax.divides(c))
    };
    match place.qualified.and_then(|qualified| qualified.kind(segment)).or(place.kind) {
        Some(kind) => Some(kind),
        None if place.qualifier.is_some_and(names_account) => Some(Kind::Account),
        None if place.longest.is_some_and(|longest| value.text.len() > longest && is_misplaced(longest)) => {
            Some(Kind::Misplaced)
        }
        None => place.is_free_text.then_some(Kind::Echo),
    }
}

/// Where a terminator is lost, the next segment's values stand in this one's places. Its ID stays, for the finding.
pub(super) fn add_swallowed(segment: &Segment, found: &mut Targets) {
    let mut lines = std::str::from_utf8(segment.raw).unwrap_or_default().split(is_line_break);
    let mut at = lines.next().map_or(0, str::len);
    if at == 0 || at >= segment.text.len() {
        return;
    }
    found.retain(|(range, _)| range.start < at);
    found.iter_mut().for_each(|(range, _)| range.end = range.end.min(at));
    for line in lines {
        let head = line.split_once(segment.syntax.element).map(|(head, _)| head);
        let id = head.filter(|head| SegmentId::parse(head.trim_start().as_bytes()).is_some()).map_or(0, str::len);
        let values = Value::new(&line[id..], at + id).split(Some(segment.syntax.element));
        found.extend(values.filter(|value| value.text.len() > 3).map(|value| (value.range(), Kind::Misplaced)));
        at += line.len();
    }
}
