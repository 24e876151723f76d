//! The error codes in AK5, AK9 and TA1, placed in the original.

use std::ops::Range;

use super::builder::{ExplanationBuilder, Subject};
use super::notes::Placed;
use super::own_check::{OwnFinding, OwnFindings};
use crate::check::outline::Outline;
use crate::check::report::Verdict;
use crate::finding::{Anchor, Finding, Rule, RuleSet, Source};
use crate::reply::codes::lacks_group_code;
use crate::reply::received::Acknowledgment;
use crate::reply::received::meaning::List;
use crate::sorting::Arrange;

/// An interchange, a group or a set of the original.
pub(super) struct Scope {
    pub segments: Range<u32>,
    broken: RuleSet,
    /// Its index in the report, and the part of an anchor that holds such an index.
    index: u32,
    level: fn(&Anchor) -> Option<u32>,
}

impl Scope {
    pub fn interchange(original: &Outline, index: usize) -> Self {
        let it = &original.report.interchanges[index];
        Self { segments: it.segments.clone(), broken: it.broken, index: index as u32, level: |at| at.interchange }
    }

    pub fn group(original: &Outline, index: usize) -> Self {
        let it = &original.report.groups[index];
        Self { segments: it.segments.clone(), broken: it.broken, index: index as u32, level: |at| at.group }
    }

    pub fn set(original: &Outline, index: usize) -> Self {
        let it = &original.report.sets[index];
        Self { segments: it.segments.clone(), broken: it.broken, index: index as u32, level: |at| at.set }
    }

    /// Our findings in it. That of a missing trailer is at the segment after it.
    fn findings<'a>(&self, own: &OwnFindings<'a>) -> impl Iterator<Item = OwnFinding<'a>> {
        let all = own.within(self.segments.start..self.segments.end + 1);
        all.filter(|(_, finding)| (self.level)(&finding.anchor) == Some(self.index))
    }
}

impl ExplanationBuilder<'_> {
    /// Makes a note of each error code. A verdict that nothing accounts for is a note too, so that it gets an opinion.
    pub fn ruling(
        &mut self,
        subject: Subject,
        ruling: &Acknowledgment,
        list: List,
        scope: Option<&Scope>,
        has_notes: bool,
    ) {
        for (_, code) in ruling.reasons.iter().filter(|(_, code)| !(has_notes && list.announces(code))) {
            let unnamed = if list.announces(code) { ", and the reply does not say which" } else { "" };
            let message = list.words(code) + unnamed;
            let Some(mut note) = self.note(subject, ruling.at, list, code, message) else { continue };
            note.finding.segment = list.subject(code).map(|(id, _)| id.into());
            note.finding.element = list.subject(code).map(|(_, element)| element as u32);
            let placed = self.own.as_mut().zip(scope).and_then(|(own, scope)| match list.announces(code) {
                true => place_unnamed(own, scope, true),
                false => place(own, scope, list, code),
            });
            self.list(note, placed);
        }
        if ruling.reasons.is_empty()
            && !has_notes
            && !matches!(ruling.verdict(), Verdict::Accepted | Verdict::Unreadable)
        {
            let message = match ruling.code.as_str() {
                "P" => {
                    format!("{}, and the reply does not say which or why", List::GroupVerdict.words("P"))
                }
                "E" | "R" => format!("{}, and the reply does not say why", ruling.verdict()),
                code => List::GroupVerdict.words(code),
            };
            let Some(note) = self.note(subject, ruling.at, list, "", message) else { return };
            let is_about_syntax = matches!(ruling.code.as_str(), "P" | "E" | "R");
            let placed = self.own.as_mut().zip(scope).and_then(|(own, scope)| match is_about_syntax {
                true => place_unnamed(own, scope, false),
                false => place(own, scope, list, ""),
            });
            self.list(note, placed);
        }
    }
}

fn place(own: &mut OwnFindings, scope: &Scope, list: List, code: &str) -> Option<Placed> {
    let (original, rule, subject) = (own.original, list.rule(code), list.subject(code));
    let is_lost_trailer = matches!(rule, Rule::MissingSetTrailer | Rule::MissingGroupTrailer | Rule::CutShort);
    let is_at_end = is_lost_trailer || matches!(subject, Some(("SE" | "GE" | "IEA", _)));
    let row = original.row(if is_at_end { scope.segments.end - 1 } else { scope.segments.start })?;
    let element = subject.filter(|&(id, _)| id == row.element(0)).map(|(_, element)| element);
    let is_meant = |finding: &Finding| {
        let is_there =
            finding.anchor.segment == Some(row.number) && element.is_some_and(|at| finding.element == Some(at as u32));
        // The rules of elements are broken in many places, and only the envelope's own are meant.
        let is_alike = (finding.rule == rule || list.related_rules(code).contains(&finding.rule))
            && (!finding.rule.is_about_a_segment() || (finding.anchor.group.is_none() && subject.is_none()));
        // Code 024 is all that a TA1 can say of a group that is rejected without a code of its own.
        let is_in_group_envelope = finding.anchor.group.is_some() && finding.anchor.set.is_none() && finding.is_error();
        is_there
            || is_alike
            || ((list, code) == (List::Interchange, "024")
                && is_in_group_envelope
                && lacks_group_code(RuleSet::of(finding.rule)))
    };
    let mut meant: Vec<_> = scope.findings(own).filter(|(_, finding)| is_meant(finding)).collect();
    meant.arrange_by_key(|(_, finding)| !finding.is_error());
    meant.iter().for_each(|&(index, _)| own.noted[index] = true);
    let (confirmed, opinion) = match meant.first() {
        // A TA1 notes these, of which our check only warns.
        Some((_, finding)) if matches!(finding.rule, Rule::IsaPadding | Rule::RepetitionSeparator) => {
            (true, format!("Confirmed by our check: {}", finding.message))
        }
        None if scope.broken.has(rule) => (true, "Confirmed by our check".into()),
        None => (false, NOT_CONFIRMED.into()),
        ours => own.judge(row.number, ours.copied()),
    };
    let place = meant
        .first()
        .map_or_else(|| Finding::in_row(original, &row, element, rule, String::new()), |ours| ours.1.clone());
    Some(Placed { place, confirmed, opinion, guesses: Vec::new() })
}

const NOT_CONFIRMED: &str = "Not confirmed: our check finds no such fault in the envelope. That usually means the \
    partner's own set-up or guide, a change on the way, or a mistake of theirs";

/// A note that names no place is at the header, and any error of ours confirms it. Ours stay listed, as the likely cause.
fn place_unnamed(own: &mut OwnFindings, scope: &Scope, in_segments: bool) -> Option<Placed> {
    let row = own.original.row(scope.segments.start)?;
    let is_in_segment = |it: &Finding| {
        it.rule.is_about_a_segment() || it.rule == Rule::MalformedSegmentId || it.source == Source::Profile
    };
    let first = scope.findings(own).find(|(_, finding)| finding.is_error() && (!in_segments || is_in_segment(finding)));
    let (confirmed, opinion) = match first {
        Some((_, ours)) => {
            (true, format!("Confirmed: our check finds an error too, on line {}: {}", ours.line, ours.message))
        }
        None => own.judge(row.number, None),
    };
    let place = Finding::in_row(own.original, &row, None, Rule::PartnerNote, String::new());
    Some(Placed { place, confirmed, opinion, guesses: Vec::new() })
}
