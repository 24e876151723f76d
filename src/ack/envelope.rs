//! The reply to one interchange: its ISA, TA1, and the groups around its answers.

use super::answer::Answer;
use super::writer::{Delimiters, Writer};
use super::{Kind, Link, Reply, ReplyOptions, Ta1, codes};
use crate::check::envelope::{isa, number, release_of};
use crate::finding::Rule;
use crate::finding::words::prefix;
use crate::summary::{Group, Interchange, Party, Report};

const IMPLEMENTATION: &str = "005010X231A1";

/// The next ISA13 and GS06.
pub(super) struct Counters {
    pub interchange: u32,
    pub group: u32,
}

pub(super) const MOST_CONTROL: u32 = 999_999_999;

fn take(counter: &mut u32) -> u32 {
    std::mem::replace(counter, *counter % MOST_CONTROL + 1)
}

/// What goes back for one interchange.
pub(super) struct Envelope<'a> {
    report: &'a Report,
    options: &'a ReplyOptions,
    index: u32,
    received: &'a Interchange,
    /// The groups to answer, by their index in the report.
    groups: Vec<u32>,
    has_ta1: bool,
}

fn can_be_named(group: &Group) -> bool {
    group.has_header && !group.broken.has(Rule::InvalidGroupId) && !group.broken.has(Rule::InvalidGroupControlNumber)
}

/// The received value where the ISA's `position` can hold it.
fn valid_or<'a>(position: usize, value: &'a str, otherwise: &'a str) -> &'a str {
    if isa::objection(position, value).is_none() { value } else { otherwise }
}

impl<'a> Envelope<'a> {
    pub fn new(report: &'a Report, index: u32, options: &'a ReplyOptions) -> Self {
        let received = &report.interchanges[index as usize];
        let is_answered =
            |group: &Group| can_be_named(group) && !group.is_reply() && (options.force || !received.is_rejected());
        let groups = received.groups.clone().filter(|&group| is_answered(&report.groups[group as usize])).collect();
        let only_ta1 = received.has_ta1 && received.groups.is_empty();
        let has_ta1 = match options.ta1 {
            Ta1::Auto => !only_ta1 && (received.wants_ta1 || received.is_rejected()),
            Ta1::Always => !only_ta1,
            Ta1::Never => false,
        };
        Self { report, options, index, received, groups, has_ta1 }
    }

    pub fn is_empty(&self) -> bool {
        self.groups.is_empty() && !self.has_ta1
    }

    fn group(&self, index: u32) -> &'a Group {
        &self.report.groups[index as usize]
    }

    /// ISA12
    fn version(&self) -> &str {
        let of_group = self.groups.first().and_then(|&group| release_of(&self.group(group).version));
        match self.options.kind {
            Kind::Implementation if !self.groups.is_empty() => "00501",
            _ => valid_or(12, &self.received.version, of_group.map_or("00401", |release| &release[..5])),
        }
    }

    /// GS08 of the reply to a group.
    fn release(&self, group: &Group) -> String {
        match self.options.kind {
            Kind::Implementation => IMPLEMENTATION.into(),
            Kind::Functional => release_of(&group.version).map_or_else(|| format!("{}0", self.version()), String::from),
        }
    }

    fn is_echoed(&self, c: char) -> bool {
        let in_sets = |group: &Group| {
            self.report.sets_of(group).iter().any(|set| set.quotable && (set.id.contains(c) || set.control.contains(c)))
        };
        let in_group = |group: &Group| {
            [&group.code, &group.sender, &group.receiver].iter().any(|value| value.contains(c)) || in_sets(group)
        };
        let in_isa = self.received.sender.id.contains(c) || self.received.receiver.id.contains(c);
        !c.is_control() && (in_isa || self.groups.iter().any(|&group| in_group(self.group(group))))
    }

    pub fn write(&self, reply: &mut Reply, counters: &mut Counters) {
        let repeats = self.version() >= "00402";
        let delimiters =
            Delimiters::choose(&self.received.syntax, repeats, self.options.line_end, |c| self.is_echoed(c));
        let out = &mut Writer { text: &mut reply.text, lines: reply.lines.as_mut(), delimiters, count: 0 };
        let (link, control) = (Link::Interchange(self.index), format!("{:09}", take(&mut counters.interchange)));
        let (date, time) = (self.options.now.x12_date(), self.options.now.x12_time());
        let [(from_kind, from), (to_kind, to)] =
            [&self.received.receiver, &self.received.sender].map(|party| address(party, &delimiters));
        let (blank, usage) = (" ".repeat(10), self.received.usage.to_ascii_uppercase());
        let (eleventh, usage) = (delimiters.repetition.unwrap_or('U'), valid_or(15, &usage, "T"));
        out.segment(
            link,
            "ISA",
            &[
                &"00",
                &blank,
                &"00",
                &blank,
                &from_kind,
                &from,
                &to_kind,
                &to,
                &&date[2..],
                &time,
                &eleventh,
                &self.version(),
                &control,
                &0,
                &usage,
                &delimiters.component,
            ],
        );
        if self.has_ta1 {
            let answered = number(&self.received.control).filter(|&number| number <= MOST_CONTROL.into()).unwrap_or(0);
            let (date, time) = (valid_or(9, &self.received.date, &date[2..]), valid_or(10, &self.received.time, &time));
            let (verdict, note) = codes::interchange_codes(self.received);
            out.segment(link, "TA1", &[&format!("{answered:09}"), &date, &time, &verdict, &note]);
        }
        let key =
            |index: u32| (&self.group(index).sender, &self.group(index).receiver, self.release(self.group(index)));
        let mut written = 0;
        for groups in self.groups.chunk_by(|&a, &b| key(a) == key(b)).flat_map(|groups| groups.chunks(999_999)) {
            self.write_group(out, groups, take(&mut counters.group));
            written += 1;
        }
        out.segment(link, "IEA", &[&written, &control]);
    }

    fn write_group(&self, out: &mut Writer, groups: &[u32], control: u32) {
        let (first, link) = (self.group(groups[0]), Link::Interchange(self.index));
        let (version, delimiters) = (self.release(first), out.delimiters);
        let application = |code: &str, party: &Party| {
            let quoted = [code.trim_end(), code, &party.id].into_iter().find_map(|code| delimiters.quote(code, 2..=15));
            quoted.unwrap_or("UNKNOWN").to_owned()
        };
        let (from, to) =
            (application(&first.receiver, &self.received.receiver), application(&first.sender, &self.received.sender));
        let date = self.options.now.x12_date();
        let date = if *version < *"004010" { &date[2..] } else { &date };
        out.segment(link, "GS", &[&"FA", &from, &to, &date, &self.options.now.x12_time(), &control, &"X", &version]);
        let answer = Answer {
            report: self.report,
            release: &version[..6],
            kind: self.options.kind,
            detail: self.options.detail,
        };
        let (id, convention) = if answer.kind == Kind::Implementation { ("999", IMPLEMENTATION) } else { ("997", "") };
        for (number, &group) in (1..).zip(groups) {
            let (number, before) = (format!("{number:04}"), out.count);
            out.segment(Link::Group(group), "ST", &[&id, &number, &convention]);
            answer.group(out, group);
            out.segment(Link::Group(group), "SE", &[&(out.count - before + 1), &number]);
        }
        out.segment(link, "GE", &[&groups.len(), &control]);
    }
}

/// A party's qualifier and padded ID, made valid where what came was not. The ISA stays ASCII, to keep its columns.
fn address<'a>(party: &'a Party, delimiters: &Delimiters) -> (&'a str, String) {
    let breaks_isa = |c: char| !c.is_ascii() || c.is_control() || c == delimiters.element || c == delimiters.terminator;
    let id = prefix(&party.id, 15).replace(breaks_isa, " ");
    (valid_or(5, &party.qualifier, "ZZ"), format!("{:15}", if id.trim().is_empty() { "UNKNOWN" } else { &id }))
}
