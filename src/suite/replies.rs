//! A partner's replies, sorted by the sent file that they answer.

use serde::Serialize;

use crate::check::Options;
use crate::check::outline::Outline;
use crate::check::report::{Group, Report};
use crate::profile::Unknown;
use crate::reply::pairing::{Comparison, Copies, FileIndex, Level, Mismatch, Pairs, Reply};
use crate::reply::received::Received;
use crate::sorting::Arrange;
use crate::text::shown;
use crate::x12::number;

/// A file that may hold replies.
pub(crate) struct ReplyFile {
    pub(super) name: String,
    pub(super) outline: Outline,
    pub(super) received: Received,
    index: FileIndex,
}

impl ReplyFile {
    pub(crate) fn new(name: String, bytes: Vec<u8>, options: &Options) -> Self {
        // A reply that rejects an unknown release is in that release itself.
        let outline = Outline::new(bytes, &Options { unknown: Unknown::Accept, ..options.clone() });
        let received = Received::read(&outline);
        Self { name, index: FileIndex::of_replies(&outline, &received), received, outline }
    }

    /// Why it holds no reply, if it does not.
    fn why_empty(&self) -> Option<String> {
        match self.outline.report.unreadable_because() {
            Some(cause) => Some(cause.message.clone()),
            None => self.received.is_empty().then(|| "It holds no 997, 999 or TA1".into()),
        }
    }
}

/// Something among the replies that answers no case.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Unmatched {
    pub file: String,
    pub reason: String,
}

/// A TA1, 997 or 999 that belongs to a sent file.
#[derive(Clone)]
pub(super) struct PairedReply<'a> {
    /// The index in the sent file's report of the interchange or group that it answers.
    pub answers: usize,
    pub file: &'a ReplyFile,
    pub reply: &'a Reply,
    pub mismatches: Vec<Mismatch>,
}

/// What came back for one file.
#[derive(Clone, Default)]
pub(super) struct Replies<'a> {
    pub all: Vec<PairedReply<'a>>,
    /// A control number that another file has too, and that file, where a reply could be for either.
    pub shared: Option<(String, usize)>,
}

impl<'a> Replies<'a> {
    /// Those that answer the interchange or group at an index of the sent file's report.
    pub fn to(&self, level: Level, index: usize) -> impl Iterator<Item = &PairedReply<'a>> {
        self.all.iter().filter(move |it| (it.reply.address.level, it.answers) == (level, index))
    }
}

pub(super) fn is_answerable(group: &Group) -> bool {
    group.has_header && !group.is_reply() && number(&group.control).is_some()
}

/// Gives each reply in `files` to the report among `sent` that it is for. A reply that fits badly still goes to the
/// closest one, whose case then fails for the mismatch.
pub(super) fn sort<'a>(sent: &[&Report], files: &'a [ReplyFile]) -> (Vec<Replies<'a>>, Vec<Unmatched>) {
    let sendings: Vec<_> = sent.iter().map(|report| FileIndex::of_sendings(report)).collect();
    let indexes: Vec<_> = sendings.iter().chain(files.iter().map(|file| &file.index)).collect();
    let pairs = Pairs::new(&indexes, Copies::AreSeparate);
    let (mut sorted, mut strays) = (vec![Replies::default(); sent.len()], pairs.unmatched.clone());
    for pair in pairs.all() {
        let (file, own) = (&files[pair.reply.file - sent.len()], pair.sending.file);
        let (reply, sending) = (&file.index.replies[pair.reply.index], &sendings[own].sendings[pair.sending.index]);
        if sending.lacks_header {
            strays.push(pair.reply);
            continue;
        }
        let mismatches = Comparison::new(reply, sending).mismatches;
        sorted[own].all.push(PairedReply { answers: sending.in_report, file, reply, mismatches });
        for rival in pairs.rivals(pair).into_iter().filter(|rival| rival.file != own) {
            let element = if reply.address.level == Level::Group { "GS06" } else { "ISA13" };
            let control = format!("{element} {}", shown(&reply.address.control));
            sorted[own].shared.get_or_insert((control.clone(), rival.file));
            sorted[rival.file].shared.get_or_insert((control, own));
        }
    }
    let empty = (sent.len()..).zip(files).filter_map(|(at, file)| Some((at, file.why_empty()?)));
    let strays = strays.iter().map(|it| (it.file, Mismatch::number(&indexes[it.file].replies[it.index]).message));
    let mut unmatched: Vec<_> = empty.chain(strays).collect();
    unmatched.arrange_by_key(|&(at, _)| at);
    let unmatched =
        unmatched.into_iter().map(|(at, reason)| Unmatched { file: files[at - sent.len()].name.clone(), reason });
    (sorted, unmatched.collect())
}
