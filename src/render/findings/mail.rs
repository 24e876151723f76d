//! Findings as plain text to paste into a mail. Nothing relies on a fixed-width font.

use super::{for_partner, grouping};
use crate::check::report::Report;
use crate::render::headline;
use crate::reply::ReportedAs;
use crate::text::printable;

/// How many kinds of finding, and how many places of each, a mail has room for.
const MAX_KINDS: usize = 50;
const MAX_PLACES: usize = 5;

pub(crate) fn report(name: &str, report: &Report, reported: &ReportedAs) -> String {
    let mut lines = vec![format!("X12 check of {name}")];
    lines.extend(for_partner::interchanges(report));
    lines.push(headline::totals(report).replace(" · ", ", "));
    lines.extend(for_partner::caveats(report));
    let groups = grouping::examples(report, MAX_PLACES);
    for (number, group) in (1..).zip(&groups).take(MAX_KINDS) {
        let mut last_message = None;
        for finding in &group.members {
            if last_message.is_none() {
                let (severity, origin) = (for_partner::severity(finding), for_partner::origin(finding));
                lines.extend([String::new(), format!("{number}. {} ({severity}{origin})", group.heading())]);
            }
            if last_message.replace(&finding.message) != Some(&finding.message) {
                lines.push(format!("   {}", finding.message));
            }
            let note = reported.of(finding).map(|note| format!(" ({note})")).unwrap_or_default();
            lines.push(format!("   - {}{note}", for_partner::place(finding)));
            lines.extend(for_partner::quotation(finding).map(|parts| format!("     {}", parts.concat())));
        }
        lines.extend((group.count > MAX_PLACES).then(|| format!("   - and {} more", group.count - MAX_PLACES)));
    }
    if let Some(rest) = groups.get(MAX_KINDS..).filter(|rest| !rest.is_empty()) {
        let findings: usize = rest.iter().map(|group| group.count).sum();
        lines.extend([String::new(), format!("Findings of other kinds, not shown here: {findings}")]);
    }
    lines.iter().map(|line| format!("{}\n", printable(line))).collect()
}
