//! The values of the segment at hand, as a guide's rules name them.

use crate::check::recorder::Current;
use crate::profile::{Clause, code_word};
use crate::read::{Segment, Value};
use crate::x12::ValuePosition;

/// The component of `element` that a slot names, or all of it.
#[inline(always)]
pub(super) fn part_at<'a>(segment: &Segment, element: Value<'a>, slot: ValuePosition) -> Value<'a> {
    let Some(component) = slot.component else { return element };
    let mut components = element.split(segment.syntax.component_in(element.text));
    components.nth(usize::from(component.get()) - 1).unwrap_or(Value::new("", element.range().end))
}

#[inline(always)]
fn component(slot: ValuePosition) -> usize {
    slot.component.map_or(0, |it| it.get().into())
}

#[derive(Clone, Copy)]
pub(super) struct Values<'a> {
    pub current: Current<'a>,
}

impl<'a> Values<'a> {
    /// The value at a slot with its exact place, also where it is empty.
    #[inline(never)]
    pub fn placed(self, slot: ValuePosition) -> Value<'a> {
        let segment = self.current.segment();
        part_at(&segment, segment.value(slot.element.into()), slot)
    }

    #[inline(always)]
    pub fn text(self, slot: ValuePosition) -> &'a str {
        let Current { batch, record } = self.current;
        batch.plain_value(record, slot.element.into(), component(slot)).unwrap_or_else(|| self.placed(slot).text)
    }

    /// The same, quicker.
    #[inline(always)]
    pub fn bytes(self, slot: ValuePosition) -> &'a [u8] {
        let Current { batch, record } = self.current;
        match record.value(slot.element.into(), component(slot)) {
            Some(range) => batch.text(record).get(range).unwrap_or_default(),
            None => self.placed(slot).text.as_bytes(),
        }
    }

    /// The `code_word` of the value at a slot.
    #[inline(always)]
    pub fn code_word(self, slot: ValuePosition) -> Option<u32> {
        let Current { batch, record } = self.current;
        if let Some(range) = record.value(slot.element.into(), component(slot))
            && let length @ 1..=4 = range.len()
            && range.end < 64
            && let Some(&bytes) = batch.onward(record, range.start)
        {
            return Some(u32::from_be_bytes(bytes) >> (32 - 8 * length));
        }
        code_word(self.placed(slot).text.as_bytes())
    }

    /// Whether the segment has a clause's qualifiers.
    #[inline(always)]
    pub fn matches(self, clause: &Clause) -> bool {
        clause.qualifiers.iter().all(|qualifier| qualifier.matches(self.text(qualifier.slot)))
    }
}
