//! The segments that may stand in an interchange outside any group: ISX, ISB, ISE, TA1 and TA3.

use super::Envelopes;
use crate::check::Fault;
use crate::check::recorder::Current;
use crate::check::report::EnvelopeFault;
use crate::dictionary::Dictionary;
use crate::finding::Rule;
use crate::read::Segment;
use crate::text::shown;
use crate::x12::{SegmentId, ValuePosition};

const OTHERS: [SegmentId; 2] = [SegmentId::of("TA3"), SegmentId::of("IS3")];

/// The service segments that an interchange has had.
#[derive(Default)]
pub(super) struct Services {
    pub ta1s: u64,
    has_isb: bool,
    has_ise: bool,
}

impl Envelopes {
    pub(super) fn is_service(&mut self, id: SegmentId) -> bool {
        if id != SegmentId::ISX {
            return matches!(id, SegmentId::TA1 | SegmentId::ISB | SegmentId::ISE) || OTHERS.contains(&id);
        }
        let (here, release) = (self.recorder.report.segments, self.interchange_release());
        let follows_isa = self.recorder.interchange().is_some_and(|interchange| interchange.segments.start + 1 == here);
        follows_isa && release.exists() && release.has_isx()
    }

    pub(super) fn service(&mut self, current: Current, id: SegmentId) {
        let (segment, release) = (current.segment(), self.interchange_release());
        self.layouts = Dictionary::nearest(release);
        let mut faults: Vec<_> = match id {
            SegmentId::ISX => extension_faults(&segment),
            _ => self.element_faults(&segment, 0, release.forbids_trailing_separators()).collect(),
        };
        faults.extend(self.out_of_order(id));
        for fault in faults {
            let noted = match (id, fault.slot.map_or(0, |slot| slot.element)) {
                (SegmentId::ISX, 1) => EnvelopeFault::ReleaseCharacter,
                (SegmentId::ISB, 1) => EnvelopeFault::GradeOfService,
                (SegmentId::ISE, position @ 1..=3) => EnvelopeFault::DeferredDelivery(position),
                _ => EnvelopeFault::Content,
            };
            if fault.is_error() {
                self.note(noted, fault.severity);
            }
            self.recorder.record(current, fault);
        }
        self.services.ta1s += u64::from(id == SegmentId::TA1);
        self.recorder.interchange().into_iter().for_each(|interchange| interchange.has_ta1 |= id == SegmentId::TA1);
        self.index.add(current, None, &mut self.recorder);
    }

    fn out_of_order(&mut self, id: SegmentId) -> Option<Fault> {
        let is_second = match id {
            SegmentId::ISB => std::mem::replace(&mut self.services.has_isb, true),
            SegmentId::ISE => std::mem::replace(&mut self.services.has_ise, true),
            _ => false,
        };
        let message = if is_second {
            format!("This is a second {id}; an interchange has one at most")
        } else if self.recorder.interchange()?.group_count > 0 {
            format!("{id} stands after a group; its place is before the first GS, and a translator may miss it here")
        } else {
            return None;
        };
        Some(Fault::warning(Rule::ServiceSegmentOrder, message))
    }
}

fn extension_faults(isx: &Segment) -> Vec<Fault> {
    let (named, mut faults) = (isx.value(1), Vec::new());
    if !named.text.is_empty() && isx.syntax.release_character.is_none() {
        let message = format!(
            "ISX01 (Release Character) is {}, but it must be one character that is no letter, digit or delimiter",
            shown(named.text)
        );
        faults.push(Fault::error(Rule::InvalidCharacter, message).at(ValuePosition::element(1), named));
    }
    let others = (0..).zip(isx.values()).skip(2).find(|(_, value)| !value.text.is_empty());
    faults.extend(others.map(|(position, value)| {
        let message = "Of the ISX, only ISX01 is checked and applied: the encoding is taken from the file, and the release from GS08";
        Fault::warning(Rule::NotChecked, message).at(ValuePosition::element(position), value)
    }));
    faults
}
