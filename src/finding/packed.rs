//! Findings in a twentieth of their memory, for a list that is only ever read in order.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::bufread::DeflateDecoder;
use flate2::write::DeflateEncoder;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Anchor, Excerpt, Finding, Rule, Severity, Source};

/// Some findings, compressed together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PackedFindings {
    bytes: Box<[u8]>,
}

impl PackedFindings {
    pub fn new(findings: Vec<Finding>) -> Self {
        let records: Vec<_> = findings.into_iter().map(Record).collect();
        let plain = postcard::to_allocvec(&records).expect("a finding has no part that cannot be written");
        let mut encoder = DeflateEncoder::new(Vec::new(), Compression::fast());
        let bytes = encoder.write_all(&plain).and_then(|()| encoder.finish()).expect("a vector takes all bytes");
        Self { bytes: bytes.into() }
    }

    pub fn unpack(&self) -> Vec<Finding> {
        let mut plain = Vec::new();
        DeflateDecoder::new(&self.bytes[..]).read_to_end(&mut plain).expect("`new` compressed these bytes");
        let records: Vec<Record> = postcard::from_bytes(&plain).expect("`new` wrote these records");
        records.into_iter().map(|record| record.0).collect()
    }
}

#[derive(Serialize, Deserialize)]
struct Record(#[serde(with = "Fields")] Finding);

/// A finding's own `Serialize` gives the JSON report, which leaves fields out. The compiler sees that none is missing here.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Finding")]
struct Fields {
    #[serde(serialize_with = "write_rule", deserialize_with = "read_rule")]
    rule: Rule,
    #[serde(with = "Severities")]
    severity: Severity,
    #[serde(with = "Sources")]
    source: Source,
    message: String,
    interchange: Option<String>,
    group: Option<String>,
    set: Option<String>,
    set_type: Option<String>,
    document: Option<String>,
    loop_id: Option<String>,
    segment: Option<String>,
    position: Option<u32>,
    element: Option<u32>,
    component: Option<u32>,
    repetition: Option<u32>,
    value: Option<String>,
    suggestion: Option<String>,
    waived: bool,
    line: u64,
    column: u64,
    offset: u64,
    length: u64,
    anchor: Anchor,
    excerpt: Excerpt,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Severity")]
enum Severities {
    Error,
    Warning,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Source")]
enum Sources {
    Standard,
    Profile,
    Partner,
    Guide,
}

fn write_rule<S: Serializer>(rule: &Rule, out: S) -> Result<S::Ok, S::Error> {
    (*rule as usize).serialize(out)
}

fn read_rule<'a, D: Deserializer<'a>>(input: D) -> Result<Rule, D::Error> {
    usize::deserialize(input).map(|index| Rule::ALL[index])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::x12::{Point, Span};

    #[test]
    fn every_rule_comes_back_whole() {
        let finding = |&rule: &Rule| Finding {
            source: Source::Guide,
            value: Some("É\0".into()),
            anchor: Anchor { note: Some(u32::MAX), ..Anchor::default() },
            excerpt: Excerpt::new("N1*ST*É", 6..8, Some('~')),
            ..Finding::new(rule, Severity::Warning, rule.to_string(), Span { start: Point::first(1 << 40), length: 2 })
        };
        let findings: Vec<_> = Rule::ALL.iter().map(finding).collect();
        assert_eq!(PackedFindings::new(findings.clone()).unpack(), findings);
    }
}
