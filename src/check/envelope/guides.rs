//! Which guides a set is checked by: the health-care guide that it names, then its profile's.

use std::sync::Arc;

use super::Envelopes;
use crate::check::Fault;
use crate::check::body::SetRules;
use crate::check::recorder::Current;
use crate::finding::{Rule, Source};
use crate::profile::shipped::{Shipped, names_a_guide};
use crate::profile::{GuideChoice, Kind};
use crate::text::shown;

/// The 999's guide and its errata ask the same of a 999.
const ALIKE: [&str; 2] = ["005010X231", "005010X231A1"];

impl Envelopes {
    /// Starts the guide checks of the set whose ST is at hand.
    pub(super) fn choose_guides(&mut self, current: Current, rules: &SetRules) {
        self.body.idle_guides.append(&mut self.body.guide_checks);
        let Some(table) = &rules.table else { return };
        let named = self.named_guide(current).and_then(|shipped| Some((shipped, shipped.guide()?)));
        // The set may be of another release than ST03's guide, or have the table that its profile brought.
        let named = named.filter(|(_, guide)| Arc::ptr_eq(&guide.table, &table.set_table));
        let profile = self.options.profile.as_ref();
        if let Some((shipped, guide)) = named {
            let kind = self.recorder.group().map(|group| {
                // A fragment that starts at ST has no GS08 to go by.
                self.options.kind.for_version(if group.has_header { &group.version } else { shipped.version() })
            });
            let is_due_999 = kind == Some(Kind::Implementation);
            self.recorder.set().into_iter().for_each(|set| (set.guide, set.is_due_999) = (Some(shipped), is_due_999));
            self.body.start_guide(None, guide, table);
        }
        let own = named.and_then(|(_, guide)| profile?.narrowing(guide)).or(rules.guide.as_ref());
        own.into_iter().for_each(|guide| self.body.start_guide(profile, guide, table));
    }

    /// Whether the sets under a GS08 will be checked by the guide that it names.
    pub(super) fn applies_guide(&self, version: &str) -> bool {
        self.options.guide == GuideChoice::Auto && Shipped::exists(version)
    }

    /// The shipped guide that GS08 names, or else ST03. The first set of a group is told where that is not the one named.
    fn named_guide(&mut self, current: Current) -> Option<Shipped> {
        let is_declared = self.recorder.set()?.convention.is_some();
        let sets = self.recorder.report.sets.len();
        let group = self.recorder.group().filter(|_| self.options.guide == GuideChoice::Auto)?;
        if !is_declared && !names_a_guide(&group.version) {
            return None;
        }
        let segment = current.segment();
        let (set, versions) = (segment.element(1), [group.version.trim_end(), segment.element(3)]);
        let found = versions.into_iter().find_map(|version| Some((version, Shipped::named(version, set)?)));
        let shipped = found.map(|found| found.1);
        // Of a GS08 that names no shipped guide at all, the group has been told.
        let is_told = |version: &str| group.has_header && version == versions[0] && !Shipped::exists(version);
        let untold = versions.into_iter().find(|version| names_a_guide(version) && !is_told(version));
        let warning = match found.map(|(version, shipped)| (version, shipped.version())) {
            _ if sets > group.sets.start as usize + 1 => None,
            Some((named, own)) if named == own || ALIKE == [named, own] => None,
            Some((named, own)) => {
                let message = format!("Guide {} is checked as {own}, the edition that ack997 has", shown(named));
                Some(Fault::warning(Rule::GuideEdition, message))
            }
            // A 997 often repeats the GS08 of what it answers.
            None if set == "997" => None,
            None => untold.map(|version| {
                let message = format!(
                    "There is no guide {} for set {set} here: it is checked by the standard alone",
                    shown(version)
                );
                Fault::warning(Rule::BaseRelease, message)
            }),
        };
        warning.into_iter().for_each(|fault| self.recorder.record(current, Fault { source: Source::Guide, ..fault }));
        shipped
    }
}
