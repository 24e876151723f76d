//! Replies that answer nothing that was sent, and why.

use serde::Serialize;

use crate::check::report::Verdict;
use crate::reply::pairing::{Comparison, Doubt, FileIndex, Level, Mismatch, NamedSet, Pair, Pairs, Place};
use crate::reply::received::SetStatus;
use crate::sorting::Arrange;

/// How many mismatches are given as the reason.
const MAX_MISMATCHES: usize = 3;

/// A TA1, a 997 or 999, or one of its AK2 loops. The control numbers are those that it names.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct UnmatchedReply {
    /// The name of its file.
    pub file: String,
    /// TA101
    pub interchange: Option<String>,
    /// AK102
    pub group: Option<String>,
    /// AK202
    pub set: Option<String>,
    /// AK201
    #[serde(rename = "type")]
    pub set_type: Option<String>,
    /// The reply's own sender.
    pub sender: String,
    /// The reply's own receiver.
    pub receiver: String,
    /// What it says.
    pub verdict: Verdict,
    /// Why it matches nothing, in plain words.
    pub reason: String,
    /// The position of its file among those given, and the number of its AK1 or TA1 in that file's outline.
    #[serde(skip)]
    pub(crate) file_index: usize,
    #[serde(skip)]
    pub(crate) segment: u32,
}

impl UnmatchedReply {
    fn new(files: &[(String, FileIndex)], place: Place, reason: String) -> Self {
        let (file, index) = &files[place.file];
        let reply = &index.replies[place.index];
        let (address, is_group) = (&reply.address, reply.address.level == Level::Group);
        let [receiver, sender] = if is_group { &address.application } else { &address.interchange }.values.clone();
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
            file_index: place.file,
            segment: reply.segment,
        }
    }

    /// The replies that answer nothing beyond doubt, in the order of the files. Nobody has said which files belong
    /// together, so a doubtful pair is none.
    pub(super) fn replies(files: &[(String, FileIndex)], pairs: &Pairs) -> Vec<Self> {
        let of_number = |&place: &Place| (place, Mismatch::number(&files[place.file].1.replies[place.index]).message);
        let doubtful = pairs.doubtful.iter().map(|pair| (pair.reply, reason(files, pair)));
        let mut all: Vec<_> = pairs.unmatched.iter().map(of_number).chain(doubtful).collect();
        all.arrange_by_key(|&(place, _)| place);
        all.into_iter().map(|(place, reason)| Self::new(files, place, reason)).collect()
    }

    pub(super) fn set(
        files: &[(String, FileIndex)],
        place: Place,
        set: &NamedSet,
        group: Place,
        mismatch: &Mismatch,
    ) -> Self {
        let verdict = match set.status {
            SetStatus::Accepted => Verdict::Accepted,
            SetStatus::AcceptedWithErrors => Verdict::AcceptedWithErrors,
            SetStatus::Undetermined => Verdict::Unreadable,
            SetStatus::Rejected => Verdict::Rejected,
        };
        let reason = format!("{} holds the group. {}", files[group.file].0, mismatch.message);
        Self {
            set: Some(set.control.clone()),
            set_type: Some(set.id.clone()),
            verdict,
            ..Self::new(files, place, reason)
        }
    }
}

/// Why the sending that comes closest to a reply is not taken to be answered.
fn reason(files: &[(String, FileIndex)], pair: &Pair) -> String {
    let (name, index) = &files[pair.sending.file];
    let (reply, sending) = (&files[pair.reply.file].1.replies[pair.reply.index], &index.sendings[pair.sending.index]);
    let holds = format!("{name} holds {}", sending.address);
    match pair.doubt {
        _ if sending.lacks_header => Mismatch::number(reply).message,
        Some(Doubt::TooEarly) => format!("{holds}, but was sent after the reply: the number was used before"),
        _ => {
            let mismatches = Comparison::new(reply, sending).mismatches.into_iter().take(MAX_MISMATCHES);
            mismatches.fold(holds, |reason, mismatch| format!("{reason}. {}", mismatch.message))
        }
    }
}
