//! Finds the sendings that a reply might answer, without going through all of them.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::address::{Address, by_value};
use super::{FileIndex, Place, Reply, Sending};
use crate::sorting::Arrange;
use crate::x12::limits::RIVALS;

/// What to make of sendings with the same envelopes, times and sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Copies {
    /// They are one sending, as in an archive that holds a file twice.
    ShareReplies,
    /// Each was sent, and is due a reply of its own.
    AreSeparate,
}

/// How narrowly sendings are looked up.
#[derive(Clone, Copy, Hash)]
pub(super) enum Key<'a> {
    /// Sets that came without a GS.
    NoHeader,
    Number,
    /// The number, GS01 and the parties.
    Address,
    /// Those, and an ST02.
    Set(&'a str),
}

impl Key<'_> {
    /// Whatever is found under a hash is compared in full, so a collision does no harm.
    fn of(self, address: &Address) -> u64 {
        let mut hasher = DefaultHasher::new();
        let (number, parties) =
            (by_value(&address.control), [&address.interchange.values, &address.application.values]);
        match self {
            Self::NoHeader => (self, address.level).hash(&mut hasher),
            Self::Number => (self, address.level, number).hash(&mut hasher),
            Self::Address => (self, address.level, number, &address.code, parties).hash(&mut hasher),
            Self::Set(set) => return with_set(Self::Address.of(address), set),
        }
        hasher.finish()
    }
}

fn with_set(address: u64, set: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    (address, by_value(set)).hash(&mut hasher);
    hasher.finish()
}

pub(super) struct Lookup<'a> {
    pub files: &'a [&'a FileIndex],
    /// Every sending, from the earliest. Its position here is its rank.
    pub places: Vec<Place>,
    /// For each rank, that of the first sending that it is a copy of, or its own.
    pub first_copy: Vec<usize>,
    /// The ranks under each key, ascending.
    keys: Vec<(u64, usize)>,
}

/// The places of all sendings, or of all replies.
pub(super) fn places(files: &[&FileIndex], count: fn(&FileIndex) -> usize) -> Vec<Place> {
    let of_file = |(file, it): (usize, &&FileIndex)| (0..count(it)).map(move |index| Place { file, index });
    files.iter().enumerate().flat_map(of_file).collect()
}

impl<'a> Lookup<'a> {
    pub fn new(files: &'a [&'a FileIndex], copies: Copies) -> Self {
        let mut places = places(files, |file| file.sendings.len());
        places.arrange_by_key(|place| files[place.file].sendings[place.index].time);
        let mut lookup = Self { files, first_copy: (0..places.len()).collect(), places, keys: Vec::new() };
        if copies == Copies::ShareReplies {
            lookup.first_copy = lookup.copies();
        }
        for rank in (0..lookup.places.len()).filter(|&rank| lookup.first_copy[rank] == rank) {
            let sending = lookup.sending(rank);
            if sending.lacks_header {
                lookup.keys.push((Key::NoHeader.of(&sending.address), rank));
                continue;
            }
            let [number, address] = [Key::Number, Key::Address].map(|key| key.of(&sending.address));
            let keys = sending.sets.iter().map(|set| with_set(address, &set.control)).chain([number, address]);
            lookup.keys.extend(keys.map(|key| (key, rank)));
        }
        lookup.keys.sort_unstable();
        lookup.keys.dedup();
        lookup
    }

    fn copies(&self) -> Vec<usize> {
        let mut firsts = HashMap::new();
        let first_of = |(rank, place): (usize, &Place)| {
            let (sending, mut hasher) = (self.sending(rank), DefaultHasher::new());
            let envelope = &self.files[place.file].sendings[sending.interchange];
            (Key::Address.of(&sending.address), sending.time, place.index - sending.interchange).hash(&mut hasher);
            (&envelope.address.control, envelope.time).hash(&mut hasher);
            sending.sets.iter().for_each(|set| (set.id, set.control, set.segments.len()).hash(&mut hasher));
            let first = *firsts.entry(hasher.finish()).or_insert(rank);
            if self.sending(first).address == sending.address { first } else { rank }
        };
        self.places.iter().enumerate().map(first_of).collect()
    }

    pub fn sending(&self, rank: usize) -> &'a Sending {
        let Place { file, index } = self.places[rank];
        &self.files[file].sendings[index]
    }

    pub fn reply(&self, place: Place) -> &'a Reply {
        &self.files[place.file].replies[place.index]
    }

    fn under(&self, key: u64) -> &[(u64, usize)] {
        let from = &self.keys[self.keys.partition_point(|&(other, _)| other < key)..];
        &from[..from.partition_point(|&(other, _)| other == key)]
    }

    /// The ranks under a key that are closest in time to a reply, ascending.
    pub fn near(&self, key: Key, place: Place) -> Vec<usize> {
        let reply = self.reply(place);
        let (all, time) = (self.under(key.of(&reply.address)), reply.answers_time.or(reply.time));
        let middle = all.partition_point(|&(_, rank)| time.is_none() || self.sending(rank).time <= time);
        let is_candidate = |&rank: &usize| {
            let sending = self.sending(rank);
            // The interchange that carries a TA1 may have the number that it answers.
            let is_carrier = self.places[rank].file == place.file && sending.segments.contains(&reply.segment);
            (sending.lacks_header || sending.address.has_number_of(&reply.address)) && !is_carrier
        };
        let near = &all[middle.saturating_sub(RIVALS)..all.len().min(middle + RIVALS)];
        near.iter().map(|&(_, rank)| rank).filter(is_candidate).collect()
    }

    /// The last sending before the one at `rank` that is under the same key.
    pub fn previous(&self, key: Key, rank: usize) -> Option<usize> {
        let all = self.under(key.of(&self.sending(rank).address));
        all[..all.partition_point(|&(_, other)| other < rank)].last().map(|&(_, earlier)| earlier)
    }
}
