//! A suite's results as JUnit XML, which CI servers show case by case.

use super::junit::{self, Case, Outcome};
use super::suite_text;
use crate::suite::{Grade, Graded, Results};

pub(crate) fn report(results: &Results) -> String {
    let case = |case: &Graded| {
        let details = anstream::adapter::strip_str(&suite_text::details(&results.suite, case)).to_string();
        let (message, details) = (case.problems.join(". "), details.lines().map(String::from).collect());
        let (outcome, output) = match case.status {
            Grade::Passed => (Outcome::Passed, details),
            Grade::Failed => (Outcome::Failed { message, details }, Vec::new()),
            Grade::Skipped => (Outcome::Skipped(case.remarks.join(". ")), Vec::new()),
            Grade::Error => (Outcome::Broken(message), Vec::new()),
        };
        Case { name: case.name.clone(), outcome, output }
    };
    let (name, mut text) = (results.name.as_ref().unwrap_or(&results.suite), String::from(junit::OPENING));
    junit::suite(name, &|take| results.cases.iter().map(case).for_each(take), &mut |part| text += part);
    text + junit::CLOSING
}
