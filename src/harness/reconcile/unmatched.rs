//! Replies that answer nothing that was sent, and why.

use serde::Serialize;

use crate::ack::received::Fate;
use crate::explain::pairing::{Digest, Level, Miss, NamedSet, Place};
use crate::summary::Verdict;

/// A TA1, a 997 or 999, or one of its AK2 loops. The control numbers are those that it names.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Unmatched {
    pub file: String,
    pub interchange: Option<String>,
    pub group: Option<String>,
    pub set: Option<String>,
    #[serde(rename = "type")]
    pub set_type: Option<String>,
    /// The reply's own sender and receiver.
    pub sender: String,
    pub receiver: String,
    pub verdict: Verdict,
    pub reason: String,
    /// The position of its file among those given, and the number of its AK1 or TA1 in that file's outline.
    #[cfg(feature = "worker")]
    #[serde(skip)]
    pub file_index: usize,
    #[cfg(feature = "worker")]
    #[serde(skip)]
    pub segment: u32,
}

impl Unmatched {
    fn new(files: &[(String, Digest)], place: Place, reason: String) -> Self {
        let (file, digest) = &files[place.file];
        let reply = &digest.replies[place.index];
        let (address, is_group) = (&reply.address, reply.address.level == Level::Group);
        let [receiver, sender] = if is_group { &address.application } else { &address.interchange }.clone();
        Self {
            file: file.clone(),
            interchange: (!is_group).then(|| address.control.clone()),
            group: is_group.then(|| address.control.clone()),
            set: None,
            set_type: None,
            sender,
            receiver,
            verdict: reply.verdict,
            reason,
            #[cfg(feature = "worker")]
            file_index: place.file,
            #[cfg(feature = "worker")]
            segment: reply.segment,
        }
    }

    pub(super) fn reply(files: &[(String, Digest)], place: Place, miss: Miss) -> Self {
        let address = &files[place.file].1.replies[place.index].address;
        let what = match address.level {
            Level::Interchange => format!("interchange {}", address.control),
            Level::Group => format!("group {} ({})", address.control, address.code),
        };
        let reason = match miss {
            Miss::Number if address.control.is_empty() => "It names no control number".into(),
            Miss::Number => format!("No file holds {what}"),
            Miss::Parties(near) => {
                let sent = &files[near.file].1.sendings[near.index].address;
                let (id, [from, to], [sender, receiver]) = match sent.application == address.application {
                    true => ("ISA", &sent.interchange, &address.interchange),
                    false => ("GS", &sent.application, &address.application),
                };
                let file = &files[near.file].0;
                format!(
                    "{file} holds {what}, but its {id} goes from {from} to {to}, and the reply's from {receiver} to {sender}"
                )
            }
            Miss::Sets(near) => format!("{} holds {what}, but not the sets that the reply names", files[near.file].0),
            Miss::TooEarly(near) => {
                format!("{} holds {what}, but was sent after the reply: the number was used before", files[near.file].0)
            }
        };
        Self::new(files, place, reason)
    }

    pub(super) fn set(files: &[(String, Digest)], place: Place, set: &NamedSet, group: Place) -> Self {
        let verdict = match set.fate {
            Fate::Accepted => Verdict::Accepted,
            Fate::AcceptedWithErrors => Verdict::AcceptedWithErrors,
            Fate::Undetermined => Verdict::Unreadable,
            Fate::Rejected => Verdict::Rejected,
        };
        let reason = format!("{} holds the group, but no set {} in it", files[group.file].0, set.control);
        Self {
            set: Some(set.control.clone()),
            set_type: Some(set.id.clone()),
            verdict,
            ..Self::new(files, place, reason)
        }
    }
}
