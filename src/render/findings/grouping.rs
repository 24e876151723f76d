//! Like findings, grouped: the same rule broken at the same element of the same kind of segment.

use std::borrow::{Borrow, Cow};
use std::collections::HashMap;

use crate::check::report::Report;
use crate::finding::{Finding, Rule};

pub(crate) struct LikeFindings<T = u32> {
    /// `N402 too long`. It can hold text from the file.
    pub label: String,
    pub count: usize,
    /// The first of them, or their indexes. There is at least one.
    pub members: Vec<T>,
    is_error: bool,
}

impl<T> LikeFindings<T> {
    /// `N402 too long, 312 times`
    pub(crate) fn heading(&self) -> String {
        match self.count {
            1 => self.label.clone(),
            times => format!("{}, {times} times", self.label),
        }
    }
}

/// The groups with the indexes of all their findings.
pub(crate) fn group(findings: &[Finding]) -> Vec<LikeFindings> {
    gather(findings.iter(), usize::MAX, |index, _| index)
}

/// The groups of a readable input, with the first `most` findings of each.
pub(super) fn examples(report: &Report, most: usize) -> Vec<LikeFindings<Cow<'_, Finding>>> {
    let is_readable = report.unreadable_because().is_none();
    gather(report.listed().take_while(|_| is_readable), most, |_, finding| finding)
}

/// Errors come first, then warnings, each in the order in which they first occur.
fn gather<F: Borrow<Finding>, T>(
    findings: impl Iterator<Item = F>,
    most: usize,
    member: impl Fn(u32, F) -> T,
) -> Vec<LikeFindings<T>> {
    let (mut groups, mut known) = (Vec::new(), HashMap::new());
    for (index, found) in (0..).zip(findings) {
        let (finding, is_error) = (found.borrow(), found.borrow().is_error());
        let subject = subject(finding).map(|(segment, element, component)| (segment.to_owned(), element, component));
        let at = *known.entry((is_error, finding.rule, finding.source, subject)).or_insert(groups.len());
        if at == groups.len() {
            groups.push(LikeFindings { label: label(finding), count: 0, members: Vec::new(), is_error });
        }
        let group = &mut groups[at];
        group.count += 1;
        group.members.extend((group.count <= most).then(|| member(index, found)));
    }
    let (mut errors, warnings): (Vec<_>, _) = groups.into_iter().partition(|group| group.is_error);
    errors.extend(warnings);
    errors
}

/// The segment, element and component that a finding is about, as far as they tell one group from another.
fn subject(finding: &Finding) -> Option<(&str, Option<u32>, Option<u32>)> {
    let segment = finding.segment.as_deref()?;
    match finding.rule {
        Rule::WrappedLines
        | Rule::EmptySegment
        | Rule::MalformedSegmentId
        | Rule::Encoding
        | Rule::Fragment
        | Rule::CutShort
        | Rule::IsaPadding
        | Rule::NotChecked
        | Rule::CarriedTable
        | Rule::BaseRelease => None,
        Rule::TrailingSeparator | Rule::TooManyElements => Some((segment, None, None)),
        Rule::TooManyComponents => Some((segment, finding.element, None)),
        _ => Some((segment, finding.element, finding.component)),
    }
}

fn label(finding: &Finding) -> String {
    let subject = match subject(finding) {
        Some((segment, Some(element), Some(component))) => format!("{segment}{element:02}-{component}"),
        Some((segment, Some(element), None)) => format!("{segment}{element:02}"),
        Some((segment, ..)) => segment.into(),
        None => String::new(),
    };
    let name = finding.rule.name().replace('-', " ");
    let mut label = match (finding.rule, predicate(finding.rule)) {
        (Rule::IsaPadding, _) => "ISA padding lost".into(),
        (Rule::NotX12, _) => "Not X12".into(),
        _ if subject.is_empty() => name.replace(" isa", " ISA").replace(" id", " ID"),
        (_, Some(predicate)) => format!("{subject} {predicate}"),
        (_, None) => format!("{subject}: {}", name.replace(" id", " ID")),
    };
    label.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    label
}

/// What is said of the subject, where the rule's own name would not read well.
fn predicate(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::MissingSegment
        | Rule::MissingConditionalSegment
        | Rule::MissingElement
        | Rule::MissingSetTrailer
        | Rule::MissingGroupTrailer => "missing",
        Rule::MissingConditionalElement => "missing where another element calls for it",
        Rule::ElementTooLong => "too long",
        Rule::ElementTooShort => "too short",
        Rule::InvalidCode => "not an allowed code",
        Rule::InvalidDate => "not a date",
        Rule::InvalidTime => "not a time",
        Rule::UnknownSegment => "not a known segment",
        Rule::UnexpectedSegment => "outside its loop",
        Rule::SegmentNotInSet => "not part of the set",
        Rule::SegmentOutOfOrder => "out of order",
        Rule::SegmentOverMaximum => "used too often",
        Rule::LoopOverMaximum => "loop used too often",
        Rule::SegmentCount | Rule::SetCount | Rule::GroupCount | Rule::LineItemCount => "is not the true count",
        Rule::SetControlMismatch | Rule::GroupControlMismatch | Rule::InterchangeControlMismatch => {
            "differs from its header"
        }
        _ => return None,
    })
}
