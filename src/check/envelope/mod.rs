//! ISA, GS, ST and their trailers: which envelope each segment belongs to, and whether the envelopes agree.

mod expected;
mod group;
mod guides;
mod interchange;
mod isa;
mod security;
mod seen_sets;
mod service;
mod set;

use std::collections::{BTreeMap, BTreeSet};

use arrayvec::ArrayString;
use smol_str::SmolStr;

use super::body::{Body, SetRules};
use super::file_format::{self, FormatWarnings};
use super::index::SegmentIndex;
use super::recorder::{Current, Depth, Recorder};
use super::{Options, element};
use crate::check::Fault;
use crate::check::report::SeenInterchanges;
use crate::dictionary::Dictionary;
use crate::finding::{Finding, Rule};
use crate::read::{Batch, Notice, Record, Segment, Sink, Syntax};
use crate::text::shown;
use crate::x12::{Point, Release, SegmentId, ValuePosition};

/// Whether the input ends in the midst of this segment, so that the cut is its one fault.
///
/// Where lines are the segments, and in a pasted fragment, a whole last segment often lacks its terminator. So inside a
/// set, where it can be checked, it is. Outside one it could only be called misplaced, as the rest of a trailer would be.
fn is_cut_off(current: Current, is_in_set: bool) -> bool {
    let Current { batch, record } = current;
    let is_last = batch.closing && batch.records.last().is_some_and(|last| std::ptr::eq(last, record));
    let may_be_whole = is_in_set && (batch.syntax.ends_at_lines() || batch.syntax.is_fragment());
    is_last && record.marks.unterminated && !may_be_whole
}

fn bounds_a_set(record: &Record) -> bool {
    matches!(record.id, Some(SegmentId::SE | SegmentId::ST | SegmentId::GE | SegmentId::GS | SegmentId::IEA))
}

/// Takes the reader's segments through the envelopes.
pub(super) struct Envelopes {
    pub options: Options,
    pub recorder: Recorder,
    pub index: SegmentIndex,
    body: Body,
    /// The release whose layouts of GE, ST and SE apply in the open group.
    layouts: &'static Dictionary,
    seen_interchanges: SeenInterchanges,
    /// For each GS01, GS02 and GS03 of the interchange's groups, their GS06.
    seen_groups: BTreeMap<[SmolStr; 3], BTreeSet<u64>>,
    /// ST02 of the group's sets.
    seen_sets: seen_sets::SeenSets,
    /// The group's kinds of set, with their tables.
    kinds: Vec<(ArrayString<4>, SetRules)>,
    /// Nothing was wrong with the last set's ST01, so one with the same ST01 and ST03 has the same tables and guides.
    may_reuse_rules: bool,
    /// ST02 of the open set, whole.
    set_control: String,
    /// The last segment stood outside its envelope, and was reported.
    astray: bool,
    /// The service segments of the open interchange.
    services: service::Services,
    /// The security segments of the open group and set.
    security: security::Security,
    ending: interchange::Ending,
    /// The profile's findings on the ISA, for an interchange of other sets and for one of acknowledgments.
    isa_findings: [Vec<Finding>; 2],
    faults: Vec<Fault>,
}

impl Envelopes {
    pub fn new(options: &Options, indexed: bool) -> Self {
        Self {
            options: options.clone(),
            recorder: Recorder::new(options),
            index: SegmentIndex::new(indexed),
            body: Body::default(),
            layouts: Dictionary::nearest(Release::USUAL),
            seen_interchanges: SeenInterchanges::default(),
            seen_groups: BTreeMap::new(),
            seen_sets: Default::default(),
            kinds: Vec::new(),
            may_reuse_rules: false,
            set_control: String::new(),
            astray: false,
            services: Default::default(),
            security: Default::default(),
            ending: Default::default(),
            isa_findings: Default::default(),
            faults: Vec::new(),
        }
    }

    /// Checks the open set's share of `records`, and returns how many it used.
    fn in_set(&mut self, batch: &Batch, records: &[Record]) -> usize {
        let mut used = 0;
        while let Some(more) = self.through_security(batch, &records[used..]) {
            used += more;
        }
        used + self.content(batch, &records[used..])
    }

    /// Checks the set's segments up to its end or that of `records`, and returns how many it used.
    fn content(&mut self, batch: &Batch, records: &[Record]) -> usize {
        let boundary = records.iter().position(bounds_a_set);
        let trailer = boundary.map(|at| &records[at]).filter(|record| record.id == Some(SegmentId::SE));
        let cut_off =
            records.last().filter(|&record| boundary.is_none() && is_cut_off(Current { batch, record }, true));
        let run = boundary.unwrap_or(records.len()) + usize::from(trailer.is_some()) - usize::from(cut_off.is_some());
        let whole = boundary.is_some() || batch.closing;
        let used = self.body.check(batch, &records[..run], whole, &mut self.recorder, &mut self.index);
        if let Some(record) = trailer {
            self.close_set(Current { batch, record });
        } else if let Some(record) = cut_off {
            self.index.add(Current { batch, record }, None, &mut self.recorder);
            return used + 1;
        } else if let Some(at) = boundary {
            self.abandon_set(Current { batch, record: &records[at] });
        }
        used
    }

    fn outside_set(&mut self, current: Current) {
        let was_astray = std::mem::take(&mut self.astray);
        match (current.record.id, self.recorder.depth) {
            (Some(SegmentId::ISA), _) => self.open_interchange(current),
            (Some(SegmentId::IEA), _) => self.close_interchange(current),
            (Some(SegmentId::GS), _) => self.open_group(current),
            (Some(SegmentId::GE), Depth::Group) => self.close_group(current),
            (Some(SegmentId::ST), _) => self.open_set(current, was_astray),
            (Some(id), Depth::Interchange) if self.is_service(id) => self.service(current, id),
            (_, Depth::Group) if self.secures_group(current) => self.index.add(current, None, &mut self.recorder),
            _ => {
                if !was_astray && !is_cut_off(current, false) {
                    self.stray(current);
                }
                self.astray = true;
                self.index.add(current, None, &mut self.recorder);
            }
        }
    }

    /// One finding stands for a whole run of segments outside their envelope.
    fn stray(&mut self, current: Current) {
        let id = shown(current.segment().element(0));
        let fault = match self.recorder.depth {
            Depth::Group => {
                let message =
                    format!("{id} stands outside any set: an ST is missing before it, or the segment is misplaced");
                Fault::error(Rule::SegmentOutsideSet, message)
            }
            _ if current.record.id == Some(SegmentId::ISX) => {
                let first = Release::FIRST_WITH_ISX.interchange_version();
                let message = format!("ISX can stand only directly after an ISA whose ISA12 is {first} or later");
                Fault::error(Rule::SegmentOutsideGroup, message)
            }
            _ => {
                let message =
                    format!("{id} stands outside any group: a GS is missing before it, or the segment is misplaced");
                Fault::error(Rule::SegmentOutsideGroup, message)
            }
        };
        self.recorder.record(current, fault);
    }

    /// The faults of an envelope segment's elements after the first `judged`, which have rules of their own.
    fn element_faults(&mut self, segment: &Segment, judged: u16, strict: bool) -> std::vec::Drain<'_, Fault> {
        if let Some(layout) = segment.id.and_then(|id| self.layouts.segment(id)) {
            element::diagnose(segment, &layout, strict, &mut self.faults);
        }
        self.faults.retain(|fault| fault.slot.is_none_or(|slot| slot.element > judged));
        self.faults.drain(..)
    }

    /// Records what stands after the two elements that ST and the trailers are made of.
    #[inline(always)]
    fn check_surplus(&mut self, current: Current, strict: bool) {
        if current.record.may_have(3) {
            self.check_elements_after_two(current, strict);
        }
    }

    fn check_elements_after_two(&mut self, current: Current, strict: bool) {
        if current.segment().values().nth(3).is_some() {
            let faults: Vec<_> = self.element_faults(&current.segment(), 2, strict).collect();
            faults.into_iter().for_each(|fault| self.recorder.record(current, fault));
        }
    }

    /// Records an error at one element of an envelope segment.
    fn fault(&mut self, current: Current, position: usize, rule: Rule, message: String) {
        self.recorder.record(
            current,
            Fault::error(rule, message).at(ValuePosition::element(position), current.segment().value(position)),
        );
    }

    /// Is done with a trailer, and with its envelope.
    fn close(&mut self, current: Current, line: Option<u16>) {
        self.index.add(current, line, &mut self.recorder);
        self.recorder.close(self.recorder.report.segments);
    }
}

impl Sink for Envelopes {
    fn open(&mut self, syntax: &Syntax) {
        self.index.format_warnings = FormatWarnings::default();
        self.seen_groups.clear();
        (self.astray, self.ending.place, self.services) = (false, None, Default::default());
        self.begin_interchange(syntax);
    }

    fn segments(&mut self, batch: &Batch) -> usize {
        let mut used = 0;
        while let Some(record) = batch.records.get(used) {
            if self.recorder.depth != Depth::Set {
                self.outside_set(Current { batch, record });
                used += 1;
                continue;
            }
            used += self.in_set(batch, &batch.records[used..]);
            if self.recorder.depth == Depth::Set {
                break;
            }
        }
        if let Some(record) = batch.records[..used].last().filter(|_| self.recorder.depth != Depth::Outside) {
            self.ending.keep(Current { batch, record }, self.recorder.report.segments - 1);
        }
        used
    }

    fn close(&mut self) {
        self.abandon_interchange();
    }

    fn notice(&mut self, notice: Notice, at: Point) {
        self.recorder.report.has_broken_isa |= matches!(notice, Notice::BrokenIsa(_));
        file_format::notice(&notice, at, &mut self.recorder);
        while matches!(notice, Notice::TooLong) && self.recorder.depth != Depth::Outside {
            self.recorder.count_against(Rule::CutShort);
            self.recorder.close(self.recorder.report.segments);
        }
    }
}
