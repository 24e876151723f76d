//! Finds the interchanges that come twice in one run, in one input or in two.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::{Party, Report};
use crate::finding::{Anchor, Finding, Rule, Severity};
use crate::text::{printable, shown};

/// The interchanges of a run so far.
#[derive(Default)]
pub(crate) struct SeenInterchanges {
    names: Vec<String>,
    /// By sender, receiver and ISA13: the first one's input, as an index into `names`, and its line.
    first: HashMap<(Party, Party, String), (usize, u64)>,
}

impl SeenInterchanges {
    /// Warns of each interchange that the same input holds earlier.
    pub(crate) fn warn_within(report: &mut Report, max_findings: usize) {
        if report.interchanges.len() > 1 {
            Self::default().warn(None, report, max_findings);
        }
    }

    /// Warns of each interchange that an earlier input holds.
    pub(crate) fn warn_across(&mut self, name: &str, report: &mut Report, max_findings: usize) {
        self.warn(Some(name), report, max_findings);
    }

    fn warn(&mut self, name: Option<&str>, report: &mut Report, max_findings: usize) {
        let (input, mut warnings) = (self.names.len(), Vec::new());
        self.names.push(name.unwrap_or_default().into());
        for (index, interchange) in (0..).zip(&mut report.interchanges) {
            let Some(place) = interchange.control_place else { continue };
            let key = (interchange.sender.clone(), interchange.receiver.clone(), interchange.control.clone());
            let first = match self.first.entry(key) {
                Entry::Occupied(first) => match *first.get() {
                    (earlier, line) if earlier != input => format!("{}, line {line}", printable(&self.names[earlier])),
                    (_, line) => format!("line {line}"),
                },
                Entry::Vacant(entry) => {
                    entry.insert((input, place.start.line));
                    continue;
                }
            };
            // One warning is enough for an interchange, however many copies precede it.
            interchange.control_place = None;
            interchange.counts.warnings += 1;
            report.warnings += 1;
            let (control, sender) = (shown(&interchange.control), shown(&interchange.sender.id));
            let message = format!(
                "Interchange {control} from {sender} to {} came before, at {first}: it may have been sent twice",
                shown(&interchange.receiver.id)
            );
            warnings.extend((report.warnings <= max_findings.max(1) as u64).then(|| Finding {
                interchange: Some(interchange.control.clone()),
                segment: Some("ISA".into()),
                element: Some(13),
                anchor: Anchor {
                    interchange: Some(index),
                    segment: Some(interchange.segments.start),
                    ..Anchor::default()
                },
                ..Finding::new(Rule::DuplicateInterchange, Severity::Warning, message, place)
            }));
        }
        report.insert(warnings);
    }
}
