//! Which reply answers which sending, among any number of files in any order.

mod choice;
mod digest;
mod sets;

pub(crate) use choice::{Miss, Pairs, Place};
pub(crate) use digest::{Digest, Level, NamedSet, Reply, Sending};
pub(crate) use sets::{fates, match_sets};

use crate::Timestamp;
use crate::ack::received::is_reply;
use crate::summary::Report;

/// A control number without the zeros before it.
pub(crate) fn by_value(control: &str) -> &str {
    let control = control.trim();
    match control.trim_start_matches('0') {
        "" if !control.is_empty() => "0",
        digits => digits,
    }
}

/// Whether an input holds a 997, 999 or TA1.
pub(crate) fn has_replies(report: &Report) -> bool {
    report.interchanges.iter().any(|it| it.has_ta1) || report.sets.iter().any(|set| is_reply(&set.id))
}

/// A group's date and time, or else its interchange's.
pub(crate) fn sent_at(report: &Report, group: usize) -> Option<Timestamp> {
    let it = &report.groups[group];
    Timestamp::from_x12(&it.date, &it.time).or_else(|| {
        let interchange =
            report.interchanges.get(report.interchanges.partition_point(|it| it.groups.end as usize <= group))?;
        Timestamp::from_x12(&interchange.date, &interchange.time)
    })
}

/// The file that holds the original of the replies in `file`. It may be that same file.
#[cfg(any(test, feature = "worker"))]
pub(crate) fn original_of<'a>(digests: impl IntoIterator<Item = &'a Digest>, file: usize) -> Option<usize> {
    let digests: Vec<_> = digests.into_iter().collect();
    let pairs = Pairs::new(&digests);
    let sure = pairs.answers.iter().filter(|(_, reply)| reply.file == file).min_by_key(|(_, reply)| reply.index);
    let likely = || (0..digests.len()).rev().find(|&other| may_answer(digests[file], digests[other], file == other));
    digests.get(file).and_then(|_| sure.map(|(sending, _)| sending.file).or_else(likely))
}

/// The file that holds the latest reply to what was sent in `file`. It may be that same file.
#[cfg(any(test, feature = "worker"))]
pub(crate) fn reply_to<'a>(digests: impl IntoIterator<Item = &'a Digest>, file: usize) -> Option<usize> {
    let digests: Vec<_> = digests.into_iter().collect();
    let pairs = Pairs::new(&digests);
    let rank = |place: &Place| {
        let reply = &digests[place.file].replies[place.index];
        (reply.address.level == Level::Group || reply.rest.is_some(), reply.time)
    };
    let sure = pairs.answers.iter().filter(|(sending, _)| sending.file == file).map(|it| it.1).max_by_key(rank);
    // A reply that surely answers another file is no candidate.
    let mut is_free = vec![true; digests.len()];
    pairs.answers.iter().for_each(|(_, reply)| is_free[reply.file] = false);
    let is_likely = |&other: &usize| is_free[other] && may_answer(digests[other], digests[file], file == other);
    digests.get(file).and_then(|_| sure.map(|reply| reply.file).or_else(|| (0..digests.len()).rev().find(is_likely)))
}

/// Whether the numbers agree, whatever the parties and the dates say. An explanation then points those out.
#[cfg(any(test, feature = "worker"))]
fn may_answer(replies: &Digest, original: &Digest, is_same_file: bool) -> bool {
    let fits = |reply: &Reply, sending: &Sending| {
        let is_bare_set = sending.address.control.is_empty() && !reply.named.is_empty() && !sending.sets.is_empty();
        let is_own_carrier = is_same_file && reply.address.level == Level::Interchange;
        (reply.address.has_number_of(&sending.address) || is_bare_set)
            && choice::has_sets_of(sending, reply)
            && !is_own_carrier
    };
    let mut replies = replies.replies.iter().take(crate::limits::RIVALS);
    replies.any(|reply| original.sendings.iter().any(|sending| fits(reply, sending)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::outline::Outline;

    fn sent(control: u32) -> String {
        format!("GS*IN*US*THEM*20260105*0930*{control}*X*004010~ST*810*0001~SE*2*0001~GE*1*{control}~")
    }

    fn reply(from: &str, control: u32) -> String {
        format!("GS*FA*{from}*US*20260105*1000*9*X*004010~ST*997*0001~AK1*IN*{control}~AK9*A*1*1*1~SE*4*0001~GE*1*9~")
    }

    fn digests(files: &[String]) -> Vec<Digest> {
        files.iter().map(|file| Digest::of(&Outline::new(file.clone().into(), &crate::Options::default()))).collect()
    }

    #[test]
    fn files_find_each_other_in_any_order() {
        let files = digests(&[reply("THEM", 2), sent(1), sent(2), reply("THEM", 7), sent(3) + &reply("THEM", 3)]);
        assert_eq!([0, 1, 3, 4, 9].map(|file| original_of(&files, file)), [Some(2), None, None, Some(4), None]);
        assert_eq!([0, 1, 2, 4, 9].map(|file| reply_to(&files, file)), [None, None, Some(0), Some(4), None]);
    }

    #[test]
    fn other_parties_pair_only_where_nothing_fits_better() {
        let files = digests(&[sent(1), reply("OTHER", 1)]);
        assert_eq!((original_of(&files, 1), reply_to(&files, 0)), (Some(0), Some(1)));
        let files = digests(&[sent(1).replace("THEM", "OTHER"), sent(1), reply("OTHER", 1)]);
        assert_eq!((original_of(&files, 2), reply_to(&files, 1)), (Some(0), None));
    }
}
