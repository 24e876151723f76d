//! Gives each reply its sending. Control numbers are used again, so the sets that it names and the times decide.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::digest::Address;
use super::{Digest, Level, Reply, Sending, by_value};
use crate::Timestamp;
use crate::limits::RIVALS;
use crate::order::Order;

/// Envelopes carry local times, and the world's clocks are up to 26 hours apart.
const ZONES: i64 = 26 * 60;
/// A reply that is later than this is hardly expected any more.
const WEEK: i64 = 7 * 24 * 60;

/// A sending or a reply: its file, and its position among that file's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub file: usize,
    pub index: usize,
}

/// Why a reply has no sending, with the one that came closest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Miss {
    Number,
    Parties(Place),
    Sets(Place),
    /// It is older than the sending, so it answers an earlier use of the number.
    TooEarly(Place),
}

pub(crate) struct Pairs {
    /// Each sending with each of its replies: by sending, then from the earliest reply.
    pub answers: Vec<(Place, Place)>,
    pub misses: Vec<(Place, Miss)>,
    /// Each sending that is a copy, ascending, with the first of its kind.
    pub copies: Vec<(Place, Place)>,
}

/// Whether a sending has any of the first sets that a reply names.
pub(super) fn has_sets_of(sending: &Sending, reply: &Reply) -> bool {
    let mut named = reply.named.iter().filter(|named| !named.control.is_empty()).take(RIVALS).peekable();
    named.peek().is_none() || named.any(|named| sending.sets.iter().any(|set| set.control.trim() == named.control))
}

/// How narrowly sendings are looked up.
#[derive(Clone, Copy, Hash)]
enum Key<'a> {
    Number,
    Parties,
    Set(&'a str),
}

impl Key<'_> {
    /// Whatever is found under a hash is compared in full, so a collision does no harm.
    fn of(self, address: &Address) -> u64 {
        let mut hasher = DefaultHasher::new();
        let parties = (!matches!(self, Self::Number)).then_some((&address.interchange, &address.application));
        (self, address.level, &address.code, by_value(&address.control), parties).hash(&mut hasher);
        hasher.finish()
    }
}

struct Chooser<'a> {
    digests: &'a [&'a Digest],
    /// Every sending, from the earliest. Its position here is its rank.
    sendings: Vec<Place>,
    /// Keys and ranks, ascending.
    index: Vec<(u64, usize)>,
    /// For each rank, that of the first sending that it is a copy of, or its own.
    first_copy: Vec<usize>,
    /// For each rank, its replies from the earliest.
    replies: Vec<Vec<Place>>,
}

fn minutes_between(earlier: Option<Timestamp>, later: Option<Timestamp>) -> Option<i64> {
    Some(later?.minutes() - earlier?.minutes())
}

/// The places of all of one kind, from the earliest.
fn in_order(times: impl Iterator<Item = Vec<Option<Timestamp>>>) -> Vec<Place> {
    let of_file =
        |(file, times): (usize, Vec<_>)| (0..).zip(times).map(move |(index, time)| (time, Place { file, index }));
    let mut all: Vec<(Option<Timestamp>, Place)> = times.enumerate().flat_map(of_file).collect();
    all.order();
    all.into_iter().map(|(_, place)| place).collect()
}

impl Pairs {
    pub(crate) fn new(digests: &[&Digest]) -> Self {
        let (mut chooser, mut misses) = (Chooser::new(digests), Vec::new());
        for place in in_order(digests.iter().map(|digest| digest.replies.iter().map(|it| it.time).collect())) {
            match chooser.choose(place) {
                Ok(rank) => chooser.replies[rank].push(place),
                Err(miss) => misses.push((place, miss)),
            }
        }
        (0..chooser.sendings.len()).rev().for_each(|rank| chooser.hand_back(rank));
        let (mut answers, mut copies) = (Vec::new(), Vec::new());
        for (&sending, &first) in chooser.sendings.iter().zip(&chooser.first_copy) {
            copies.extend(Some((sending, chooser.sendings[first])).filter(|(copy, first)| copy != first));
            answers.extend(chooser.replies[first].iter().map(|&reply| (sending, reply)));
        }
        answers.order_by(|&(sending, _)| sending);
        misses.order_by(|&(place, _)| place);
        copies.order();
        Self { answers, misses, copies }
    }

    /// A sending's replies, from the earliest.
    pub(crate) fn replies_to(&self, sending: Place) -> impl DoubleEndedIterator<Item = Place> {
        let from = &self.answers[self.answers.partition_point(|&(other, _)| other < sending)..];
        from[..from.partition_point(|&(other, _)| other == sending)].iter().map(|&(_, reply)| reply)
    }
}

impl<'a> Chooser<'a> {
    fn new(digests: &'a [&'a Digest]) -> Self {
        let sendings = in_order(digests.iter().map(|digest| digest.sendings.iter().map(|it| it.time).collect()));
        let replies = vec![Vec::new(); sendings.len()];
        let mut chooser = Self { digests, sendings, index: Vec::new(), first_copy: Vec::new(), replies };
        chooser.first_copy = chooser.copies();
        for rank in (0..chooser.sendings.len()).filter(|&rank| chooser.first_copy[rank] == rank) {
            let sending = chooser.sending(rank);
            let keys = sending.sets.iter().map(|set| Key::Set(set.control.trim())).chain([Key::Number, Key::Parties]);
            chooser.index.extend(keys.map(|key| (key.of(&sending.address), rank)));
        }
        chooser.index.order();
        chooser.index.dedup();
        chooser
    }

    /// An archive often holds a file twice. Copies have the same envelopes, times and sets, and share their replies.
    fn copies(&self) -> Vec<usize> {
        let mut firsts = std::collections::HashMap::new();
        let first_of = |(rank, place): (usize, &Place)| {
            let (sending, mut hasher) = (self.sending(rank), DefaultHasher::new());
            let envelope = &self.digests[place.file].sendings[sending.interchange];
            (Key::Parties.of(&sending.address), sending.time, place.index - sending.interchange).hash(&mut hasher);
            (&envelope.address.control, envelope.time).hash(&mut hasher);
            sending.sets.iter().for_each(|set| (set.id, set.control, set.segments.len()).hash(&mut hasher));
            let first = *firsts.entry(hasher.finish()).or_insert(rank);
            if self.sending(first).address == sending.address { first } else { rank }
        };
        self.sendings.iter().enumerate().map(first_of).collect()
    }

    fn sending(&self, rank: usize) -> &'a Sending {
        let Place { file, index } = self.sendings[rank];
        &self.digests[file].sendings[index]
    }

    fn reply(&self, place: Place) -> &'a Reply {
        &self.digests[place.file].replies[place.index]
    }

    fn under(&self, key: u64) -> &[(u64, usize)] {
        let from = &self.index[self.index.partition_point(|&(other, _)| other < key)..];
        &from[..from.partition_point(|&(other, _)| other == key)]
    }

    /// The sendings under a key that are closest in time to a reply, from the earliest.
    fn near(&self, key: Key, reply: &Reply) -> Vec<usize> {
        let (all, time) = (self.under(key.of(&reply.address)), reply.answers_time.or(reply.time));
        let middle = all.partition_point(|&(_, rank)| time.is_none() || self.sending(rank).time <= time);
        let near = &all[middle.saturating_sub(RIVALS)..all.len().min(middle + RIVALS)];
        near.iter()
            .map(|&(_, rank)| rank)
            .filter(|&rank| self.sending(rank).address.has_number_of(&reply.address))
            .collect()
    }

    fn choose(&self, place: Place) -> Result<usize, Miss> {
        let (reply, mut miss) = (self.reply(place), Miss::Number);
        let by_set = reply.named.first().map(|named| Key::Set(&named.control));
        for key in by_set.into_iter().chain([Key::Parties, Key::Number]) {
            let mut near = self.near(key, reply);
            // The interchange that carries a TA1 may have the number that it answers.
            near.retain(|&rank| {
                self.sendings[rank].file != place.file || self.sending(rank).address.agrees(&reply.address)
            });
            let mut narrow = |keep: &dyn Fn(&Sending) -> bool, why: fn(Place) -> Miss| {
                let closest = near.last().map(|&rank| why(self.sendings[rank]));
                near.retain(|&rank| keep(self.sending(rank)));
                let is_closer = near.is_empty() && miss == Miss::Number;
                miss = closest.filter(|_| is_closer).unwrap_or(miss);
            };
            narrow(&|sending| sending.address.agrees(&reply.address), Miss::Parties);
            narrow(&|sending| matches!(key, Key::Set(_)) || has_sets_of(sending, reply), Miss::Sets);
            narrow(
                &|sending| minutes_between(reply.time, sending.time).is_none_or(|ahead| ahead <= ZONES),
                Miss::TooEarly,
            );
            if near.iter().any(|&rank| self.fits_exactly(rank, reply)) {
                near.retain(|&rank| self.fits_exactly(rank, reply));
            }
            if let Some(rank) = self.by_time(&near, reply) {
                return Ok(rank);
            }
        }
        Err(miss)
    }

    fn fits_exactly(&self, rank: usize, reply: &Reply) -> bool {
        match reply.address.level {
            Level::Interchange => self.sending(rank).time == reply.answers_time,
            Level::Group => reply.received == Some(self.sending(rank).sets.len() as u64),
        }
    }

    /// The last sending before the reply. The partner's clock may be behind ours, so one that is just after it is
    /// taken where it is closer, and the one before is answered or long past.
    fn by_time(&self, near: &[usize], reply: &Reply) -> Option<usize> {
        let wait = |rank: usize| minutes_between(self.sending(rank).time, reply.time).unwrap_or(0);
        let (before, after) = near.split_at(near.partition_point(|&rank| wait(rank) >= 0));
        let (Some(&before), Some(&after)) = (before.last(), after.first()) else {
            return before.last().or(after.first()).copied();
        };
        let is_answered = self.replies[before].last().is_some_and(|&other| !self.reply(other).is_copy_of(reply));
        Some(if (is_answered || wait(before) > WEEK) && -wait(after) < wait(before) { after } else { before })
    }

    /// Where a number was used twice before either reply came, the later sending has drawn both. The earlier replies
    /// go back to the sendings just before it that have none.
    fn hand_back(&mut self, rank: usize) {
        let sending = self.sending(rank);
        let (Some(&last), 2..) = (self.replies[rank].last(), self.replies[rank].len()) else { return };
        let copies = self.replies[rank].iter().rev().take_while(|&&it| self.reply(it).is_copy_of(self.reply(last)));
        let surplus = self.replies[rank].len() - copies.count();
        let Some(&place) = self.replies[rank][..surplus].last() else { return };
        let reply = self.reply(place);
        let all = self.under(reply.named.first().map_or(Key::Parties, |it| Key::Set(&it.control)).of(&sending.address));
        let Some(&(_, earlier)) = all[..all.partition_point(|&(_, other)| other < rank)].last() else { return };
        let is_close = minutes_between(self.sending(earlier).time, sending.time).is_none_or(|apart| apart <= ZONES);
        let is_fit = self.sending(earlier).address.agrees(&reply.address) && self.fits_exactly(earlier, reply);
        if is_fit && self.replies[earlier].is_empty() && (is_close || place.file == last.file) {
            let kept = self.replies[rank].split_off(surplus);
            self.replies[earlier] = std::mem::replace(&mut self.replies[rank], kept);
        }
    }
}

impl Reply {
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        (&self.identity, self.time, self.verdict) == (&other.identity, other.time, other.verdict)
    }
}
