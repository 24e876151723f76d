//! ST and SE.

use std::num::NonZeroU16;

use arrayvec::ArrayString;

use super::Envelopes;
use super::security::Stage;
use crate::check::Fault;
use crate::check::body::SetRules;
use crate::check::recorder::{Current, Depth};
use crate::check::report::Set;
use crate::check::structure::CompiledTable;
use crate::dictionary::{Dictionary, group_code, is_group_of, set_name};
use crate::finding::Rule;
use crate::profile::Unknown;
use crate::read::Syntax;
use crate::text::{counted, is_same, prefix, shown};
use crate::x12::{Release, SegmentId, ValuePosition, number};

/// How many kinds of set, and of ST03, are remembered for a group. Real groups have one or two.
const KINDS: usize = 64;

/// As much of a text as has room in so many bytes.
fn fitting(text: &str, bytes: usize) -> &str {
    &text[..(0..=bytes.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

fn cut(id: &str) -> ArrayString<4> {
    ArrayString::from(fitting(id, 4)).unwrap_or_default()
}

/// Whether a value can be echoed in an element of `lengths` characters.
fn can_be_echoed(text: &str, lengths: std::ops::RangeInclusive<usize>, syntax: &Syntax) -> bool {
    let is_plain = |c: char| (' '..='~').contains(&c) && !syntax.delimits(c) && Some(c) != syntax.release_character;
    lengths.contains(&text.len()) && !text.trim().is_empty() && text.chars().all(is_plain)
}

impl Envelopes {
    pub(super) fn open_set(&mut self, current: Current, after_stray: bool) {
        if self.recorder.depth != Depth::Group {
            self.imply_group(current, after_stray);
        }
        let segment = current.segment();
        let (id, control, convention) = (segment.element(1), segment.element(2), segment.element(3));
        // Nearly all are numbers, which are quicker to test.
        let has_no_release = segment.syntax.release_character.is_none();
        let value = number(control).filter(|_| (4..=9).contains(&control.len()) && has_no_release).map(|it| it as u32);
        let control_fits = value.is_some() || can_be_echoed(control, 4..=9, segment.syntax);
        let id_fits =
            (has_no_release && id.len() == 3 && number(id).is_some()) || can_be_echoed(id, 3..=3, segment.syntax);
        let can_be_echoed = control_fits && id_fits;
        if let Some(group) = self.recorder.group().filter(|_| !can_be_echoed) {
            // Without an AK2 for this set, the reply can only reject the group's count.
            group.broken.insert(Rule::SetCount);
        }
        let convention = self.convention(convention);
        let report = &mut self.recorder.report;
        let (segments, notes) = (report.segments..report.segments, report.notes.len() as u32);
        let is_like = |last: &&Set| self.may_reuse_rules && last.convention == convention && is_same(&last.id, id);
        let last = report.sets.last().filter(is_like).map(|last| (last.id, last.checked, last.guide, last.is_due_999));
        let (id_cut, checked, guide, is_due_999) = last.unwrap_or_else(|| (cut(id), false, None, false));
        report.sets.push(Set {
            id: id_cut,
            number: value,
            convention,
            can_be_echoed,
            checked,
            guide,
            is_due_999,
            segments,
            notes: notes..notes,
            ..Set::default()
        });
        // Written in its place: to move it just after its bytes were copied stalls the processor.
        report
            .sets
            .last_mut()
            .into_iter()
            .for_each(|set| set.control.push_str(fitting(control, set.control.capacity())));
        self.recorder.depth = Depth::Set;
        (self.security.group, self.security.set) = (self.security.group.in_content(), Stage::Start);
        control.clone_into(&mut self.set_control);

        let rules = last.is_none().then(|| self.check_id(current, id));
        let is_sound = self.recorder.set().is_some_and(|set| set.is_faultless());
        // An ST03 past those that are remembered cannot be told from another.
        self.may_reuse_rules = is_sound && convention.is_some() != segment.element(3).is_empty();
        if !control_fits {
            let message = format!("ST02 is {}, but a set's control number has 4 to 9 plain characters", shown(control));
            self.fault(current, 2, Rule::InvalidSetControlNumber, message);
        } else if !self.seen_sets.insert(control, value) {
            self.fault(
                current,
                2,
                Rule::DuplicateSet,
                format!("ST02 {} was used before in this group", shown(control)),
            );
        }
        let SetRules { table, strict, .. } = rules.as_ref().unwrap_or(&self.body.rules);
        let (checked, strict) = (table.is_some(), *strict);
        self.index.add_set(table.as_ref().map(|table| &table.set_table));
        // Guides put an ST03 in every set, and its full check is slow.
        let has_valid_st03 = last.is_some() && convention.is_some() && self.body.passes_header(current);
        if checked && !has_valid_st03 {
            self.check_surplus(current, strict);
            self.may_reuse_rules &= self.recorder.set().is_some_and(|set| set.is_faultless());
        }
        match rules {
            Some(rules) => {
                self.recorder.set().into_iter().for_each(|set| set.checked = checked);
                self.choose_guides(current, &rules);
                self.body.open(id, rules);
            }
            None => self.body.reopen(),
        }
        self.body.follow_envelope(current, 0, &mut self.recorder);
        self.index.add(current, checked.then_some(0), &mut self.recorder);
    }

    fn convention(&mut self, text: &str) -> Option<NonZeroU16> {
        let known = &mut self.recorder.group().filter(|_| !text.is_empty())?.conventions;
        let text = prefix(text, 40);
        let at = known.iter().position(|known| known == text).unwrap_or(known.len());
        if known.len() < KINDS && at == known.len() {
            known.push(text.into());
        }
        NonZeroU16::new(at as u16 + 1).filter(|_| at < known.len())
    }

    /// Checks ST01, and returns the tables that it calls for.
    fn check_id(&mut self, current: Current, id: &str) -> SetRules {
        if id.len() != 3 || !id.bytes().all(|byte| byte.is_ascii_digit()) {
            let message = format!("ST01 is {}, but a set's ID has three digits; the set cannot be checked", shown(id));
            self.fault(current, 1, Rule::InvalidSetId, message);
            return SetRules::default();
        }
        let Some(group) = self.recorder.group() else { return SetRules::default() };
        let is_unsupported = [Rule::UnsupportedGroup, Rule::UnsupportedRelease, Rule::InvalidRelease]
            .into_iter()
            .any(|rule| group.broken.has(rule));
        let is_named = group.has_header && !group.broken.has(Rule::InvalidGroupId);
        let version = group.release();
        if let Some(code) = (is_named && !is_group_of(id, &group.code)).then(|| group_code(id)).flatten() {
            let name = set_name(id).unwrap_or_default();
            let message =
                format!("Set {id} ({name}) belongs in a group whose GS01 is {code}, not {}", shown(&group.code));
            self.fault(current, 1, Rule::SetInWrongGroup, message);
        }
        let known = self.kinds.iter().find(|kind| kind.0 == *id).map(|kind| kind.1.clone());
        let is_new = known.is_none();
        let rules = known.unwrap_or_else(|| self.find_tables(id, version));
        // A release is known by the shipped tables, or by those that came with a guide.
        let mut guides = self.options.profile.iter().flat_map(|profile| profile.guides());
        let release =
            version.filter(|&version| rules.dictionary.is_some() || guides.any(|guide| guide.release == version));
        match (&rules.table, self.options.unknown, release) {
            (Some(table), ..) => {
                if let Some(from) = table.carried_from.filter(|_| is_new) {
                    let message = format!(
                        "Set {id} is checked by the table of {from}, since no source gives that of its own release: \
                         faults of order, loops and missing segments are only warnings"
                    );
                    let fault = Fault::warning(Rule::CarriedTable, message);
                    self.recorder.record(current, fault.at(ValuePosition::element(1), current.segment().value(1)));
                }
            }
            (None, Unknown::Reject, _) if is_unsupported => self.recorder.count_against(Rule::UnsupportedSet),
            (None, Unknown::Reject, _) => {
                let message = format!(
                    "Set {id} has no table in release {}; such sets are rejected",
                    release.map(|it| it.to_string()).unwrap_or_default()
                );
                self.fault(current, 1, Rule::UnsupportedSet, message);
            }
            (None, _, Some(release)) if is_new => {
                let message =
                    format!("Set {id} has no table in release {release}: it is not checked, only its envelope");
                self.recorder.record(
                    current,
                    Fault::warning(Rule::NotChecked, message).at(ValuePosition::element(1), current.segment().value(1)),
                );
            }
            (None, ..) => {}
        }
        if let Some(profile) = self.options.profile.clone() {
            self.expect_set(current, &profile, is_new && rules.table.is_some());
        }
        rules
    }

    fn find_tables(&mut self, id: &str, version: Option<Release>) -> SetRules {
        let dictionary = version.and_then(Dictionary::find);
        let guide = self.options.profile.as_ref().and_then(|profile| profile.guide(version?, id)).cloned();
        let table = guide
            .as_ref()
            .map(|guide| guide.table.clone())
            .or_else(|| dictionary?.table(id))
            .as_ref()
            .map(CompiledTable::of);
        let rules = SetRules { table, guide, dictionary, strict: self.is_strict() };
        if self.kinds.len() < KINDS {
            self.kinds.push((cut(id), rules.clone()));
        }
        rules
    }

    pub(super) fn close_set(&mut self, current: Current) {
        self.recorder.guide_loop = None;
        let segment = current.segment();
        let (count, repeated) = (segment.element(1), segment.element(2));
        let segments = u64::from(self.recorder.position().unwrap_or(0));
        if number(count) != Some(segments) && self.security.set != Stage::Encrypted {
            let message = format!(
                "SE01 is {}, but the set has {}, counting ST and SE",
                shown(count),
                counted(segments, "segment")
            );
            self.fault(current, 1, Rule::SegmentCount, message);
        }
        if repeated != self.set_control {
            let message = format!(
                "SE02 is {}, but ST02 is {}; they must be the same text",
                shown(repeated),
                shown(&self.set_control)
            );
            self.fault(current, 2, Rule::SetControlMismatch, message);
        }
        self.check_surplus(current, self.is_strict());
        let line = self.body.rules.table.as_ref().map(|table| table.nodes.len() as u16 - 1);
        line.into_iter().for_each(|line| self.body.follow_envelope(current, line, &mut self.recorder));
        self.body.finish_guides(&mut self.recorder);
        self.close(current, line);
    }

    /// Closes the open set because the segment at hand came where its SE was due.
    pub(super) fn abandon_set(&mut self, current: Current) {
        let message = format!(
            "SE is missing before {}: set {} has no trailer",
            current.segment().element(0),
            shown(&self.set_control)
        );
        self.body.finish_guides(&mut self.recorder);
        self.recorder.record_in(None, current, Fault::error(Rule::MissingSetTrailer, message).missing(SegmentId::SE));
        self.recorder.close(self.recorder.report.segments);
    }
}
