//! A received 997, 999 or TA1, read back into what it says.
//!
//! Reading goes by segment IDs and needs no table, so any release is read, and a faulty reply as far as it goes.
//! Each `at` is a segment's number in the reply's outline. Values are as written, without surrounding spaces.

mod consistency;
pub(crate) mod meaning;
mod outcome;
mod reader;

pub(crate) use outcome::{SetStatus, Totals, verdict};

use crate::check::outline::Outline;
use crate::check::report::Verdict;
use crate::finding::Finding;
use crate::sorting::Arrange;
use crate::x12::ValuePosition;

/// Every acknowledgment in one input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Received {
    pub interchanges: Vec<InterchangeAnswer>,
    pub groups: Vec<GroupAnswer>,
    /// Where the reply makes no sense, beyond what the check of its syntax says. Places are in the reply.
    pub faults: Vec<Finding>,
}

/// A TA1.
#[derive(Clone, Debug)]
pub(crate) struct InterchangeAnswer {
    pub at: u32,
    /// The index in the reply's report of the interchange that carries it.
    pub carrier: usize,
    /// TA101 to TA103: ISA13, ISA09 and ISA10 of the interchange that it answers.
    pub control: String,
    pub date: String,
    pub time: String,
    /// TA104, and TA105 unless it is `000`.
    pub ruling: Acknowledgment,
}

/// A 997 or 999.
#[derive(Clone, Debug, Default)]
pub(crate) struct GroupAnswer {
    /// Its AK1, or its ST where that is missing.
    pub at: u32,
    /// The index in the reply's report of the set that carries it.
    pub carrier: usize,
    /// AK101 and AK102: GS01 and GS06 of the group that it answers.
    pub code: String,
    pub control: String,
    pub sets: Vec<SetAnswer>,
    /// AK9
    pub ruling: Option<Acknowledgment>,
    /// AK902, AK903 and AK904, where they are numbers.
    pub included: Option<u64>,
    pub received: Option<u64>,
    pub accepted: Option<u64>,
}

/// An AK2 loop. Where notes came without an AK2, `id` and `control` are empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct SetAnswer {
    pub at: u32,
    /// AK201 and AK202: ST01 and ST02 of the set that it answers.
    pub id: String,
    pub control: String,
    pub notes: Vec<SegmentNote>,
    /// AK5 or IK5
    pub ruling: Option<Acknowledgment>,
}

/// An acknowledgment code, and the error codes after it with their element positions.
#[derive(Clone, Debug)]
pub(crate) struct Acknowledgment {
    pub at: u32,
    pub code: String,
    pub reasons: Vec<(usize, String)>,
}

/// An AK3 or IK3 loop. Where an AK4 came without one, it is empty but for `at` and `elements`.
#[derive(Clone, Debug, Default)]
pub(crate) struct SegmentNote {
    pub at: u32,
    pub id: String,
    /// AK302, where it is a position.
    pub position: Option<u32>,
    /// AK303
    pub loop_id: String,
    /// AK304
    pub code: String,
    /// Its CTX segments, in words.
    pub context: Vec<String>,
    pub elements: Vec<ElementNote>,
}

/// An AK4 or IK4.
#[derive(Clone, Debug)]
pub(crate) struct ElementNote {
    pub at: u32,
    /// AK401, where it is a position.
    pub slot: Option<ValuePosition>,
    /// AK402
    pub reference: String,
    /// AK403
    pub code: String,
    /// AK404, with its spaces.
    pub value: String,
    pub context: Vec<String>,
}

impl Received {
    /// Reads every acknowledgment in an input, which may hold other things too.
    pub(crate) fn read(reply: &Outline) -> Self {
        let mut received = reader::read(reply);
        consistency::check(reply, &mut received);
        received.faults.arrange_by_key(|fault| fault.offset);
        received
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.interchanges.is_empty() && self.groups.is_empty()
    }

    /// The partner's verdict on all that it answers: `Unreadable` where it gives none.
    pub(crate) fn verdict(&self, reply: &Outline) -> Verdict {
        outcome::verdict(reply, &self.interchanges.iter().collect::<Vec<_>>(), &self.groups.iter().collect::<Vec<_>>())
    }
}
