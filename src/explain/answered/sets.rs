//! A reply's AK2 loops against the sets of the group that it answers.

use super::{Comparison, some};
use crate::ack::received::GroupAnswer;
use crate::explain::pairing::{by_value, match_sets};
use crate::explain::wording::word;
use crate::finding::words::counted;
use crate::finding::{Rule, Severity};

impl Comparison<'_> {
    /// For each AK2 loop, its set's index in the original's report.
    pub(super) fn sets(&mut self, answer: &GroupAnswer, group: usize) -> Vec<Option<usize>> {
        let (report, group) = (&self.original.report, &self.original.report.groups[group]);
        let sets = report.sets_of(group);
        self.check_parties(answer.at, group.segments.start);
        let controls: Vec<_> = sets.iter().map(|set| set.control.trim()).collect();
        let named: Vec<_> = answer.sets.iter().map(|set| (&*set.control, set.is_for_a_repeat())).collect();
        let mut found = match_sets(&named, &controls);
        let mut loosely = None;
        let mut last: Option<(usize, &str)> = None;
        for (position, (answer, found)) in answer.sets.iter().zip(&mut found).enumerate() {
            let control = word(&answer.control);
            let mut mismatch =
                |element, severity, message| self.fault(answer.at, element, Rule::ReplyMismatch, severity, message);
            if found.is_none() {
                let loosely = loosely.get_or_insert_with(|| {
                    let named: Vec<_> = named.iter().map(|&(control, repeat)| (by_value(control), repeat)).collect();
                    match_sets(&named, &controls.iter().map(|control| by_value(control)).collect::<Vec<_>>())
                });
                *found = loosely[position].or((answer.control.is_empty() && sets.len() == 1).then_some(0));
                let Some(index) = *found else {
                    let has = some(controls.iter().map(|control| word(control)), "no sets");
                    mismatch(
                        2,
                        Severity::Error,
                        format!("The reply answers set {control}, but the original's group has {has}"),
                    );
                    continue;
                };
                let message =
                    format!("The reply names set {control}; set {} is taken to be meant", word(controls[index]));
                mismatch(2, Severity::Warning, message);
            }
            let Some(index) = *found else { continue };
            if !answer.id.is_empty() && *answer.id != sets[index].id {
                let (named, sent) = (word(&answer.id), word(&sets[index].id));
                mismatch(1, Severity::Error, format!("AK201 is {named}, but ST01 of set {control} is {sent}"));
            }
            if let Some((before, name)) = last.replace((index, &answer.control)).filter(|&(before, _)| before >= index)
            {
                let message = match before == index {
                    true => format!("Set {control} is answered twice"),
                    false => format!(
                        "Set {control} is answered after set {}: AK2 loops must keep the order in which the sets were received",
                        word(name)
                    ),
                };
                self.fault(answer.at, 2, Rule::ReplyOrder, Severity::Error, message);
            }
        }
        if let Some((ruling, received)) = answer.ruling.as_ref().zip(answer.received)
            && received != sets.len() as u64
            && group.has_header
        {
            let (received, sent) = (counted(received, "set"), sets.len());
            let message = format!("AK903 counts {received} as received, but the original's group has {sent}");
            self.fault(ruling.at, 3, Rule::ReplyMismatch, Severity::Error, message);
        }
        found.into_iter().map(|index| Some(group.sets.start as usize + index?)).collect()
    }
}
