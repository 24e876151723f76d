//! The 997 or 999 that answers one group, from AK1 to AK9.

use std::num::NonZeroU16;

use super::writer::Writer;
use super::{Link, codes};
use crate::check::report::{Entry, Group, GuideViolation, Note, Set, Verdict, count_sets};
use crate::finding::{Rule, Source};
use crate::profile::{Detail, Kind};
use crate::sorting::Arrange;
use crate::x12::{Release, limits};

const MAX_ELEMENT_NOTES: usize = 99;

pub(super) struct GroupReply {
    /// The reply's own release.
    pub release: Release,
    pub kind: Kind,
    pub detail: Detail,
}

impl GroupReply {
    fn id(&self, functional: &'static str, implementation: &'static str) -> &'static str {
        if self.kind == Kind::Implementation { implementation } else { functional }
    }

    /// A 999 always carries the findings of a guide or profile.
    fn reports_all(&self) -> bool {
        self.kind == Kind::Implementation
    }

    fn reported(&self, violation: Option<GuideViolation>) -> Option<GuideViolation> {
        violation.filter(|violation| violation.is_reported(self.reports_all()))
    }

    /// The code that a 999 has for the note of a guide or profile, or else the `usual` one.
    fn code(&self, note: &Note, usual: &'static str) -> &'static str {
        codes::implementation_code(note.rule)
            .filter(|_| self.reports_all() && note.source.narrows_standard())
            .unwrap_or(usual)
    }

    pub fn group(&self, out: &mut Writer, group: &Entry<Group>) {
        let link = Link::Group(group.index);
        let version = out.delimiters.quote(&group.version, 1..=12).filter(|_| self.release.has_ak103());
        out.segment(link, "AK1", &[&group.code, &group.control, &version.unwrap_or_default()]);
        let sets = group.summary();
        let is_listed = |set: &Set| match self.detail {
            Detail::All => set.can_be_echoed,
            Detail::Errors => set.can_be_echoed && set.reported_verdict(self.reports_all()) != Verdict::Accepted,
            Detail::None => false,
        };
        let mut room = limits::COUNT;
        for set in group.all_sets().filter(|set| is_listed(set)) {
            let Some(rest) = room.checked_sub(1) else { break };
            let followers = rest.min(set.followers as usize);
            room = rest - followers;
            out.run(&set.control, followers, |out| self.set(out, group, &set));
        }
        // A forced reply judges the group by itself, so the verdicts that its interchange overrides are not used.
        let violation = self.reported(group.violation);
        let (verdict, accepted) = match group.is_at_fault() {
            true => (Verdict::Rejected, 0),
            false => {
                let verdict = |set: &Set| set.reported_verdict(self.reports_all());
                let accepted = count_sets(sets.iter().filter(|set| verdict(set).accepts()));
                (Verdict::of_parts(sets.iter().map(verdict), violation.is_some()), accepted)
            }
        };
        let declared = group.declared_sets.filter(|&count| count <= limits::COUNT as u64).unwrap_or(0);
        let codes = written(codes::group_codes(codes::with_departure(group.broken, violation), self.release));
        out.coded(
            link,
            "AK9",
            &[&codes::verdict_code(verdict), &declared, &(group.set_count as usize).min(limits::COUNT), &accepted],
            &codes,
        );
    }

    fn set(&self, out: &mut Writer, group: &Group, entry: &Entry<Set>) {
        let (set, link) = (&**entry, Link::Set(entry.index));
        let convention = set.convention.filter(|_| self.release.has_ak103());
        let convention =
            convention.and_then(|at| out.delimiters.quote(&group.conventions[usize::from(at.get()) - 1], 1..=35));
        out.segment(link, "AK2", &[&set.id, &set.control, &convention.unwrap_or_default()]);
        let (violation, breaks_guide) = (self.reported(set.violation), set.guide_weight(self.reports_all()).is_some());
        let is_reported = |note: &Note| {
            (note.source != Source::Profile || violation.is_some())
                && (note.source != Source::Guide || breaks_guide)
                && (self.release.has_long_positions() || note.position as usize <= limits::COUNT)
        };
        let (mut room, mut of_guide) = (limits::COUNT.min(out.profile_rules.most(self.id("AK3", "IK3"))), None);
        for (first, block) in entry.all_notes(group) {
            let mut notes: Vec<(u32, &Note)> = (first..).zip(&*block).filter(|(_, note)| is_reported(note)).collect();
            notes.arrange_by_key(|(_, note)| (note.position, note.slot));
            notes.dedup_by_key(|(index, note)| (note.position, note.slot.ok_or(*index)));
            for notes in notes.chunk_by(|a, b| share_a_line(a.1, b.1)).take(room) {
                self.segment_note(out, notes);
                room -= 1;
            }
            of_guide = of_guide.or_else(|| Some(notes.iter().find(|(_, note)| note.source == Source::Guide)?.1.rule));
            if set.packed.is_some() {
                out.omitted.pack(out.text);
            }
        }
        let has_own_code =
            violation.is_some_and(|violation| self.reports_all() && violation.rule != Rule::SetNotAllowed);
        let mut broken = codes::with_departure(set.broken, violation.filter(|_| !has_own_code));
        of_guide.filter(|_| !self.reports_all()).into_iter().for_each(|rule| broken.insert(rule));
        let mut codes = written(codes::set_codes(broken, self.release));
        codes.extend((has_own_code || breaks_guide && self.reports_all()).then(|| codes::HAS_GUIDE_ERRORS.into()));
        out.coded(
            link,
            self.id("AK5", "IK5"),
            &[&codes::verdict_code(set.reported_verdict(self.reports_all()))],
            &codes,
        );
    }

    fn segment_note(&self, out: &mut Writer, notes: &[(u32, &Note)]) {
        let (index, first) = notes[0];
        let code = codes::segment_code(first.rule).map_or(codes::HAS_ELEMENT_ERRORS, |code| self.code(first, code));
        let delimiters = out.delimiters;
        let longest = self.release.longest_loop_id();
        let loop_id = first.guide_loop.as_deref().filter(|_| self.reports_all()).or(first.loop_id.as_deref());
        let loop_id = loop_id.and_then(|id| delimiters.quote(id, 1..=longest));
        out.segment(
            Link::Segment(index),
            self.id("AK3", "IK3"),
            &[&first.segment, &first.position, &loop_id.unwrap_or_default(), &code],
        );
        self.context(out, index, first);
        let written = notes
            .iter()
            .filter_map(|&(index, note)| Some((index, note, element_note(note, self.release, delimiters.component)?)));
        let (id, profile_rules) = (self.id("AK4", "IK4"), out.profile_rules);
        let written = written.filter(|(_, note, (.., code))| profile_rules.allows(id, 3, self.code(note, code)));
        for (index, note, (position, reference, code)) in written.take(MAX_ELEMENT_NOTES.min(profile_rules.most(id))) {
            let value = note.value.as_ref().and_then(|value| delimiters.quote(value, 1..=99));
            out.segment(
                Link::Element(index),
                id,
                &[&position, &reference, &self.code(note, code), &value.unwrap_or_default()],
            );
        }
    }

    /// The CTX that names the claim or member of a note.
    fn context(&self, out: &mut Writer, index: u32, note: &Note) {
        let Some(unit) = note.unit.as_ref().filter(|_| self.reports_all() && out.profile_rules.most("CTX") > 0) else {
            return;
        };
        let delimiters = out.delimiters;
        if let Some((label, value)) =
            delimiters.quote(&unit.label, 1..=35).zip(delimiters.quote(unit.value.trim_end(), 1..=35))
        {
            out.segment(Link::Segment(index), "CTX", &[&format!("{label}{}{value}", delimiters.component)]);
        }
    }
}

/// Whether the second note stands under the AK3 of the first.
fn share_a_line(first: &Note, second: &Note) -> bool {
    (first.slot.is_some() || first.rule == Rule::SegmentWithoutData)
        && second.slot.is_some()
        && first.position == second.position
}

fn written(codes: Vec<u8>) -> Vec<String> {
    codes.iter().map(u8::to_string).collect()
}

/// AK401, AK402 and AK403, if the note is about an element whose position fits in them.
fn element_note(note: &Note, release: Release, separator: char) -> Option<(String, String, &'static str)> {
    let (slot, code) = (note.slot?, codes::element_code(note.rule, release)?);
    let component = slot.component.map(NonZeroU16::get).filter(|_| release.has_component_positions());
    let repetition = slot.repetition.map(NonZeroU16::get).filter(|&at| release.has_repetitions() && at < 10_000);
    // Code 3 has no AK402, also where it stands in for "too many repetitions".
    let reference = note.reference.map(NonZeroU16::get).filter(|&number| number < 10_000 && code != "3");
    let text = |part: Option<u16>| part.map(|part| part.to_string()).unwrap_or_default();
    let position = format!("{}{separator}{}{separator}{}", slot.element, text(component), text(repetition));
    (slot.element <= 99 && component <= Some(99))
        .then(|| (position.trim_end_matches(separator).into(), text(reference), code))
}
