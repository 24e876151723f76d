//! Gives replies control numbers that have not been used.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde::{Deserialize, Serialize};

use crate::check::report::Report;
use crate::reply::{Reply, ReplyOptions, acknowledge};
use crate::text::prefix;
use crate::x12::limits::CONTROL_NUMBER;
use crate::x12::number;

const FORMAT: &str = "ack997-state";
const VERSION: u64 = 1;

/// The highest number in a reply.
pub(crate) fn last_used(reply: &Reply) -> u32 {
    reply.next_control_number.checked_sub(1).filter(|&last| last > 0).unwrap_or(CONTROL_NUMBER)
}

/// Each partner's last control number, as `ack997 ack --state` keeps them.
///
/// Store [`to_json`](Self::to_json) before you send a reply: then a crash can skip a number, and never repeat one.
///
/// ```
/// use ack997::{ControlNumbers, Options, ReplyOptions, check};
///
/// let report = check(&std::fs::read("www/samples/order.edi")?, &Options::default());
/// let (mut numbers, options) = (ControlNumbers::default(), ReplyOptions::new(557, "2026-01-05T10:00".parse()?));
/// assert!(numbers.acknowledge(&report, &options).text.contains("IEA*1*000000557"));
/// let mut later = ControlNumbers::from_json(numbers.to_json().as_bytes())?;
/// assert!(later.acknowledge(&report, &options).text.contains("IEA*1*000000558"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ControlNumbers(BTreeMap<String, Last>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Last {
    /// How often the numbers have started again at 1.
    #[serde(default)]
    restarts: u32,
    last: u32,
}

#[derive(Serialize, Deserialize)]
struct Stored<P> {
    format: String,
    version: u64,
    partners: P,
}

/// The text is not a whole state file of a known version.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidControlNumbers(String);

impl ControlNumbers {
    /// Reads what `to_json` wrote.
    pub fn from_json(json: &[u8]) -> Result<Self, InvalidControlNumbers> {
        let damaged =
            |cause: &dyn std::fmt::Display| InvalidControlNumbers(format!("the state file is damaged: {cause}"));
        let json = json.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(json);
        let head: Stored<Option<serde::de::IgnoredAny>> =
            serde_json::from_slice(json).map_err(|error| damaged(&error))?;
        if head.format != FORMAT {
            return Err(damaged(&format!("its format is not {FORMAT}")));
        } else if head.version != VERSION {
            let found = head.version;
            return Err(InvalidControlNumbers(format!(
                "the state file has version {found}; only {VERSION} can be read"
            )));
        }
        let stored: Stored<BTreeMap<String, Last>> = serde_json::from_slice(json).map_err(|error| damaged(&error))?;
        match stored.partners.values().find(|partner| partner.last > CONTROL_NUMBER) {
            Some(partner) => Err(damaged(&format!("{} is no control number", partner.last))),
            None => Ok(Self(stored.partners)),
        }
    }

    /// The state file's text.
    pub fn to_json(&self) -> String {
        let stored = Stored { format: FORMAT.into(), version: VERSION, partners: &self.0 };
        serde_json::to_string_pretty(&stored).unwrap_or_default() + "\n"
    }

    /// Writes the reply with the sender's next numbers, and counts them as used. The options' number is the lowest.
    pub fn acknowledge(&mut self, report: &Report, options: &ReplyOptions) -> Reply {
        // Without the qualifier, since a reply may replace a faulty one.
        let mut senders = BTreeSet::new();
        senders.extend(report.all_interchanges().map(|it| prefix(it.sender.id.trim(), 15).to_owned()));
        let (restarts, first) = match senders.iter().filter_map(|sender| self.0.get(sender)).max() {
            None => (0, options.control_number),
            Some(&Last { restarts, last: CONTROL_NUMBER }) => (restarts.saturating_add(1), 1),
            Some(&Last { restarts: 0, last }) => (0, options.control_number.max(last + 1)),
            Some(&Last { restarts, last }) => (restarts, last + 1),
        };
        let reply = acknowledge(report, &ReplyOptions { control_number: first, ..options.clone() });
        if !reply.text.is_empty() {
            let last = if first == 0 && reply.next_control_number == 1 { 0 } else { last_used(&reply) };
            let last = Last { restarts: restarts.saturating_add((last < first).into()), last };
            self.0.extend(senders.into_iter().map(|sender| (sender, last)));
        }
        reply
    }
}

/// One run of numbers for all partners, which passes over those of earlier replies.
#[derive(Default)]
pub(crate) struct FreeNumbers {
    next: Option<u32>,
    taken: HashSet<u64>,
}

impl FreeNumbers {
    /// Takes the report on an earlier reply.
    pub(crate) fn avoid(&mut self, reply: &Report) {
        for interchange in reply.all_interchanges() {
            self.taken.extend(number(&interchange.control));
            self.taken.extend(interchange.all_groups().filter_map(|group| number(&group.control)));
        }
    }

    /// The run starts at the options' number.
    pub(crate) fn acknowledge(&mut self, report: &Report, options: &ReplyOptions) -> Reply {
        let after = |number: u32| number % CONTROL_NUMBER + 1;
        let mut first = self.next.unwrap_or(options.control_number);
        loop {
            while self.taken.contains(&first.into()) {
                first = after(first);
            }
            let reply = acknowledge(report, &ReplyOptions { control_number: first, ..options.clone() });
            let used = std::iter::successors(Some(first), |&number| Some(after(number)));
            let mut used = used.take_while(|&number| number != reply.next_control_number);
            match used.find(|&number| self.taken.contains(&number.into())) {
                Some(taken) => first = taken,
                None => {
                    self.next = Some(reply.next_control_number);
                    return reply;
                }
            }
        }
    }
}
