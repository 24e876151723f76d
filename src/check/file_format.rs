//! Findings about how the file is written, as opposed to what it says.

use super::recorder::{Current, Recorder};
use crate::check::Fault;
use crate::dictionary::Dictionary;
use crate::finding::{Rule, Severity};
use crate::read::{Encoding, Notice, Segment, SegmentFlags};
use crate::x12::limits::{BROKEN_ISAS, SEGMENT_BYTES};
use crate::x12::{Point, SegmentId};

/// Which habits of the open interchange have been reported. Once is enough.
#[derive(Default)]
pub(super) struct FormatWarnings {
    wrapped: bool,
    empty: bool,
}

impl FormatWarnings {
    /// Whether a segment without faults can do without `notice`.
    #[inline(always)]
    pub fn has_nothing_to_say(&self, marks: SegmentFlags) -> bool {
        !marks.are_any() || self.has_told(marks)
    }

    #[inline(never)]
    fn has_told(&self, marks: SegmentFlags) -> bool {
        !(marks.wrapped & !self.wrapped | marks.after_empty & !self.empty)
    }

    #[cold]
    pub fn notice(&mut self, current: Current, recorder: &mut Recorder) {
        let segment = current.segment();
        let terminator = segment.syntax.terminator;
        if segment.marks.after_empty && !std::mem::replace(&mut self.empty, true) {
            let message =
                format!("A terminator ({terminator:?}) with no segment stands before this one; such are ignored");
            recorder.record(current, Fault::warning(Rule::EmptySegment, message));
        }
        if segment.marks.wrapped && !std::mem::replace(&mut self.wrapped, true) {
            let message =
                "Line breaks inside segments are ignored, from here on; a partner's translator may not ignore them";
            recorder.record(current, Fault::warning(Rule::WrappedLines, message));
        }
        if let Some(next) = (segment.marks.wrapped && recorder.has_faulted()).then(|| swallowed(&segment)).flatten() {
            let message = format!(
                "The line before {next} seems to lack its terminator ({terminator:?}). \
                 Both lines were read as one segment, as a translator would read them, which may be the cause of its errors"
            );
            recorder.record(current, Fault::warning(Rule::MissingTerminator, message));
        }
        if segment.marks.unterminated && segment.id == Some(SegmentId::IEA) && !segment.syntax.ends_at_lines() {
            let end = segment.text.len();
            let fault = Fault::warning(Rule::MissingTerminator, format!("IEA lacks its terminator ({terminator:?})"));
            recorder.record(current, Fault { range: Some(end..end), ..fault });
        }
    }
}

/// The ID of a segment that seems to start on a later line of this one.
fn swallowed(segment: &Segment) -> Option<SegmentId> {
    let mut lines = std::str::from_utf8(segment.raw).ok()?.split(['\r', '\n']).skip(1);
    lines.find_map(|line| {
        let id = SegmentId::parse(line.trim_start().split_once(segment.syntax.element)?.0.as_bytes())?;
        Dictionary::all().iter().any(|dictionary| dictionary.knows(id)).then_some(id)
    })
}

pub(super) fn notice(notice: &Notice, at: Point, recorder: &mut Recorder) {
    let (rule, severity, message) = match notice {
        Notice::Encoded(Encoding::Bytes) => (
            Rule::Encoding,
            Severity::Warning,
            "The file starts with a byte-order mark; a partner's translator may expect ISA as its first bytes".into(),
        ),
        Notice::Encoded(encoding) => {
            let message = format!("The file is in {}; a partner's translator may expect ASCII", encoding.name());
            (Rule::Encoding, Severity::Warning, message)
        }
        Notice::TextOutside => (
            Rule::TextOutside,
            Severity::Warning,
            "The text from here on is not part of an interchange, and is ignored".into(),
        ),
        Notice::BrokenIsa(cause) => (Rule::UnreadableIsa, Severity::Error, format!("The ISA cannot be read: {cause}")),
        Notice::NotX12(name) => (Rule::NotX12, Severity::Error, (*name).into()),
        Notice::TooBroken => {
            let message =
                format!("The input is over the limit of {BROKEN_ISAS} ISAs that cannot be read, so it is not checked");
            (Rule::OverLimit, Severity::Error, message)
        }
        Notice::TooLong => {
            let message = format!(
                "This segment is over the limit of {} MiB, so the input is not checked. \
                 Does the file use the terminator that its ISA declares?",
                SEGMENT_BYTES >> 20
            );
            (Rule::OverLimit, Severity::Error, message)
        }
    };
    if rule == Rule::NotX12 {
        // What was said about the text on the way is beside the point now.
        (recorder.report.warnings, recorder.report.findings) = (0, Vec::new());
    }
    recorder.record_at(at, rule, severity, message);
}
