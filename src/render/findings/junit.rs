//! A file's findings as a JUnit suite: one case for its envelopes, and one for each set.

use std::borrow::Cow;
use std::io::{self, Write};

use super::for_partner;
use crate::check::report::{Report, Set};
use crate::finding::Finding;
use crate::render::headline;
use crate::render::junit::{self, Case, Outcome};
use crate::text::counted;

pub(super) fn write(name: &str, report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let mut outcome = Ok(());
    let cases = |take: &mut dyn FnMut(Case)| match report.unreadable_because() {
        Some(cause) => {
            take(Case {
                name: "envelopes".into(),
                outcome: Outcome::Broken(cause.message.clone()),
                output: Vec::new(),
            });
        }
        None => {
            take(of_envelopes(report));
            of_sets(report, take);
        }
    };
    junit::suite(name, &cases, &mut |part| {
        if outcome.is_ok() {
            outcome = out.write_all(part.as_bytes());
        }
    });
    outcome
}

fn of_envelopes(report: &Report) -> Case {
    let mut errors = report.errors;
    for interchange in report.all_interchanges() {
        for group in interchange.all_groups() {
            errors = errors.saturating_sub(group.all_sets().map(|set| u64::from(set.counts.errors)).sum());
        }
    }
    let mut case = case("envelopes".into(), report.listed().filter(|finding| finding.anchor.set.is_none()), errors);
    case.output.push(headline::verdict(report));
    case
}

fn of_sets(report: &Report, take: &mut dyn FnMut(Case)) {
    let (mut findings, mut numbers) = (report.listed().filter(|finding| finding.anchor.set.is_some()).peekable(), 0..);
    for interchange in report.all_interchanges() {
        for group in interchange.all_groups() {
            let envelopes = [("interchange", &interchange.control), ("group", &group.control)];
            let named = envelopes.into_iter().filter(|(_, control)| !control.is_empty());
            let place: String = named.map(|(noun, control)| format!("{noun} {control}, ")).collect();
            for (set, number) in group.all_sets().zip(&mut numbers) {
                let own = std::iter::from_fn(|| findings.next_if(|finding| finding.anchor.set == Some(number)));
                let case = case(format!("{place}set {} {}", set.id, set.control), own, set.counts.errors.into());
                take(qualified(case, &set, interchange.is_rejected() || group.is_at_fault()));
            }
        }
    }
}

/// `errors` counts the unlisted ones too.
fn case<'a>(name: String, findings: impl Iterator<Item = Cow<'a, Finding>>, errors: u64) -> Case {
    let (mut details, mut output, mut first) = (Vec::new(), Vec::new(), None);
    for finding in findings {
        let (severity, place) = (for_partner::severity(&finding), for_partner::place(&finding));
        let line = [severity, "[", finding.rule.name(), "]: ", &finding.message, " (", &place, ")"].concat();
        if finding.is_error() {
            first.get_or_insert_with(|| finding.message.clone());
            details.push(line);
        } else {
            output.push(line);
        }
    }
    let unlisted = errors.saturating_sub(details.len() as u64);
    details.extend((unlisted > 0).then(|| format!("{} not listed", counted(unlisted, "error"))));
    let outcome = match (errors, first) {
        (0, _) => Outcome::Passed,
        (1, Some(message)) => Outcome::Failed { message, details },
        _ => Outcome::Failed { message: counted(errors, "error"), details },
    };
    Case { name, outcome, output }
}

/// A set without errors of its own has not passed for that alone.
fn qualified(case: Case, set: &Set, rejected_envelope: bool) -> Case {
    let outcome = match case.outcome {
        Outcome::Passed if !set.verdict_in(rejected_envelope).accepts() => {
            Outcome::Failed { message: "Rejected with its group or interchange".into(), details: Vec::new() }
        }
        Outcome::Passed if !set.checked => Outcome::Skipped("Not checked: it has no table (envelope only)".into()),
        outcome => outcome,
    };
    Case { outcome, ..case }
}
