//! What a profile expects of the ISA, the GS and ST01.

use super::Envelopes;
use crate::check::Fault;
use crate::check::guide::of_profile;
use crate::check::recorder::{Current, Depth};
use crate::dictionary::Dictionary;
use crate::dictionary::isa::unpadded;
use crate::finding::{Rule, Severity};
use crate::profile::{Expected, Profile};
use crate::text::{listed, shown};
use crate::x12::{Release, ValuePosition, is_reply_set};

impl Envelopes {
    /// The faults of the ISA or GS at hand, in an envelope of acknowledgments or of anything else.
    fn unexpected(&self, current: Current, is_reply: bool) -> Vec<Fault> {
        let Some(profile) = &self.options.profile else { return Vec::new() };
        let segment = current.segment();
        let layout = segment.id.and_then(|id| Dictionary::nearest(Release::USUAL).segment(id));
        let fault = |expected: &Expected| {
            let (slot, value) = (ValuePosition::element(expected.position), segment.value(expected.position));
            let text = unpadded(value.text);
            if segment.id != Some(expected.segment) || expected.allows(text) || self.recorder.is_faulted(Some(slot)) {
                return None;
            }
            let message = format!(
                "{} ({}) is {}, but profile {} allows only {}",
                slot.designator(expected.segment),
                layout.as_ref()?.fields.get(expected.position - 1)?.name(),
                shown(text),
                profile.name(),
                listed(expected.allowed.iter().map(|allowed| shown(allowed)), "or"),
            );
            Some(of_profile(Rule::EnvelopeMismatch, message).at(slot, value))
        };
        profile.envelope(is_reply).values.iter().filter_map(fault).collect()
    }

    /// An ISA does not say whether acknowledgments follow, so its findings for both cases wait until that shows.
    pub(super) fn expect_interchange(&mut self, current: Current) {
        let findings = |is_reply| {
            let faults = self.unexpected(current, is_reply).into_iter();
            faults.map(|fault| self.recorder.finding(current, fault)).collect()
        };
        self.isa_findings = [findings(false), findings(true)];
    }

    /// Records the ISA's findings, if they still wait and no group is open.
    pub(super) fn record_isa_findings(&mut self, is_reply: bool) {
        let mut waiting = std::mem::take(&mut self.isa_findings);
        if self.recorder.depth == Depth::Interchange {
            for finding in waiting[usize::from(is_reply)].drain(..) {
                self.recorder.count_violation(finding.rule, finding.element.unwrap_or(0));
                self.recorder.record_finding(finding);
            }
        }
    }

    pub(super) fn expect_group(&mut self, current: Current) {
        for fault in self.unexpected(current, current.segment().element(1) == "FA") {
            self.recorder.record(current, fault);
        }
    }

    /// Checks that the profile allows the set, and says where an imported guide is not about it.
    pub(super) fn expect_set(&mut self, current: Current, profile: &Profile, is_new: bool) {
        let (id, slot, name) = (current.segment().value(1), ValuePosition::element(1), profile.name());
        let Some(group) = self.recorder.group() else { return };
        let (release, written) =
            (group.release(), group.release().map_or(group.version.to_string(), |it| it.to_string()));
        let expectations = profile.envelope(is_reply_set(id.text));
        let is_uncovered =
            profile.is_imported() && release.and_then(|release| profile.guide(release, id.text)).is_none();
        let fault = if !expectations.allows_set(id.text) {
            let sets = listed(&expectations.sets, "or");
            of_profile(Rule::SetNotAllowed, format!("ST01 is {}, but profile {name} allows only {sets}", id.text))
        } else if is_uncovered && is_new {
            let message = format!(
                "Profile {name} has no rules for set {} in release {}: the set is not checked against it",
                id.text,
                shown(&written)
            );
            Fault { severity: Severity::Warning, ..of_profile(Rule::NotChecked, message) }
        } else {
            return;
        };
        if !self.recorder.is_faulted(Some(slot)) {
            self.recorder.record(current, fault.at(slot, id));
        }
    }
}
