//! Sorting, for all code that the page downloads.
//!
//! The standard library compiles its sort anew for each type and key, at 3 to 6 kB of wasm a time. Here it is compiled
//! once, to sort indexes, and the items are then swapped into place.

use std::cmp::Ordering;

/// Stable sorts. Items that are in order already cost one pass and no allocation.
pub(crate) trait Order<T> {
    fn order_with(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_with(|one, other| key(one).cmp(&key(other)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_with(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_with(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let swaps = swaps(self.len(), &|one, other| compare(&self[one], &self[other]));
        for (at, with) in swaps.into_iter().enumerate() {
            self.swap(at, with);
        }
    }
}

/// For each place in turn, the place to swap it with.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..count).all(|index| compare(index - 1, index).is_le()) {
        return Vec::new();
    }
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_unstable_by(|&one, &other| compare(one, other).then(one.cmp(&other)));
    // Each swap moves an item away from where it started, so the place that wants that item has to be told.
    let mut wanted_at = vec![0; count];
    for (at, &source) in sources.iter().enumerate() {
        wanted_at[source] = at;
    }
    for at in 0..count {
        let (source, later) = (sources[at], wanted_at[at]);
        (sources[later], wanted_at[source]) = (source, later);
    }
    sources
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_stable_sort_of_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(997);
        for length in (0..200).chain([5_000]) {
            let keys = random.u32(1..50);
            let mut ours: Vec<_> = (0..length).map(|index| (random.u32(..keys), index)).collect();
            let mut expected = ours.clone();
            expected.sort_by_key(|item| item.0);
            ours.order_by(|item| item.0);
            assert_eq!(ours, expected);
        }
    }
}
