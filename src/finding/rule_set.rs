//! A set of rules, with a bit for each.

use super::Rule;

/// Which rules an envelope broke.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct RuleSet([u32; Rule::COUNT.div_ceil(32)]);

impl RuleSet {
    pub(crate) fn of(rule: Rule) -> Self {
        let mut rules = Self::default();
        rules.insert(rule);
        rules
    }

    pub(crate) fn insert(&mut self, rule: Rule) {
        self.0[rule as usize / 32] |= 1 << (rule as usize % 32);
    }

    pub(crate) fn has(self, rule: Rule) -> bool {
        self.0[rule as usize / 32] & 1 << (rule as usize % 32) != 0
    }

    pub(crate) fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub(crate) fn without(mut self, rule: Rule) -> Self {
        self.0[rule as usize / 32] &= !(1 << (rule as usize % 32));
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_has_its_own_bit() {
        for &rule in Rule::ALL {
            let mut rules = RuleSet::default();
            rules.insert(rule);
            assert_eq!(Rule::ALL.iter().filter(|&&other| rules.has(other)).collect::<Vec<_>>(), [&rule]);
        }
    }
}
