//! The five kinds of syntax rule, over a bit for each present element.

use crate::dictionary::{Relation, SyntaxRule};
use crate::finding::Rule;
use crate::text::listed;

/// Bit `n` stands for position `n`. Reference designators have two digits, so every position has a bit.
pub(crate) type Positions = u128;

pub(crate) fn bit(position: usize) -> Positions {
    Positions::checked_shl(1, position as u32).unwrap_or(0)
}

pub(crate) fn bits(members: &[u8]) -> Positions {
    members.iter().fold(0, |bits, &member| bits | bit(member.into()))
}

/// Whether a rule with these `members` is broken nowhere. Mostly all of them are present or none, which is quick to judge.
#[inline(always)]
pub(crate) fn holds(rule: &SyntaxRule, members: Positions, present: Positions) -> bool {
    (present & members == 0 && rule.relation != Relation::Required)
        || (present & members == members && rule.relation != Relation::Exclusion)
        || broken_at(rule, present) == 0
}

/// The positions at which a rule is broken, given those that are present.
pub(crate) fn broken_at(rule: &SyntaxRule, present: Positions) -> Positions {
    let Some((first, others)) = rule.members.split_at_checked(1) else { return 0 };
    let (first, rest) = (bits(first), bits(others));
    let all = first | rest;
    match rule.relation {
        Relation::Paired if present & all != 0 => all & !present,
        Relation::Required if present & all == 0 => first,
        Relation::Conditional if present & first != 0 => rest & !present,
        Relation::List if present & first != 0 && present & rest == 0 => bits(others.get(..1).unwrap_or_default()),
        Relation::Exclusion => {
            let earliest = rule.members.iter().map(|&member| bit(member.into())).find(|member| present & member != 0);
            present & all & !earliest.unwrap_or(0)
        }
        _ => 0,
    }
}

/// The rule broken at `position`, and a message that goes on from that element's name.
pub(crate) fn explain(
    rule: &SyntaxRule,
    position: u8,
    present: Positions,
    name: impl Fn(u8) -> String,
) -> (Rule, String) {
    let others = || rule.members.iter().copied().filter(|&member| member != position);
    let given = || others().filter(|&member| present & bit(member.into()) != 0).map(&name);
    let (first, dependents) = (name(rule.members[0]), rule.members[1..].iter().copied().map(&name));
    let why = match rule.relation {
        Relation::Paired => format!("is missing: it must come together with {}", listed(given(), "and")),
        Relation::Required => format!("is missing: it is needed unless {} is given", listed(dependents, "or")),
        Relation::Conditional => format!("is missing: {first} is given, and needs it"),
        Relation::List => format!("is missing: {first} is given, and needs {}", listed(dependents, "or")),
        Relation::Exclusion => format!("cannot be given together with {}", listed(given(), "or")),
    };
    let broken =
        if rule.relation == Relation::Exclusion { Rule::ExclusionViolated } else { Rule::MissingConditionalElement };
    (broken, format!("{why} (syntax rule {rule})"))
}
