//! An explanation as a terminal shows it: the reply in words, its notes on the original, and what else was found.

use std::io::{self, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use super::findings::text as terminal;
use crate::explain::{Explanation, Line, PartnerNote};
use crate::text::printable;

const BOLD: Style = Style::new().bold();
/// A long segment must not push the words of all others aside.
const WIDEST: usize = 36;

/// `reply` and `original` are the files' names.
pub(crate) fn write(explanation: &Explanation, reply: &str, original: &str, out: &mut dyn Write) -> io::Result<()> {
    write_reading(&explanation.lines, out)?;
    let mut section = |title: &str, entries: &mut dyn Iterator<Item = String>| {
        let mut entries = entries.peekable();
        let heading = entries.peek().map(|_| format!("{BOLD}{title}{BOLD:#}\n\n"));
        heading.into_iter().chain(entries).try_for_each(|text| out.write_all(text.as_bytes()))
    };
    let notes = explanation.notes.iter().filter(|note| note.in_original);
    section("The partner's notes, in the original", &mut notes.map(|it| note(original, it)))?;
    for (title, name, findings) in [
        ("Found by our check, and not noted by the partner", original, &explanation.unreported),
        ("About the reply itself", reply, &explanation.faults),
    ] {
        section(title, &mut findings.iter().map(|it| terminal::finding(name, it, None)))?;
    }
    explanation.remarks.iter().try_for_each(|remark| writeln!(out, "{}", printable(remark)))?;
    out.write_all(terminal::verdict(reply, explanation.verdict, &explanation.headline()).as_bytes())
}

fn write_reading(lines: &[Line], out: &mut dyn Write) -> io::Result<()> {
    let width_of = |line: &Line| {
        let text = printable(&line.text);
        2 * usize::from(line.depth) + if text.is_ascii() { text.len() } else { text.width() }
    };
    let width = lines.iter().map(width_of).filter(|&width| width <= WIDEST).max().unwrap_or(0);
    let (mut text, spaces) = (String::new(), " ".repeat(WIDEST + 2));
    let (bold, plain) = ([BOLD.render().to_string(), BOLD.render_reset().to_string()], Default::default());
    for line in lines {
        let [start, end] = if line.verdict.is_some() { &bold } else { &plain };
        let (indent, gap) =
            (&spaces[..2 * usize::from(line.depth)], &spaces[..width.saturating_sub(width_of(line)) + 2]);
        text.extend([indent, &printable(&line.text), gap, start, &printable(&line.words), end, "\n"]);
        out.write_all(text.as_bytes())?;
        text.clear();
    }
    if lines.is_empty() { Ok(()) } else { out.write_all(b"\n") }
}

fn note(name: &str, note: &PartnerNote) -> String {
    let snippet = terminal::finding(name, &note.finding, Some(&note.reply_text));
    let margin = " ".repeat(note.finding.line.to_string().len());
    format!("{}\n{margin} = {}\n\n", snippet.trim_end_matches('\n'), printable(&note.opinion))
}
