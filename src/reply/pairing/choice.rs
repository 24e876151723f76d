//! Chooses each reply's sending. Control numbers are used again, so the sets that it names and the times decide.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::lookup::{Key, Lookup, places};
use super::{Doubt, Level, Place, Reply, sets};
use crate::sorting::Arrange;
use crate::x12::Timestamp;

/// Envelopes carry local times, and the world's clocks are up to 26 hours apart.
const ZONES: i64 = 26 * 60;
/// A reply that is later than this is hardly expected any more.
const WEEK: i64 = 7 * 24 * 60;

/// How well a sending with the right number fits a reply. The earlier fields weigh more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    code: bool,
    /// In how many of ISA and GS the parties agree.
    parties: u8,
    sets: bool,
    /// AK903 is its number of sets, or TA102 and TA103 are its date and time.
    exact: bool,
    /// The reply is a TA1, and a 997 or 999 in the same file answers the sending's file.
    accompanied: bool,
}

pub(super) struct Choice<'a> {
    pub lookup: Lookup<'a>,
    /// For each rank, the replies that answer it beyond doubt, from the earliest.
    pub sure: Vec<Vec<Place>>,
    /// For each rank, the replies that answer nothing beyond doubt and come closest to it.
    pub doubtful: Vec<Vec<(Place, Doubt)>>,
    /// The replies whose number no sending has.
    pub unmatched: Vec<Place>,
    /// A file with a 997 or 999, and a file that this answers.
    answered_files: HashSet<(usize, usize)>,
}

fn minutes_between(earlier: Option<Timestamp>, later: Option<Timestamp>) -> Option<i64> {
    Some(later?.minutes() - earlier?.minutes())
}

fn narrowest_key(reply: &Reply) -> Key<'_> {
    reply.named.first().map_or(Key::Address, |named| Key::Set(&named.control))
}

impl<'a> Choice<'a> {
    pub fn new(lookup: Lookup<'a>) -> Self {
        let (mut replies, ranks) = (places(lookup.files, |file| file.replies.len()), lookup.places.len());
        // TA1s come last, since the 997s beside them help to place them.
        replies.arrange_by_key(|&place| (lookup.reply(place).address.level != Level::Group, lookup.reply(place).time));
        let (sure, doubtful) = (vec![Vec::new(); ranks], vec![Vec::new(); ranks]);
        let mut choice = Self { lookup, sure, doubtful, unmatched: Vec::new(), answered_files: HashSet::new() };
        for place in replies {
            let Some(rank) = choice.surest(place).or_else(|| choice.closest(place)) else {
                choice.unmatched.push(place);
                continue;
            };
            match choice.doubt(rank, place) {
                None => choice.sure[rank].push(place),
                Some(doubt) => choice.doubtful[rank].push((place, doubt)),
            }
            if choice.lookup.reply(place).address.level == Level::Group {
                choice.answered_files.insert((place.file, choice.lookup.places[rank].file));
            }
        }
        (0..ranks).rev().for_each(|rank| choice.hand_back(rank));
        choice
    }

    fn fit(&self, rank: usize, place: Place) -> Fit {
        let (sending, reply) = (self.lookup.sending(rank), self.lookup.reply(place));
        let is_ta1 = reply.address.level == Level::Interchange;
        Fit {
            code: sending.lacks_header || sending.address.code == reply.address.code,
            parties: sending.address.shared_parties(&reply.address),
            sets: sets::names_any(reply, sending),
            exact: match is_ta1 {
                true => sending.time == reply.answers_time,
                false => reply.counts.and_then(|counts| counts.received) == Some(sending.sets.len() as u64),
            },
            accompanied: is_ta1 && self.answered_files.contains(&(place.file, self.lookup.places[rank].file)),
        }
    }

    fn doubt(&self, rank: usize, place: Place) -> Option<Doubt> {
        let (sending, reply) = (self.lookup.sending(rank), self.lookup.reply(place));
        match self.fit(rank, place) {
            Fit { code: false, .. } => Some(Doubt::Code),
            Fit { sets: false, .. } => Some(Doubt::Sets),
            Fit { parties: ..2, .. } => Some(Doubt::Parties),
            _ if sending.lacks_header => Some(Doubt::NoHeader),
            _ => minutes_between(reply.time, sending.time).filter(|&ahead| ahead > ZONES).map(|_| Doubt::TooEarly),
        }
    }

    /// Of the sendings that the reply could answer beyond doubt, the one that fits best, and then by time.
    fn surest(&self, place: Place) -> Option<usize> {
        let reply = self.lookup.reply(place);
        [narrowest_key(reply), Key::Address, Key::Number].into_iter().find_map(|key| {
            let mut near = self.lookup.near(key, place);
            near.retain(|&rank| self.doubt(rank, place).is_none());
            let best = near.iter().map(|&rank| self.fit(rank, place)).max()?;
            near.retain(|&rank| self.fit(rank, place) == best);
            self.by_time(&near, reply)
        })
    }

    /// The sending with the reply's number that fits best; of equals, the first without a reply. Failing that, sets
    /// that came without their GS, which are known by ST02 alone.
    fn closest(&self, place: Place) -> Option<usize> {
        let keys = [narrowest_key(self.lookup.reply(place)), Key::Number, Key::NoHeader];
        let near = keys.into_iter().flat_map(|key| self.lookup.near(key, place));
        let ranked = near.filter_map(|rank| {
            let (fit, has_header) = (self.fit(rank, place), !self.lookup.sending(rank).lacks_header);
            let is_free = self.sure[rank].is_empty() && self.doubtful[rank].is_empty();
            (has_header || fit.sets).then_some((fit.code, has_header, fit, is_free, Reverse(rank)))
        });
        ranked.max().map(|(.., Reverse(rank))| rank)
    }

    /// The last sending before the reply. The partner's clock may be behind ours, so one that is just after it is
    /// taken where it is closer, and the one before is answered or long past.
    fn by_time(&self, near: &[usize], reply: &Reply) -> Option<usize> {
        let wait = |rank: usize| minutes_between(self.lookup.sending(rank).time, reply.time).unwrap_or(0);
        let is_answered =
            |rank: usize| self.sure[rank].last().is_some_and(|&it| !self.lookup.reply(it).is_copy_of(reply));
        let (before, after) = near.split_at(near.partition_point(|&rank| wait(rank) >= 0));
        let after = after.iter().find(|&&rank| !is_answered(rank)).or(after.first());
        let (Some(&before), Some(&after)) = (before.last(), after) else { return before.last().or(after).copied() };
        Some(if (is_answered(before) || wait(before) > WEEK) && -wait(after) < wait(before) { after } else { before })
    }

    /// Where a number was used twice before either reply came, the later sending has drawn both. The earlier replies
    /// go back to the sendings just before it that have none.
    fn hand_back(&mut self, rank: usize) {
        let (lookup, replies) = (&self.lookup, &self.sure[rank]);
        let Some(&last) = replies.last() else { return };
        let Some(at) = replies.iter().rposition(|&it| !lookup.reply(it).is_copy_of(lookup.reply(last))) else { return };
        let place = replies[at];
        let Some(earlier) = lookup.previous(narrowest_key(lookup.reply(place)), rank) else { return };
        let apart = minutes_between(lookup.sending(earlier).time, lookup.sending(rank).time);
        let is_close = apart.is_none_or(|apart| apart <= ZONES) || place.file == last.file;
        let (fit, own) = (self.fit(earlier, place), self.fit(rank, place));
        if fit >= own && self.doubt(earlier, place).is_none() && self.sure[earlier].is_empty() && is_close {
            let kept = self.sure[rank].split_off(at + 1);
            self.sure[earlier] = std::mem::replace(&mut self.sure[rank], kept);
        }
    }

    /// The sendings with a reply's number that fit it no worse than `chosen` does, if the times are left aside.
    pub fn rivals(&self, place: Place, chosen: Place) -> Vec<Place> {
        let near = self.lookup.near(Key::Number, place);
        let own = near.iter().find(|&&rank| self.lookup.places[rank] == chosen).map(|&rank| self.fit(rank, place));
        let rivals = near.iter().filter(|&&rank| own.is_some_and(|own| self.fit(rank, place) >= own));
        rivals.map(|&rank| self.lookup.places[rank]).filter(|&rival| rival != chosen).collect()
    }
}
