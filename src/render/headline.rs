//! The words that every report uses for a verdict and for a finding's place.

use crate::check::report::{Report, Set, Verdict};
use crate::finding::Finding;
use crate::text::counted;
use crate::x12::document_number;

/// The totals, and how many findings are past the limit.
pub(crate) fn verdict(report: &Report) -> String {
    match report.unlisted_count() {
        0 => totals(report),
        unlisted => format!("{} · {unlisted} of them not listed", totals(report)),
    }
}

/// `Partially accepted: 2 of 3 sets · 2 errors · 1 warning`
pub(crate) fn totals(report: &Report) -> String {
    if let Some(cause) = report.unreadable_because() {
        return format!("{}: {}", report.verdict, cause.message);
    }
    let (sets, unchecked) = (report.set_count(), report.unchecked_sets());
    let mut parts = vec![match report.verdict {
        Verdict::PartiallyAccepted => format!("{} of {}", report.accepted_sets(), counted(sets, "set")),
        _ => counted(sets, "set"),
    }];
    parts.extend((unchecked > 0).then(|| format!("{unchecked} not checked (envelopes only)")));
    parts.extend((report.errors > 0).then(|| counted(report.errors, "error")));
    parts.extend((report.warnings > 0).then(|| counted(report.warnings, "warning")));
    format!("{}: {}", report.verdict, parts.join(" · "))
}

/// A finding's logical place, from the outside in: `group 241`, `set 810 0584`, `position 2`. Then its document.
pub(crate) fn place(finding: &Finding) -> Vec<String> {
    let interchange = finding.interchange.as_ref().filter(|_| finding.group.is_none());
    let set = [&finding.set_type, &finding.set].into_iter().flatten().map(String::as_str).collect::<Vec<_>>();
    [
        interchange.map(|control| format!("interchange {control}")),
        finding.group.as_ref().map(|control| format!("group {control}")),
        (!set.is_empty()).then(|| format!("set {}", set.join(" "))),
        finding.loop_id.as_ref().map(|id| format!("loop {id}")),
        finding.position.map(|position| format!("position {position}")),
        document(finding),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// `invoice INV1001`
pub(crate) fn document(finding: &Finding) -> Option<String> {
    Some(format!("{} {}", document_number::noun(finding.set_type.as_ref()?), finding.document.as_ref()?))
}

/// `INV1001`, or `A100 and 2 more` for a set of several claims.
pub(crate) fn document_numbers(report: &Report, set: &Set) -> Option<String> {
    let mut numbers = report.documents.in_set(set);
    let first = numbers.next()?;
    Some(match numbers.len() {
        0 => first.into(),
        more => format!("{first} and {more} more"),
    })
}
