//! What a report says about the wrapper that its text came in.

use super::{Report, Verdict};
use crate::finding::{Finding, Rule, Severity};
use crate::unwrap::Wrapping;
use crate::x12::{Point, Span};

impl Report {
    /// The report on an unwrapped text, as one on the input.
    pub(crate) fn unwrapped(mut self, wrapping: &Wrapping) -> Self {
        if let Some(refusal) = &wrapping.refusal {
            return Self::refusal(refusal.rule, refusal.message.clone());
        }
        let finding =
            |rule, severity, text| Finding::new(rule, severity, text, Span { start: Point::first(0), length: 0 });
        let warning = wrapping.warning.clone().map(|message| finding(Rule::WrappedInput, Severity::Warning, message));
        let lost = wrapping.lost.iter().map(|lost| finding(lost.rule, Severity::Error, lost.message.clone()));
        self.warnings += u64::from(warning.is_some());
        self.errors += lost.len() as u64;
        if lost.len() > 0 && self.verdict != Verdict::Unreadable {
            self.verdict = Verdict::of_parts([self.verdict, Verdict::Rejected], false);
        }
        self.insert(warning.into_iter().chain(lost).collect());
        self
    }
}
