//! Tells each note in a claim's or member's loop whose it is, for the CTX of a 999.

use std::sync::Arc;

use crate::check::report::{BusinessUnit, Kept, Report};
use crate::dictionary::Text;
use crate::text::prefix;

/// CTX01-2 has no room for more.
const LONGEST: usize = 35;

/// The claim or member whose loop is open. Its name may come after some of its faults, so they get it at the end.
#[derive(Default)]
pub(super) struct OpenUnit {
    /// How many loops were open around it, and the number of its first note.
    start: Option<(usize, usize)>,
    /// Its loop is left. A profile may still miss something there.
    has_ended: bool,
    label: Option<Text>,
    value: String,
}

impl OpenUnit {
    pub fn open(&mut self, depth: usize, report: &Report) {
        (self.start, self.label) = (Some((depth, report.note_count())), None);
    }

    /// Drops what a set that was cut short has left open.
    pub fn forget(&mut self) {
        (self.start, self.has_ended, self.label) = (None, false, None);
    }

    /// Of several names, the first counts.
    pub fn name(&mut self, label: &Text, value: &str) {
        if self.label.is_none() && !value.is_empty() {
            self.label = Some(label.clone());
            prefix(value, LONGEST).clone_into(&mut self.value);
        }
    }

    /// Ends it, unless its loop is among the `depth` that stay open.
    pub fn end(&mut self, depth: usize) {
        self.has_ended |= self.start.is_some_and(|start| start.0 >= depth);
    }

    /// Gives its name to its notes, if it has ended.
    #[inline(always)]
    pub fn settle(&mut self, report: &mut Report) {
        let Some((_, first)) = self.start.take_if(|_| std::mem::take(&mut self.has_ended)) else { return };
        let notes = &mut report.notes[first - report.packed_notes..];
        if let Some(label) = self.label.take().filter(|_| !notes.is_empty() && report.kept != Kept::ForListing) {
            let unit = Arc::new(BusinessUnit { label, value: self.value.as_str().into() });
            notes.iter_mut().for_each(|note| note.unit = Some(unit.clone()));
        }
    }

    pub fn first_note(&self) -> Option<usize> {
        self.start.map(|start| start.1)
    }
}
