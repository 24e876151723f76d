//! The JSON shape of a check.

use serde::Serialize;

use crate::finding::Finding;
use crate::summary::{Report, Verdict};

/// The `version` of every JSON document. Fields may be added within a version, never changed or removed.
pub(crate) const VERSION: u32 = 1;

/// One entry of `files`.
#[derive(Serialize)]
pub(crate) struct File<'a> {
    name: &'a str,
    verdict: Verdict,
    errors: u64,
    warnings: u64,
    sets: Sets,
    findings: &'a [Finding],
}

#[derive(Serialize)]
struct Sets {
    received: usize,
    accepted: usize,
    unchecked: usize,
}

impl<'a> File<'a> {
    pub(crate) fn new(name: &'a str, report: &'a Report) -> Self {
        let sets =
            Sets { received: report.set_count(), accepted: report.accepted_sets(), unchecked: report.unchecked_sets() };
        Self {
            name,
            verdict: report.verdict,
            errors: report.errors,
            warnings: report.warnings,
            sets,
            findings: &report.findings,
        }
    }
}

/// A value as JSON that is safe on a terminal: JSON itself escapes only the control characters below 32.
pub(crate) fn to_string(value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).expect("reports have string keys and no fallible parts");
    if json.bytes().all(|byte| byte < 0x7F) {
        return json;
    }
    let mut safe = String::with_capacity(json.len());
    for c in json.chars() {
        match crate::finding::words::is_unprintable(c) {
            true => safe.push_str(&format!("\\u{:04x}", u32::from(c))),
            false => safe.push(c),
        }
    }
    safe
}
