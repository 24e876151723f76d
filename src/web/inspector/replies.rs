//! Our replies: their control numbers, and all of them as one ZIP.

use std::collections::HashSet;

use super::{Host, Inspector};
use crate::check::report::{Report, Verdict};
use crate::mailbox::{ReplyName, last_used};
use crate::reply::{Reply, ReplyOptions, acknowledge};
use crate::sorting::Arrange;
use crate::text::{counted, first_few};
use crate::web::protocol::{FileId, LastNumber, Progress, Response};
use crate::x12::limits;

/// The senders of a file, each as the FNV-1a hash of its qualifier and ID.
fn partners(report: &Report) -> Vec<u32> {
    let senders = report.interchanges.iter().map(|interchange| [&interchange.sender.qualifier, &interchange.sender.id]);
    let hash = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    let mut partners: Vec<_> =
        senders.map(|parts| parts.iter().flat_map(|part| part.bytes()).fold(0x811C_9DC5, hash)).collect();
    partners.arrange();
    partners.dedup();
    partners
}

/// What to remember once a reply is sent.
pub(super) fn used_by(report: &Report, reply: &Reply) -> Vec<LastNumber> {
    partners(report).into_iter().map(|partner| LastNumber { partner, number: last_used(reply) }).collect()
}

/// The number after the last that any of a file's senders got.
fn next_number(report: &Report, numbers: &[LastNumber]) -> Option<u32> {
    let partners = partners(report);
    let last = numbers.iter().filter(|last| partners.contains(&last.partner)).map(|last| last.number).max()?;
    Some(last % limits::CONTROL_NUMBER + 1)
}

impl Inspector {
    pub(super) fn options_for_reply(&self, report: &Report) -> Result<ReplyOptions, String> {
        let next = next_number(report, &self.settings.last_numbers);
        self.reply_options(next.unwrap_or(self.settings.first_number.max(1)))
    }

    pub(super) fn export_replies(&mut self, host: &mut dyn Host) -> Result<Response, String> {
        let files: Vec<(FileId, String)> = self.files.iter().map(|file| (file.id, file.name.clone())).collect();
        let (mut replies, mut names, mut used, mut unreadable) = (Vec::new(), HashSet::new(), Vec::new(), Vec::new());
        for (done, (id, name)) in files.iter().enumerate() {
            if done > 0 && done.is_multiple_of(100) {
                host.post(&Response::Progress(Progress::Checking((100 * done / files.len()) as u8)));
            }
            let report = self.outline(*id, host).map(|outline| outline.report).unwrap_or_default();
            let mut options = self.options_for_reply(&report)?;
            options.control_number = next_number(&report, &used).unwrap_or(options.control_number);
            let reply = acknowledge(&report, &options);
            unreadable.extend((report.verdict == Verdict::Unreadable).then(|| name.clone()));
            if !reply.text.is_empty() {
                LastNumber::record(&mut used, &used_by(&report, &reply));
                let choices = ReplyName::new(name, &reply);
                let free = (1..).map(|number| choices.choice(number)).find(|name| names.insert(name.to_lowercase()));
                replies.push((free.unwrap_or_default(), reply.text));
            }
        }
        if replies.is_empty() {
            return Err("None of the open files is due a reply.".into());
        }
        host.attach(&[&crate::unwrap::archive(&replies).map_err(|error| error.to_string())?], None)?;
        LastNumber::record(&mut self.settings.last_numbers, &used);
        self.settings.control_number = None;
        let mut remark = format!("Saved the replies to {} of {}.", replies.len(), counted(files.len(), "file"));
        if !unreadable.is_empty() {
            remark += &format!(" Not readable: {}.", first_few(unreadable.into_iter(), ""));
        }
        Ok(Response::AllReplies { used, remark })
    }
}
