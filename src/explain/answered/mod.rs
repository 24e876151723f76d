//! Which of an original's interchanges, groups and sets a reply answers, and where the two disagree.
//!
//! The user has named the original, so parties that differ are a finding here and no bar, as they are in `pairing`.

mod parties;
mod sets;

use std::collections::HashMap;

use super::pairing::{by_value, sent_at};
use super::wording::{self, word};
use crate::ack::received::{GroupAnswer, InterchangeAnswer, Received, is_reply};
use crate::finding::words::listed;
use crate::finding::{Finding, Rule, Severity};
use crate::limits::RIVALS;
use crate::outline::Outline;
use crate::summary::{Group, Report};

/// Indexes into the original's report, for each answer in a reply.
#[derive(Default)]
pub(super) struct Answered {
    pub interchanges: Vec<Option<usize>>,
    pub groups: Vec<Option<usize>>,
    /// For each group's answer, and each of its AK2 loops.
    pub sets: Vec<Vec<Option<usize>>>,
    /// Places are in the reply.
    pub faults: Vec<Finding>,
}

pub(super) fn is_sent(report: &Report, group: &Group) -> bool {
    !group.is_reply() && report.sets_of(group).first().is_none_or(|set| !is_reply(&set.id))
}

struct Comparison<'a> {
    reply: &'a Outline,
    original: &'a Outline,
    answered: Answered,
    /// The reply's envelope segments whose parties were last faulted.
    faulted: [Option<u32>; 2],
}

impl Answered {
    pub fn new(reply: &Outline, received: &Received, original: &Outline) -> Self {
        let mut comparison = Comparison { reply, original, answered: Self::default(), faulted: [None; 2] };
        comparison.interchanges(received);
        comparison.groups(received);
        comparison.strangers(received);
        comparison.answered
    }

    pub fn is_paired(&self) -> bool {
        self.interchanges.iter().chain(&self.groups).any(Option::is_some)
    }
}

impl Comparison<'_> {
    fn fault(&mut self, at: u32, element: usize, rule: Rule, severity: Severity, message: String) {
        if let Some(row) = self.reply.row(at).filter(|_| self.answered.faults.len() < crate::limits::FINDINGS) {
            let finding = Finding::in_row(self.reply, &row, Some(element), rule, message);
            self.answered.faults.push(Finding { severity, ..finding });
        }
    }

    fn interchanges(&mut self, received: &Received) {
        let all = &self.original.report.interchanges;
        let mut numbered: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, interchange) in all.iter().enumerate().rev().filter(|(_, it)| !it.syntax.is_fragment()) {
            numbered.entry(by_value(&interchange.control)).or_default().push(index);
        }
        for answer in &received.interchanges {
            let is_carrier = |index| std::ptr::eq(self.reply, self.original) && index == answer.carrier;
            let found = take_best(numbered.get_mut(by_value(&answer.control)), |index| {
                let it = &all[index];
                let rank =
                    (self.agreement(answer.at, it.segments.start), it.date == answer.date, it.time == answer.time);
                (!is_carrier(index)).then_some(4 * rank.0 + 2 * usize::from(rank.1) + usize::from(rank.2))
            });
            if let Some(index) = found {
                self.check_parties(answer.at, all[index].segments.start);
                self.check_stamp(answer, index);
            }
            self.answered.interchanges.push(found);
        }
    }

    fn check_stamp(&mut self, answer: &InterchangeAnswer, index: usize) {
        let it = &self.original.report.interchanges[index];
        if (&it.date, &it.time) != (&answer.date, &answer.time) {
            let [date, time, sent_date, sent_time] =
                [&answer.date, &answer.time, &it.date, &it.time].map(|it| word(it));
            let message = format!(
                "The TA1 answers an interchange of {date} {time}, but the original's is of {sent_date} {sent_time}: \
                 its control number may have been used twice"
            );
            self.fault(answer.at, 2, Rule::ReplyMismatch, Severity::Warning, message);
        }
    }

    fn groups(&mut self, received: &Received) {
        let report = &self.original.report;
        let mut numbered: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, group) in report.groups.iter().enumerate().rev().filter(|(_, group)| is_sent(report, group)) {
            numbered.entry(by_value(&group.control)).or_default().push(index);
        }
        let mut answers: HashMap<&str, Vec<usize>> = HashMap::new();
        for (index, answer) in received.groups.iter().enumerate() {
            answers.entry(by_value(&answer.control)).or_default().push(index);
        }
        for answer in &received.groups {
            let control = by_value(&answer.control);
            let is_alone = answers.get(control).is_some_and(|answers| answers.len() == 1);
            // Sets that came without their GS are known by ST02 alone.
            let found = [control, ""]
                .into_iter()
                .find_map(|control| take_best(numbered.get_mut(control), |index| self.rank(answer, index, is_alone)));
            let sets = found.map_or_else(|| vec![None; answer.sets.len()], |group| self.sets(answer, group));
            self.answered.groups.push(found);
            self.answered.sets.push(sets);
        }
    }

    /// How well a group with the right number fits. Several answers to one number take its groups in order; one alone
    /// takes the last that was sent before it.
    fn rank(&self, answer: &GroupAnswer, index: usize, is_alone: bool) -> Option<usize> {
        let (report, group) = (&self.original.report, &self.original.report.groups[index]);
        let sets = report.sets_of(group);
        let has_set =
            answer.sets.first().is_none_or(|named| sets.iter().any(|set| set.control.trim() == named.control));
        let is_possible = if group.has_header { group.code.trim() == answer.code } else { has_set };
        let replied = self.reply.group_of(answer.at).and_then(|at| sent_at(&self.reply.report, at));
        let is_earlier = is_alone && sent_at(report, index).zip(replied).is_some_and(|(sent, replied)| sent <= replied);
        let count_fits = answer.received == Some(sets.len() as u64);
        let fit =
            4 * self.agreement(answer.at, group.segments.start) + 2 * usize::from(has_set) + usize::from(count_fits);
        is_possible.then_some(fit * (report.groups.len() + 1) + if is_earlier { index + 1 } else { 0 })
    }

    /// Faults the answers to something else. Beside an answer to the original, they are common and harmless.
    fn strangers(&mut self, received: &Received) {
        let report = &self.original.report;
        let (severity, lead) = match self.answered.is_paired() {
            true => (Severity::Warning, "This part of the reply is for another file"),
            false => (Severity::Error, "The original is not the one answered"),
        };
        let groups = report.groups.iter().filter(|group| group.has_header && is_sent(report, group));
        let groups =
            some(groups.map(|it| format!("group {} ({})", word(&it.control), word(&it.code))), "no such group");
        let interchanges = report.interchanges.iter().filter(|it| !it.syntax.is_fragment());
        let interchanges = some(interchanges.map(|it| format!("interchange {}", word(&it.control))), "no ISA");
        for (answer, _) in
            received.interchanges.iter().zip(self.answered.interchanges.clone()).filter(|it| it.1.is_none())
        {
            let control = word(&answer.control);
            let message = format!("{lead}: the TA1 answers interchange {control}, and the original has {interchanges}");
            self.fault(answer.at, 1, Rule::WrongOriginal, severity, message);
        }
        for (answer, _) in received.groups.iter().zip(self.answered.groups.clone()).filter(|it| it.1.is_none()) {
            let message =
                format!("{lead}: the reply answers {}, and the original has {groups}", wording::group(answer));
            self.fault(answer.at, 2, Rule::WrongOriginal, severity, message);
        }
    }
}

/// Takes the candidate with the highest rank, the first among equals. `candidates` are in reverse order. The last one
/// is left, for an answer that is given twice.
fn take_best(candidates: Option<&mut Vec<usize>>, rank: impl Fn(usize) -> Option<usize>) -> Option<usize> {
    let candidates = candidates?;
    let near = candidates.iter().enumerate().skip(candidates.len().saturating_sub(RIVALS));
    let (_, at) = near.filter_map(|(at, &index)| Some((rank(index)?, at))).max()?;
    Some(if candidates.len() > 1 { candidates.remove(at) } else { candidates[at] })
}

/// The first few of `items`, or the words for `none`.
pub(super) fn some(items: impl Iterator<Item = String>, none: &str) -> String {
    let mut items: Vec<_> = items.take(6).collect();
    match items.len() {
        0 => return none.into(),
        6 => items[5] = "more".into(),
        _ => {}
    }
    listed(items, "and")
}
