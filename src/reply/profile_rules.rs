//! Keeps a reply within what its profile allows.

use super::Reply;
use crate::check::report::Kept;
use crate::check::{Checker, Options};
use crate::dictionary::Dictionary;
use crate::finding::Source;
use crate::profile::{Guide, Profile, Usage, field_at};
use crate::x12::{Release, SegmentId, ValuePosition};

/// What a profile allows in the replies of one kind and release. Without a profile, everything.
#[derive(Clone, Copy, Default)]
pub(crate) struct ProfileRules<'a>(Option<&'a Guide>);

impl<'a> ProfileRules<'a> {
    pub fn new(profile: Option<&'a Profile>, release: Release, set: &str) -> Self {
        // A release without tables gets the reply of the closest one.
        let guide = |profile: &'a Profile| {
            let nearest = || Dictionary::nearest(release).release();
            profile.guide(release, set).or_else(|| profile.guide(nearest(), set))
        };
        Self(profile.and_then(guide).map(|guide| &**guide))
    }

    pub fn is_empty(self) -> bool {
        self.0.is_none()
    }

    /// How often a segment, or its loop, may occur.
    pub fn most(self, segment: &str) -> usize {
        let Some((guide, id)) = self.0.zip(SegmentId::parse(segment.as_bytes())) else { return usize::MAX };
        guide.unconditional(id).map(|clause| clause.max as usize).min().unwrap_or(usize::MAX)
    }

    /// Whether an element may have a value.
    pub fn allows(self, segment: &str, position: usize, value: &str) -> bool {
        let Some((guide, id)) = self.0.zip(SegmentId::parse(segment.as_bytes())) else { return true };
        let rules = guide.unconditional(id).flat_map(|clause| &clause.elements);
        rules.filter(|rule| rule.slot == ValuePosition::element(position)).all(|rule| {
            let fits = (rule.min..=rule.max).contains(&(value.chars().count() as u32));
            rule.usage != Usage::Unused && fits && rule.allows_code(value)
        })
    }

    /// Whether a value is to be left out: it is not allowed, and the standard can do without it.
    pub fn omits(self, segment: &str, position: usize, value: &str) -> bool {
        let is_optional = |guide: &Guide| {
            let layout = guide.table.layout(SegmentId::parse(segment.as_bytes())?)?;
            Some(!field_at(layout, ValuePosition::element(position))?.required)
        };
        !self.allows(segment, position, value) && self.0.and_then(is_optional) == Some(true)
    }
}

/// The value that stands in the reply's ISA or GS: the `usual` one where the profile allows it.
pub(crate) fn envelope_value<'a>(
    profile: Option<&'a Profile>,
    segment: &str,
    position: usize,
    usual: &'a str,
) -> &'a str {
    let expected =
        profile.and_then(|profile| profile.envelope(true).of(SegmentId::parse(segment.as_bytes())?, position));
    let Some(expected) = expected.filter(|expected| !expected.allows(usual.trim_end())) else { return usual };
    // Another qualifier would claim a registered ID, and P would pass a reply off as production.
    let harmless = match (segment, position) {
        ("ISA", 5 | 7) => Some("ZZ"),
        ("ISA", 15) => Some("T"),
        _ => None,
    };
    harmless.filter(|value| expected.allows(value)).or(expected.allowed.first().map(String::as_str)).unwrap_or(usual)
}

/// Says so where a reply still breaks its profile: an option overrode the profile, or it asks what no reply can give.
pub(super) fn breach(profile: &Profile, reply: &Reply) -> Option<String> {
    if reply.text.is_empty() {
        return None;
    }
    let options = Options { max_findings: 1, kept: Kept::ForListing, ..Options::default().with_profile(profile) };
    let mut checker = Checker::new(&options);
    reply.for_each_chunk(&mut |chunk| checker.push(chunk));
    let report = checker.finish();
    let finding = report.listed().find(|finding| finding.is_error() && finding.source == Source::Profile)?;
    Some(format!("The reply does not keep to its profile. {}", finding.message))
}

/// Whether a profile has rules that a reply could break.
pub(super) fn bind_replies(profile: &Profile) -> bool {
    let envelope = profile.envelope(true);
    let has_rules = profile.guides().iter().any(|guide| crate::x12::is_reply_set(guide.set()));
    has_rules || !envelope.values.is_empty() || !envelope.sets.is_empty()
}
