//! A partner's replies, and the sent files that they answer by control number.

use std::collections::HashMap;

use serde::Serialize;

use crate::ack::received::{GroupAnswer, InterchangeAnswer, Received};
use crate::check::envelope::number;
use crate::check::{Options, Unknown};
use crate::finding::words::shown;
use crate::outline::Outline;
use crate::summary::{Group, Report};

/// A file that may hold replies.
pub(crate) struct Letter {
    pub(super) name: String,
    pub(super) outline: Outline,
    pub(super) received: Received,
}

impl Letter {
    pub(crate) fn new(name: String, bytes: Vec<u8>, options: &Options) -> Self {
        // A reply that rejects an unknown release is in that release itself.
        let outline = Outline::new(bytes, &Options { unknown: Unknown::Accept, ..options.clone() });
        Self { name, received: Received::read(&outline), outline }
    }

    /// Why it holds no reply, if it does not.
    pub(super) fn lack(&self) -> Option<String> {
        match self.outline.report.unreadable_because() {
            Some(cause) => Some(cause.message.clone()),
            None => self.received.is_empty().then(|| "It holds no 997, 999 or TA1".into()),
        }
    }

    /// Whether the group that carries an answer goes back to the sender of `sent`.
    pub(super) fn is_addressed(&self, answer: &GroupAnswer, sent: &Group) -> bool {
        let carrier = self.outline.group_of(answer.at).map(|group| &self.outline.report.groups[group]);
        carrier.is_some_and(|it| it.receiver.trim() == sent.sender.trim() && it.sender.trim() == sent.receiver.trim())
    }
}

/// Something among the replies that answers no case.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Unmatched {
    pub file: String,
    pub reason: String,
}

/// What came back for one file.
#[derive(Clone, Default)]
pub(super) struct Mail<'a> {
    /// Each 997 or 999, with the index of the group that it answers.
    pub groups: Vec<(usize, &'a Letter, &'a GroupAnswer)>,
    /// Each TA1, with the index of its interchange.
    pub interchanges: Vec<(usize, &'a Letter, &'a InterchangeAnswer)>,
    /// A control number that another file has too, and that file, where a reply could be for either.
    pub shared: Option<(String, usize)>,
}

pub(super) fn is_answerable(group: &Group) -> bool {
    group.has_header && !group.is_reply() && number(&group.control).is_some()
}

/// Hands each answer in `letters` to the file among `sent` that it is for.
pub(super) fn sort<'a>(sent: &[&Report], letters: &'a [Letter]) -> (Vec<Mail<'a>>, Vec<Unmatched>) {
    let mut post = Post { sent, mail: vec![Mail::default(); sent.len()], ..Post::default() };
    for (file, report) in sent.iter().enumerate() {
        for (index, group) in report.groups.iter().enumerate().filter(|(_, group)| is_answerable(group)) {
            post.groups.entry(number(&group.control)).or_default().push((file, index));
        }
    }
    let mut unmatched = Vec::new();
    for letter in letters {
        let mut leave = |reason| unmatched.push(Unmatched { file: letter.name.clone(), reason });
        letter.lack().into_iter().for_each(&mut leave);
        for answer in &letter.received.groups {
            if post.deliver(letter, answer).is_none() {
                leave(format!("It answers group {} {}", shown(&answer.code), shown(&answer.control)));
            }
        }
        for answer in &letter.received.interchanges {
            if post.deliver_ta1(letter, answer).is_none() {
                leave(format!("It answers interchange {}", shown(&answer.control)));
            }
        }
    }
    (post.mail, unmatched)
}

#[derive(Default)]
struct Post<'a, 'b> {
    sent: &'b [&'b Report],
    /// The file and index of the groups with each control number.
    groups: HashMap<Option<u64>, Vec<(usize, usize)>>,
    mail: Vec<Mail<'a>>,
}

impl<'a> Post<'a, '_> {
    /// Of the groups with the control number, the one that agrees best in all else; of equals in a file, the next.
    fn deliver(&mut self, letter: &'a Letter, answer: &'a GroupAnswer) -> Option<()> {
        let fit = |&(file, index): &(usize, usize)| {
            let (report, group) = (self.sent[file], &self.sent[file].groups[index]);
            let is_sent = |control: &str| report.sets_of(group).iter().any(|set| set.control.trim() == control);
            let names_its_set = answer.sets.first().is_some_and(|set| is_sent(&set.control));
            (group.code == answer.code, letter.is_addressed(answer, group), names_its_set)
        };
        let candidates = self.groups.get(&number(&answer.control))?;
        let best = candidates.iter().map(fit).max()?;
        let equals: Vec<_> = candidates.iter().filter(|candidate| fit(candidate) == best).copied().collect();
        let is_free = |&&(file, index): &&(usize, usize)| self.mail[file].groups.iter().all(|got| got.0 != index);
        let &(file, index) = equals.iter().find(is_free).or(equals.first())?;
        self.mail[file].groups.push((index, letter, answer));
        self.mark_shared(&equals, &format!("GS06 {}", shown(&answer.control)));
        Some(())
    }

    /// Of the files with the control number, the one whose 997 came in the same letter, if any did.
    fn deliver_ta1(&mut self, letter: &'a Letter, answer: &'a InterchangeAnswer) -> Option<()> {
        let control = number(&answer.control)?;
        let found = |report: &Report| report.interchanges.iter().position(|it| number(&it.control) == Some(control));
        let mut equals: Vec<_> =
            (0..).zip(self.sent).filter_map(|(file, report)| Some((file, found(report)?))).collect();
        let is_beside =
            |&(file, _): &(usize, usize)| self.mail[file].groups.iter().any(|got| got.1.name == letter.name);
        if equals.iter().any(is_beside) {
            equals.retain(is_beside);
        }
        let &(file, index) = equals.first()?;
        self.mail[file].interchanges.push((index, letter, answer));
        self.mark_shared(&equals, &format!("ISA13 {}", shown(&answer.control)));
        Some(())
    }

    fn mark_shared(&mut self, equals: &[(usize, usize)], control: &str) {
        for &(file, _) in equals {
            if let Some(&(rival, _)) = equals.iter().find(|other| other.0 != file) {
                self.mail[file].shared = Some((control.into(), rival));
            }
        }
    }
}
