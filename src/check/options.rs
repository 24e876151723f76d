//! What a caller can choose about a check.

use super::report::Kept;
use crate::profile::{GuideChoice, GuideFindings, Kind, Profile, Unknown};
use crate::x12::limits;

/// How to check. Start from `Options::default()` and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// What to do with sets and releases that have no tables.
    pub unknown: Unknown,
    /// How many errors, and how many warnings, a report lists. The rest are counted, and still reach the reply.
    pub max_findings: usize,
    /// What a broken rule of the profile does to verdicts and to the reply, and one of a health-care guide to a 997.
    pub guide_findings: GuideFindings,
    /// Whether sets are checked by the health-care guide that they name.
    pub guide: GuideChoice,
    /// The reply that verdicts are to agree with: a guide's findings reject in a 999, and need not in a 997.
    pub(crate) kind: Kind,
    pub(crate) profile: Option<Profile>,
    /// Faults of segments and elements are noted, and reject nothing.
    pub(crate) accept_errors: bool,
    pub(crate) kept: Kept,
}

impl Default for Options {
    fn default() -> Self {
        let (unknown, guide_findings, guide) = Default::default();
        Self {
            unknown,
            max_findings: limits::FINDINGS,
            guide_findings,
            guide,
            kind: Kind::Auto,
            profile: None,
            accept_errors: false,
            kept: Kept::Everything,
        }
    }
}

impl Options {
    /// Checks by a profile's rules too, and takes the options that it sets. Set fields afterwards to override those.
    #[must_use]
    pub fn with_profile(self, profile: &Profile) -> Self {
        let choices = profile.choices();
        Self {
            unknown: choices.unknown.unwrap_or(self.unknown),
            guide_findings: choices.guide_findings.unwrap_or(self.guide_findings),
            kind: choices.kind.unwrap_or(self.kind),
            accept_errors: choices.accept_errors.unwrap_or(false),
            profile: Some(profile.clone()),
            ..self
        }
    }
}
