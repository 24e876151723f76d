//! The cases for a profile's rules, and the guard that keeps a case from breaking two.

use super::candidates::Candidates;
use super::mutation::{ExpectedCode, Mutation};
use super::template::Template;
use super::{CaseBuilder, envelopes, guide};
use crate::check::Options;
use crate::check::outline::Outline;
use crate::finding::{Finding, Source};
use crate::profile::{Expected, Guide, GuideFindings, Kind, Profile};
use crate::sorting::Arrange;
use crate::text::listed;
use crate::x12::is_reply_set;

const NOT_ALONE: &str = "it cannot be broken here without breaking another rule";

pub(super) fn plant(builder: &mut CaseBuilder, drafts: &[Template], profile: &Profile) {
    let (envelope, before) = (profile.envelope(false), builder.negatives.cases.len());
    for expected in &envelope.values {
        let element = format!("{}{:02}", expected.segment, expected.position);
        let title = format!("Profile, {element} must be {}", listed(&expected.allowed, "or"));
        let mut ways = others(expected).map(|value| envelopes::violation(&drafts[0], expected, value));
        if !builder.add_first(&drafts[0], &mut ways, &format!("profile-{element}"), &title) {
            let why = if element == "ISA15" { "no case is ever marked as production data" } else { NOT_ALONE };
            builder.negatives.gaps.push(format!("{title}: {why}"));
        }
    }
    if !envelope.sets.is_empty() {
        let title = format!("Profile, ST01 must be {}", listed(&envelope.sets, "or"));
        let mutation = envelopes::mutation(&drafts[0], ExpectedCode::Set("1"));
        let mut ways = mutation.map(|mutation| Mutation { guide_code: Some("1"), ..mutation }).into_iter();
        if !builder.add_first(&drafts[0], &mut ways, "profile-ST01", &title) {
            builder.negatives.gaps.push(format!("{title}: {NOT_ALONE}"));
        }
    }
    let guide_of = |template: &Template| {
        template
            .guide
            .and_then(|guide| profile.narrowing(guide))
            .or(profile.guide(template.release?, template.body[0].get(1)))
    };
    let mut absent = Vec::new();
    for guide in profile.guides().iter().filter(|guide| !is_reply_set(guide.set())) {
        let is_guided = |template: &&Template| guide_of(template).is_some_and(|own| std::sync::Arc::ptr_eq(own, guide));
        match &drafts.iter().filter(is_guided).collect::<Vec<_>>()[..] {
            [] if drafts.iter().all(|template| guide_of(template).is_none_or(|own| own.set() != guide.set())) => {
                absent.push(guide.set());
            }
            [] => {}
            guided => rules(builder, guided, guide),
        }
    }
    absent.arrange();
    absent.dedup();
    let gaps =
        absent.iter().map(|set| format!("Profile, the rules of set {set}: the file has no such set in their release"));
    builder.negatives.gaps.extend(gaps);
    let is_untold = builder.request.options.guide_findings == GuideFindings::Omit;
    let kind = builder.request.reply_options.kind.for_version(drafts[0].gs.get(8));
    if is_untold && kind == Kind::Functional && builder.negatives.cases.len() > before {
        let remark = "The profile leaves its own findings out of a 997, so its cases expect no notes. \
                      For a partner who rejects them, use --guide-findings reject";
        builder.negatives.remarks.push(remark.into());
    }
}

/// Values that the standard may allow in an envelope's element, and the profile does not.
fn others(expected: &Expected) -> impl Iterator<Item = &'static str> {
    let values: &[&str] = match (expected.segment.to_string().as_str(), expected.position) {
        ("ISA", 1) => &["00", "03", "01"],
        ("ISA", 3) => &["00", "01"],
        ("ISA", 5 | 7) => &["ZZ", "01", "12", "14", "08", "30", "20"],
        ("ISA", 12) => &["00401", "00400", "00307", "00501", "00403", "00402"],
        ("ISA", 14) => &["0", "1"],
        ("ISA", 15) => &["T", "I"],
        ("GS", 1) => &["ZZ"],
        ("GS", 7) => &["X", "T"],
        ("GS", 8) => &["008090"],
        _ => &["NOBODY", "NOONE"],
    };
    values.iter().copied().filter(|value| !expected.allows(value))
}

fn rules(builder: &mut CaseBuilder, drafts: &[&Template], guide: &Guide) {
    let is_used = |clause: &_| guide.outward(clause).all(|clause| clause.max > 0);
    for (index, clause) in guide.clauses.iter().enumerate() {
        let (is_reached, is_used) =
            (clause.parent.is_none_or(|parent| is_used(&guide.clauses[parent])), is_used(clause));
        for requirement in guide::requirements(guide, clause) {
            // What a guide says inside something that it does not use is no rule of its own.
            if !is_reached || !(is_used || matches!(requirement, guide::Requirement::Most)) {
                continue;
            }
            let (name, rule) = requirement.words(guide, clause);
            let (stem, title) = (format!("profile-{}-{name}", guide.set()), format!("Profile, {} {rule}", guide.set()));
            let mut is_possible = false;
            let is_raised = drafts.iter().any(|template| {
                let mut ways = requirement
                    .mutations(Candidates { template, guide }, index)
                    .into_iter()
                    .inspect(|_| is_possible = true);
                builder.add_first(template, &mut ways, &stem, &title)
            });
            if !is_raised {
                let why = if is_possible { NOT_ALONE } else { "no way was found to break it and keep to the standard" };
                builder.negatives.gaps.push(format!("{title}: {why}"));
            }
        }
    }
}

/// Whether a case has a fault beside the planted one: rules of a profile hang together in ways that no table shows.
///
/// This only passes over a way of mutation. Whether the planted fault is found is left to the suite.
pub(super) fn breaks_more(bytes: &[u8], mutation: &Mutation, source: Source, options: &Options) -> bool {
    let outline = Outline::new(bytes.to_vec(), options);
    let mut errors = outline.report.findings.iter().filter(|finding| finding.is_error());
    // A fault that the profile waives is none for this partner.
    if outline.report.errors == 0 && outline.report.findings.iter().any(|finding| finding.waived) {
        return true;
    } else if mutation.guide_code.is_none() {
        return errors.any(|finding| finding.source.narrows_standard());
    }
    let is_planted = |finding: &Finding| {
        let place = (finding.position.map(|at| at as usize), finding.element);
        finding.source == source
            && match &mutation.mark {
                ExpectedCode::Segment { position, .. } => place == (Some(*position), None),
                ExpectedCode::Element { position, slot, .. } => place == (Some(*position), Some(slot.element.into())),
                _ => true,
            }
    };
    // A segment that was added must be read on the line that it was made for. ST is the third segment.
    let is_misread = (2..).zip(&mutation.body).any(|(number, piece)| outline.line(number) != piece.line);
    let is_in_set = matches!(mutation.mark, ExpectedCode::Segment { .. } | ExpectedCode::Element { .. });
    outline.report.errors > 1 || !errors.all(is_planted) || (is_in_set && is_misread)
}
