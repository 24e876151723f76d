//! Which sets of a group the AK2 loops name.

use std::collections::HashMap;
use std::hash::Hash;

use super::address::by_value;
use super::sending::SentSet;
use super::{NamedSet, Reply, Sending};
use crate::x12::limits::RIVALS;

/// What an AK2 loop names. Sets are given by their position in the group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Named {
    Set(usize),
    /// The set has this ST02, and another type.
    OtherType(usize),
    Nothing,
}

/// A missing AK201 is a fault of the reply's syntax, and contradicts no type.
fn has_type(set: &SentSet, named: &NamedSet) -> bool {
    named.id.is_empty() || !set.can_be_echoed || set.id.trim() == named.id
}

/// Whether a sending may have any of the first sets that a reply names.
pub(super) fn names_any(reply: &Reply, sending: &Sending) -> bool {
    let mut named = reply.named.iter().filter(|named| !named.control.is_empty()).take(RIVALS).peekable();
    let fits = |set: &SentSet, named: &NamedSet| {
        !set.can_be_echoed || (by_value(&set.control) == by_value(&named.control) && has_type(set, named))
    };
    named.peek().is_none() || named.any(|named| sending.sets.iter().any(|set| fits(set, named)))
}

/// For each AK2 loop, the set of its type whose ST02 is AK202 as text, or failing that by value.
pub(super) fn find(named: &[NamedSet], sent: &[SentSet]) -> Vec<Named> {
    let is_own = |(named, set): (&NamedSet, &SentSet)| {
        !named.is_for_a_repeat && named.id == set.id.trim() && named.control == set.control.trim()
    };
    // Most replies answer each set in turn.
    if named.len() <= sent.len() && named.iter().zip(sent).all(is_own) {
        return (0..named.len()).map(Named::Set).collect();
    }
    let as_text = in_order(named, sent, |id, control| (id, control));
    if as_text.iter().all(Option::is_some) {
        return as_text.into_iter().flatten().map(Named::Set).collect();
    }
    let as_value = in_order(named, sent, |id, control| (id, by_value(control)));
    let of_any_type = in_order(named, sent, |_, control| by_value(control));
    let find = |(at, named): (usize, &NamedSet)| {
        let only_set = (named.control.is_empty() && sent.len() == 1).then_some(0);
        match as_text[at].or(as_value[at]).or(of_any_type[at]).or(only_set) {
            Some(position) if has_type(&sent[position], named) => Named::Set(position),
            Some(position) => Named::OtherType(position),
            None => Named::Nothing,
        }
    };
    named.iter().enumerate().map(find).collect()
}

/// For each AK2 loop, the set with the same key. Sets that share a key are taken in order, and a loop that faults a
/// repeated ST02 never means the first set that has it.
fn in_order<'a, K: Hash + Eq>(
    named: &'a [NamedSet],
    sent: &'a [SentSet],
    key: impl Fn(&'a str, &'a str) -> K,
) -> Vec<Option<usize>> {
    if named.is_empty() {
        return Vec::new();
    }
    let (mut left, mut first_use) = (HashMap::<K, Vec<usize>>::new(), HashMap::new());
    for (position, set) in sent.iter().enumerate().rev() {
        left.entry(key(set.id.trim(), set.control.trim())).or_default().push(position);
        first_use.insert(set.control.trim(), position);
    }
    let take = |named: &'a NamedSet| {
        let positions = left.get_mut(&key(&named.id, &named.control))?;
        let next = *positions.last()?;
        if named.is_for_a_repeat && positions.len() > 1 && first_use[sent[next].control.trim()] == next {
            positions.pop();
        }
        // The last one is left, for a set that is answered twice.
        if positions.len() > 1 { positions.pop() } else { positions.last().copied() }
    };
    named.iter().map(take).collect()
}
