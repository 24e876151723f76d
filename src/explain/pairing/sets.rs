//! Which sets of a group the AK2 loops mean, and what becomes of each set.

use std::collections::HashMap;

use crate::ack::received::Fate;

/// For each AK202, the position among `sent` of its ST02. Sets that share an ST02 are taken in order, and a loop that
/// is marked as faulting the repeat never means the first.
pub(crate) fn match_sets(named: &[(&str, bool)], sent: &[&str]) -> Vec<Option<usize>> {
    let mut left: HashMap<&str, Vec<usize>> = HashMap::new();
    for (position, control) in sent.iter().enumerate().rev().filter(|_| !named.is_empty()) {
        left.entry(control).or_default().push(position);
    }
    let mut is_repeat = vec![true; sent.len()];
    left.values().filter_map(|positions| positions.last()).for_each(|&first| is_repeat[first] = false);
    let take = |&(control, faults_a_repeat): &(&str, bool)| {
        let positions = left.get_mut(control)?;
        if faults_a_repeat && positions.len() > 1 && !is_repeat[*positions.last()?] {
            positions.pop();
        }
        if positions.len() > 1 { positions.pop() } else { positions.last().copied() }
    };
    named.iter().map(take).collect()
}

/// The fate of each of a group's `sent` sets, or `None` where the reply passes over it. `named` has each AK2 loop's
/// set and fate, `rest` what the counts say of the others, and `received` is AK903.
pub(crate) fn fates(
    named: impl Iterator<Item = (Option<usize>, Fate)>,
    rest: Option<Fate>,
    received: Option<u64>,
    sent: usize,
) -> Vec<Option<Fate>> {
    let (mut fates, mut is_sound) = (vec![None; sent], received == Some(sent as u64));
    for (position, fate) in named {
        match position {
            Some(position) => fates[position] = fates[position].max(Some(fate)),
            None => is_sound = false,
        }
    }
    // Counts of another group than the one that was sent accept nothing.
    let rest = rest.map(|rest| if is_sound { rest } else { rest.max(Fate::Undetermined) });
    fates.into_iter().map(|fate| fate.or(rest)).collect()
}
