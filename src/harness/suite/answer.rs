//! What a reply, ours or the partner's, says of one case's file.

use std::ops::Range;

use super::inbox::{Letter, Mail, is_answerable};
use super::note::Said;
use crate::ack::received::GroupAnswer;
use crate::finding::words::{counted, listed, shown};
use crate::outline::Outline;
use crate::summary::{Group, Report, Verdict, indexes};
use crate::{Options, ReplyOptions, acknowledge};

#[derive(Default)]
pub(super) struct Answer {
    /// `None` where no reply came.
    pub verdict: Option<Verdict>,
    pub segments: Vec<Said>,
    /// The partner's files that it came in.
    pub files: Vec<String>,
    /// What is wrong with the reply, whatever the case expects.
    pub problems: Vec<String>,
    pub remarks: Vec<String>,
}

/// How many of a reply's own errors are named.
const MOST_FAULTS: usize = 3;

impl Answer {
    pub fn ours(report: &Report, options: &ReplyOptions) -> Self {
        let reply = acknowledge(report, options);
        let outline = Outline::new(reply.text.into_bytes(), &Options::default());
        let segments = outline.rows(0..outline.report.segments).map(|row| Said::new(&row)).collect();
        Self { verdict: Some(report.verdict), segments, remarks: reply.remarks, ..Self::default() }
    }

    pub fn partners(report: &Report, mail: &Mail) -> Self {
        let (mut answer, mut parts, mut noted) = (Self::default(), Vec::new(), false);
        for (index, interchange) in report.interchanges.iter().enumerate() {
            let mut of_envelope = Vec::new();
            for &(_, letter, ta1) in mail.interchanges.iter().filter(|got| got.0 == index) {
                answer.quote(letter, ta1.at..ta1.at + 1);
                of_envelope.push(ta1.ruling.verdict());
            }
            if of_envelope.contains(&Verdict::Rejected) {
                parts.push(Verdict::Rejected);
                continue;
            }
            noted |= of_envelope.contains(&Verdict::AcceptedWithErrors);
            let due: Vec<_> = indexes(&interchange.groups).filter(|&at| is_answerable(&report.groups[at])).collect();
            parts.extend(of_envelope.into_iter().filter(|_| due.is_empty()));
            parts.extend(due.into_iter().filter_map(|group| answer.group(report, group, mail)));
        }
        if parts.is_empty() && answer.problems.is_empty() {
            let controls = report.interchanges.iter().map(|interchange| shown(&interchange.control));
            answer.problems.push(format!("No reply answers interchange {}", listed(controls, "or")));
        }
        let is_told = !parts.is_empty() && !parts.contains(&Verdict::Unreadable);
        if parts.contains(&Verdict::Unreadable) {
            answer.problems.push("The reply gives no verdict: its AK9 is missing, or its code is not known".into());
        }
        Self { verdict: is_told.then(|| Verdict::of_parts(parts, noted)), ..answer }
    }

    fn group(&mut self, report: &Report, index: usize, mail: &Mail) -> Option<Verdict> {
        let group = &report.groups[index];
        let name = format!("group {} {}", shown(&group.code), shown(&group.control));
        let got: Vec<_> = mail.groups.iter().filter(|got| got.0 == index).collect();
        let Some(&&(_, letter, answer)) = got.first() else {
            self.problems.push(format!("No reply answers {name}"));
            return None;
        };
        if got.len() > 1 {
            let mut files: Vec<_> = got.iter().map(|got| &got.1.name).collect();
            files.dedup();
            let files = listed(files, "and");
            self.problems.push(format!("Duplicate replies: {name} is answered {} times, in {files}", got.len()));
        }
        self.quote(letter, letter.outline.report.sets[answer.carrier].segments.clone());
        self.compare(report, group, answer);
        if !letter.is_addressed(answer, group) {
            let (from, to) = (shown(&group.receiver), shown(&group.sender));
            self.remarks.push(format!("The reply's GS02 and GS03 should be {from} and {to}"));
        }
        Some(answer.verdict())
    }

    /// Whether an answer with the right control number is for this group in all else.
    fn compare(&mut self, report: &Report, group: &Group, answer: &GroupAnswer) {
        if answer.code != group.code {
            let (said, sent) = (shown(&answer.code), shown(&group.code));
            self.problems.push(format!("Wrong reply: AK101 is {said}, but GS01 was {sent}"));
        }
        let sent: std::collections::HashSet<_> = report.sets_of(group).iter().map(|set| set.control.trim()).collect();
        let foreign = answer.sets.iter().find(|set| !set.control.is_empty() && !sent.contains(set.control.as_str()));
        if let Some(set) = foreign.filter(|_| report.sets_of(group).iter().all(|set| set.quotable)) {
            self.problems.push(format!("Wrong reply: AK202 is {}, but no set has that ST02", shown(&set.control)));
        }
    }

    /// Takes some segments of a letter with their envelopes, and names the errors in them.
    fn quote(&mut self, letter: &Letter, range: Range<u32>) {
        let (outline, report) = (&letter.outline, &letter.outline.report);
        let interchange = outline.interchange_of(range.start).map(|at| &report.interchanges[at].segments);
        let group = outline.group_of(range.start).map(|at| &report.groups[at].segments);
        let around: Vec<_> = [interchange, group].into_iter().flatten().collect();
        let ends = around.iter().rev().map(|outer| outer.end - 1).filter(|end| *end >= range.end);
        let starts = around.iter().map(|outer| outer.start).filter(|start| *start < range.start);
        let numbers: Vec<u32> = starts.chain(range.clone()).chain(ends).collect();
        self.segments.extend(numbers.iter().filter_map(|&number| outline.row(number)).map(|row| Said::new(&row)));
        let own = outline.set_of(range.start).map(|set| set as u32);
        let faults = report.findings.iter().chain(&letter.received.faults).filter(|fault| {
            let is_near = fault.anchor.interchange.map(|at| at as usize) == outline.interchange_of(range.start);
            fault.is_error() && is_near && fault.anchor.set.is_none_or(|set| Some(set) == own)
        });
        let faults: Vec<_> = faults.collect();
        let named =
            faults.iter().take(MOST_FAULTS).map(|fault| format!("{}:{}: {}", letter.name, fault.line, fault.message));
        let more =
            faults.len().checked_sub(MOST_FAULTS + 1).map(|more| format!("it has {}", counted(more + 1, "more error")));
        for problem in named.chain(more).map(|fault| format!("The reply itself is faulty: {fault}")) {
            if !self.problems.contains(&problem) {
                self.problems.push(problem);
            }
        }
        if !self.files.contains(&letter.name) {
            self.files.push(letter.name.clone());
        }
    }
}
