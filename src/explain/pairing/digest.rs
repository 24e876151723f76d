//! What is kept of a file for pairing: its envelopes' values and its replies' verdicts, without its segments.

use std::ops::Range;

use arrayvec::ArrayString;

use super::{by_value, has_replies, sent_at};
use crate::Timestamp;
use crate::ack::received::meaning::List;
use crate::ack::received::{Fate, GroupAnswer, Received, Ruling};
use crate::explain::answered::is_sent;
use crate::finding::Finding;
use crate::outline::Outline;
use crate::summary::{Interchange, Report, Verdict};

/// One file's sendings and replies.
#[derive(Clone, Debug, Default)]
pub(crate) struct Digest {
    /// Why the file could not be read as X12.
    pub refusal: Option<Box<Finding>>,
    pub sendings: Vec<Sending>,
    pub replies: Vec<Reply>,
}

/// Whether something is about an interchange or a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Level {
    Interchange,
    Group,
}

/// Who sent an interchange or group to whom, under which number. A reply has that of what it answers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Address {
    pub level: Level,
    /// ISA06 and ISA08. Empty in a fragment.
    pub interchange: [String; 2],
    /// GS02 and GS03. Empty for an interchange.
    pub application: [String; 2],
    /// GS01
    pub code: String,
    /// GS06 or ISA13, as written.
    pub control: String,
}

/// An interchange or a group that was sent.
#[derive(Clone, Debug)]
pub(crate) struct Sending {
    pub address: Address,
    pub time: Option<Timestamp>,
    /// Its interchange, by its position among the file's sendings. Its groups follow it.
    pub interchange: usize,
    pub sets: Vec<SentSet>,
}

#[derive(Clone, Debug)]
pub(crate) struct SentSet {
    pub id: ArrayString<4>,
    pub control: ArrayString<16>,
    /// The numbers of its segments in the file's outline.
    pub segments: Range<u32>,
}

/// A TA1, 997 or 999.
#[derive(Clone, Debug)]
pub(crate) struct Reply {
    pub address: Address,
    pub time: Option<Timestamp>,
    /// TA102 and TA103.
    pub answers_time: Option<Timestamp>,
    /// The number of its AK1 or TA1 in the file's outline.
    #[cfg(feature = "worker")]
    pub segment: u32,
    /// The control numbers of its own envelopes, which tell a copy from a second reply.
    pub identity: String,
    pub verdict: Verdict,
    /// Its error codes, in words.
    pub reasons: String,
    pub named: Vec<NamedSet>,
    pub rest: Option<Fate>,
    /// AK903
    pub received: Option<u64>,
    /// Its codes and counts contradict each other, or a part of it is missing.
    pub is_faulty: bool,
}

/// An AK2 loop.
#[derive(Clone, Debug)]
pub(crate) struct NamedSet {
    pub id: String,
    pub control: String,
    pub is_for_a_repeat: bool,
    pub fate: Fate,
    pub reasons: String,
}

fn reasons(ruling: Option<&Ruling>, list: List) -> String {
    let codes = ruling.iter().flat_map(|ruling| &ruling.reasons);
    codes.map(|(_, code)| crate::explain::wording::meaning(list, code)).collect::<Vec<_>>().join(". ")
}

fn pair(sender: &str, receiver: &str) -> [String; 2] {
    [sender.trim().into(), receiver.trim().into()]
}

fn stamp(interchange: &Interchange) -> Option<Timestamp> {
    Timestamp::from_x12(&interchange.date, &interchange.time)
}

impl Address {
    /// Whether both name the same thing. A fragment has no ISA, and so agrees with any.
    pub(crate) fn agrees(&self, other: &Self) -> bool {
        let is_blank = |address: &Self| address.interchange.iter().all(String::is_empty);
        self.has_number_of(other)
            && self.application == other.application
            && (self.interchange == other.interchange || is_blank(self) || is_blank(other))
    }

    pub(crate) fn has_number_of(&self, other: &Self) -> bool {
        (self.level, &self.code, by_value(&self.control)) == (other.level, &other.code, by_value(&other.control))
            && !self.control.is_empty()
    }
}

impl Digest {
    pub(crate) fn of(outline: &Outline) -> Self {
        let mut digest = Self::of_sendings(&outline.report);
        if digest.refusal.is_none() && has_replies(&outline.report) {
            digest.add_replies(outline);
        }
        digest
    }

    /// The digest of a file without replies, which needs no outline.
    pub(crate) fn of_sendings(report: &Report) -> Self {
        if let Some(cause) = report.unreadable_because() {
            return Self { refusal: Some(Box::new(cause.clone())), ..Self::default() };
        }
        let mut sendings = Vec::new();
        for it in &report.interchanges {
            let (interchange, parties) = (sendings.len(), pair(&it.sender.id, &it.receiver.id));
            let address = |level, application, code: &str, control: &str| Address {
                level,
                interchange: parties.clone(),
                application,
                code: code.trim().into(),
                control: control.trim().into(),
            };
            let own = address(Level::Interchange, pair("", ""), "", &it.control);
            sendings.push(Sending { address: own, time: stamp(it), interchange, sets: Vec::new() });
            for (index, group) in
                it.groups.clone().zip(report.groups_of(it)).filter(|(_, group)| is_sent(report, group))
            {
                let sets = report.sets_of(group).iter();
                sendings.push(Sending {
                    address: address(Level::Group, pair(&group.sender, &group.receiver), &group.code, &group.control),
                    time: sent_at(report, index as usize),
                    interchange,
                    sets: sets
                        .map(|set| SentSet { id: set.id, control: set.control, segments: set.segments.clone() })
                        .collect(),
                });
            }
        }
        Self { sendings, ..Self::default() }
    }

    fn add_replies(&mut self, outline: &Outline) {
        let (report, received) = (&outline.report, Received::read(outline));
        for answer in &received.interchanges {
            let carrier = &report.interchanges[answer.carrier];
            let (interchange, control) = (pair(&carrier.receiver.id, &carrier.sender.id), answer.control.clone());
            let verdict = answer.ruling.verdict();
            self.replies.push(Reply {
                address: Address {
                    level: Level::Interchange,
                    interchange,
                    application: pair("", ""),
                    code: String::new(),
                    control,
                },
                time: stamp(carrier),
                answers_time: Timestamp::from_x12(&answer.date, &answer.time),
                #[cfg(feature = "worker")]
                segment: answer.at,
                identity: format!("{} {}", carrier.control, answer.at - carrier.segments.start),
                verdict,
                reasons: reasons(Some(&answer.ruling), List::Interchange),
                named: Vec::new(),
                rest: (verdict == Verdict::Rejected).then_some(Fate::Rejected),
                received: None,
                is_faulty: verdict == Verdict::Unreadable,
            });
        }
        let mut is_faulty = vec![false; report.sets.len()];
        let errors = received.faults.iter().filter(|fault| fault.is_error());
        errors.filter_map(|fault| fault.anchor.set).for_each(|set| is_faulty[set as usize] = true);
        self.replies.extend(received.groups.iter().filter_map(|it| of_group(outline, it, is_faulty[it.carrier])));
    }

    #[cfg(feature = "worker")]
    pub(crate) fn has_replies(&self) -> bool {
        !self.replies.is_empty()
    }

    /// Whether it holds a group that calls for a reply.
    pub(crate) fn has_sent(&self) -> bool {
        self.sendings.iter().any(|sending| sending.address.level == Level::Group)
    }
}

fn of_group(outline: &Outline, answer: &GroupAnswer, is_faulty: bool) -> Option<Reply> {
    let (report, index) = (&outline.report, outline.group_of(answer.at)?);
    let (group, carrier) = (&report.groups[index], &report.interchanges[outline.interchange_of(answer.at)?]);
    let named = answer.sets.iter().map(|set| NamedSet {
        id: set.id.clone(),
        control: set.control.clone(),
        is_for_a_repeat: set.is_for_a_repeat(),
        fate: answer.fate(set),
        reasons: reasons(set.ruling.as_ref(), List::Set),
    });
    Some(Reply {
        address: Address {
            level: Level::Group,
            interchange: pair(&carrier.receiver.id, &carrier.sender.id),
            application: pair(&group.receiver, &group.sender),
            code: answer.code.clone(),
            control: answer.control.clone(),
        },
        time: sent_at(report, index),
        answers_time: None,
        #[cfg(feature = "worker")]
        segment: answer.at,
        identity: format!("{} {} {}", carrier.control, group.control, report.sets[answer.carrier].control),
        verdict: answer.verdict(),
        reasons: reasons(answer.ruling.as_ref(), List::Group),
        named: named.collect(),
        rest: answer.fate_of_the_rest(),
        received: answer.received,
        is_faulty: is_faulty || answer.ruling.is_none(),
    })
}
