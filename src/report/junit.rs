//! JUnit XML, as CI servers read it. It is written a suite at a time, so that results need not pile up.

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

fn lines(lines: &[String]) -> String {
    lines.iter().map(|line| escape(line)).collect::<Vec<_>>().join("\n")
}

pub(crate) fn suite(name: &str, cases: &mut dyn Iterator<Item = Case>) -> String {
    let (name, mut body) = (escape(name), String::new());
    let [mut tests, mut failures, mut errors, mut skipped] = [0_u64; 4];
    for case in cases {
        tests += 1;
        body += &format!("    <testcase classname=\"{name}\" name=\"{}\">", escape(&case.name));
        match &case.outcome {
            Outcome::Passed => {}
            Outcome::Failed { message, details } => {
                failures += 1;
                body += &format!("<failure message=\"{}\">{}</failure>", escape(message), lines(details));
            }
            Outcome::Broken(why) => {
                errors += 1;
                body += &format!("<error message=\"{}\"/>", escape(why));
            }
            Outcome::Skipped(why) => {
                skipped += 1;
                body += &format!("<skipped message=\"{}\"/>", escape(why));
            }
        }
        if !case.output.is_empty() {
            body += &format!("<system-out>{}</system-out>", lines(&case.output));
        }
        body += "</testcase>\n";
    }
    format!(
        "  <testsuite name=\"{name}\" tests=\"{tests}\" failures=\"{failures}\" errors=\"{errors}\" skipped=\"{skipped}\">\n\
         {body}  </testsuite>\n"
    )
}
