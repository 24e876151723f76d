//! ISA and IEA.

use smol_str::SmolStr;

use super::{Envelopes, isa};
use crate::check::Fault;
use crate::check::recorder::{Current, Depth};
use crate::check::report::{EnvelopeFault, FindingCounts, Interchange, Party, Verdict};
use crate::dictionary::Dictionary;
use crate::dictionary::isa::unpadded;
use crate::finding::{Excerpt, Finding, Rule, RuleSet, Severity};
use crate::read::Syntax;
use crate::text::{counted, listed, prefix, shown};
use crate::x12::{Release, SegmentId, Span, ValuePosition, number};

/// The last segment so far, for when the input stops there.
#[derive(Default)]
pub(super) struct Ending {
    /// Its end, and its index.
    pub place: Option<(Span, u32)>,
    text: String,
}

impl Ending {
    pub fn keep(&mut self, current: Current, index: u32) {
        current.segment().text.clone_into(&mut self.text);
        self.place = Some((current.batch.span(current.record, self.text.len()..self.text.len()), index));
    }

    fn finding(&mut self, rule: Rule, message: String) -> Option<Finding> {
        let ((span, index), end) = (self.place.take()?, self.text.len());
        let mut finding = Finding::new(rule, Severity::Error, message, span);
        (finding.anchor.segment, finding.excerpt) = (Some(index), Excerpt::new(&self.text, end..end, None));
        Some(finding)
    }
}

impl Envelopes {
    pub(super) fn begin_interchange(&mut self, syntax: &Syntax) {
        let report = &mut self.recorder.report;
        let groups = report.groups.len() as u32;
        report.interchanges.push(Interchange {
            syntax: *syntax,
            sender: Party::default(),
            receiver: Party::default(),
            date: SmolStr::default(),
            time: SmolStr::default(),
            version: SmolStr::default(),
            control: SmolStr::default(),
            wants_ta1: false,
            usage: SmolStr::default(),
            has_ta1: false,
            segments: report.segments..report.segments,
            group_count: 0,
            packed: Vec::new(),
            groups: groups..groups,
            broken: RuleSet::default(),
            noted: None,
            control_place: None,
            violation: None,
            counts: FindingCounts::default(),
            verdict: Verdict::default(),
        });
        self.recorder.depth = Depth::Interchange;
    }

    /// The release that ISA12 stands for, or else the usual one.
    pub(super) fn interchange_release(&mut self) -> Release {
        self.recorder.interchange().and_then(|interchange| interchange.release()).unwrap_or(Release::USUAL)
    }

    pub(super) fn open_interchange(&mut self, current: Current) {
        let segment = current.segment();
        let values = isa::values(&segment);
        let value = |position: usize| SmolStr::new(prefix(unpadded(values[position].text), 40));
        if let Some(interchange) = self.recorder.interchange() {
            interchange.sender = Party { qualifier: value(5), id: value(6) };
            interchange.receiver = Party { qualifier: value(7), id: value(8) };
            (interchange.date, interchange.time, interchange.version) = (value(9), value(10), value(12));
            (interchange.control, interchange.wants_ta1, interchange.usage) = (value(13), value(14) == "1", value(15));
            interchange.control_place = Some(current.batch.span(current.record, values[13].range()));
        }
        let release = self.interchange_release();
        let name = |position: usize| {
            Some(Dictionary::nearest(release).segment(SegmentId::ISA)?.fields.get(position - 1)?.name().to_owned())
        };
        for fault in isa::faults(&values, &segment, |position| name(position).unwrap_or_default()) {
            if let Some(slot) = fault.slot.filter(|_| fault.rule != Rule::Encoding) {
                self.note(EnvelopeFault::Isa(slot.element), fault.severity);
            }
            self.recorder.record(current, fault);
        }
        let Syntax { element, component, repetition, terminator, .. } = *segment.syntax;
        if let Some(c) =
            [Some(element), component, repetition, Some(terminator)].into_iter().flatten().find(|c| !c.is_ascii())
        {
            let message = format!("The delimiter {c:?} is not ASCII; a partner's translator may not find it");
            self.recorder.record(current, Fault::warning(Rule::Encoding, message));
        }
        if let Some(interchange) = self.recorder.interchange()
            && let Some(warning) = self.seen_interchanges.add(interchange)
        {
            // One warning is enough for an interchange, however many inputs have a copy.
            interchange.control_place = None;
            self.recorder.record_finding(warning);
        }
        self.expect_interchange(current);
        self.index.add(current, None, &mut self.recorder);
    }

    pub(super) fn note(&mut self, fault: EnvelopeFault, severity: Severity) {
        self.recorder.interchange().into_iter().for_each(|interchange| interchange.note(fault, severity));
    }

    pub(super) fn close_interchange(&mut self, current: Current) {
        self.abandon_group(current);
        let has_ta1 = self.recorder.interchange().is_some_and(|interchange| interchange.has_ta1);
        self.record_isa_findings(has_ta1);
        let segment = current.segment();
        if let Some(interchange) = self.recorder.interchange().filter(|interchange| !interchange.syntax.is_fragment()) {
            let first = interchange.segments.start;
            let (groups, control) = (u64::from(interchange.group_count), interchange.control.clone());
            let (count, repeated) = (segment.element(1), segment.value(2));
            let agrees =
                repeated.text == control || (number(&control).is_some() && number(&control) == number(repeated.text));
            if !agrees {
                self.note(EnvelopeFault::ControlMismatch, Severity::Error);
            }
            let counts_ta1s = groups == 0 && has_ta1 && [Some(1), Some(self.services.ta1s)].contains(&number(count));
            if counts_ta1s {
                let message = format!(
                    "IEA01 is {}, but a TA1 is no group, so it should be 0; translators count both ways",
                    shown(count)
                );
                self.recorder.record(
                    current,
                    Fault::warning(Rule::GroupCount, message).at(ValuePosition::element(1), segment.value(1)),
                );
            } else if number(count) != Some(groups) {
                self.note(EnvelopeFault::GroupCount, Severity::Error);
                let message =
                    format!("IEA01 is {}, but the interchange has {}", shown(count), counted(groups, "group"));
                self.fault(current, 1, Rule::GroupCount, message);
            }
            let differs =
                |advice| format!("IEA02 is {}, but ISA13 is {}; {advice}", shown(repeated.text), shown(&control));
            if !agrees {
                self.fault(current, 2, Rule::InterchangeControlMismatch, differs("they must be the same"));
            } else if repeated.text != control && repeated.text.len() != 9 {
                let fault = Fault::warning(Rule::InterchangeControlMismatch, differs("write both with nine digits"));
                self.recorder.record(current, fault.at(ValuePosition::element(2), repeated));
            }
            let (release, errors) = (self.interchange_release(), self.recorder.report.errors);
            self.check_surplus(current, release.forbids_trailing_separators());
            if self.recorder.report.errors > errors {
                self.note(EnvelopeFault::TrailerSurplus, Severity::Error);
            }
            if first + 1 == self.recorder.report.segments {
                self.recorder.record(
                    current,
                    Fault::warning(Rule::EmptyInterchange, "The interchange holds nothing: no group, and no TA1"),
                );
            }
        }
        self.close(current, None);
    }

    /// Closes what is still open when the interchange ends without its IEA. All missing trailers are one finding.
    pub(super) fn abandon_interchange(&mut self) {
        self.isa_findings = Default::default();
        let is_fragment = self.recorder.interchange().is_some_and(|interchange| interchange.syntax.is_fragment());
        let has_group = self.recorder.group().is_some_and(|group| group.has_header);
        let due = [
            (Depth::Set, self.recorder.depth == Depth::Set, "SE", Rule::MissingSetTrailer),
            (Depth::Group, has_group, "GE", Rule::MissingGroupTrailer),
            (Depth::Interchange, !is_fragment && self.recorder.depth != Depth::Outside, "IEA", Rule::CutShort),
        ];
        let missing: Vec<_> = due.iter().filter(|trailer| trailer.1).collect();
        if let Some((&&(_, _, first, _), &&(.., rule))) = missing.first().zip(missing.last()) {
            let trailers = listed(missing.iter().map(|trailer| trailer.2), "and");
            let whole = if is_fragment { "fragment" } else { "interchange" };
            let message = format!("The {whole} ends here without its {trailers}: it may have been cut short");
            let position = self.recorder.position();
            if let Some(finding) = self.ending.finding(rule, message) {
                self.recorder.record_finding(Finding { segment: Some(first.into()), position, ..finding });
            }
        }
        for (depth, is_missing, _, rule) in due {
            if self.recorder.depth == depth {
                if is_missing {
                    self.recorder.count_against(rule);
                }
                self.recorder.close(self.recorder.report.segments);
            }
        }
    }
}
