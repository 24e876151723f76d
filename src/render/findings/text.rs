//! Findings as a terminal shows them, each with its segment and the value underlined.
//!
//! The text holds colour codes, which the command line strips for a pipe. Those in data are written as escapes.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::check::report::{Report, Verdict};
use crate::finding::Finding;
use crate::render::headline;
use crate::reply::ReportedAs;
use crate::text::printable;

const BOLD: Style = Style::new().bold();
const GUTTER: Style = AnsiColor::Blue.on_default().bold();

/// All findings of a file, then its verdict.
pub(super) fn write(name: &str, report: &Report, reported: &ReportedAs, out: &mut dyn Write) -> io::Result<()> {
    let cause = report.unreadable_because();
    for listed in report.listed().filter(|listed| cause.is_none_or(|cause| *cause != **listed || cause.line > 1)) {
        let label = reported.of(&listed).map(|note| format!("reported as {note}"));
        out.write_all(finding(name, &listed, label.as_deref()).as_bytes())?;
    }
    let remark = report.guide_remark().map(|remark| format!("{}: {remark}\n", printable(name))).unwrap_or_default();
    out.write_all((remark + &verdict(name, report.verdict, &headline::verdict(report))).as_bytes())
}

/// A file's name and the `words` of its verdict, on a line.
pub(crate) fn verdict(name: &str, verdict: Verdict, words: &str) -> String {
    let colour = match verdict {
        Verdict::Accepted => AnsiColor::Green,
        Verdict::AcceptedWithErrors => AnsiColor::Yellow,
        _ => AnsiColor::Red,
    };
    let style = colour.on_default().bold();
    format!("{}: {style}{}{style:#}\n", printable(name), printable(words))
}

/// One finding, with a `label` beside the underline, and an empty line after it.
pub(crate) fn finding(name: &str, finding: &Finding, label: Option<&str>) -> String {
    let (severity, colour) =
        if finding.is_error() { ("error", AnsiColor::Red) } else { ("warning", AnsiColor::Yellow) };
    let style = colour.on_default().bold();
    let (line, rule, message) = (finding.line.to_string(), finding.rule, printable(&finding.message));
    let margin = " ".repeat(line.len());
    let place = [vec![format!("{name}:{line}:{}", finding.column)], headline::place(finding)].concat().join(" · ");
    let mut text = format!("{style}{severity}[{rule}]{style:#}: {BOLD}{message}{BOLD:#}\n");
    text += &format!("{margin}{GUTTER}-->{GUTTER:#} {}\n", printable(&place));
    let (source, marked) = (&finding.excerpt.text, &finding.excerpt.marked);
    if !source.is_empty() {
        let indent = " ".repeat(printable(&source[..marked.start]).width());
        let width = if finding.length == 0 { 1 } else { printable(&source[marked.clone()]).width().max(1) };
        let label = label.map(|label| format!(" {}", printable(label))).unwrap_or_default();
        text += &format!("{margin} {GUTTER}|{GUTTER:#}\n{GUTTER}{line} |{GUTTER:#} {}\n", printable(source));
        text += &format!("{margin} {GUTTER}|{GUTTER:#} {indent}{style}{}{label}{style:#}\n", "^".repeat(width));
    }
    text + "\n"
}
