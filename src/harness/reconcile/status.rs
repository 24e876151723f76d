//! A set's status, from all the replies to its group and its interchange.

use super::Unmatched;
use crate::ack::received::Fate;
use crate::explain::pairing::{Digest, Level, Pairs, Place, Reply, fates, match_sets};
use crate::finding::words::counted;
use crate::limits::RIVALS;
use crate::summary::Verdict;

/// What became of a sent set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Accepted,
    AcceptedWithErrors,
    Rejected,
    /// A reply came, and does not tell.
    Undetermined,
    Unanswered,
    Overdue,
}

impl Status {
    pub(crate) const ALL: [Self; 6] =
        [Self::Accepted, Self::AcceptedWithErrors, Self::Rejected, Self::Undetermined, Self::Unanswered, Self::Overdue];

    /// The name in reports and JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::AcceptedWithErrors => "accepted-with-errors",
            Self::Rejected => "rejected",
            Self::Undetermined => "undetermined",
            Self::Unanswered => "unanswered",
            Self::Overdue => "overdue",
        }
    }

    pub(crate) fn accepts(self) -> bool {
        matches!(self, Self::Accepted | Self::AcceptedWithErrors)
    }

    fn of(fate: Fate) -> Self {
        match fate {
            Fate::Accepted => Self::Accepted,
            Fate::AcceptedWithErrors => Self::AcceptedWithErrors,
            Fate::Undetermined => Self::Undetermined,
            Fate::Rejected => Self::Rejected,
        }
    }
}

impl serde::Serialize for Status {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self.name())
    }
}

pub(super) struct Outcome {
    pub status: Status,
    pub reply: Option<Place>,
    pub conflict: bool,
    pub notes: Vec<String>,
}

/// One reply, laid against a group's sets.
struct Answer<'a> {
    place: Place,
    name: &'a str,
    reply: &'a Reply,
    fates: Vec<Option<Fate>>,
    /// For each set, the reasons in its AK5.
    reasons: Vec<&'a str>,
}

/// The replies to one group, and the TA1s for its interchange.
pub(super) struct Answers<'a>(Vec<Answer<'a>>);

impl<'a> Answers<'a> {
    /// Adds to `unmatched` the AK2 loops whose set the group does not have.
    pub fn new(files: &'a [(String, Digest)], pairs: &Pairs, group: Place, unmatched: &mut Vec<Unmatched>) -> Self {
        let sending = &files[group.file].1.sendings[group.index];
        let controls: Vec<_> = sending.sets.iter().map(|set| set.control.trim()).collect();
        let latest = |sending| pairs.replies_to(sending).rev().take(RIVALS);
        let lay = |place: Place| {
            let (name, reply) = (&*files[place.file].0, &files[place.file].1.replies[place.index]);
            let named: Vec<_> = reply.named.iter().map(|set| (&*set.control, set.is_for_a_repeat)).collect();
            let (found, mut reasons) = (match_sets(&named, &controls), vec![""; controls.len()]);
            for (set, found) in reply.named.iter().zip(&found) {
                match *found {
                    Some(position) => reasons[position] = &set.reasons,
                    None => unmatched.push(Unmatched::set(files, place, set, group)),
                }
            }
            let named = found.into_iter().zip(reply.named.iter().map(|set| set.fate));
            Answer { place, name, reply, fates: fates(named, reply.rest, reply.received, controls.len()), reasons }
        };
        Self(latest(group).chain(latest(Place { index: sending.interchange, ..group })).map(lay).collect())
    }

    /// The latest reply decides, and the worst of those that came in the same minute.
    pub fn outcome(&self, set: usize) -> Outcome {
        let said = || self.0.iter().filter_map(|answer| Some((answer, answer.fates[set]?)));
        // A partial acceptance that names no set takes nothing from a reply that does name them.
        let is_told = said().any(|(answer, fate)| fate != Fate::Undetermined && !answer.reply.verdict.accepts());
        let telling = || said().filter(|&(_, fate)| !(is_told && fate == Fate::Undetermined));
        let Some((answer, fate)) = telling().max_by_key(|&(answer, fate)| (answer.reply.time, fate)) else {
            let note = self.0.first().map(|answer| match answer.reply.address.level {
                Level::Group => format!("{} answers its group, but not this set", answer.name),
                Level::Interchange if answer.reply.is_faulty => format!("The TA1 in {} gives no verdict", answer.name),
                Level::Interchange => {
                    format!("The TA1 in {} accepts its envelope, and says nothing of its sets", answer.name)
                }
            });
            return Outcome {
                status: Status::Unanswered,
                reply: None,
                conflict: false,
                notes: note.into_iter().collect(),
            };
        };
        let mut notes = answer.notes(set, fate);
        let status = Status::of(fate);
        let disagrees = |other: Fate| other != fate && !(status.accepts() && Status::of(other).accepts());
        let dissent = telling().find(|&(_, other)| disagrees(other));
        let replies = said().filter(|(other, _)| other.reply.address.level == answer.reply.address.level).count();
        match dissent {
            Some((other, fate)) => {
                notes.push(format!(
                    "The replies contradict each other: by {} it is {}",
                    other.name,
                    Status::of(fate).name()
                ));
            }
            None if replies > 1 => notes.push(format!("Answered {replies} times: duplicate replies")),
            None => {}
        }
        Outcome { status, reply: Some(answer.place), conflict: dissent.is_some(), notes }
    }
}

impl Answer<'_> {
    fn notes(&self, set: usize, fate: Fate) -> Vec<String> {
        let (reply, sent) = (self.reply, self.fates.len() as u64);
        let cause = match (reply.address.level, fate, reply.received) {
            (Level::Interchange, ..) => "A TA1 rejects its interchange".into(),
            (_, Fate::Rejected, _) if self.reasons[set].is_empty() && reply.verdict == Verdict::Rejected => {
                "Its group is rejected".into()
            }
            (_, Fate::Undetermined, Some(received)) if received != sent => {
                format!("The reply counts {}, and the group has {sent}", counted(received, "set"))
            }
            (_, Fate::Undetermined, _) if reply.verdict == Verdict::PartiallyAccepted => {
                "The reply accepts a part of the group, and does not say which".into()
            }
            (_, Fate::Undetermined, _) => "The reply gives no clear verdict on it".into(),
            _ => String::new(),
        };
        let faulty = if reply.is_faulty { "The reply itself is faulty" } else { "" };
        [&cause, self.reasons[set], &reply.reasons, faulty]
            .into_iter()
            .filter(|it| !it.is_empty())
            .map(String::from)
            .collect()
    }
}
