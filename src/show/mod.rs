//! A set as people read it: loops nested, everything named, codes in words, faults in place.
//!
//! A [`SetReader`] tells a [`Visitor`] what a set says, one [`Item`] at a time, so nothing of the result is held.

mod faults;
mod labels;
mod levels;
mod meaning;
mod nesting;
mod reader;
mod values;

pub(crate) use faults::Faults;
pub(crate) use labels::{Label, telling_element};
pub(crate) use meaning::meaning;
pub(crate) use nesting::{Item, Nesting};
pub(crate) use reader::SetReader;

use crate::finding::Finding;
use crate::x12::ValuePosition;

/// Text, with whether it is known to need escaping in no format.
#[derive(Clone, Copy, Default)]
pub(crate) struct Words<'a> {
    pub text: &'a str,
    pub is_plain: bool,
}

/// The printable characters that JSON or HTML escapes.
const MARKUP: &[u8; 5] = b"\"\\<>&";

/// Whether a byte stands for itself in JSON, in HTML and on a terminal.
fn is_plain(byte: u8) -> bool {
    MARKUP.iter().fold(matches!(byte, b' '..=b'~'), |all, &markup| all & (markup != byte))
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, is_plain: text.bytes().fold(true, |all, byte| all & is_plain(byte)) }
    }
}

/// An element, a repetition or a component. An empty one is shown only where it is at fault.
pub(crate) struct ShownValue<'a> {
    pub label: &'a Label,
    pub slot: ValuePosition,
    pub text: Words<'a>,
    /// A code's label, a date or a number with its decimals. Empty where the text says it all.
    pub meaning: Words<'a>,
    pub findings: &'a [&'a Finding],
}

/// What a value is divided into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Division {
    Repetitions,
    Components,
}

/// Takes what a set says, in the order of reading. `depth` counts the loops around.
pub(crate) trait Visitor {
    /// A segment was due here.
    fn missing(&mut self, finding: &Finding, depth: u32);
    /// The loop lasts while items are deeper than it.
    fn open_loop(&mut self, id: Words, title: Words, depth: u32);
    /// The `findings` are those on the segment as a whole.
    fn open_segment(&mut self, label: &Label, position: Option<u32>, depth: u32, findings: &[&Finding]);
    fn value(&mut self, value: &ShownValue);
    /// A value whose parts follow.
    fn open_parts(&mut self, whole: &ShownValue, _: Division) {
        if !whole.findings.is_empty() {
            self.value(whole);
        }
    }
    fn close_parts(&mut self) {}
    fn close_segment(&mut self) {}
}
