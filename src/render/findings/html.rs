//! Findings as an HTML page, like ones together.

use std::borrow::Cow;

use super::for_partner;
use super::grouping::{self, LikeFindings};
use crate::check::report::Report;
use crate::finding::Finding;
use crate::render::headline;
use crate::render::html::{self, escape};
use crate::reply::ReportedAs;

/// How many places of one kind of finding are shown at once, and how many at all. CSV has every one.
const OPEN: usize = 5;
const MAX_PLACES: usize = 1000;

pub(crate) const TITLE: &str = "X12 check";

/// A whole page on one file.
pub(crate) fn page(name: &str, report: &Report, reported: &ReportedAs) -> String {
    html::opening(TITLE) + &section(name, report, reported) + html::CLOSING
}

pub(crate) fn section(name: &str, report: &Report, reported: &ReportedAs) -> String {
    let mut out = format!("<section>\n<h2>{}</h2>\n", escape(name));
    out += &html::banner(report.verdict, &headline::totals(report));
    for (class, lines) in [("soft", for_partner::interchanges(report)), ("warning", for_partner::caveats(report))] {
        out.extend(lines.iter().map(|line| format!("<p class=\"{class}\">{}</p>\n", escape(line))));
    }
    out.extend(grouping::examples(report, MAX_PLACES).iter().map(|group| kind(group, reported)));
    out + "</section>\n"
}

fn kind(group: &LikeFindings<Cow<Finding>>, reported: &ReportedAs) -> String {
    let table = |members: &[Cow<Finding>]| {
        html::table(&["Where", "What"], &mut members.iter().map(|finding| cells(finding, reported)))
    };
    let (shown, first) = (&group.members, &group.members[0]);
    let (severity, origin, rule) = (for_partner::severity(first), for_partner::origin(first), first.rule);
    let beyond = group.count - shown.len();
    let (open, folded) = shown.split_at(shown.len().min(OPEN));
    let mut out = format!(
        "<h3>{} <small><span class=\"{severity}\">{severity}</span>{origin} · {rule}</small></h3>\n{}",
        escape(&group.heading()),
        table(open)
    );
    if !folded.is_empty() {
        out += &format!("<details><summary>{} more</summary>\n{}</details>\n", folded.len(), table(folded));
    }
    if beyond > 0 {
        out += &format!("<p class=\"soft\">{beyond} more are not shown here. The CSV report has them.</p>\n");
    }
    out
}

fn cells(finding: &Finding, reported: &ReportedAs) -> Vec<String> {
    let mut what = escape(&finding.message);
    if let Some([before, marked, after]) = for_partner::quotation(finding).map(|parts| parts.map(escape)) {
        // A missing segment is quoted by the one found in its place, which is not at fault.
        let (marked, after) = if finding.length == 0 { (String::new(), marked + &after) } else { (marked, after) };
        what += &format!("<pre>{before}<mark>{marked}</mark>{after}</pre>");
    }
    what.extend(reported.of(finding).map(|note| format!("<small>reported as <code>{}</code></small>", escape(note))));
    vec![escape(&for_partner::place(finding)), what]
}
