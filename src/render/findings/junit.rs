//! A file's findings as a JUnit suite: one case for its envelopes, and one for each set.

use super::for_partner;
use crate::check::report::{Report, Set};
use crate::finding::Finding;
use crate::render::headline;
use crate::render::junit::{self, Case, Outcome};
use crate::sorting::Arrange;
use crate::text::counted;

pub(crate) fn suite(name: &str, report: &Report) -> String {
    if let Some(cause) = report.unreadable_because() {
        let case =
            Case { name: "envelopes".into(), outcome: Outcome::Broken(cause.message.clone()), output: Vec::new() };
        return junit::suite(name, &mut std::iter::once(case));
    }
    let mut by_set: Vec<&Finding> = report.findings.iter().collect();
    by_set.arrange_by_key(|finding| finding.anchor.set);
    let of = |set: Option<u32>| {
        &by_set[by_set.partition_point(|found| found.anchor.set < set)
            ..by_set.partition_point(|found| found.anchor.set <= set)]
    };
    let in_sets: u64 = report.sets.iter().map(|set| u64::from(set.counts.errors)).sum();
    let mut envelopes = case("envelopes".into(), of(None), report.errors.saturating_sub(in_sets));
    envelopes.output.push(headline::verdict(report));
    let groups = report
        .interchanges
        .iter()
        .flat_map(|interchange| report.groups_of(interchange).iter().map(move |group| (&interchange.control, group)));
    let sets = groups.flat_map(|(interchange, group)| {
        group.sets.clone().map(move |index| {
            let set = &report.sets[index as usize];
            let envelopes = [("interchange", interchange), ("group", &group.control)];
            let named = envelopes.into_iter().filter(|(_, control)| !control.is_empty());
            let place: String = named.map(|(noun, control)| format!("{noun} {control}, ")).collect();
            qualified(
                case(format!("{place}set {} {}", set.id, set.control), of(Some(index)), set.counts.errors.into()),
                set,
            )
        })
    });
    junit::suite(name, &mut std::iter::once(envelopes).chain(sets))
}

/// `errors` counts the unlisted ones too.
fn case(name: String, findings: &[&Finding], errors: u64) -> Case {
    let lines = |is_error: bool| -> Vec<String> {
        let chosen = findings.iter().filter(|finding| finding.is_error() == is_error);
        let line = |finding: &&Finding| {
            format!(
                "{}[{}]: {} ({})",
                for_partner::severity(finding),
                finding.rule,
                finding.message,
                for_partner::place(finding)
            )
        };
        chosen.map(line).collect()
    };
    let (mut details, first) = (lines(true), findings.iter().find(|finding| finding.is_error()));
    let unlisted = errors.saturating_sub(details.len() as u64);
    details.extend((unlisted > 0).then(|| format!("{} not listed", counted(unlisted, "error"))));
    let outcome = match (errors, first) {
        (0, _) => Outcome::Passed,
        (1, Some(only)) => Outcome::Failed { message: only.message.clone(), details },
        _ => Outcome::Failed { message: counted(errors, "error"), details },
    };
    Case { name, outcome, output: lines(false) }
}

/// A set without errors of its own has not passed for that alone.
fn qualified(case: Case, set: &Set) -> Case {
    let outcome = match case.outcome {
        Outcome::Passed if !set.verdict.accepts() => {
            Outcome::Failed { message: "Rejected with its group or interchange".into(), details: Vec::new() }
        }
        Outcome::Passed if !set.checked => Outcome::Skipped("Not checked: it has no table (envelope only)".into()),
        outcome => outcome,
    };
    Case { outcome, ..case }
}
