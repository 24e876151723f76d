//! All that the browser keeps between visits.

use serde::{Deserialize, Serialize};

use crate::web::protocol::{Choices, LastNumber};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Stored {
    pub version: u32,
    pub settings: Choices,
    pub control_numbers: Vec<LastNumber>,
}

impl Default for Stored {
    fn default() -> Self {
        Self { version: Self::VERSION, settings: Choices::default(), control_numbers: Vec::new() }
    }
}

impl Stored {
    pub(crate) const VERSION: u32 = 1;

    pub(crate) fn record(&mut self, used: &[LastNumber]) {
        self.control_numbers.retain(|last| used.iter().all(|new| new.partner != last.partner));
        self.control_numbers.extend(used);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_partner_keeps_one_number() {
        let last = |partner, number| LastNumber { partner, number };
        let mut stored = Stored::default();
        stored.record(&[last(1, 40), last(2, 7)]);
        stored.record(&[last(1, 5)]);
        assert_eq!(stored.control_numbers, [last(2, 7), last(1, 5)]);
    }
}
