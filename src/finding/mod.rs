//! What a finding is: rule, severity, place, message.

pub(crate) mod packing;
mod rule;
mod rule_set;

use std::borrow::Cow;
use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use rule::Rule;
pub(crate) use rule_set::RuleSet;

use crate::text::clipped;
use crate::x12::{Point, Span};

/// The `version` of every JSON report. Fields may be added within a version, never changed or removed.
pub(crate) const JSON_VERSION: u32 = 1;

/// Whether a finding counts against the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Severity {
    /// The input breaks a rule.
    Error,
    /// Worth knowing. It never changes a 997.
    Warning,
}

/// Whose rule a finding rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Source {
    /// The X12 standard.
    Standard,
    /// A partner's profile or imported guide.
    Profile,
    /// A reply that was received.
    Partner,
    /// A health-care implementation guide.
    Guide,
}

impl Source {
    /// Whether its rules narrow the standard. A reply tells of those apart from the standard's own.
    pub(crate) fn narrows_standard(self) -> bool {
        matches!(self, Self::Profile | Self::Guide)
    }
}

/// One thing wrong with the input, or worth knowing about it, with its logical and its physical place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind.
    pub rule: Rule,
    /// Error or warning.
    pub severity: Severity,
    /// Whose rule it is.
    pub source: Source,
    /// What was found and what is allowed, in plain words.
    pub message: String,
    /// ISA13 of its interchange.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interchange: Option<String>,
    /// GS06 of its group.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// ST02 of its set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<String>,
    /// ST01 of its set.
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub set_type: Option<String>,
    /// The number of the invoice, order, claim or other document that it is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub document: Option<String>,
    /// The ID of its loop in a health-care guide, such as `2010AA`.
    #[serde(rename = "loop", skip_serializing_if = "Option::is_none")]
    pub loop_id: Option<String>,
    /// The segment's ID; of a missing segment, the ID that is missing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub segment: Option<String>,
    /// The segment's position in its set, where ST is 1: the number in AK302.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<u32>,
    /// The element's position in the segment, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub element: Option<u32>,
    /// The component's position in the element, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub component: Option<u32>,
    /// Which repetition of the element, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repetition: Option<u32>,
    /// The value at fault, up to its first 1,000 characters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// The value that was probably meant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suggestion: Option<String>,
    /// It would be an error, but the profile allows it for this partner.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub waived: bool,
    /// The line in the file, from 1.
    pub line: u64,
    /// The column in that line, in characters from 1.
    pub column: u64,
    /// Where the place starts, in bytes of the file as given.
    pub offset: u64,
    /// The length of the place, in those bytes. It is 0 where something is missing.
    pub length: u64,
    #[serde(skip)]
    pub(crate) anchor: Anchor,
    #[serde(skip)]
    pub(crate) excerpt: Excerpt,
}

/// A finding's place as indexes: into the report's lists, and among all the input's segments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Anchor {
    pub interchange: Option<u32>,
    pub group: Option<u32>,
    pub set: Option<u32>,
    /// Of a missing segment, the one found in its place. Of an input cut short, its last.
    pub segment: Option<u32>,
    /// Its note for the reply.
    pub note: Option<u32>,
}

/// The part of its segment that a report shows with a finding, since the file is not kept.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Excerpt {
    pub text: String,
    pub marked: Range<usize>,
}

impl Excerpt {
    /// Keeps `marked` and its neighbourhood in a segment's `text`.
    pub(crate) fn new(text: &str, marked: Range<usize>, terminator: Option<char>) -> Self {
        const AROUND: usize = 110;
        let text = &*without_passwords(text);
        let before = &text[..marked.start];
        let skipped = before.char_indices().rev().nth(AROUND).map_or(0, |(at, _)| at);
        let mut shown = format!("{}{}", if skipped > 0 { "…" } else { "" }, &before[skipped..]);
        let start = shown.len();
        shown.push_str(&clipped(&text[marked.clone()], AROUND));
        let end = shown.len();
        shown.push_str(&clipped(&text[marked.end..], AROUND));
        shown.extend(terminator);
        Self { text: shown, marked: start..end }
    }
}

/// ISA02 and ISA04 can be passwords, and reports get passed on. Every byte keeps its place.
fn without_passwords(text: &str) -> Cow<'_, str> {
    let separator = text.strip_prefix("ISA").and_then(|rest| rest.chars().next()).filter(|c| !c.is_alphanumeric());
    let Some(separator) = separator else { return text.into() };
    let hidden = |(position, value): (usize, &str)| match position {
        2 | 4 if !value.trim().is_empty() => "#".repeat(value.len()),
        _ => value.to_owned(),
    };
    text.split(separator).enumerate().map(hidden).collect::<Vec<_>>().join(&separator.to_string()).into()
}

impl Finding {
    /// A finding of the standard with a physical place alone.
    pub(crate) fn new(rule: Rule, severity: Severity, message: String, span: Span) -> Self {
        let Point { offset, line, column } = span.start;
        Self {
            rule,
            severity,
            source: Source::Standard,
            message,
            interchange: None,
            group: None,
            set: None,
            set_type: None,
            document: None,
            loop_id: None,
            segment: None,
            position: None,
            element: None,
            component: None,
            repetition: None,
            value: None,
            suggestion: None,
            waived: false,
            line,
            column,
            offset,
            length: span.length,
            anchor: Anchor::default(),
            excerpt: Excerpt::default(),
        }
    }

    /// Whether its severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
