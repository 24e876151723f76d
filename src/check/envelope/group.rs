//! GS and GE.

use smol_str::{SmolStr, ToSmolStr};

use super::Envelopes;
use super::security::Stage;
use crate::check::Fault;
use crate::check::recorder::{Current, Depth};
use crate::check::report::Group;
use crate::dictionary::{Dictionary, is_group_of};
use crate::finding::{Rule, Severity};
use crate::profile::Unknown;
use crate::read::Segment;
use crate::text::{counted, listed, prefix, shown};
use crate::x12::{Release, SegmentId, ValuePosition, calendar, limits, number};

/// The GS08 that was probably meant: the same with its lost zeros, or else in the release of the ISA.
fn likely_version(written: &str, of_interchange: Option<Release>) -> Option<String> {
    let written = written.trim();
    let suffix = written.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = written[..written.len() - suffix.len()].trim_start_matches('0');
    let spellings = [format!("00{digits}"), format!("00{digits}0")];
    let spelt = spellings.iter().filter(|text| text.len() == 6).find_map(|text| Release::of_group(text));
    let release = spelt.or(of_interchange.filter(|release| release.exists()))?;
    let is_kept = suffix.len() <= 6 && suffix.bytes().all(|byte| byte.is_ascii_alphanumeric());
    Some(release.to_string() + if is_kept { suffix } else { "" })
}

impl Envelopes {
    fn begin_group(&mut self, group: Group) {
        self.layouts = Dictionary::nearest(group.release().unwrap_or(Release::USUAL));
        let report = &mut self.recorder.report;
        let sets = report.sets.len() as u32;
        let checked_as = group.release().filter(|&release| Dictionary::find(release).is_some());
        let (segments, notes_packed_before) = (report.segments..report.segments, report.packed_notes as u32);
        report.groups.push(Group { segments, sets: sets..sets, notes_packed_before, checked_as, ..group });
        self.recorder.interchange().into_iter().for_each(|interchange| interchange.group_count += 1);
        self.recorder.depth = Depth::Group;
        self.seen_sets = Default::default();
        self.kinds.clear();
        self.may_reuse_rules = false;
        self.security = Default::default();
    }

    /// Whether trailing separators are errors in the open group.
    pub(super) fn is_strict(&self) -> bool {
        self.layouts.release().forbids_trailing_separators()
    }

    /// Whether the segment at hand is the first of its interchange, which is then a fragment.
    fn is_at_start(&mut self) -> bool {
        self.recorder.interchange().map(|interchange| interchange.segments.start) == Some(self.recorder.report.segments)
    }

    pub(super) fn open_group(&mut self, current: Current) {
        self.abandon_group(current);
        let segment = current.segment();
        self.record_isa_findings(segment.element(1) == "FA");
        let value = |position| SmolStr::new(prefix(segment.element(position), 40));
        let is_first = self.is_at_start();
        self.begin_group(Group {
            has_header: true,
            code: value(1),
            sender: value(2),
            receiver: value(3),
            date: value(4),
            time: value(5),
            control: value(6),
            version: value(8),
            ..Group::default()
        });
        if is_first {
            let message =
                "This fragment starts at GS. It is checked as far as it goes; a reply needs its envelopes, ISA and IEA";
            self.recorder.record(current, Fault::warning(Rule::Fragment, message));
        }
        let release_fault = self.release_fault(&segment);
        let has_release = release_fault.is_none();
        self.check_header(current, release_fault);
        let seen = self.seen_groups.entry([1, 2, 3].map(value)).or_default();
        if number(&value(6)).is_some_and(|control| !seen.insert(control)) {
            let message =
                format!("GS06 {} was used before in this interchange, with the same GS01, GS02 and GS03", value(6));
            self.fault(current, 6, Rule::DuplicateGroup, message);
        }
        if has_release {
            self.check_support(current);
        }
        self.expect_group(current);
        self.index.add(current, None, &mut self.recorder);
    }

    /// The fault of a GS08 that does not start with a release. Only X12's own (GS07 is X) have a fixed form.
    fn release_fault(&mut self, gs: &Segment) -> Option<Fault> {
        let version =
            Some(gs.value(8)).filter(|version| gs.element(7) == "X" && Release::of_group(version.text).is_none())?;
        let message = format!(
            "GS08 is {}, but it must start with the six digits of a release, so the sets are not checked",
            shown(version.text)
        );
        let fault = Fault::error(Rule::InvalidRelease, message).at(ValuePosition::element(8), version);
        Some(fault.suggesting(likely_version(version.text, self.recorder.interchange()?.release())))
    }

    fn check_header(&mut self, current: Current, release_fault: Option<Fault>) {
        let segment = current.segment();
        // Where the release is not known, neither is the length of its dates.
        let is_excused = self.recorder.group().is_some_and(|group| group.checked_as.is_none())
            && calendar::date(segment.element(4)).is_ok();
        let mut faults: Vec<_> = self.element_faults(&segment, 0, self.is_strict()).collect();
        if let Some(fault) = release_fault {
            faults.retain(|other| other.slot != fault.slot);
            faults.insert(faults.partition_point(|other| other.slot < fault.slot), fault);
        }
        for mut fault in faults {
            // A reply is ASCII, so its AK1 could not repeat such a GS01.
            if fault.rule == Rule::ExtendedCharacter && fault.slot == Some(ValuePosition::element(1)) {
                fault.severity = Severity::Error;
            }
            let unanswerable = match fault.slot.map(|slot| slot.element) {
                Some(1) if fault.is_error() => Some(Rule::InvalidGroupId),
                Some(6) if fault.is_error() => Some(Rule::InvalidGroupControlNumber),
                Some(4) if is_excused => continue,
                _ => None,
            };
            if let (Some(rule), Some(interchange)) = (unanswerable, self.recorder.interchange()) {
                interchange.broken.insert(rule);
                fault.rule = rule;
                fault.message.push_str(". No 997 can name this group");
            }
            self.recorder.record(current, fault);
        }
    }

    /// Says which tables apply, where that is not simply the release in GS08.
    fn check_support(&mut self, current: Current) {
        let segment = current.segment();
        let (code, version) = (segment.element(1), segment.value(8));
        let rejects = self.options.unknown == Unknown::Reject;
        let mut guides = self.options.profile.iter().flat_map(|profile| profile.guides());
        if guides.any(|guide| guide.directory.is_some() && Release::parse(version.text) == Some(guide.release)) {
            // The profile brings tables for this release, so each set says for itself whether it has one.
            return;
        }
        let Some(dictionary) = self.recorder.group().and_then(|group| Dictionary::find(group.checked_as?)) else {
            let known = match Dictionary::all() {
                all @ [first, .., last] if all.len() > 8 => format!("{} releases from {first} to {last}", all.len()),
                all => listed(all, "and"),
            };
            let lack = format!("GS08 is {}, and there are tables only for {known}", shown(version.text));
            let fault = match rejects {
                true => Fault::error(Rule::UnsupportedRelease, format!("{lack}; other releases are rejected")),
                false => {
                    Fault::warning(Rule::NotChecked, format!("{lack}: the sets are not checked, only their envelopes"))
                }
            };
            return self.recorder.record(current, fault.at(ValuePosition::element(8), version));
        };
        if rejects && dictionary.set_ids().all(|set| !is_group_of(set, code)) {
            let message =
                format!("GS01 is {}, and no set of such a group has a table; those are rejected", shown(code));
            self.fault(current, 1, Rule::UnsupportedGroup, message);
        }
        if version.text.trim_end() != dictionary.release().to_string() && !self.applies_guide(version.text) {
            let (written, base) = (shown(version.text), dictionary.release());
            let message = match dictionary.neighbours() {
                Some([before, after]) => {
                    format!("{written} has no tables of its own, and is checked by what {before} and {after} agree on")
                }
                None => {
                    format!(
                        "{written} is checked as its base release {base}; the rules of its own guide are not checked"
                    )
                }
            };
            self.recorder
                .record(current, Fault::warning(Rule::BaseRelease, message).at(ValuePosition::element(8), version));
        }
    }

    /// Makes up a group for an ST that has none, so that its set is still checked.
    pub(super) fn imply_group(&mut self, current: Current, reported: bool) {
        let segment = current.segment();
        let is_first = self.is_at_start();
        let of_interchange = self.recorder.interchange().and_then(|interchange| interchange.release());
        let candidates =
            [Release::of_group(segment.element(3)), of_interchange, Some(Release::USUAL), Some(Release::OF_999)];
        let has_table =
            |&release: &Release| Dictionary::find(release).is_some_and(|it| it.table(segment.element(1)).is_some());
        let release = candidates.into_iter().flatten().find(has_table).unwrap_or(Release::USUAL);
        let profile = self.options.profile.clone();
        let release =
            profile.as_ref().and_then(|profile| profile.release_for(segment.element(1), release)).unwrap_or(release);
        if is_first {
            let message = format!(
                "This fragment starts at ST, so its release is not declared and {release} is assumed. \
                 It is checked as far as it goes; a reply needs its envelopes, ISA and GS"
            );
            self.recorder.record(current, Fault::warning(Rule::Fragment, message));
        } else if !reported && !segment.syntax.is_fragment() {
            let fault = Fault::error(
                Rule::SegmentOutsideGroup,
                "GS is missing before ST: a set must stand in a functional group",
            );
            self.recorder.record(current, fault.missing(SegmentId::GS));
        }
        self.begin_group(Group { version: release.to_smolstr(), ..Group::default() });
    }

    pub(super) fn close_group(&mut self, current: Current) {
        let segment = current.segment();
        let (count, repeated) = (segment.element(1), segment.element(2));
        let sets = self.recorder.group().map_or(0, |group| u64::from(group.set_count));
        if let Some(group) = self.recorder.group().filter(|group| group.has_header) {
            group.declared_sets = number(count);
            let control = group.control.clone();
            if number(count) != Some(sets) && self.security.group != Stage::Encrypted {
                self.fault(
                    current,
                    1,
                    Rule::SetCount,
                    format!("GE01 is {}, but the group has {}", shown(count), counted(sets, "set")),
                );
            } else if sets > limits::COUNT as u64 {
                self.fault(
                    current,
                    1,
                    Rule::SetCount,
                    format!("The group has {sets} sets; GE01 can count at most {}", limits::COUNT),
                );
            }
            let is_faulted =
                self.recorder.group().is_some_and(|group| group.broken.has(Rule::InvalidGroupControlNumber));
            if !is_faulted
                && repeated != control
                && (number(repeated).is_none() || number(repeated) != number(&control))
            {
                let message =
                    format!("GE02 is {}, but GS06 is {}; they must be the same", shown(repeated), shown(&control));
                self.fault(current, 2, Rule::GroupControlMismatch, message);
            }
            self.check_surplus(current, self.is_strict());
        }
        self.close(current, None);
    }

    /// Closes the open group, if any, because the segment at hand came where its GE was due.
    pub(super) fn abandon_group(&mut self, current: Current) {
        let Some(group) = self.recorder.group() else { return };
        if group.has_header {
            let message = format!(
                "GE is missing before {}: group {} has no trailer",
                current.segment().element(0),
                shown(&group.control)
            );
            self.recorder.record(current, Fault::error(Rule::MissingGroupTrailer, message).missing(SegmentId::GE));
        }
        self.recorder.close(self.recorder.report.segments);
    }
}
