//! What a reply's codes and counts come to: for a group, for the sets that it names, and for those it does not.

use super::{GroupAnswer, InterchangeAnswer, Ruling, SetAnswer};
use crate::outline::Outline;
use crate::summary::Verdict;

/// What a reply says of one set, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fate {
    Accepted,
    AcceptedWithErrors,
    Undetermined,
    Rejected,
}

impl Ruling {
    /// `Unreadable` where the code is none of the standard's.
    pub(crate) fn verdict(&self) -> Verdict {
        match self.code.as_str() {
            "A" => Verdict::Accepted,
            "E" => Verdict::AcceptedWithErrors,
            "P" => Verdict::PartiallyAccepted,
            "R" | "M" | "W" | "X" => Verdict::Rejected,
            _ => Verdict::Unreadable,
        }
    }

    pub(crate) fn accepts(&self) -> bool {
        self.verdict().accepts()
    }
}

fn verdict_of(ruling: &Option<Ruling>) -> Verdict {
    ruling.as_ref().map_or(Verdict::Unreadable, Ruling::verdict)
}

impl SetAnswer {
    /// What AK501 says, whatever becomes of the group.
    pub(crate) fn verdict(&self) -> Verdict {
        Some(verdict_of(&self.ruling)).filter(|&it| it != Verdict::PartiallyAccepted).unwrap_or(Verdict::Unreadable)
    }

    /// Whether it answers a set whose ST02 an earlier set has too.
    pub(crate) fn is_for_a_repeat(&self) -> bool {
        self.ruling.iter().flat_map(|ruling| &ruling.reasons).any(|(_, code)| code == "23")
    }
}

/// How many of a reply's AK2 loops say what.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    pub listed: u64,
    /// With errors or without.
    pub accepted: u64,
    pub with_errors: u64,
    pub rejected: u64,
}

impl GroupAnswer {
    pub(crate) fn totals(&self) -> Totals {
        let mut totals = Totals::default();
        for verdict in self.sets.iter().map(SetAnswer::verdict) {
            totals.listed += 1;
            totals.accepted += u64::from(verdict.accepts());
            totals.with_errors += u64::from(verdict == Verdict::AcceptedWithErrors);
            totals.rejected += u64::from(verdict == Verdict::Rejected);
        }
        totals
    }

    /// What AK901 says, but never better than the AK2 loops and the counts allow.
    pub(crate) fn verdict(&self) -> Verdict {
        let totals = self.totals();
        let others = totals.accepted > 0 || self.received.is_some_and(|received| received > totals.rejected);
        match verdict_of(&self.ruling) {
            said @ (Verdict::Rejected | Verdict::PartiallyAccepted) => said,
            _ if totals.rejected > 0 && others => Verdict::PartiallyAccepted,
            _ if totals.rejected > 0 => Verdict::Rejected,
            said if said.accepts() && self.accepted.zip(self.received).is_some_and(|(some, all)| some < all) => {
                if self.accepted == Some(0) && totals.accepted == 0 {
                    Verdict::Rejected
                } else {
                    Verdict::PartiallyAccepted
                }
            }
            Verdict::Accepted if totals.with_errors > 0 => Verdict::AcceptedWithErrors,
            said => said,
        }
    }

    /// A rejected group takes its sets with it, and so might one whose verdict is lost.
    pub(crate) fn fate(&self, set: &SetAnswer) -> Fate {
        match (verdict_of(&self.ruling), set.verdict()) {
            (Verdict::Rejected, _) | (_, Verdict::Rejected) => Fate::Rejected,
            (Verdict::Unreadable, _) | (_, Verdict::Unreadable) => Fate::Undetermined,
            (_, Verdict::Accepted) => Fate::Accepted,
            _ => Fate::AcceptedWithErrors,
        }
    }

    /// The fate of the sets without an AK2 loop, as far as the counts tell. `None` where the loops are all there is.
    pub(crate) fn fate_of_the_rest(&self) -> Option<Fate> {
        let (totals, said) = (self.totals(), verdict_of(&self.ruling));
        let (Some(received), Some(accepted)) = (self.received, self.accepted) else {
            return Some(if said == Verdict::Rejected { Fate::Rejected } else { Fate::Undetermined });
        };
        let (rest, of_them_accepted) = (received.saturating_sub(totals.listed), accepted.checked_sub(totals.accepted));
        Some(match said {
            Verdict::Rejected => Fate::Rejected,
            Verdict::Unreadable => Fate::Undetermined,
            _ if rest == 0 && totals.listed > 0 => return None,
            Verdict::PartiallyAccepted if of_them_accepted == Some(0) && accepted > 0 => Fate::Rejected,
            Verdict::PartiallyAccepted if totals.rejected == 0 => Fate::Undetermined,
            _ if of_them_accepted != Some(rest) => Fate::Undetermined,
            Verdict::AcceptedWithErrors if totals.with_errors + totals.rejected == 0 => Fate::AcceptedWithErrors,
            _ => Fate::Accepted,
        })
    }
}

/// The verdict that some of a reply's answers add up to.
pub(crate) fn verdict(reply: &Outline, interchanges: &[&InterchangeAnswer], groups: &[&GroupAnswer]) -> Verdict {
    let carriers: Vec<usize> = groups.iter().filter_map(|group| reply.interchange_of(group.at)).collect();
    let (mut parts, mut noted, mut refused) = (Vec::new(), false, Vec::new());
    for (index, answer) in interchanges.iter().enumerate() {
        let verdict = answer.ruling.verdict();
        // A TA1 beside 997s speaks of the same interchange, unless it is one of several.
        let mut neighbours = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|at| interchanges.get(at));
        if verdict == Verdict::Rejected && neighbours.all(|other| other.carrier != answer.carrier) {
            refused.push(answer.carrier);
        }
        noted |= verdict == Verdict::AcceptedWithErrors;
        if !verdict.accepts() || carriers.binary_search(&answer.carrier).is_err() {
            parts.push(verdict);
        }
    }
    let kept = groups.iter().zip(&carriers).filter(|(_, carrier)| refused.binary_search(carrier).is_err());
    parts.extend(kept.map(|(group, _)| group.verdict()));
    match parts.iter().all(|&part| part == Verdict::Unreadable) {
        true => Verdict::Unreadable,
        false => Verdict::of_parts(parts, noted),
    }
}
