//! Findings to a reply. This module alone knows the AK, IK and TA1 codes.

mod answered;
pub(crate) mod codes;
mod envelope;
mod group;
mod options;
pub(crate) mod pairing;
mod profile_rules;
pub(crate) mod received;
mod reported;
mod runs;
mod writer;

use std::ops::Range;

pub use options::ReplyOptions;
pub(crate) use profile_rules::{ProfileRules, envelope_value};
pub(crate) use reported::ReportedAs;

use crate::check::report::Report;
use crate::x12::limits;
use answered::Answered;
use envelope::{Counters, Envelope};

/// What a line of a reply answers, as an index into one of the report's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Link {
    Interchange(u32),
    Group(u32),
    Set(u32),
    /// An AK3, by the first of its notes.
    Segment(u32),
    /// An AK4, by its note.
    Element(u32),
}

/// One segment of a reply.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Line {
    /// Where it lies in the reply's text, without its terminator.
    pub text: Range<u32>,
    pub link: Link,
}

/// What is kept of a reply while it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Record {
    /// The text and, where asked for, what each of its lines answers.
    Text(Option<Vec<Line>>),
    /// No text, so that a report on a large file needs no room for its reply.
    Notes(ReportedAs),
}

/// What goes back to the sender.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply {
    /// The reply interchanges. Empty where nothing is due, or nothing can be answered.
    pub text: String,
    /// Why something in the input has no 997, and what a profile changed in an address, in plain words.
    pub remarks: Vec<String>,
    /// The first control number that this reply leaves unused.
    pub next_control_number: u32,
    /// ST01 of its first set.
    pub(crate) first_set: Option<&'static str>,
    pub(crate) record: Record,
    /// What `text` leaves out. Only the command line's `ack` asks for any.
    pub(crate) omitted: runs::Omitted,
}

impl Reply {
    /// Says a thing once. A few remarks serve better than one for each of a million interchanges.
    fn remark(&mut self, remark: &str) {
        if self.remarks.len() < 20 && self.remarks.iter().all(|known| known != remark) {
            self.remarks.push(remark.into());
        }
    }
}

/// Writes the reply to a checked input.
///
/// ```
/// use ack997::{Options, ReplyOptions, acknowledge, check};
///
/// let input = "ISA*00*          *00*          *ZZ*THEM           *ZZ*US             *260105*0930*U*00401*000000101*0*T*>~\
///     GS*IN*THEM*US*20260105*0930*241*X*004010~ST*810*0584~BIG*20260230*INV1~TDS*100~SE*4*0584~GE*1*241~IEA*1*000000101~";
/// let report = check(input.as_bytes(), &Options::default());
/// let reply = acknowledge(&report, &ReplyOptions::new(557, "2026-01-05T10:00".parse()?));
/// assert!(reply.text.contains("AK3*BIG*2**8~\nAK4*1*373*8*20260230~\nAK5*R*5~"));
/// # Ok::<(), ack997::InvalidTimestamp>(())
/// ```
pub fn acknowledge(report: &Report, options: &ReplyOptions) -> Reply {
    write(report, options, String::new(), Record::Text(None))
}

/// The same, with lines that lead back to what they answer.
pub(crate) fn acknowledge_linked(report: &Report, options: &ReplyOptions) -> Reply {
    // Sized at once, for the reason that `Checker::make_room` gives.
    let (sets, notes, envelopes) =
        (report.sets.len(), report.notes.len(), report.groups.len() + report.interchanges.len());
    let text = String::with_capacity(32 * sets + 48 * notes + 200 * envelopes);
    write(report, options, text, Record::Text(Some(Vec::with_capacity(2 * sets + 2 * notes + 6 * envelopes))))
}

fn write(report: &Report, options: &ReplyOptions, text: String, record: Record) -> Reply {
    let first = if options.control_number > limits::CONTROL_NUMBER {
        (options.control_number - 1) % limits::CONTROL_NUMBER + 1
    } else {
        options.control_number
    };
    let profile = options.profile.as_ref().filter(|profile| profile_rules::bind_replies(profile));
    let is_whole = !options.is_compact;
    let mut reply = Reply {
        text,
        remarks: Vec::new(),
        next_control_number: first,
        first_set: None,
        record,
        omitted: runs::Omitted::new(!is_whole),
    };
    if let Some(cause) = report.unreadable_because() {
        reply.remarks.push(cause.message.clone());
        return reply;
    }
    if report.has_broken_isa {
        reply.remarks.push("An interchange whose ISA cannot be read gets no reply".into());
    }
    let mut counters = Counters { interchange: first, group: first };
    let now = [options.now.x12_date(), options.now.x12_time()];
    let needs_notes_alone = matches!(reply.record, Record::Notes(_));
    for interchange in report.all_interchanges().filter(|it| !needs_notes_alone || it.counts.errors > 0) {
        let answered = Answered::new(interchange, options);
        answered.remarks().for_each(|remark| reply.remark(&remark));
        if !answered.is_empty() {
            Envelope { answered: &answered, now: &now }.write(&mut reply, &mut counters);
            answered.guide_remarks().for_each(|remark| reply.remark(remark));
        }
    }
    if is_whole {
        reply.spell_out_runs();
    }
    let breach = profile.and_then(|profile| profile_rules::breach(profile, &reply));
    reply.remarks.extend(breach);
    let used = |next: u32| (next + limits::CONTROL_NUMBER - first) % limits::CONTROL_NUMBER;
    reply.next_control_number =
        if used(counters.group) > used(counters.interchange) { counters.group } else { counters.interchange };
    reply
}
