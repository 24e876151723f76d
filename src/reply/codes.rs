//! The AK, IK and TA1 code of each rule.

use crate::check::report::{EnvelopeFault, GuideViolation, Interchange, Verdict};
use crate::finding::{Rule, RuleSet};
use crate::sorting::Arrange;
use crate::x12::Release;

/// AK304 or IK304, for a fault of a whole segment.
pub(crate) fn segment_code(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::UnknownSegment => "1",
        Rule::UnexpectedSegment | Rule::UnusedSegment => "2",
        Rule::MissingSegment | Rule::MissingConditionalSegment | Rule::LoopUnderMinimum | Rule::SegmentUnderMinimum => {
            "3"
        }
        Rule::LoopOverMaximum => "4",
        Rule::SegmentOverMaximum => "5",
        Rule::SegmentNotInSet => "6",
        Rule::SegmentOutOfOrder => "7",
        Rule::SegmentWithoutData => HAS_ELEMENT_ERRORS,
        _ => return None,
    })
}

/// AK304 for a segment whose faults are in its elements.
pub(crate) const HAS_ELEMENT_ERRORS: &str = "8";

/// AK403 or IK403, in a reply of `release`.
pub(crate) fn element_code(rule: Rule, release: Release) -> Option<&'static str> {
    Some(match rule {
        Rule::MissingElement => "1",
        Rule::MissingConditionalElement => "2",
        Rule::TooManyRepetitions if release.has_codes_for_surplus_parts() => "12",
        Rule::TooManyComponents if release.has_codes_for_surplus_parts() => "13",
        Rule::TooManyElements | Rule::TooManyRepetitions | Rule::TooManyComponents | Rule::TrailingSeparator => "3",
        Rule::ElementTooShort => "4",
        Rule::ElementTooLong => "5",
        Rule::InvalidCharacter | Rule::WrongFormat => "6",
        Rule::InvalidCode | Rule::SequenceNumber | Rule::HierarchyLink => "7",
        Rule::InvalidDate => "8",
        Rule::InvalidTime => "9",
        Rule::ExclusionViolated | Rule::UnusedElement => "10",
        _ => return None,
    })
}

/// IK304 or IK403 for a rule of a guide or profile, where a 999 has a code of its own for it. What they always require
/// has none.
pub(crate) fn implementation_code(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::UnusedSegment => "I4",
        Rule::MissingConditionalSegment | Rule::InvalidCode => "I6",
        Rule::LoopUnderMinimum => "I7",
        Rule::SegmentUnderMinimum => "I8",
        Rule::MissingConditionalElement => "I9",
        Rule::UnusedElement => "I10",
        Rule::WrongFormat | Rule::SequenceNumber | Rule::HierarchyLink => "I12",
        Rule::ExclusionViolated => "I13",
        _ => return None,
    })
}

/// IK502 for a set whose segments break rules of a guide or profile.
pub(crate) const HAS_GUIDE_ERRORS: &str = "I5";

/// The rules `broken` in a set or group, with the one whose code stands for a departure from the profile.
pub(crate) fn with_departure(mut broken: RuleSet, violation: Option<GuideViolation>) -> RuleSet {
    match violation.map(|violation| (violation.rule, violation.element)) {
        Some((Rule::SetNotAllowed, _)) => broken.insert(Rule::UnsupportedSet),
        Some((Rule::EnvelopeMismatch, 1)) => broken.insert(Rule::UnsupportedGroup),
        Some((Rule::EnvelopeMismatch, 8)) => broken.insert(Rule::UnsupportedRelease),
        Some((rule, _)) => broken.insert(rule),
        None => {}
    }
    broken
}

/// AK501 or AK901.
pub(crate) fn verdict_code(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Accepted => "A",
        Verdict::AcceptedWithErrors => "E",
        Verdict::PartiallyAccepted => "P",
        Verdict::Rejected | Verdict::Unreadable => "R",
    }
}

fn ascending(codes: impl Iterator<Item = u8>) -> Vec<u8> {
    let mut codes: Vec<u8> = codes.collect();
    codes.arrange();
    codes.dedup();
    codes.truncate(5);
    codes
}

/// AK502 to AK506, in a reply of `release`.
pub(crate) fn set_codes(broken: RuleSet, release: Release) -> Vec<u8> {
    let codes = [
        (Rule::UnsupportedSet, 1),
        (Rule::MissingSetTrailer, 2),
        (Rule::SetControlMismatch, 3),
        (Rule::SegmentCount, 4),
        (Rule::InvalidSetId, 6),
        (Rule::SetInWrongGroup, if release.has_code_for_wrong_group() { 18 } else { 6 }),
        (Rule::EncryptedContent, 17),
        (Rule::InvalidSetControlNumber, 7),
        (Rule::DuplicateSet, 23),
    ];
    let in_segments = !codes.iter().fold(broken, |rest, &(rule, _)| rest.without(rule)).is_empty();
    ascending(codes.iter().filter(|&&(rule, _)| broken.has(rule)).map(|code| code.1).chain(in_segments.then_some(5)))
}

/// The rules that AK905 has a code for, in a reply of `release`.
fn group_code_table(release: Release) -> [(Rule, u8); 8] {
    [
        (Rule::UnsupportedGroup, 1),
        (Rule::UnsupportedRelease, 2),
        (Rule::InvalidRelease, 2),
        (Rule::MissingGroupTrailer, 3),
        (Rule::GroupControlMismatch, 4),
        (Rule::SetCount, 5),
        (Rule::EncryptedContent, 16),
        (Rule::DuplicateGroup, if release.has_code_for_duplicate_group() { 19 } else { 6 }),
    ]
}

/// AK905 to AK909, in a reply of `release`.
pub(crate) fn group_codes(broken: RuleSet, release: Release) -> Vec<u8> {
    ascending(group_code_table(release).into_iter().filter(|&(rule, _)| broken.has(rule)).map(|code| code.1))
}

/// Whether a group breaks a rule that AK905 has no code for, as with a faulty GS04 or a segment between its sets.
pub(crate) fn lacks_group_code(broken: RuleSet) -> bool {
    !group_code_table(Release::USUAL).iter().fold(broken, |rest, &(rule, _)| rest.without(rule)).is_empty()
}

/// The error that only a TA1 can tell the partner of, though the groups are answered. A group `has_uncoded_fault` if it
/// `lacks_group_code`.
pub(crate) fn interchange_error(interchange: &Interchange, has_uncoded_fault: bool) -> Option<EnvelopeFault> {
    let own = interchange.noted.filter(|noted| noted.is_error).map(|noted| noted.fault);
    own.or(has_uncoded_fault.then_some(EnvelopeFault::Content))
}

/// TA104 and TA105.
pub(crate) fn interchange_codes(interchange: &Interchange, has_uncoded_fault: bool) -> (&'static str, &'static str) {
    let violation = interchange.violation.filter(|violation| violation.is_reported(false));
    let violation = violation.map(|violation| EnvelopeFault::Isa(violation.element.into()));
    let warning = interchange.noted.map(|noted| noted.fault);
    match (interchange.is_rejected(), interchange_error(interchange, has_uncoded_fault).or(warning).or(violation)) {
        _ if interchange.broken.has(Rule::CutShort) => ("R", "023"),
        (true, _) => ("R", violation.filter(|_| !interchange.is_damaged()).map_or("024", note_code)),
        (false, Some(fault)) => ("E", note_code(fault)),
        (false, None) => ("A", "000"),
    }
}

/// TA105
fn note_code(fault: EnvelopeFault) -> &'static str {
    /// For a fault in ISA01 to ISA15.
    const ISA: [&str; 15] =
        ["010", "011", "012", "013", "005", "006", "007", "008", "014", "015", "016", "017", "018", "019", "020"];
    match fault {
        EnvelopeFault::Isa(position @ 1..=15) => ISA[usize::from(position) - 1],
        EnvelopeFault::ControlMismatch => "001",
        EnvelopeFault::GroupCount => "021",
        EnvelopeFault::Isa(_) | EnvelopeFault::TrailerSurplus => "022",
        EnvelopeFault::Content => "024",
        EnvelopeFault::DeferredDelivery(1) => "028",
        EnvelopeFault::DeferredDelivery(2) => "029",
        EnvelopeFault::DeferredDelivery(_) => "030",
        EnvelopeFault::GradeOfService => "031",
        EnvelopeFault::ReleaseCharacter => "034",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exactly_the_rules_about_a_segment_have_a_code_for_ak3_or_ak4() {
        for &rule in Rule::ALL {
            assert_eq!(
                segment_code(rule).or(element_code(rule, Release::USUAL)).is_some(),
                rule.is_about_a_segment(),
                "{rule}"
            );
        }
    }
}
