//! Finds the interchanges that come twice in one run, in one input or in two.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};

use super::{Interchange, Report};
use crate::finding::{Anchor, Finding, Rule, Severity};
use crate::text::{printable, shown};
use crate::x12::number;

/// The interchanges of a run so far.
#[derive(Default)]
pub(crate) struct SeenInterchanges {
    /// Those of the inputs, where there are several.
    names: Vec<String>,
    /// A number for each sender and receiver, and for each ISA13 of theirs that is not nine digits.
    parties: HashMap<String, u32>,
    /// By that and ISA13: the first one's input, counted from 1 where it has a name, and its line.
    first: BTreeMap<(u32, u32), (u32, u32)>,
}

impl SeenInterchanges {
    /// Adds an interchange of the last input. Returns a warning if it came before.
    pub(crate) fn add(&mut self, interchange: &Interchange) -> Option<Finding> {
        let (Interchange { sender, receiver, control, .. }, place) = (interchange, interchange.control_place?);
        let value = number(control).filter(|_| control.len() == 9);
        let parts = [
            &*sender.qualifier,
            &sender.id,
            &receiver.qualifier,
            &receiver.id,
            if value.is_some() { "-" } else { control },
        ];
        let count = self.parties.len() as u32;
        // No value of an ISA holds a line feed.
        let parties = *self.parties.entry(parts.join("\n")).or_insert(count);
        let input = self.names.len() as u32;
        let first = match self.first.entry((parties, value.map_or(u32::MAX, |value| value as u32))) {
            Entry::Occupied(first) => match *first.get() {
                (earlier, line) if earlier == input => format!("line {line}"),
                (earlier, line) => format!("{}, line {line}", printable(&self.names[earlier as usize - 1])),
            },
            Entry::Vacant(entry) => {
                entry.insert((input, place.start.line.try_into().unwrap_or(u32::MAX)));
                return None;
            }
        };
        let message = format!(
            "Interchange {} from {} to {} came before, at {first}: it may have been sent twice",
            shown(control),
            shown(&sender.id),
            shown(&receiver.id)
        );
        Some(Finding {
            interchange: Some(control.to_string()),
            segment: Some("ISA".into()),
            element: Some(13),
            anchor: Anchor { segment: Some(interchange.segments.start), ..Anchor::default() },
            ..Finding::new(Rule::DuplicateInterchange, Severity::Warning, message, place)
        })
    }

    /// Warns of each interchange that an earlier input holds.
    pub(crate) fn warn_across(&mut self, name: &str, report: &mut Report, max_findings: usize) {
        self.names.push(name.into());
        let most_listed = report.warnings.min(report.listed_count() as u64);
        let room = (max_findings.max(1) as u64).saturating_sub(most_listed);
        let (mut count, mut listed) = (0, Vec::new());
        for warning in report.all_interchanges().filter_map(|interchange| self.add(&interchange)) {
            count += 1;
            listed.extend((count <= room).then_some(warning));
        }
        report.warnings += count;
        report.insert(listed);
    }
}
