//! Negative cases: from one valid file, a file for each code of a 997 and each rule of a guide or profile, one fault in each.
//!
//! What a case expects follows from the fault that was planted and from the tables, never from a check of the result.

mod candidates;
mod catalogue;
mod elements;
mod envelopes;
mod expectation;
mod grammar;
mod guide;
mod mutation;
mod partner;
mod published;
mod sample;
mod segments;
mod template;
#[cfg(test)]
mod tests;
mod values;

use std::collections::HashMap;

use crate::check::Options;
use crate::check::outline::Outline;
use crate::check::report::{Report, Verdict};
use crate::edit::Codec;
use crate::finding::Source;
use crate::profile::Kind;
use crate::reply::ReplyOptions;
use crate::sorting::Arrange;
use crate::text::counted;
use crate::x12::{limits, number};
use expectation::Expectation;
use mutation::Mutation;
use template::Template;

/// How many sets of each kind, and in all, are searched for a place to plant a fault.
const SETS_OF_A_KIND: usize = 8;
const SETS: usize = 64;

/// What the cases are made for.
pub(crate) struct Request<'a> {
    /// How the file was checked, and how the cases will be.
    pub options: &'a Options,
    /// The form of the replies. Its control number is the first case's.
    pub reply_options: &'a ReplyOptions,
    /// Start with a case that has no fault.
    pub with_valid: bool,
}

pub(crate) struct Case {
    pub file: String,
    /// The code or rule, and what was done to the file.
    pub name: String,
    pub bytes: Vec<u8>,
    pub expect: Verdict,
    pub notes: Vec<String>,
}

#[derive(Default)]
pub(crate) struct NegativeCases {
    pub cases: Vec<Case>,
    /// Each code or rule that has no case, and why.
    pub gaps: Vec<String>,
    /// What to know before the files are sent.
    pub remarks: Vec<String>,
    /// Some are answered with a 999 only because that is customary for them.
    pub depends_on_kind: bool,
}

/// The error says why the file cannot serve.
pub(crate) fn mutate(outline: &Outline, request: &Request) -> Result<NegativeCases, String> {
    let drafts = drafts(outline)?;
    let mut builder = CaseBuilder::new(&outline.report, request);
    if request.with_valid {
        let (template, control) = (&drafts[0], builder.control());
        let bytes = template.write(&template.wrap(&template.body, control)).unwrap_or_default();
        let name = "Valid: only the control numbers are new".into();
        builder.keep("valid", Case { file: String::new(), name, bytes, expect: Verdict::Accepted, notes: Vec::new() });
    }
    catalogue::plant(&mut builder, &drafts);
    published::plant(&mut builder, &drafts);
    if let Some(profile) = &request.options.profile {
        builder.source = Source::Profile;
        partner::plant(&mut builder, &drafts, profile);
    }
    let mut negatives = builder.negatives;
    negatives.depends_on_kind =
        outline.report.groups.iter().any(|it| Kind::Auto.for_version(&it.version) == Kind::Implementation);
    if drafts.iter().any(|template| template.isa.get(15) == "P") {
        negatives.remarks.push("ISA15 is P, so the cases are marked as production data too".into());
    }
    match negatives.cases.iter().map(|case| case.bytes.len()).sum::<usize>() > limits::CASES_BYTES {
        true => Err(format!("its cases are over the limit of {} MiB; use a smaller file", limits::CASES_BYTES >> 20)),
        false => Ok(negatives),
    }
}

/// The sets that faults can be planted in: those with tables first, and the first few of each kind.
fn drafts(outline: &Outline) -> Result<Vec<Template>, String> {
    let report = &outline.report;
    if let Some(cause) = report.unreadable_because() {
        return Err(cause.message.clone());
    } else if let Some(first) = report.findings.iter().find(|finding| finding.is_error()) {
        let (errors, line, message) = (counted(report.errors, "error"), first.line, &first.message);
        return Err(format!("cases are made from a valid file, and this one has {errors}. Line {line}: {message}"));
    }
    let whole = report.interchanges.iter().filter(|interchange| !interchange.syntax.is_fragment());
    let groups: Vec<_> = whole.flat_map(|interchange| report.groups_of(interchange)).collect();
    let (mut seen, mut sets) = (HashMap::new(), Vec::new());
    for group in groups.iter().filter(|group| !group.is_reply()) {
        for (index, set) in (group.sets.start as usize..).zip(report.sets_of(group)) {
            let rank = seen.entry((&group.version, set.id)).or_insert(0);
            if *rank < SETS_OF_A_KIND && set.segments.len() <= limits::MUTATED_SEGMENTS {
                sets.push((!set.checked, *rank, index));
                *rank += 1;
            }
        }
    }
    sets.arrange();
    let codec = Codec::of(&outline.source);
    let drafts: Vec<_> = sets.iter().take(SETS).filter_map(|&(.., set)| Template::new(outline, codec, set)).collect();
    Err(match () {
        () if !drafts.is_empty() => return Ok(drafts),
        () if !seen.is_empty() => format!("each set is over the limit of {} segments", limits::MUTATED_SEGMENTS),
        () if report.interchanges.iter().any(|it| it.syntax.is_fragment()) => {
            "a fragment gets no reply, so the file needs its envelopes, from ISA to IEA".into()
        }
        () if groups.iter().any(|group| group.is_reply()) => {
            "acknowledgments are never answered, so no code can be provoked in one".into()
        }
        () => "it holds no transaction set to plant a fault in".into(),
    })
}

/// Turns mutations into cases, each with its own control number and file name.
struct CaseBuilder<'a> {
    request: &'a Request<'a>,
    /// The control numbers of the source, which the partner may have seen.
    used: std::collections::HashSet<u64>,
    next: u32,
    /// Whose rules the mutations with a guide's code break.
    source: Source,
    bytes: usize,
    names: HashMap<String, usize>,
    negatives: NegativeCases,
}

impl<'a> CaseBuilder<'a> {
    fn new(report: &Report, request: &'a Request) -> Self {
        let controls =
            report.interchanges.iter().map(|it| &it.control).chain(report.groups.iter().map(|it| &it.control));
        let (used, next) =
            (controls.filter_map(|control| number(control)).collect(), request.reply_options.control_number);
        Self {
            request,
            used,
            next,
            source: Source::Guide,
            bytes: 0,
            names: HashMap::new(),
            negatives: NegativeCases::default(),
        }
    }

    fn control(&mut self) -> u32 {
        while self.used.contains(&self.next.into()) {
            self.next = self.next % limits::CONTROL_NUMBER + 1;
        }
        self.next
    }

    fn keep(&mut self, stem: &str, case: Case) {
        let stem: String = stem.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '-' }).take(100).collect();
        // Many file systems take names that differ in case for the same.
        let count = self.names.entry(stem.to_ascii_lowercase()).and_modify(|count| *count += 1).or_insert(1);
        let file = if *count == 1 { format!("{stem}.edi") } else { format!("{stem}.{count}.edi") };
        self.used.insert(self.next.into());
        self.bytes += case.bytes.len();
        self.negatives.cases.push(Case { file, ..case });
    }

    /// Makes a case of the first mutation that breaks nothing else in the guide or the profile. Says whether there was one.
    fn add_first(
        &mut self,
        template: &Template,
        mutations: &mut dyn Iterator<Item = Mutation>,
        stem: &str,
        title: &str,
    ) -> bool {
        if self.bytes > limits::CASES_BYTES {
            return false;
        }
        for mutation in mutations {
            let mut pieces = template.wrap(&mutation.body, self.control());
            envelopes::damage(&mut pieces, &mutation.mark);
            let Some(bytes) = template.write(&pieces) else { continue };
            let has_guide = self.request.options.profile.is_some() || template.guide.is_some();
            if has_guide && partner::breaks_more(&bytes, &mutation, self.source, self.request.options) {
                continue;
            }
            let (expect, notes) =
                Expectation::new(self.request, &pieces).expect(&mutation, self.source == Source::Guide);
            let name = format!("{title}: {}", mutation.what);
            self.keep(stem, Case { file: String::new(), name, bytes, expect, notes });
            return true;
        }
        false
    }
}
