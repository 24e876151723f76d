//! Which line of a reply reports which finding.

use std::ops::Range;

use super::writer::Delimiters;
use super::{Link, Record, ReplyOptions, codes};
use crate::check::report::{Report, indexes};
use crate::finding::Finding;

/// The AK3, AK4, IK3 and IK4 segments that a reply has for the listed findings. The default is that of no reply.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ReportedAs {
    text: String,
    /// For each note, where the text has its segment's line and its element's. The notes past the last one with a listed
    /// finding are left out, since there may be millions of them.
    lines: Vec<[Range<u32>; 2]>,
}

impl ReportedAs {
    /// Writes the reply that `options` ask for, and keeps nothing of it but these lines.
    pub(crate) fn new(report: &Report, options: &ReplyOptions) -> Self {
        let count =
            report.packed_notes + report.notes.iter().rposition(|note| note.finding.is_some()).map_or(0, |at| at + 1);
        if count == 0 {
            return Self::default();
        }
        let record = Record::Notes(Self { text: String::new(), lines: vec![Default::default(); count] });
        match super::write(report, options, String::new(), record).record {
            Record::Notes(reported) => reported,
            Record::Text(_) => Self::default(),
        }
    }

    /// Takes a segment as it was written, without its terminator.
    pub(super) fn add(&mut self, link: Link, segment: &str, delimiters: &Delimiters) {
        let (note, which, elements) = match link {
            Link::Segment(note) => (note, 0, 4),
            // The fourth is the value, which a report shows anyway.
            Link::Element(note) => (note, 1, 3),
            _ => return,
        };
        // The CTX after an IK3 has the same link.
        let line = self.lines.get_mut(note as usize).map(|lines| &mut lines[which]);
        let Some(line) = line.filter(|line| line.end == 0) else { return };
        let values = segment.split(delimiters.element).take(1 + elements);
        let values: Vec<_> = values.map(|value| value.replace(delimiters.component, ":")).collect();
        let start = self.text.len() as u32;
        self.text += &values.join("*");
        *line = start..self.text.len() as u32;
    }

    /// The finding's line up to its code, with the usual delimiters. `None` where the reply has no line for it.
    pub(crate) fn of(&self, finding: &Finding) -> Option<&str> {
        let [segment, element] = self.lines.get(finding.anchor.note? as usize)?;
        let line = if codes::segment_code(finding.rule).is_some() { segment } else { element };
        Some(&self.text[indexes(line)]).filter(|line| !line.is_empty())
    }
}
