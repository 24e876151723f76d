//! The set control numbers of the open group.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use arrayvec::ArrayString;

#[derive(Default)]
pub(super) struct SeenSets {
    /// One for each number of digits, since control numbers are compared as text.
    numbers: [SeenNumbers; 10],
    others: HashSet<ArrayString<16>>,
}

impl SeenSets {
    /// Returns whether the control number is new. It fits an ST02, and `number` is its value, if it has one.
    pub fn insert(&mut self, control: &str, number: Option<u32>) -> bool {
        match number.zip(self.numbers.get_mut(control.len())) {
            Some((number, seen)) => seen.insert(number),
            None => self.others.insert(ArrayString::from(control).unwrap_or_default()),
        }
    }
}

/// Nearly every sender counts up, so a run of numbers is kept as its ends.
#[derive(Default)]
struct SeenNumbers {
    run: Range<u32>,
    others: BTreeSet<u32>,
}

impl SeenNumbers {
    fn insert(&mut self, number: u32) -> bool {
        if self.run.is_empty() {
            self.run = number..number;
        }
        if !(self.run.start..=self.run.end).contains(&number) {
            return self.others.insert(number);
        }
        let is_next = number == self.run.end;
        self.run.end += u32::from(is_next);
        is_next && (self.others.is_empty() || !self.others.contains(&number))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_that_count_up_past_their_width_take_no_room() {
        let mut seen = SeenSets::default();
        assert!((9000..11_000).all(|number| seen.insert(&format!("{number:04}"), Some(number))));
        assert!(seen.numbers.iter().all(|it| it.others.is_empty()));
        assert!(!seen.insert("9999", Some(9999)) && !seen.insert("10000", Some(10_000)));
    }

    #[test]
    fn it_agrees_with_a_plain_set() {
        let mut random = fastrand::Rng::with_seed(997);
        for _ in 0..200 {
            let (mut seen, mut plain) = (SeenSets::default(), HashSet::new());
            for _ in 0..30 {
                let control = format!("{}{:04}", ["", "", "", "0", "A"][random.usize(..5)], random.u8(..8));
                assert_eq!(seen.insert(&control, control.parse().ok()), plain.insert(control));
            }
        }
    }
}
