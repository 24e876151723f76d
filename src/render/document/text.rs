//! A document as indented text: a line for each loop, segment, value and finding.

use super::{Form, headings, push_number};
use crate::check::outline::Outline;
use crate::check::report::{Group, Interchange, Report};
use crate::finding::Finding;
use crate::render::findings::for_partner;
use crate::render::headline;
use crate::show::{Label, ShownValue, Visitor, Words};
use crate::text::printable;

/// The columns for a segment's position.
const GUTTER: usize = 6;
/// The deepest indent. Levels can nest without end, and lines must not grow with them.
const SPACES: &str = "                                                                ";

#[derive(Default)]
pub(super) struct Text {
    out: String,
    /// That of the segment at hand.
    depth: u32,
}

impl Text {
    #[inline(always)]
    fn push(&mut self, words: Words) {
        if words.is_plain { self.out.push_str(words.text) } else { self.out.push_str(&printable(words.text)) }
    }

    /// Goes on from `column` to where things of a depth start, and writes a `text` that starts with all the `SPACES`.
    #[inline(always)]
    fn indented(&mut self, column: usize, depth: u32, text: &str) {
        let width = (GUTTER + 2 + 2 * depth as usize).clamp(column, SPACES.len()) - column;
        self.out.push_str(&text[SPACES.len() - width..]);
    }

    fn line(&mut self, text: &str) {
        self.out.extend([&*printable(text), "\n"]);
    }

    #[inline(always)]
    fn findings(&mut self, findings: &[&Finding], depth: u32) {
        for finding in findings {
            self.missing(finding, depth);
        }
    }
}

impl Visitor for Text {
    fn missing(&mut self, finding: &Finding, depth: u32) {
        self.out.push_str(if finding.is_error() { "✕" } else { "!" });
        self.indented(1, depth, SPACES);
        self.line(&format!("{}[{}]: {}", for_partner::severity(finding), finding.rule, finding.message));
    }

    fn open_loop(&mut self, id: Words, title: Words, depth: u32) {
        self.indented(0, depth, SPACES);
        self.out.push_str("Loop ");
        self.push(id);
        self.out.push_str(": ");
        self.push(title);
        self.out.push('\n');
    }

    #[inline]
    fn open_segment(&mut self, label: &Label, position: Option<u32>, depth: u32, findings: &[&Finding]) {
        let digits = position.map_or(0, |position| position.ilog10() as usize + 1);
        self.out.push_str(&SPACES[..GUTTER.saturating_sub(digits)]);
        position.into_iter().for_each(|position| push_number(&mut self.out, position));
        let line = |label: &Label| {
            format!("{SPACES}{}\n", printable(format!("{} {}", label.reference, label.name).trim_end()))
        };
        self.indented(GUTTER, depth, label.written(line));
        self.depth = depth;
        self.findings(findings, depth + 1);
    }

    #[inline(always)]
    fn value(&mut self, value: &ShownValue) {
        let start =
            |label: &Label| format!("{SPACES}{:<8}{:<40} ", printable(&label.reference), printable(&label.name));
        self.indented(0, self.depth + 1, value.label.written(start));
        if value.meaning.text.is_empty() {
            self.push(value.text);
        } else {
            self.push(value.meaning);
            self.out.push_str(" (");
            self.push(value.text);
            self.out.push(')');
        }
        if value.text.text.is_empty() {
            self.out.push_str("(none)");
        }
        self.out.push('\n');
        self.findings(value.findings, self.depth + 2);
    }
}

impl Form for Text {
    fn out(&mut self) -> &mut String {
        &mut self.out
    }

    fn open_file(&mut self, name: &str, report: &Report, findings: &[&Finding]) {
        self.line(&format!("{name}: {}", headline::verdict(report)));
        self.findings(if report.unreadable_because().is_some() { &[] } else { findings }, 0);
    }

    fn open_interchange(&mut self, interchange: &Interchange) {
        self.out.push('\n');
        self.line(&headings::interchange_title(interchange));
    }

    fn open_group(&mut self, group: &Group) {
        self.line(&headings::group_title(group));
    }

    fn open_set(&mut self, outline: &Outline, set: usize, findings: &[&Finding]) {
        self.out.push('\n');
        self.line(&(headings::set_title(outline, set) + " · " + &headings::set_standing(&outline.report.sets[set])));
        self.findings(findings, 0);
    }
}
