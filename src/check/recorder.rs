//! Records faults: gives each its two places, counts it in the open envelopes, and keeps its note for the reply.

use arrayvec::ArrayString;

use super::list_room::ListRoom;
use super::waivers::Waivers;
use crate::check::report::{FindingCounts, Group, GuideViolation, Interchange, Kept, Note, Report, Set};
use crate::check::{Fault, Options};
use crate::finding::{Anchor, Excerpt, Finding, Rule, Severity, Source};
use crate::profile::GuideFindings;
use crate::read::{Batch, Record, Segment};
use crate::text::{clipped, prefix};
use crate::x12::{Point, SegmentId, Span, ValuePosition, limits};

/// The segment at hand.
#[derive(Clone, Copy)]
pub(super) struct Current<'a> {
    pub batch: &'a Batch<'a>,
    pub record: &'a Record,
}

impl<'a> Current<'a> {
    #[inline(always)]
    pub fn segment(&self) -> Segment<'a> {
        self.batch.segment(self.record)
    }
}

/// How many envelopes are open. Each is the last of its list in the report.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Depth {
    #[default]
    Outside,
    Interchange,
    Group,
    Set,
}

#[derive(Default)]
pub(super) struct Recorder {
    /// Its count of segments is the index of the segment at hand.
    pub report: Report,
    pub depth: Depth,
    /// LS01 of the innermost bounded loop that is open.
    pub loop_id: Option<ArrayString<8>>,
    /// The loop of the set's health-care guide that the segment at hand is in.
    pub guide_loop: Option<ArrayString<8>>,
    pub room: ListRoom,
    waivers: Waivers,
    guide_findings: GuideFindings,
    accept_errors: bool,
    /// The index of the last segment with an error, and the places of its errors. `None` is the segment as a whole.
    faulted: (Option<u32>, Vec<Option<ValuePosition>>),
    /// The segments that a health-care guide misses before that one.
    missed: Vec<SegmentId>,
}

/// The value at fault.
fn copy<'a>(fault: &Fault, segment: &Segment<'a>) -> Option<&'a str> {
    fault.copied.then(|| &segment.text[fault.range.clone().unwrap_or(0..segment.text.len())])
}

fn add(counts: &mut FindingCounts, severity: Severity, more: u32) {
    let count = if severity == Severity::Error { &mut counts.errors } else { &mut counts.warnings };
    *count = count.saturating_add(more);
}

impl Recorder {
    pub fn new(options: &Options) -> Self {
        let Options { guide_findings, accept_errors, kept, .. } = *options;
        let (room, waivers) = (ListRoom::new(options), Waivers::new(options.profile.as_ref()));
        Self {
            report: Report { kept, ..Report::default() },
            room,
            waivers,
            guide_findings,
            accept_errors,
            ..Self::default()
        }
    }

    pub fn interchange(&mut self) -> Option<&mut Interchange> {
        self.report.interchanges.last_mut().filter(|_| self.depth >= Depth::Interchange)
    }

    pub fn group(&mut self) -> Option<&mut Group> {
        self.report.groups.last_mut().filter(|_| self.depth >= Depth::Group)
    }

    pub fn set(&mut self) -> Option<&mut Set> {
        self.report.sets.last_mut().filter(|_| self.depth == Depth::Set)
    }

    /// The position in its set of the segment at hand.
    pub fn position(&self) -> Option<u32> {
        let set = self.report.sets.last().filter(|_| self.depth == Depth::Set)?;
        Some((self.report.segments - set.segments.start).saturating_add(1))
    }

    /// Ends the innermost envelope just before the segment whose index is `end`.
    pub fn close(&mut self, end: u32) {
        let notes = self.report.notes.len() as u32;
        if let Some(set) = self.set() {
            (set.segments.end, set.notes.end) = (end, notes);
            (self.depth, self.loop_id, self.guide_loop) = (Depth::Group, None, None);
            self.group().into_iter().for_each(|group| group.set_count += 1);
            self.report.end_set();
        } else if self.depth == Depth::Group {
            self.report.close_group(end);
            self.depth = Depth::Interchange;
        } else if self.depth == Depth::Interchange {
            self.report.close_interchange(end);
            self.depth = Depth::Outside;
        }
    }

    /// Whether the segment at hand has an error, or stands where another is missing.
    pub fn has_faulted(&self) -> bool {
        self.faulted.0 == Some(self.report.segments)
    }

    /// Whether the segment at hand has an error at a slot, or as a whole.
    #[inline(always)]
    pub fn is_faulted(&self, slot: Option<ValuePosition>) -> bool {
        self.has_faulted() && self.was_faulted_at(slot)
    }

    #[cold]
    fn was_faulted_at(&self, slot: Option<ValuePosition>) -> bool {
        let agree = |a: Option<_>, b: Option<_>| a == b || a.is_none() || b.is_none();
        let overlaps = |other: &Option<ValuePosition>| match (slot, other) {
            (Some(a), Some(b)) => {
                a.element == b.element && agree(a.repetition, b.repetition) && agree(a.component, b.component)
            }
            (a, b) => a == *b,
        };
        self.faulted.1.iter().any(overlaps)
    }

    /// Whether a health-care guide misses a segment with this ID before the one at hand, or any.
    pub fn has_missed(&self, id: Option<SegmentId>) -> bool {
        self.has_faulted() && self.missed.iter().any(|&missed| id.is_none_or(|id| id == missed))
    }

    /// Holds a profile's broken rule against the innermost envelope, without a finding.
    pub fn count_violation(&mut self, rule: Rule, element: u32) {
        let violation = GuideViolation { rule, element: element.try_into().unwrap_or(0), weight: self.guide_findings };
        if let Some(set) = self.set() {
            set.violation.get_or_insert(violation);
        } else if let Some(group) = self.group() {
            // Of a GS's elements, only the first and the last have a code of their own.
            let first = group.violation.filter(|first| first.element == 1 || element != 8);
            group.violation = first.or(Some(violation));
        } else if let Some(interchange) = self.interchange() {
            interchange.violation.get_or_insert(violation);
        }
    }

    /// Holds a broken rule against the innermost envelope, without a finding.
    pub fn count_against(&mut self, rule: Rule) {
        let is_accepted = self.accept_errors && rule.is_about_a_segment();
        if let Some(set) = self.set() {
            set.errors_accepted = is_accepted && (set.errors_accepted || set.broken.is_empty());
            set.broken.insert(rule);
        } else if let Some(group) = self.group() {
            group.broken.insert(rule);
        } else if let Some(interchange) = self.interchange() {
            interchange.broken.insert(rule);
        }
    }

    /// Records a fault of the segment at hand against the innermost envelope.
    #[cold]
    pub fn record(&mut self, current: Current, fault: Fault) {
        let set = self.report.sets.last().filter(|_| self.depth == Depth::Set);
        let Some(fault) = self.waivers.apply(fault, set, current, self.report.segments) else { return };
        let listed = self.count(fault.rule, fault.severity);
        let mut note = None;
        if fault.is_error() {
            match fault.source {
                Source::Profile => self.count_violation(fault.rule, fault.slot.map_or(0, |slot| slot.element.into())),
                Source::Guide => {
                    let weight = Some(self.guide_findings);
                    self.set().into_iter().for_each(|set| set.breaks_guide = weight);
                }
                _ => self.count_against(fault.rule),
            }
            if self.faulted.0.replace(self.report.segments) != Some(self.report.segments) {
                self.faulted.1.clear();
                self.missed.clear();
            }
            self.missed.extend(fault.missing.filter(|_| fault.source == Source::Guide));
            self.faulted.1.extend(fault.missing.is_none().then_some(fault.slot));
            note = self.note(&fault, &current.segment(), listed);
        }
        if listed {
            let mut finding = self.finding(current, fault);
            finding.anchor.note = note;
            self.list(finding);
        }
    }

    /// Records a segment as missing from a loop of the health-care guide.
    #[cold]
    pub fn record_in(&mut self, guide_loop: Option<ArrayString<8>>, current: Current, fault: Fault) {
        let own = std::mem::replace(&mut self.guide_loop, guide_loop);
        self.record(current, fault);
        self.guide_loop = own;
    }

    /// Gives a fault of the segment at hand its places, without recording it.
    pub fn finding(&self, current: Current, fault: Fault) -> Finding {
        let segment = current.segment();
        let range = fault.range.clone().unwrap_or(0..segment.text.len());
        let mut span = current.batch.span(current.record, range.clone());
        if fault.missing.is_some() {
            span.length = 0;
        }
        let terminator = Some(segment.syntax.terminator).filter(|c| !c.is_control() && !segment.marks.unterminated);
        let id = fault.missing.or(segment.id);
        Finding {
            source: fault.source,
            segment: Some(id.map_or_else(|| clipped(segment.element(0), 20).into(), |id| id.to_string())),
            loop_id: self.guide_loop.map(|id| id.to_string()),
            position: self.position(),
            element: fault.slot.map(|slot| slot.element.into()),
            component: fault.slot.and_then(|slot| Some(slot.component?.get().into())),
            repetition: fault.slot.and_then(|slot| Some(slot.repetition?.get().into())),
            value: copy(&fault, &segment).map(|value| prefix(value, 1000).into()),
            suggestion: fault.suggestion,
            waived: fault.waived,
            anchor: Anchor { segment: Some(self.report.segments), ..self.anchor() },
            excerpt: Excerpt::new(segment.text, range, terminator),
            ..Finding::new(fault.rule, fault.severity, fault.message, span)
        }
    }

    /// Records a finding made apart from the segment at hand. The reason for a refusal is always listed.
    pub fn record_finding(&mut self, finding: Finding) {
        let refuses = matches!(finding.rule, Rule::NotX12 | Rule::OverLimit);
        if self.count(finding.rule, finding.severity) || refuses {
            self.list(Finding { anchor: Anchor { segment: finding.anchor.segment, ..self.anchor() }, ..finding });
        }
    }

    /// Records a finding about the file, not about a segment.
    pub fn record_at(&mut self, start: Point, rule: Rule, severity: Severity, message: String) {
        self.record_finding(Finding::new(rule, severity, message, Span { start, length: 0 }));
    }

    /// Takes what a fast check made of the segment at hand, and returns whether that needs no full check. Warnings that
    /// would not be listed need no words, so they are only counted.
    #[inline(always)]
    pub fn settles(&mut self, warnings: Option<u8>) -> bool {
        warnings.is_some_and(|warnings| warnings == 0 || self.count_unlisted(warnings))
    }

    #[cold]
    fn count_unlisted(&mut self, warnings: u8) -> bool {
        let is_unlisted = !self.room.has_room_for_text_warning();
        if is_unlisted {
            self.add(Severity::Warning, warnings.into());
        }
        is_unlisted
    }

    #[inline(always)]
    fn add(&mut self, severity: Severity, more: u32) {
        self.set().into_iter().for_each(|set| add(&mut set.counts, severity, more));
        self.group().into_iter().for_each(|group| add(&mut group.counts, severity, more));
        self.interchange().into_iter().for_each(|interchange| add(&mut interchange.counts, severity, more));
        *if severity == Severity::Error { &mut self.report.errors } else { &mut self.report.warnings } +=
            u64::from(more);
    }

    /// Returns whether the finding is to be listed.
    pub fn count(&mut self, rule: Rule, severity: Severity) -> bool {
        self.add(severity, 1);
        self.room.take(rule, severity)
    }

    fn anchor(&self) -> Anchor {
        let last = |depth, length: usize| (self.depth >= depth).then(|| length as u32 - 1);
        Anchor {
            interchange: last(Depth::Interchange, self.report.interchanges.len()),
            group: last(Depth::Group, self.report.groups.len()),
            set: last(Depth::Set, self.report.sets.len()),
            ..Anchor::default()
        }
    }

    fn list(&mut self, mut finding: Finding) {
        let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        finding.interchange = self.interchange().and_then(|interchange| given(&interchange.control));
        finding.group = self.group().and_then(|group| given(&group.control));
        finding.set = self.set().and_then(|set| given(&set.control));
        finding.set_type = self.set().and_then(|set| given(&set.id));
        self.report.list(finding);
    }

    fn note(&mut self, fault: &Fault, segment: &Segment, listed: bool) -> Option<u32> {
        let (index, is_answered) = match self.report.kept {
            Kept::ForCases => return None,
            kept => (self.report.note_count(), kept != Kept::ForListing),
        };
        let note = Note {
            rule: fault.rule,
            source: fault.source,
            segment: fault.missing.or(segment.id).filter(|_| fault.rule.is_about_a_segment())?,
            position: self
                .position()
                .filter(|_| self.report.note_count() < limits::NOTES && (listed || is_answered))?,
            loop_id: self.loop_id,
            guide_loop: self.guide_loop.and_then(|id| ArrayString::from(prefix(&id, 4)).ok()),
            unit: None,
            slot: fault.slot,
            reference: fault.reference,
            value: copy(fault, segment).filter(|_| is_answered).map(|value| prefix(&segment.data_of(value), 99).into()),
            finding: listed.then_some(self.report.listed_count() as u32),
        };
        self.report.notes.push(note);
        Some(index as u32)
    }
}
