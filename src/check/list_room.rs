//! Decides which findings a report lists. The others are only counted.

use super::Options;
use super::report::Kept;
use crate::finding::{Rule, Severity};
use crate::x12::limits;

/// How many more findings can be listed.
#[derive(Default)]
pub(super) struct ListRoom {
    errors: usize,
    warnings: usize,
    /// How many of those may be business warnings.
    business_warnings: usize,
    /// Nothing is shown beside a reply but its caveats, and the reason for a refusal.
    is_for_reply: bool,
}

impl ListRoom {
    /// The first finding of each severity always has room.
    pub fn new(options: &Options) -> Self {
        let room = options.max_findings.max(1);
        // Test data may have a business warning on every line. So those take half the room at most, and less unless more
        // than usual was asked for.
        let most = if room > limits::FINDINGS { usize::MAX } else { limits::BUSINESS_WARNINGS };
        let is_for_reply = options.kept == Kept::ForReply;
        let business_warnings = if is_for_reply { 0 } else { room.div_ceil(2).min(most) };
        Self { errors: room, warnings: room, business_warnings, is_for_reply }
    }

    /// Returns whether a finding is to be listed.
    pub fn take(&mut self, rule: Rule, severity: Severity) -> bool {
        let is_business = matches!(rule, Rule::DateFormat | Rule::TotalMismatch | Rule::CheckDigit | Rule::OutsideCode);
        if self.is_for_reply && !rule.is_caveat() && !rule.refuses_input() {
            return false;
        } else if severity == Severity::Error {
            let has_room = self.errors > 0;
            self.errors -= usize::from(has_room);
            return has_room;
        }
        let has_room = if is_business { self.business_warnings > 0 } else { self.warnings > 0 };
        self.warnings -= usize::from(has_room);
        self.business_warnings = (self.business_warnings - usize::from(has_room && is_business)).min(self.warnings);
        has_room
    }

    /// Whether a warning on a value's spaces or characters would be listed.
    pub fn has_room_for_text_warning(&self) -> bool {
        self.warnings > 0 && !self.is_for_reply
    }

    #[inline(always)]
    pub fn has_room_for_business_warning(&self) -> bool {
        self.business_warnings > 0
    }
}
