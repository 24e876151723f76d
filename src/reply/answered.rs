//! Which groups of an interchange are answered, in which kind and release, and whether it gets a TA1.

use super::profile_rules::{ProfileRules, envelope_value};
use super::{ReplyOptions, codes};
use crate::check::report::{Entry, Group, Interchange};
use crate::finding::Rule;
use crate::profile::{GuideFindings, Kind, Ta1};
use crate::text::shown;
use crate::x12::Release;

pub(super) const IMPLEMENTATION: &str = "005010X231A1";

/// What the groups to be answered have between them.
#[derive(Default)]
struct Summary {
    /// The release of the first, if there is a first.
    first: Option<Option<Release>>,
    has_999: bool,
    /// One gets a 997 where a 999 is customary.
    has_unusual_997: bool,
    omits_guide_findings: bool,
}

impl Summary {
    fn add(&mut self, group: &Entry<Group>, kind: Kind) {
        self.first.get_or_insert_with(|| group.release());
        if kind.for_version(&group.version) == Kind::Implementation {
            self.has_999 = true;
        } else {
            self.has_unusual_997 |= Kind::Auto.for_version(&group.version) == Kind::Implementation;
            self.omits_guide_findings |=
                group.summary().iter().any(|set| set.breaks_guide == Some(GuideFindings::Omit));
        }
    }
}

/// What is due for one interchange. Its groups may be packed, so what is asked of them all is found at once.
pub(super) struct Answered<'a> {
    pub options: &'a ReplyOptions,
    pub received: Entry<'a, Interchange>,
    summary: Summary,
    has_replies: bool,
    /// A group has a fault for which an AK9 has no code.
    pub has_uncoded_fault: bool,
    /// The release for ISA12.
    pub release: Release,
    /// What that would be if the profile let every group be named.
    release_for_all: Release,
}

impl<'a> Answered<'a> {
    pub fn new(received: Entry<'a, Interchange>, options: &'a ReplyOptions) -> Self {
        let (mut summary, mut has_replies, mut has_uncoded_fault) = (Summary::default(), false, false);
        for group in received.all_groups() {
            has_replies |= group.is_reply();
            has_uncoded_fault |= codes::lacks_group_code(group.broken);
            if can_be_answered(&group, &received, options) {
                summary.add(&group, options.kind);
            }
        }
        let release = interchange_release(&received, &summary, options);
        let mut answered =
            Self { options, received, summary, has_replies, has_uncoded_fault, release, release_for_all: release };
        if options.profile.is_some() {
            let mut summary = Summary::default();
            answered.groups().for_each(|group| summary.add(&group, options.kind));
            (answered.release, answered.summary) =
                (interchange_release(&answered.received, &summary, options), summary);
        }
        answered
    }

    pub fn groups(&self) -> impl Iterator<Item = Entry<'a, Group>> + use<'a, '_> {
        self.candidates().filter(|group| self.is_wanted(group))
    }

    fn candidates(&self) -> impl Iterator<Item = Entry<'a, Group>> + use<'a, '_> {
        self.received.all_groups().filter(|group| can_be_answered(group, &self.received, self.options))
    }

    /// Whether the profile lets a reply name it.
    fn is_wanted(&self, group: &Group) -> bool {
        self.options.profile.is_none() || {
            let release = self.version_in(self.release_for_all, group).0;
            self.profile_rules(group, release).allows("AK1", 1, &group.code)
        }
    }

    pub fn has_ta1(&self) -> bool {
        let received = &*self.received;
        let only_ta1 = received.has_ta1 && received.group_count == 0;
        let has_error = || codes::interchange_error(received, self.has_uncoded_fault).is_some();
        match self.options.ta1 {
            Ta1::Auto => !only_ta1 && (received.wants_ta1 || received.is_rejected() || has_error()),
            Ta1::Always => !only_ta1,
            Ta1::Never => false,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.received.syntax.is_fragment() || (self.summary.first.is_none() && !self.has_ta1())
    }

    pub fn kind(&self, group: &Group) -> Kind {
        self.options.kind.for_version(&group.version)
    }

    /// `release` is that of the group's reply.
    pub fn profile_rules(&self, group: &Group, release: Release) -> ProfileRules<'a> {
        ProfileRules::new(self.options.profile.as_ref(), release, self.kind(group).set())
    }

    /// The release of the reply to a group, and its whole GS08.
    pub fn version(&self, group: &Group) -> (Release, String) {
        self.version_in(self.release, group)
    }

    fn version_in(&self, of_interchange: Release, group: &Group) -> (Release, String) {
        if self.kind(group) == Kind::Implementation {
            return (Release::OF_999, IMPLEMENTATION.into());
        }
        let (own, profile) = (group.release(), self.options.profile.as_ref());
        let usual = own.unwrap_or(of_interchange);
        let is_fit = || group.version.len() <= 12 && group.version.bytes().all(|byte| byte.is_ascii_alphanumeric());
        if profile.is_some_and(|profile| profile.envelope(true).keeps_version) && own.is_some() && is_fit() {
            return (usual, group.version.to_string());
        }
        let version = envelope_value(profile, "GS", 8, &usual.to_string()).to_owned();
        (Release::parse(&version).unwrap_or(usual), version)
    }

    /// Why some or all of its groups get no 997.
    pub fn remarks(&self) -> impl Iterator<Item = String> + use<'a, '_> {
        let (received, has_no_groups) = (&*self.received, self.received.group_count == 0);
        let whole = if received.syntax.is_fragment() {
            Some("A fragment gets no reply: a reply needs its envelopes, from ISA to IEA")
        } else if self.has_replies || (has_no_groups && received.has_ta1) {
            Some("Acknowledgments (997, 999 and TA1) are checked, and never answered")
        } else if received.is_rejected() && !self.options.force {
            Some("The groups of a rejected interchange get no 997, unless one is forced")
        } else {
            has_no_groups.then_some("An interchange without groups gets no 997")
        };
        let unwanted = self.options.profile.iter().flat_map(|profile| {
            self.candidates().filter(|group| !self.is_wanted(group)).map(|group| {
                let (code, name) = (shown(&group.code), profile.name());
                format!("A group whose GS01 is {code} gets no reply: profile {name} does not allow that in AK101")
            })
        });
        whole.map(String::from).into_iter().chain(unwanted)
    }

    /// What a reader of the 997s should know about health-care guides.
    pub fn guide_remarks(&self) -> impl Iterator<Item = &'static str> + use<> {
        let Summary { has_unusual_997: is_unusual, omits_guide_findings: omits, .. } = self.summary;
        let remarks = [
            (is_unusual, "A 999 is customary for a 005010 health-care guide: choose the kind auto or 999"),
            (omits, "The 997 leaves out what breaks only the health-care guide: set guide-findings to note or reject"),
        ];
        remarks.into_iter().filter_map(|(holds, remark)| holds.then_some(remark))
    }
}

fn can_be_answered(group: &Group, interchange: &Interchange, options: &ReplyOptions) -> bool {
    let can_be_named = group.has_header
        && !group.broken.has(Rule::InvalidGroupId)
        && !group.broken.has(Rule::InvalidGroupControlNumber);
    can_be_named && !group.is_reply() && (options.force || !interchange.is_rejected())
}

/// The release received, unless that is not valid or the profile asks for another.
fn interchange_release(received: &Interchange, groups: &Summary, options: &ReplyOptions) -> Release {
    if groups.has_999 {
        return Release::OF_999;
    }
    let of_group = groups.first.flatten();
    let received = [received.release(), of_group].into_iter().flatten().find(|it| it.is_interchange_version());
    let profile @ Some(_) = options.profile.as_ref() else { return received.unwrap_or(Release::USUAL) };
    let imposed = of_group
        .and_then(|own| Release::parse(envelope_value(profile, "GS", 8, &own.to_string())).filter(|&it| it != own));
    let usual = imposed.or(received).unwrap_or(Release::USUAL);
    Release::of_interchange(envelope_value(profile, "ISA", 12, &usual.interchange_version())).unwrap_or(usual)
}
