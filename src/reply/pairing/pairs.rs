//! Which reply answers which sending, among any number of files in any order.

use super::choice::Choice;
use super::lookup::Lookup;
use super::{Copies, FileIndex, Place};
use crate::sorting::Arrange;

/// Why the sending that comes closest to a reply may not be the one that it answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// AK101 is not its GS01.
    Code,
    /// It has none of the sets that the reply names.
    Sets,
    Parties,
    /// It has no GS, and so no number to compare.
    NoHeader,
    /// The reply is older, so it may answer an earlier use of the number.
    TooEarly,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub sending: Place,
    pub reply: Place,
    pub doubt: Option<Doubt>,
}

pub(crate) struct Pairs<'a> {
    /// By sending, and then from the earliest reply. Copies have the replies that are beyond doubt.
    pub sure: Vec<Pair>,
    /// Each other reply with the sending that comes closest.
    pub doubtful: Vec<Pair>,
    /// The replies whose number no sending has.
    pub unmatched: Vec<Place>,
    /// Each sending that is a copy, ascending, with the first of its kind.
    copies: Vec<(Place, Place)>,
    choice: Choice<'a>,
}

impl<'a> Pairs<'a> {
    pub(crate) fn new(files: &'a [&'a FileIndex], copies: Copies) -> Self {
        let mut choice = Choice::new(Lookup::new(files, copies));
        let (mut sure, mut doubtful, mut copies) = (Vec::new(), Vec::new(), Vec::new());
        for (rank, (&sending, &first)) in choice.lookup.places.iter().zip(&choice.lookup.first_copy).enumerate() {
            copies.extend((first != rank).then(|| (sending, choice.lookup.places[first])));
            sure.extend(choice.sure[first].iter().map(|&reply| Pair { sending, reply, doubt: None }));
            let near = choice.doubtful[rank].iter();
            doubtful.extend(near.map(|&(reply, doubt)| Pair { sending, reply, doubt: Some(doubt) }));
        }
        let mut unmatched = std::mem::take(&mut choice.unmatched);
        sure.arrange_by_key(|pair| pair.sending);
        unmatched.arrange();
        copies.arrange();
        Self { sure, doubtful, unmatched, copies, choice }
    }

    /// The pairs with and without doubt, in the order of the replies' files.
    pub(crate) fn all(&self) -> Vec<Pair> {
        let mut all = [&self.sure[..], &self.doubtful].concat();
        all.arrange_by_key(|pair| pair.reply);
        all
    }

    /// The replies that answer a sending beyond doubt, from the earliest.
    pub(crate) fn replies_to(&self, sending: Place) -> impl DoubleEndedIterator<Item = Place> {
        let from = &self.sure[self.sure.partition_point(|pair| pair.sending < sending)..];
        from[..from.partition_point(|pair| pair.sending == sending)].iter().map(|pair| pair.reply)
    }

    /// The earlier sending that this one is a copy of.
    pub(crate) fn first_copy(&self, sending: Place) -> Option<Place> {
        self.copies.binary_search_by_key(&sending, |&(copy, _)| copy).ok().map(|at| self.copies[at].1)
    }

    /// The other sendings that only the times tell from the pair's own.
    pub(crate) fn rivals(&self, pair: Pair) -> Vec<Place> {
        self.choice.rivals(pair.reply, pair.sending)
    }
}
