//! The JSON shape of a check.

use serde::{Serialize, Serializer};

use crate::check::report::{AppliedGuide, Report, Verdict};

/// One entry of `files`.
#[derive(Serialize)]
pub(crate) struct File<'a> {
    name: &'a str,
    verdict: Verdict,
    errors: u64,
    warnings: u64,
    sets: Sets,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    guides: Vec<AppliedGuide>,
    #[serde(serialize_with = "listed")]
    findings: &'a Report,
}

fn listed<S: Serializer>(report: &&Report, out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(report.listed())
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
            guides: report.guides(),
            findings: report,
        }
    }
}
