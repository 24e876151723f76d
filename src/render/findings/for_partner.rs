//! What the reports for a partner have in common. Their reader has neither the file's name nor the tool at hand.

use crate::check::report::Report;
use crate::finding::{Excerpt, Finding, Source};
use crate::render::headline;
use crate::text::counted;

/// How many interchanges are named.
const MAX_INTERCHANGES: usize = 5;

pub(crate) fn severity(finding: &Finding) -> &'static str {
    if finding.is_error() { "error" } else { "warning" }
}

/// Whose rule it is, where it is not the standard's.
pub(crate) fn origin(finding: &Finding) -> &'static str {
    match finding.source {
        Source::Standard => "",
        Source::Profile => ", by the partner's guide",
        Source::Guide => ", by the implementation guide",
        Source::Partner => ", by the partner's reply",
    }
}

/// `group 241, set 810 0584, position 2, line 4`
pub(crate) fn place(finding: &Finding) -> String {
    [headline::place(finding), vec![format!("line {}", finding.line)]].concat().join(", ")
}

/// The segment before, at and after the fault. An ISA is not quoted, since it can hold passwords.
pub(crate) fn quotation(finding: &Finding) -> Option<[&str; 3]> {
    let Excerpt { text, marked } = &finding.excerpt;
    let is_isa = text.starts_with("ISA") || finding.segment.as_deref() == Some("ISA");
    (!text.is_empty() && !is_isa).then(|| [&text[..marked.start], &text[marked.clone()], &text[marked.end..]])
}

/// What lets the partner find the interchanges in their own system.
pub(crate) fn interchanges(report: &Report) -> Vec<String> {
    let mut all = report.all_interchanges().filter(|interchange| !interchange.syntax.is_fragment());
    let mut lines = Vec::new();
    for found in all.by_ref().take(MAX_INTERCHANGES) {
        let (sender, receiver) = (&found.sender.id, &found.receiver.id);
        lines.push(format!(
            "Interchange {} from {sender} to {receiver}, dated {} {}",
            found.control, found.date, found.time
        ));
    }
    lines.extend(Some(all.count()).filter(|&more| more > 0).map(|more| format!("and {more} more")));
    lines
}

/// The findings past the limit on how many are listed.
pub(crate) fn unlisted(report: &Report) -> Option<String> {
    let unlisted = report.unlisted_count();
    (unlisted > 0)
        .then(|| format!("Not listed: {}, past the limit on the length of the list.", counted(unlisted, "finding")))
}

/// What the list of findings does not cover.
pub(crate) fn caveats(report: &Report) -> Vec<String> {
    let unchecked = Some(report.unchecked_sets()).filter(|&sets| sets > 0 && report.unreadable_because().is_none());
    let unchecked =
        unchecked.map(|sets| format!("Not checked: the content of {}, for want of a table.", counted(sets, "set")));
    unchecked.into_iter().chain(report.guide_remark()).chain(unlisted(report)).collect()
}
