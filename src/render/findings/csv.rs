//! Findings as CSV, one on each line.

use super::for_partner;
use crate::check::report::Report;
use crate::finding::{Finding, Source};
use crate::render::csv;
use crate::reply::ReportedAs;

/// The names are those of the JSON report.
pub(crate) const HEADER: &str = "file,verdict,severity,rule,source,message,interchange,group,set,type,segment,position,\
                                 element,component,repetition,value,suggestion,line,column,reported_as,document\r\n";

/// A whole table, with the byte-order mark by which spreadsheets know UTF-8.
pub(crate) fn table(name: &str, report: &Report, reported: &ReportedAs) -> String {
    [csv::BYTE_ORDER_MARK.into(), HEADER.into()].into_iter().chain(rows(name, report, reported)).collect()
}

pub(super) fn rows(name: &str, report: &Report, reported: &ReportedAs) -> impl Iterator<Item = String> {
    let verdict = crate::render::json::to_string(&report.verdict).replace('"', "");
    // Within the limit, what was not checked has a finding of its own.
    let last = for_partner::unlisted(report).map(|_| {
        let caveats = for_partner::caveats(report).join(" ");
        let mut cells = vec![name, &verdict, "note", "", "", &caveats];
        cells.resize(HEADER.split(',').count(), "");
        line(&cells)
    });
    report.listed().map(move |found| row(name, &verdict, &found, reported)).chain(last)
}

fn line(cells: &[&str]) -> String {
    let mut line = String::new();
    csv::line(&mut line, cells);
    line
}

fn row(name: &str, verdict: &str, found: &Finding, reported: &ReportedAs) -> String {
    let source = match found.source {
        Source::Standard => "standard",
        Source::Profile => "profile",
        Source::Partner => "partner",
        Source::Guide => "guide",
    };
    let numbers = [found.position, found.element, found.component, found.repetition];
    let numbers = numbers.map(|number| number.map(|number| number.to_string()));
    let last = [Some(found.line.to_string()), Some(found.column.to_string()), reported.of(found).map(String::from)];
    let place = [&found.interchange, &found.group, &found.set, &found.set_type, &found.segment];
    let optional = place.into_iter().chain(&numbers).chain([&found.value, &found.suggestion]).chain(&last);
    let mut cells = vec![name, verdict, for_partner::severity(found), found.rule.name(), source, &found.message];
    cells.extend(optional.map(|cell| cell.as_deref().unwrap_or_default()));
    cells.push(found.document.as_deref().unwrap_or_default());
    line(&cells)
}
