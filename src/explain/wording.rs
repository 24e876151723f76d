//! A reply's segments in plain words.

use std::sync::Arc;

use crate::dictionary::{Dictionary, SegmentDef, Shape, code_label, set_name};
use crate::reply::received::meaning::{List, designator};
use crate::reply::received::{Acknowledgment, ElementNote, GroupAnswer, SegmentNote, SetAnswer};
use crate::text::{counted, shown, word};
use crate::x12::{Release, SegmentId};

/// `Rejected: SE is missing; Segments have errors`
pub(super) fn ruling(ruling: &Acknowledgment, verdicts: List, reasons: List) -> String {
    let verdict = verdicts.words(&ruling.code);
    let reasons: Vec<_> = ruling.reasons.iter().map(|(_, code)| reasons.words(code)).collect();
    if reasons.is_empty() { verdict } else { format!("{verdict}. {}", reasons.join(". ")) }
}

pub(super) fn group(answer: &GroupAnswer) -> String {
    let label = code_label("479", &answer.code)
        .map(|label| format!(" {}", label.split(" (").next().unwrap_or(label)))
        .unwrap_or_default();
    format!("group {} ({}{label})", word(&answer.control), word(&answer.code))
}

/// `Answers set 0001 (850 Purchase Order)`
pub(super) fn set(answer: &SetAnswer) -> String {
    let name = set_name(&answer.id).map_or(["", ""], |name| [" ", name]);
    ["Answers set ", &word(&answer.control), " (", &word(&answer.id), name[0], name[1], ")"].concat()
}

/// AK902 to AK904.
pub(super) fn counts(answer: &GroupAnswer) -> String {
    let Some((received, accepted)) = answer.received.zip(answer.accepted) else { return String::new() };
    let included = answer.included.filter(|&included| included != received);
    let included = included.map(|included| format!(", {included} announced in GE01")).unwrap_or_default();
    format!(". {accepted} of {} accepted{included}", counted(received, "set"))
}

/// The names that one release gives, or else any other.
#[derive(Clone, Copy)]
pub(super) struct Names(&'static Dictionary);

impl Names {
    pub fn new(version: &str) -> Self {
        Self(Dictionary::nearest(Release::parse(version).unwrap_or(Release::USUAL)))
    }

    fn releases(self) -> impl Iterator<Item = &'static Dictionary> {
        std::iter::once(self.0).chain(Dictionary::all().iter().rev())
    }

    fn layout(self, id: &str) -> Option<Arc<SegmentDef>> {
        let id = SegmentId::parse(id.as_bytes())?;
        self.releases().find_map(|dictionary| dictionary.segment(id))
    }

    fn segment(self, note: &SegmentNote) -> String {
        match self.layout(&note.id) {
            Some(layout) => format!("{} ({})", note.id, layout.name),
            None if note.id.is_empty() => "a segment that is not named".into(),
            None => shown(&note.id),
        }
    }

    /// `Segment is out of order: N4 (Geographic Location) at position 6`
    pub fn segment_note(self, note: &SegmentNote) -> String {
        let code = if note.code.is_empty() { "Segment has an error".into() } else { List::Segment.words(&note.code) };
        let position = note.position.map(|position| format!(" at position {position}")).unwrap_or_default();
        let bounds = if note.loop_id.is_empty() { String::new() } else { format!(" in loop {}", shown(&note.loop_id)) };
        format!("{code}: {}{position}{bounds}", self.segment(note))
    }

    /// `Value is too long: N402 (State or Province Code) in N4 (Geographic Location) is GEORGIA`
    pub fn element_note(self, segment: &SegmentNote, note: &ElementNote) -> String {
        let layout = self.layout(&segment.id);
        let field = note.slot.zip(layout.as_ref()).and_then(|(slot, layout)| {
            let field = layout.fields.get(usize::from(slot.element) - 1)?;
            match (&field.shape, slot.component) {
                (Shape::Composite(composite), Some(at)) => composite.fields.get(usize::from(at.get()) - 1),
                _ => Some(field),
            }
        });
        let reference = note.reference.trim_start_matches('0');
        let numbered = self.releases().find_map(|dictionary| dictionary.element(reference));
        let name = field.map(|field| field.name()).or(numbered.as_ref().map(|element| &*element.name));
        let mut words = match note.slot {
            Some(slot) if segment.id.is_empty() => format!("element {}", slot.element),
            Some(slot) => designator(&segment.id, Some(slot)),
            None => "an element".into(),
        };
        words.extend(name.map(|name| format!(" ({name})")));
        words = format!("{}: {words} in {}", List::Element.words(&note.code), self.segment(segment));
        if !note.value.is_empty() {
            words += &format!(" is {}", shown(&note.value));
        }
        let is_another = field.is_some_and(|field| matches!(field.shape, Shape::Simple(_)) && field.id() != reference);
        if let Some(element) = numbered.filter(|_| is_another) {
            words += &format!(". The reply calls it element {reference} ({})", element.name);
        }
        words
    }
}

/// What each label in a CTX names.
const UNITS: [(&str, &str); 6] = [
    ("CLM01 ", "claim"),
    ("SUBSCRIBER NUMBER REF02 ", "subscriber"),
    ("SUBSCRIBER NAME NM109 ", "subscriber"),
    ("PATIENT NAME NM109 ", "patient"),
    ("TRN02 ", "trace number"),
    ("ENT01 ", "remittance"),
];

/// `claim A1001` for a CTX that names a claim or member.
pub(super) fn unit(context: &str) -> Option<String> {
    UNITS.iter().find_map(|(label, name)| Some(format!("{name} {}", context.strip_prefix(label)?)))
}

/// The words of a note with its CTX segments after them.
pub(super) fn in_context(words: String, context: &[String]) -> String {
    let context: Vec<_> = context.iter().map(|text| unit(text).unwrap_or_else(|| text.clone())).collect();
    if context.is_empty() { words } else { format!("{words}. Context: {}", context.join("; ")) }
}
