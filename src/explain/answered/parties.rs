//! Whether a reply goes back the way its original came.

use super::Comparison;
use crate::explain::wording::word;
use crate::finding::{Rule, Severity};
use crate::outline::Outline;

/// The sender and receiver around a segment: in its GS, and in its ISA.
fn parties(outline: &Outline, segment: u32) -> [(&str, &str); 2] {
    let group = outline.group_of(segment).map(|at| &outline.report.groups[at]);
    let interchange = outline.interchange_of(segment).map(|at| &outline.report.interchanges[at]);
    [
        group.map_or(("", ""), |group| (group.sender.trim(), group.receiver.trim())),
        interchange.map_or(("", ""), |interchange| (interchange.sender.id.trim(), interchange.receiver.id.trim())),
    ]
}

/// A fragment names no parties, and so contradicts none.
fn is_exchanged(reply: (&str, &str), original: (&str, &str)) -> bool {
    reply == (original.1, original.0) || reply == ("", "") || original == ("", "")
}

impl Comparison<'_> {
    /// In how many of GS and ISA the reply's segment `at` has the parties of the original's `segment`, exchanged.
    pub(super) fn agreement(&self, at: u32, segment: u32) -> usize {
        let pairs = parties(self.reply, at).into_iter().zip(parties(self.original, segment));
        pairs.filter(|&(reply, original)| is_exchanged(reply, original)).count()
    }

    pub(super) fn check_parties(&mut self, at: u32, segment: u32) {
        let report = &self.reply.report;
        let headers = [
            self.reply.group_of(at).map(|group| (report.groups[group].segments.start, "GS", 2)),
            self.reply
                .interchange_of(at)
                .map(|interchange| (report.interchanges[interchange].segments.start, "ISA", 6)),
        ];
        let pairs = parties(self.reply, at).into_iter().zip(parties(self.original, segment));
        for (level, (header, (reply, original))) in headers.into_iter().zip(pairs).enumerate() {
            let Some((header, id, element)) = header.filter(|_| !is_exchanged(reply, original)) else { continue };
            if self.faulted[level].replace(header) == Some(header) {
                continue;
            }
            let [from, to, sender, receiver] = [reply.0, reply.1, original.0, original.1].map(word);
            let (severity, why) = match reply == original {
                true => (Severity::Error, "Sender and receiver are not exchanged"),
                false => (Severity::Warning, "The parties differ from the original's, so another file may be meant"),
            };
            let message =
                format!("{why}: this {id} goes from {from} to {to}, and should go from {receiver} to {sender}");
            self.fault(header, element, Rule::ReplyParties, severity, message);
        }
    }
}
