//! Writes a finding whole and reads it back, so that it can be packed.

use serde::{Deserialize, Serialize};

use super::{Anchor, Excerpt, Finding, Rule, Severity, Source};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PackedFinding(#[serde(with = "Fields")] pub Finding);

/// A finding's own `Serialize` gives the JSON report, which leaves fields out. The compiler sees that none is missing here.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Finding")]
struct Fields {
    #[serde(with = "rule_by_index")]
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
pub(crate) enum Sources {
    Standard,
    Profile,
    Partner,
    Guide,
}

pub(crate) mod rule_by_index {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use super::Rule;

    pub fn serialize<S: Serializer>(rule: &Rule, out: S) -> Result<S::Ok, S::Error> {
        (*rule as usize).serialize(out)
    }

    pub fn deserialize<'a, D: Deserializer<'a>>(input: D) -> Result<Rule, D::Error> {
        usize::deserialize(input).map(|index| Rule::ALL[index])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::packed::Packed;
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
        let findings: Vec<_> = Rule::ALL.iter().map(finding).map(PackedFinding).collect();
        assert_eq!(Packed::new(&findings).unpack(), findings);
    }
}
