//! Findings as a terminal shows them, each with its segment and the value underlined.
//!
//! The text holds colour codes, which the command line strips for a pipe. Those in data are written as escapes.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::LazyLock;

use anstyle::{AnsiColor, Reset, Style};
use unicode_width::UnicodeWidthStr;

use crate::check::report::{Report, Verdict};
use crate::finding::Finding;
use crate::render::headline;
use crate::reply::ReportedAs;
use crate::text::printable;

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
    // The parts are joined by hand, since `format!` takes three times as long and a file can have 200,000 findings.
    static CODES: LazyLock<[String; 5]> = LazyLock::new(|| {
        let [red, yellow, blue] = [AnsiColor::Red, AnsiColor::Yellow, AnsiColor::Blue].map(|it| it.on_default().bold());
        [&red as &dyn Display, &yellow, &blue, &Style::new().bold(), &Reset].map(ToString::to_string)
    });
    let [red, yellow, gutter, bold, reset] = CODES.each_ref().map(String::as_str);
    let (severity, colour) = if finding.is_error() { ("error", red) } else { ("warning", yellow) };
    let (line, column, message) = (finding.line.to_string(), finding.column.to_string(), printable(&finding.message));
    let (margin, mut text) = (" ".repeat(line.len()), String::with_capacity(512));
    text.extend([colour, severity, "[", finding.rule.name(), "]", reset, ": ", bold, &message, reset, "\n"]);
    text.extend([&margin, gutter, "-->", reset, " ", &printable(name), ":", &line, ":", &column]);
    headline::place(finding).iter().for_each(|place| text.extend([" · ", &printable(place)]));
    let (source, marked) = (&finding.excerpt.text, &finding.excerpt.marked);
    if !source.is_empty() {
        let indent = " ".repeat(printable(&source[..marked.start]).width());
        let width = if finding.length == 0 { 1 } else { printable(&source[marked.clone()]).width().max(1) };
        text.extend([
            "\n",
            &margin,
            " ",
            gutter,
            "|",
            reset,
            "\n",
            gutter,
            &line,
            " |",
            reset,
            " ",
            &printable(source),
        ]);
        text.extend(["\n", &margin, " ", gutter, "|", reset, " ", &indent, colour, &"^".repeat(width)]);
        label.into_iter().for_each(|label| text.extend([" ", &printable(label)]));
        text += reset;
    }
    text + "\n\n"
}
