//! The reply to one interchange: its ISA, TA1, and the groups around its answers.

use super::group::GroupReply;
use super::profile_rules::{ProfileRules, envelope_value};
use super::writer::{Delimiters, Writer};
use super::{Link, Reply, ReplyOptions, codes};
use crate::check::report::{Group, Interchange, Party, Report};
use crate::dictionary::isa;
use crate::finding::Rule;
use crate::profile::{Expectations, GuideFindings, Kind, Ta1};
use crate::text::{prefix, shown};
use crate::x12::{Release, limits, number};

const IMPLEMENTATION: &str = "005010X231A1";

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
    report: &'a Report,
    options: &'a ReplyOptions,
    index: u32,
    received: &'a Interchange,
    /// The groups to answer, by their index in the report.
    groups: Vec<u32>,
    has_ta1: bool,
    /// A remark on each group that the profile lets no reply name.
    pub unwanted: Vec<String>,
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
            Ta1::Auto => {
                !only_ta1
                    && (received.wants_ta1
                        || received.is_rejected()
                        || codes::interchange_error(received, report.groups_of(received)).is_some())
            }
            Ta1::Always => !only_ta1,
            Ta1::Never => false,
        };
        let mut envelope = Self { report, options, index, received, groups, has_ta1, unwanted: Vec::new() };
        envelope.leave_unwanted();
        envelope
    }

    fn leave_unwanted(&mut self) {
        let Some(profile) = &self.options.profile else { return };
        let is_wanted = |&index: &u32| self.profile_rules(self.group(index)).allows("AK1", 1, &self.group(index).code);
        let (wanted, unwanted): (Vec<u32>, Vec<u32>) = self.groups.iter().copied().partition(is_wanted);
        let remark = |index| {
            let code = shown(&self.group(index).code);
            format!(
                "A group whose GS01 is {code} gets no reply: profile {} does not allow that in AK101",
                profile.name()
            )
        };
        (self.unwanted, self.groups) = (unwanted.into_iter().map(remark).collect(), wanted);
    }

    fn kind(&self, group: &Group) -> Kind {
        self.options.kind.for_version(&group.version)
    }

    fn profile_rules(&self, group: &Group) -> ProfileRules<'a> {
        ProfileRules::new(self.options.profile.as_ref(), self.group_version(group).0, self.kind(group).set())
    }

    /// Whether a group gets a 999.
    fn has_999(&self) -> bool {
        self.groups.iter().any(|&group| self.kind(self.group(group)) == Kind::Implementation)
    }

    /// What a reader of the 997s should know about health-care guides.
    pub fn guide_remarks(&self) -> impl Iterator<Item = &'static str> {
        let groups = self.groups.iter().map(|&group| self.group(group));
        let groups = groups.filter(|group| self.kind(group) == Kind::Functional);
        let is_unusual = groups.clone().any(|group| Kind::Auto.for_version(&group.version) == Kind::Implementation);
        let mut sets = groups.flat_map(|group| self.report.sets_of(group));
        let omits = sets.any(|set| set.breaks_guide == Some(GuideFindings::Omit));
        let remarks = [
            (is_unusual, "A 999 is customary for a 005010 health-care guide: choose the kind auto or 999"),
            (omits, "The 997 leaves out what breaks only the health-care guide: set guide-findings to note or reject"),
        ];
        remarks.into_iter().filter_map(|(holds, remark)| holds.then_some(remark))
    }

    /// The `usual` value of an element of the ISA or GS, or the profile's where it allows only others.
    fn value<'b>(&'b self, segment: &str, position: usize, usual: &'b str) -> &'b str {
        envelope_value(self.options.profile.as_ref(), segment, position, usual)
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
        if let Some(profile) = self.options.profile.as_ref().filter(|_| value != usual) {
            let (name, usual) = (profile.name(), shown(usual.trim_end()));
            remarks
                .push(format!("The reply's {segment}{position:02} is {value}: profile {name} does not allow {usual}"));
        }
        value.into()
    }

    pub fn is_empty(&self) -> bool {
        self.groups.is_empty() && !self.has_ta1
    }

    fn group(&self, index: u32) -> &'a Group {
        &self.report.groups[index as usize]
    }

    /// The release for ISA12: the one received, unless that is not valid or the profile asks for another.
    fn interchange_release(&self) -> Release {
        if self.has_999() {
            return Release::OF_999;
        }
        let of_group = self.groups.first().and_then(|&group| self.group(group).release());
        let imposed =
            of_group.and_then(|own| Release::parse(self.value("GS", 8, &own.to_string())).filter(|&it| it != own));
        let received = [self.received.release(), of_group].into_iter().flatten().find(|it| it.is_interchange_version());
        let usual = imposed.or(received).unwrap_or(Release::USUAL);
        Release::of_interchange(self.value("ISA", 12, &usual.interchange_version())).unwrap_or(usual)
    }

    /// The release of the reply to a group, and its whole GS08.
    fn group_version(&self, group: &Group) -> (Release, String) {
        if self.kind(group) == Kind::Implementation {
            return (Release::OF_999, IMPLEMENTATION.into());
        }
        let usual = group.release().unwrap_or_else(|| self.interchange_release());
        let is_fit = group.version.len() <= 12 && group.version.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if is_fit && group.release().is_some() && self.expectations().is_some_and(|it| it.keeps_version) {
            return (usual, group.version.clone());
        }
        let version = self.value("GS", 8, &usual.to_string()).to_owned();
        (Release::parse(&version).unwrap_or(usual), version)
    }

    fn expectations(&self) -> Option<&Expectations> {
        self.options.profile.as_ref().map(|profile| profile.envelope(true))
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
        let in_sets = |group: &Group| {
            self.report
                .sets_of(group)
                .iter()
                .any(|set| set.can_be_echoed && (set.id.contains(c) || set.control.contains(c)))
        };
        let in_group = |group: &Group| {
            [&group.code, &group.sender, &group.receiver].iter().any(|value| value.contains(c)) || in_sets(group)
        };
        let in_isa = self.received.sender.id.contains(c)
            || self.received.receiver.id.contains(c)
            || self.allowed_values().flatten().any(|value| value.contains(c));
        !c.is_control() && (in_isa || self.groups.iter().any(|&group| in_group(self.group(group))))
    }

    /// Whether it is in a value that the profile may put in the place of ours.
    fn is_imposed(&self, c: char) -> bool {
        self.allowed_values().filter_map(<[String]>::first).any(|value| value.contains(c))
    }

    pub fn write(&self, reply: &mut Reply, counters: &mut Counters) {
        let repeats = self.interchange_release().has_repetitions();
        let asked = self.options.profile.as_ref().map(|profile| profile.choices().delimiters).unwrap_or_default();
        let (is_echoed, is_imposed) = (|c| self.is_echoed(c), |c| self.is_imposed(c));
        let delimiters =
            Delimiters::choose(&self.received.syntax, asked, repeats, self.options.line_end, is_echoed, is_imposed);
        let (profile_rules, mut remarks) = (ProfileRules::default(), Vec::new());
        for c in asked.into_iter().flatten().filter(|&c| self.is_echoed(c)) {
            remarks.push(format!("The profile's delimiter {c:?} is not used: a value that the reply repeats holds it"));
        }
        let Reply { text, record, omitted, .. } = reply;
        let out = &mut Writer { text, record, omitted, delimiters, profile_rules, count: 0 };
        let (link, control) = (Link::Interchange(self.index), format!("{:09}", take(&mut counters.interchange)));
        let (date, time) = (self.options.now.x12_date(), self.options.now.x12_time());
        let (us, them) = (&self.received.receiver, &self.received.sender);
        let [(from_kind, from), (to_kind, to)] = [us, them].map(|party| address(party, &delimiters));
        let [from_kind, from, to_kind, to] = [
            (5, [&*us.qualifier, from_kind]),
            (6, [&us.id, &from]),
            (7, [&them.qualifier, to_kind]),
            (8, [&them.id, &to]),
        ]
        .map(|(position, values)| self.address_value("ISA", position, values, &mut remarks));
        let (authorization, security) = (self.credential(0, "03"), self.credential(1, "01"));
        let usage = self.received.usage.to_ascii_uppercase();
        let (eleventh, usage) = (
            delimiters.repetition.unwrap_or('U'),
            self.address_value("ISA", 15, [&self.received.usage, valid_or(15, &usage, "T")], &mut remarks),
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
                &self.interchange_release().interchange_version(),
                &control,
                &self.value("ISA", 14, "0"),
                &usage,
                &delimiters.component,
            ],
        );
        if self.has_ta1 {
            let answered =
                number(&self.received.control).filter(|&number| number <= limits::CONTROL_NUMBER.into()).unwrap_or(0);
            let (date, time) = (valid_or(9, &self.received.date, &date[2..]), valid_or(10, &self.received.time, &time));
            let (verdict, note) = codes::interchange_codes(self.received, self.report.groups_of(self.received));
            out.segment(link, "TA1", &[&format!("{answered:09}"), &date, &time, &verdict, &note]);
        }
        let key = |index: u32| {
            (&self.group(index).sender, &self.group(index).receiver, self.group_version(self.group(index)))
        };
        let mut written = 0;
        for groups in self.groups.chunk_by(|&a, &b| key(a) == key(b)).flat_map(|groups| groups.chunks(limits::COUNT)) {
            self.write_group(out, groups, take(&mut counters.group), &mut remarks);
            written += 1;
        }
        out.segment(link, "IEA", &[&written, &control]);
        remarks.iter().for_each(|remark| reply.remark(remark));
    }

    fn write_group<'b>(&self, out: &mut Writer<'b>, groups: &[u32], control: u32, remarks: &mut Vec<String>)
    where
        'a: 'b,
    {
        let (first, link) = (self.group(groups[0]), Link::Group(groups[0]));
        let ((release, version), delimiters) = (self.group_version(first), out.delimiters);
        let application = |code: &str, party: &Party| {
            let quoted = [code.trim_end(), code, &party.id].into_iter().find_map(|code| delimiters.quote(code, 2..=15));
            quoted.unwrap_or("UNKNOWN").to_owned()
        };
        let (from, to) =
            (application(&first.receiver, &self.received.receiver), application(&first.sender, &self.received.sender));
        let (from, to) = (
            self.address_value("GS", 2, [&first.receiver, &from], remarks),
            self.address_value("GS", 3, [&first.sender, &to], remarks),
        );
        let (date, agency) = (self.options.now.x12_date(), self.value("GS", 7, "X"));
        out.profile_rules = self.profile_rules(first);
        let date = if release.has_century_in_dates() { &date } else { &date[2..] };
        out.segment(link, "GS", &[&"FA", &from, &to, &date, &self.options.now.x12_time(), &control, &agency, &version]);
        let answer = GroupReply { report: self.report, release, kind: self.kind(first), detail: self.options.detail };
        let (id, convention) = if answer.kind == Kind::Implementation { ("999", IMPLEMENTATION) } else { ("997", "") };
        for (number, &group) in (1..).zip(groups) {
            let (number, before) = (format!("{number:04}"), out.count);
            out.segment(Link::Group(group), "ST", &[&id, &number, &convention]);
            answer.group(out, group);
            out.segment(Link::Group(group), "SE", &[&(out.count - before + 1), &number]);
        }
        out.segment(Link::Group(groups[groups.len() - 1]), "GE", &[&groups.len(), &control]);
    }
}

/// A party's qualifier and padded ID, made valid where what came was not. The ISA stays ASCII, to keep its columns.
fn address<'a>(party: &'a Party, delimiters: &Delimiters) -> (&'a str, String) {
    let breaks_isa = |c: char| !c.is_ascii() || c.is_control() || c == delimiters.element || c == delimiters.terminator;
    let id = prefix(&party.id, 15).replace(breaks_isa, " ");
    (valid_or(5, &party.qualifier, "ZZ"), format!("{:15}", if id.trim().is_empty() { "UNKNOWN" } else { &id }))
}
