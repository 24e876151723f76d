//! JUnit XML, as CI servers read it. It is written a suite at a time, so that results need not pile up.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::html;

pub(crate) const OPENING: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"ack997\">\n";
pub(crate) const CLOSING: &str = "</testsuites>\n";

pub(crate) struct Case {
    pub name: String,
    pub outcome: Outcome,
    /// Lines worth knowing, whatever the outcome.
    pub output: Vec<String>,
}

pub(crate) enum Outcome {
    Passed,
    Failed {
        message: String,
        details: Vec<String>,
    },
    /// It could not be judged.
    Broken(String),
    Skipped(String),
}

/// XML 1.0 has no way to write these two, even as references.
fn escape(text: &str) -> String {
    html::escape(text).replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}

fn write_lines(lines: &[String], write: &mut dyn FnMut(&str)) {
    for (at, line) in lines.iter().enumerate() {
        write(if at > 0 { "\n" } else { "" });
        write(&escape(line));
    }
}

/// The names given in a suite, each with how often it was asked for. CI servers merge cases of the same name.
///
/// Only their hashes are kept. Were two the same, a name would get a number that it does not need.
#[derive(Default)]
struct Names(HashMap<u64, u32>);

impl Names {
    /// Numbers a name from its second use on, so that a case's name does not depend on the cases after it.
    fn unique(&mut self, mut name: String) -> String {
        loop {
            // Servers trim names.
            let uses = self.0.entry(BuildHasherDefault::<DefaultHasher>::new().hash_one(name.trim())).or_default();
            *uses += 1;
            if *uses == 1 {
                return name;
            }
            name = format!("{} ({uses})", name.trim());
        }
    }
}

/// Hands each case of a suite to a function.
pub(crate) type Cases<'a> = &'a dyn Fn(&mut dyn FnMut(Case));

/// Hands over a suite in parts. Its counts stand first, so the `cases` are gone through twice, and are never all held.
pub(crate) fn suite(name: &str, cases: Cases, write: &mut dyn FnMut(&str)) {
    let (name, mut names) = (escape(name), Names::default());
    let [mut tests, mut failures, mut errors, mut skipped] = [0_u64; 4];
    cases(&mut |case| {
        tests += 1;
        failures += u64::from(matches!(case.outcome, Outcome::Failed { .. }));
        errors += u64::from(matches!(case.outcome, Outcome::Broken(_)));
        skipped += u64::from(matches!(case.outcome, Outcome::Skipped(_)));
    });
    write(&format!(
        "  <testsuite name=\"{name}\" tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\" skipped=\"{skipped}\">\n"
    ));
    cases(&mut |case| {
        write(&format!("    <testcase classname=\"{name}\" name=\"{}\">", names.unique(escape(&case.name))));
        match &case.outcome {
            Outcome::Passed => {}
            Outcome::Failed { message, details } => {
                write(&format!("<failure message=\"{}\">", escape(message)));
                write_lines(details, write);
                write("</failure>");
            }
            Outcome::Broken(why) => write(&format!("<error message=\"{}\"/>", escape(why))),
            Outcome::Skipped(why) => write(&format!("<skipped message=\"{}\"/>", escape(why))),
        }
        if !case.output.is_empty() {
            write("<system-out>");
            write_lines(&case.output, write);
            write("</system-out>");
        }
        write("</testcase>\n");
    });
    write("  </testsuite>\n");
}

#[cfg(test)]
mod tests {
    use super::{Case, Outcome, suite};

    #[test]
    fn no_two_cases_of_a_suite_have_one_name() {
        let case = |name: &str| Case { name: name.into(), outcome: Outcome::Passed, output: Vec::new() };
        let mut xml = String::new();
        suite("s", &|take| ["a", "a (2)", "a", "b", "a "].into_iter().map(case).for_each(take), &mut |part| {
            xml += part
        });
        let names: Vec<_> =
            xml.lines().filter(|line| line.contains("<testcase")).flat_map(|line| line.split('"').nth(3)).collect();
        assert_eq!(names, ["a", "a (2)", "a (2) (2)", "b", "a (3)"]);
    }
}
