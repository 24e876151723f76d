//! Goes through a reply's answers, and gathers the explanation.

use super::answered::Answered;
use super::envelope::Scope;
use super::locate::Finder;
use super::own_check::OwnFindings;
use super::wording::{self, Names};
use super::{Explanation, Line};
use crate::check::outline::Outline;
use crate::check::report::{Verdict, indexes};
use crate::finding::{Finding, Rule};
use crate::reply::pairing::is_sent;
use crate::reply::received::meaning::List;
use crate::reply::received::{self, GroupAnswer, InterchangeAnswer, Received, SetAnswer, SetStatus};
use crate::sorting::Arrange;
use crate::text::{clipped, counted, first_few, word};
use crate::x12::limits;

/// What a note is about, as the reply names it.
#[derive(Clone, Copy, Default)]
pub(super) struct Subject<'a> {
    pub interchange: Option<&'a InterchangeAnswer>,
    pub group: Option<&'a GroupAnswer>,
    pub set: Option<&'a SetAnswer>,
}

pub(super) struct ExplanationBuilder<'a> {
    pub reply: &'a Outline,
    pub own: Option<OwnFindings<'a>>,
    pub finder: Finder,
    pub explanation: Explanation,
    /// How many notes the reply has, listed or not.
    pub notes: usize,
}

pub(super) fn read(reply: &Outline, original: Option<&Outline>) -> Explanation {
    let received = Received::read(reply);
    let mut answered = original.map(|original| Answered::new(reply, &received, original)).unwrap_or_default();
    let (paired, mut faults) = (answered.is_paired(), faults_of_syntax(reply));
    faults.extend(received.faults.iter().cloned().chain(answered.faults.drain(..)));
    let sets = std::mem::take(&mut answered.statuses);
    let explanation = Explanation { paired, faults, sets, ..Explanation::default() };
    let mut reading = ExplanationBuilder {
        reply,
        own: original.map(OwnFindings::new),
        finder: Finder::default(),
        explanation,
        notes: 0,
    };
    let (mut interchanges, mut groups) = (Vec::new(), Vec::new());
    for (index, answer) in received.interchanges.iter().enumerate() {
        let found = answered.interchanges.get(index).copied().flatten();
        interchanges.extend((found.is_some() || !paired).then_some(answer));
        reading.interchange(answer, found);
    }
    for (index, answer) in received.groups.iter().enumerate() {
        let found = answered.groups.get(index).copied().flatten();
        groups.extend((found.is_some() || !paired).then_some(answer));
        reading.group(answer, found, answered.sets.get(index).map_or(&[], Vec::as_slice));
    }
    reading.explanation.verdict = received::verdict(reply, &interchanges, &groups);
    reading.finish(&answered)
}

/// The findings of the reply's own check. Its input may hold the original too.
fn faults_of_syntax(reply: &Outline) -> Vec<Finding> {
    let report = &reply.report;
    let has_reply = |at: u32| {
        let interchange = &report.interchanges[at as usize];
        interchange.has_ta1 || report.groups_of(interchange).first().is_some_and(|group| !is_sent(report, group))
    };
    let is_in_reply = |finding: &&Finding| match (finding.anchor.group, finding.anchor.interchange) {
        (Some(group), _) => !is_sent(report, &report.groups[group as usize]),
        (None, interchange) => interchange.is_none_or(has_reply),
    };
    // Every 999 names an industry guide.
    report.findings.iter().filter(is_in_reply).filter(|it| it.rule != Rule::BaseRelease).cloned().collect()
}

impl ExplanationBuilder<'_> {
    /// Adds a line, and returns it to be filled in.
    pub fn line(&mut self, segment: u32, depth: u8, words: String) -> &mut Line {
        let text = self.reply.row(segment).map(|row| clipped(row.segment().text, 200).into()).unwrap_or_default();
        let lines = &mut self.explanation.lines;
        lines.push(Line { segment, text, depth, words, verdict: None, note: None, target: None });
        lines.last_mut().expect("a line was just added")
    }

    fn interchange(&mut self, answer: &InterchangeAnswer, found: Option<usize>) {
        let [control, date, time] = [&answer.control, &answer.date, &answer.time].map(|value| word(value));
        let ruling = wording::ruling(&answer.ruling, List::InterchangeVerdict, List::Interchange);
        let scope = self.own.as_ref().zip(found).map(|(own, at)| Scope::interchange(own.original, at));
        let line = self.line(answer.at, 0, format!("Interchange {control} of {date} {time}: {ruling}"));
        (line.verdict, line.target) = (Some(answer.ruling.verdict()), scope.as_ref().map(|it| it.segments.start));
        let subject = Subject { interchange: Some(answer), ..Subject::default() };
        self.ruling(subject, &answer.ruling, List::Interchange, scope.as_ref(), false);
    }

    fn group(&mut self, answer: &GroupAnswer, found: Option<usize>, sets: &[Option<usize>]) {
        let original = self.own.as_ref().map(|own| own.original).zip(found);
        let scope = original.map(|(original, at)| Scope::group(original, at));
        let version = match original {
            Some((original, at)) => Some(&original.report.groups[at].version),
            None => self.reply.group_of(answer.at).map(|at| &self.reply.report.groups[at].version),
        };
        let names = Names::new(version.map_or("", |version| version));
        let (subject, before) = (Subject { group: Some(answer), ..Subject::default() }, self.notes);
        let line = self.line(answer.at, 0, format!("Answers {}", wording::group(answer)));
        line.target = scope.as_ref().map(|scope| scope.segments.start);
        for (index, set) in answer.sets.iter().enumerate() {
            self.set(Subject { set: Some(set), ..subject }, set, sets.get(index).copied().flatten(), names);
        }
        if let Some(ruling) = &answer.ruling {
            let words = wording::ruling(ruling, List::GroupVerdict, List::Group) + &wording::counts(answer);
            let line = self.line(ruling.at, 0, format!("Group {}: {words}", word(&answer.control)));
            (line.verdict, line.target) = (Some(ruling.verdict()), scope.as_ref().map(|it| it.segments.end - 1));
            self.ruling(subject, ruling, List::Group, scope.as_ref(), self.notes > before);
        }
    }

    fn set(&mut self, subject: Subject, answer: &SetAnswer, found: Option<usize>, names: Names) {
        let scope = self.own.as_ref().zip(found).map(|(own, at)| Scope::set(own.original, at));
        let is_implied =
            answer.notes.first().map(|it| it.at).or(answer.ruling.as_ref().map(|it| it.at)) == Some(answer.at);
        if !is_implied {
            let line = self.line(answer.at, 1, wording::set(answer));
            line.target = scope.as_ref().map(|scope| scope.segments.start);
        }
        for note in &answer.notes {
            self.segment_note(subject, note, found, names);
        }
        if let Some(ruling) = &answer.ruling {
            let words = wording::ruling(ruling, List::SetVerdict, List::Set);
            let line = self.line(ruling.at, 1, ["Set ", &word(&answer.control), ": ", &words].concat());
            (line.verdict, line.target) = (Some(answer.verdict()), scope.as_ref().map(|it| it.segments.end - 1));
            self.ruling(subject, ruling, List::Set, scope.as_ref(), !answer.notes.is_empty());
        }
    }

    fn finish(mut self, answered: &Answered) -> Explanation {
        if self.notes > limits::FINDINGS {
            let unlisted = counted(self.notes - limits::FINDINGS, "note");
            self.explanation
                .remarks
                .push(format!("The reply has {unlisted} more than the {} listed", limits::FINDINGS));
        }
        if let Some(own) = self.own.as_ref().filter(|_| self.explanation.paired) {
            second_opinion(own, answered, &mut self.explanation);
        }
        self.explanation.lines.arrange_by_key(|line| line.segment);
        self.explanation.faults.arrange_by_key(|fault| fault.offset);
        self.explanation
    }
}

/// Adds what our check finds and the partner did not, and what neither has looked at.
fn second_opinion(own: &OwnFindings, answered: &Answered, explanation: &mut Explanation) {
    let report = &own.original.report;
    let (mut groups, mut interchanges) = (vec![false; report.groups.len()], vec![false; report.interchanges.len()]);
    for &group in answered.groups.iter().flatten() {
        groups[group] = true;
        own.original
            .interchange_of(report.groups[group].segments.start)
            .into_iter()
            .for_each(|at| interchanges[at] = true);
    }
    answered.interchanges.iter().flatten().for_each(|&at| interchanges[at] = true);
    for (index, finding) in
        (0..).zip(&report.findings).filter(|&(index, it)| it.is_error() && !own.noted[index as usize])
    {
        let is_answered = match finding.anchor.group {
            Some(group) if !matches!(finding.rule, Rule::CutShort) => groups[group as usize],
            _ => finding.anchor.interchange.is_some_and(|at| interchanges[at as usize]),
        };
        if is_answered {
            explanation.ours.push(index);
            explanation.unreported.push(finding.clone());
        }
    }
    let refusals =
        explanation.lines.iter().filter(|line| line.text.starts_with("TA1") && line.verdict == Some(Verdict::Rejected));
    let mut settled = groups.clone();
    for refused in refusals.filter_map(|line| own.original.interchange_of(line.target?)) {
        for group in indexes(&report.interchanges[refused].groups) {
            settled[group] = true;
            explanation.sets.extend(report.groups[group].sets.clone().map(|set| (set, SetStatus::Rejected)));
        }
    }
    explanation.sets.arrange_by_key(|&(set, status)| (set, std::cmp::Reverse(status)));
    explanation.sets.dedup_by_key(|&mut (set, _)| set);
    let open = report.groups.iter().zip(settled).filter(|&(group, settled)| !settled && is_sent(report, group));
    match first_few(open.map(|(group, _)| format!("group {}", word(&group.control))), "") {
        open if open.is_empty() => {}
        open => explanation.remarks.push(format!("The reply has no 997 or 999 for the original's {open}")),
    }
    let is_answered = |finding: &&Finding| finding.anchor.group.is_some_and(|group| groups[group as usize]);
    let caveats = report
        .findings
        .iter()
        .filter(|it| matches!(it.rule, Rule::NotChecked | Rule::BaseRelease | Rule::CarriedTable));
    for caveat in caveats.filter(is_answered).take(limits::RIVALS).map(|it| format!("In the original: {}", it.message))
    {
        if !explanation.remarks.contains(&caveat) {
            explanation.remarks.push(caveat);
        }
    }
}
