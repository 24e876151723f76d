//! Finds the interchanges that come twice in one run, in one input or in two.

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
    /// By sender and receiver, and by an ISA13 too if that is not nine digits.
    parties: HashMap<String, Controls>,
}

/// Where an interchange came first: its input, counted from 1 where that has a name, and its line.
type First = (u32, u32);

/// The interchanges of one sender to one receiver, by ISA13.
#[derive(Default)]
struct Controls {
    /// Those that came in ascending order, as most do. A list takes a third of the room of a map.
    ascending: Vec<(u32, First)>,
    others: BTreeMap<u32, First>,
}

impl Controls {
    /// Returns where the number came before, or else keeps that it came `here`.
    fn add(&mut self, number: u32, here: First) -> Option<First> {
        if self.ascending.last().is_none_or(|last| last.0 < number) {
            self.ascending.push((number, here));
            return None;
        }
        let in_order = self.ascending.binary_search_by_key(&number, |it| it.0).map(|at| self.ascending[at].1);
        let first = in_order.ok().or_else(|| self.others.get(&number).copied());
        self.others.extend(first.is_none().then_some((number, here)));
        first
    }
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
        // No value of an ISA holds a line feed.
        let controls = self.parties.entry(parts.join("\n")).or_default();
        let here = (self.names.len() as u32, place.start.line.try_into().unwrap_or(u32::MAX));
        let first = match controls.add(value.map_or(u32::MAX, |value| value as u32), here)? {
            (input, line) if input == here.0 => format!("line {line}"),
            (input, line) => format!("{}, line {line}", printable(&self.names[input as usize - 1])),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_in_any_order_are_found_where_they_came_first() {
        let (mut random, mut controls, mut plain) =
            (fastrand::Rng::with_seed(997), Controls::default(), HashMap::new());
        for line in 0..2000 {
            let number = random.u32(..=line);
            assert_eq!(controls.add(number, (0, line)), plain.get(&number).copied());
            plain.entry(number).or_insert((0, line));
        }
    }
}
