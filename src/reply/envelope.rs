//! The reply to one interchange: its ISA, TA1, and the groups around its answers.

use super::answered::{Answered, IMPLEMENTATION};
use super::group::GroupReply;
use super::profile_rules::{ProfileRules, envelope_value};
use super::writer::{Delimiters, Writer};
use super::{Link, Reply, codes};
use crate::check::report::{Entry, Group, Party};
use crate::dictionary::isa;
use crate::profile::{Expectations, Kind, Profile};
use crate::text::{prefix, shown};
use crate::x12::{Release, limits, number};

/// The next ISA13 and GS06.
pub(super) struct Counters {
    pub interchange: u32,
    pub group: u32,
}

fn take(counter: &mut u32) -> u32 {
    std::mem::replace(counter, *counter % limits::CONTROL_NUMBER + 1)
}

/// What goes back for one interchange.
pub(super) struct Envelope<'a> {
    pub answered: &'a Answered<'a>,
    /// The date as CCYYMMDD, and the time.
    pub now: &'a [String; 2],
}

/// The received value where the ISA's `position` can hold it.
fn valid_or<'a>(position: usize, value: &'a str, otherwise: &'a str) -> &'a str {
    if isa::objection(position, value).is_none() { value } else { otherwise }
}

impl<'a> Envelope<'a> {
    fn profile(&self) -> Option<&'a Profile> {
        self.answered.options.profile.as_ref()
    }

    /// The `usual` value of an element of the ISA or GS, or the profile's where it allows only others.
    fn value<'b>(&'b self, segment: &str, position: usize, usual: &'b str) -> &'b str {
        envelope_value(self.profile(), segment, position, usual)
    }

    /// The same for a part of an address, where a change must not go unnoticed. `usual` is what is valid of `received`.
    fn address_value(
        &self,
        segment: &str,
        position: usize,
        [received, usual]: [&str; 2],
        remarks: &mut Vec<String>,
    ) -> String {
        let value = self.value(segment, position, usual);
        if value == usual && usual.trim_end() != received.trim_end() {
            let (value, received) = (shown(value.trim_end()), shown(received));
            remarks.push(format!(
                "The reply's {segment}{position:02} is {value}: the value received, {received}, cannot stand there"
            ));
        }
        if let Some(profile) = self.profile().filter(|_| value != usual) {
            let (name, usual) = (profile.name(), shown(usual.trim_end()));
            remarks
                .push(format!("The reply's {segment}{position:02} is {value}: profile {name} does not allow {usual}"));
        }
        value.into()
    }

    fn expectations(&self) -> Option<&Expectations> {
        self.profile().map(|profile| profile.envelope(true))
    }

    /// ISA01 and ISA02, or ISA03 and ISA04. `usual` is the qualifier that says that there is a value.
    fn credential<'b>(&'b self, which: usize, usual: &'b str) -> (&'b str, String) {
        let value = self.expectations().map_or("", |it| &it.credentials[which]);
        (self.value("ISA", 1 + 2 * which, if value.is_empty() { "00" } else { usual }), format!("{value:10}"))
    }

    /// For each element of the reply's ISA and GS that the profile has a rule on, the values that it allows.
    fn allowed_values(&self) -> impl Iterator<Item = &[String]> {
        let expected = self.expectations().into_iter().flat_map(|it| &it.values).map(|it| &it.allowed[..]);
        expected.chain(self.expectations().into_iter().flat_map(|it| it.credentials.chunks(1)))
    }

    fn is_echoed(&self, c: char) -> bool {
        let in_group = |group: Entry<Group>| {
            [&group.code, &group.sender, &group.receiver].iter().any(|value| value.contains(c))
                || group
                    .summary()
                    .iter()
                    .any(|set| set.can_be_echoed && (set.id.contains(c) || set.control.contains(c)))
        };
        let received = &self.answered.received;
        let in_isa = received.sender.id.contains(c)
            || received.receiver.id.contains(c)
            || self.allowed_values().flatten().any(|value| value.contains(c));
        !c.is_control() && (in_isa || self.answered.groups().any(in_group))
    }

    /// Whether it is in a value that the profile may put in the place of ours.
    fn is_imposed(&self, c: char) -> bool {
        self.allowed_values().filter_map(<[String]>::first).any(|value| value.contains(c))
    }

    pub fn write(&self, reply: &mut Reply, counters: &mut Counters) {
        let (answered, received) = (self.answered, &*self.answered.received);
        let repeats = answered.release.has_repetitions();
        let asked = self.profile().map(|profile| profile.choices().delimiters).unwrap_or_default();
        let (is_echoed, is_imposed) = (|c| self.is_echoed(c), |c| self.is_imposed(c));
        let delimiters =
            Delimiters::choose(&received.syntax, asked, repeats, answered.options.line_end, is_echoed, is_imposed);
        let (profile_rules, mut remarks) = (ProfileRules::default(), Vec::new());
        for c in asked.into_iter().flatten().filter(|&c| self.is_echoed(c)) {
            remarks.push(format!("The profile's delimiter {c:?} is not used: a value that the reply repeats holds it"));
        }
        let Reply { text, record, omitted, first_set, .. } = reply;
        let out = &mut Writer { text, record, omitted, delimiters, profile_rules, count: 0 };
        let (link, control) =
            (Link::Interchange(answered.received.index), format!("{:09}", take(&mut counters.interchange)));
        let [date, time] = self.now;
        let (us, them) = (&received.receiver, &received.sender);
        let [(from_kind, from), (to_kind, to)] = [us, them].map(|party| address(party, &delimiters));
        let [from_kind, from, to_kind, to] = [
            (5, [&*us.qualifier, from_kind]),
            (6, [&us.id, &from]),
            (7, [&them.qualifier, to_kind]),
            (8, [&them.id, &to]),
        ]
        .map(|(position, values)| self.address_value("ISA", position, values, &mut remarks));
        let (authorization, security) = (self.credential(0, "03"), self.credential(1, "01"));
        let usage = received.usage.to_ascii_uppercase();
        let (eleventh, usage) = (
            delimiters.repetition.unwrap_or('U'),
            self.address_value("ISA", 15, [&received.usage, valid_or(15, &usage, "T")], &mut remarks),
        );
        out.segment(
            link,
            "ISA",
            &[
                &authorization.0,
                &authorization.1,
                &security.0,
                &security.1,
                &from_kind,
                &format!("{from:15}"),
                &to_kind,
                &format!("{to:15}"),
                &&date[2..],
                &time,
                &eleventh,
                &answered.release.interchange_version(),
                &control,
                &self.value("ISA", 14, "0"),
                &usage,
                &delimiters.component,
            ],
        );
        if answered.has_ta1() {
            let echoed =
                number(&received.control).filter(|&number| number <= limits::CONTROL_NUMBER.into()).unwrap_or(0);
            let (date, time) = (valid_or(9, &received.date, &date[2..]), valid_or(10, &received.time, time));
            let (verdict, note) = codes::interchange_codes(received, answered.has_uncoded_fault);
            out.segment(link, "TA1", &[&format!("{echoed:09}"), &date, &time, &verdict, &note]);
        }
        let (mut groups, mut written) = (answered.groups().peekable(), 0);
        while let Some(first) = groups.next() {
            first_set.get_or_insert(answered.kind(&first).set());
            let version = answered.version(&first);
            let is_like = |group: &Entry<Group>| {
                (&group.sender, &group.receiver) == (&first.sender, &first.receiver)
                    && (group.version == first.version || answered.version(group) == version)
            };
            let others = std::iter::from_fn(|| groups.next_if(is_like)).take(limits::COUNT - 1);
            self.write_group(out, (&first, others), &version, take(&mut counters.group), &mut remarks);
            written += 1;
        }
        out.segment(link, "IEA", &[&written, &control]);
        remarks.iter().for_each(|remark| reply.remark(remark));
    }

    fn write_group<'b>(
        &self,
        out: &mut Writer<'b>,
        (first, others): (&Entry<'a, Group>, impl Iterator<Item = Entry<'a, Group>>),
        (release, version): &(Release, String),
        control: u32,
        remarks: &mut Vec<String>,
    ) where
        'a: 'b,
    {
        let (answered, [date, time], delimiters) = (self.answered, self.now, out.delimiters);
        let application = |code: &str, party: &Party| {
            let quoted = [code.trim_end(), code, &party.id].into_iter().find_map(|code| delimiters.quote(code, 2..=15));
            quoted.unwrap_or("UNKNOWN").to_owned()
        };
        let (from, to) = (
            application(&first.receiver, &answered.received.receiver),
            application(&first.sender, &answered.received.sender),
        );
        let (from, to) = (
            self.address_value("GS", 2, [&first.receiver, &from], remarks),
            self.address_value("GS", 3, [&first.sender, &to], remarks),
        );
        out.profile_rules = answered.profile_rules(first, *release);
        let (date, agency) = (&date[if release.has_century_in_dates() { 0 } else { 2 }..], self.value("GS", 7, "X"));
        out.segment(Link::Group(first.index), "GS", &[&"FA", &from, &to, &date, time, &control, &agency, version]);
        let answer = GroupReply { release: *release, kind: answered.kind(first), detail: answered.options.detail };
        let (id, convention) = if answer.kind == Kind::Implementation { ("999", IMPLEMENTATION) } else { ("997", "") };
        let (mut link, mut count) = (Link::Group(first.index), 0);
        for group in std::iter::once(first.clone()).chain(others) {
            (link, count) = (Link::Group(group.index), count + 1);
            let (number, before) = (format!("{count:04}"), out.count);
            out.segment(link, "ST", &[&id, &number, &convention]);
            answer.group(out, &group);
            out.segment(link, "SE", &[&(out.count - before + 1), &number]);
        }
        out.segment(link, "GE", &[&count, &control]);
    }
}

/// A party's qualifier and padded ID, made valid where what came was not. The ISA stays ASCII, to keep its columns.
fn address<'a>(party: &'a Party, delimiters: &Delimiters) -> (&'a str, String) {
    let breaks_isa = |c: char| !c.is_ascii() || c.is_control() || c == delimiters.element || c == delimiters.terminator;
    let id = prefix(&party.id, 15).replace(breaks_isa, " ");
    (valid_or(5, &party.qualifier, "ZZ"), format!("{:15}", if id.trim().is_empty() { "UNKNOWN" } else { &id }))
}
