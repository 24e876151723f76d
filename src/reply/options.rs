//! What a caller can choose about a reply.

use super::profile_rules::ProfileRules;
use crate::dictionary::Dictionary;
use crate::profile::{Detail, Kind, LineEnd, Profile, Ta1};
use crate::x12::Timestamp;

/// How to reply. Start from [`ReplyOptions::new`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReplyOptions {
    /// The first ISA13 and the first GS06. Both count up, and start again at 1 after 999,999,999.
    pub control_number: u32,
    /// The date and time in the reply's envelopes.
    pub now: Timestamp,
    /// 997, 999, or whichever is customary for each group.
    pub kind: Kind,
    /// When a TA1 is sent.
    pub ta1: Ta1,
    /// Which sets get an AK2 loop.
    pub detail: Detail,
    /// What follows each segment.
    pub line_end: LineEnd,
    /// Answer the groups of a rejected interchange too, as far as they can be named.
    pub force: bool,
    pub(crate) profile: Option<Profile>,
    /// The text may be only a part, so the reply must go out by `write_to`.
    pub(crate) is_compact: bool,
}

impl ReplyOptions {
    /// A 997 with every set in it, and a TA1 where one is due.
    pub fn new(control_number: u32, now: Timestamp) -> Self {
        let (kind, ta1, detail, line_end) = Default::default();
        Self { control_number, now, kind, ta1, detail, line_end, force: false, profile: None, is_compact: false }
    }

    /// Writes the reply as a profile wants it, and takes the options that it sets. Set fields afterwards to override those.
    #[must_use]
    pub fn with_profile(self, profile: &Profile) -> Self {
        let choices = profile.choices();
        let kind = choices.kind.unwrap_or(self.kind);
        let lacks_ak2 = |dictionary: &Dictionary| {
            ProfileRules::new(Some(profile), dictionary.release(), kind.set()).most("AK2") == 0
        };
        let detail = if Dictionary::all().iter().any(lacks_ak2) { Detail::None } else { self.detail };
        Self {
            kind,
            ta1: choices.ta1.unwrap_or(self.ta1),
            detail: choices.detail.unwrap_or(detail),
            line_end: choices.line_end.unwrap_or(self.line_end),
            profile: Some(profile.clone()),
            ..self
        }
    }
}
