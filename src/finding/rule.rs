//! The rules that an interchange can break.

use std::fmt;

macro_rules! rules {
    ($($(#[doc = $doc:literal])+ $variant:ident = $name:literal,)+) => {
        /// The kind of a finding.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $($(#[doc = $doc])+ $variant,)+
        }

        impl Rule {
            pub(super) const COUNT: usize = [$($name),+].len();
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name in reports and JSON, such as `element-too-long`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }
    };
}

// Rules are ordered, and users can see that order, so a new one goes at the end.
rules! {
    /// The release has no segment with this ID.
    UnknownSegment = "unknown-segment",
    /// The set has the segment only inside a loop that is not open.
    UnexpectedSegment = "unexpected-segment",
    /// A mandatory segment or loop is missing.
    MissingSegment = "missing-segment",
    /// A loop occurs too often.
    LoopOverMaximum = "loop-over-maximum",
    /// A segment occurs too often.
    SegmentOverMaximum = "segment-over-maximum",
    /// A real segment that this set does not have.
    SegmentNotInSet = "segment-not-in-set",
    /// The segment has a place in the set, but not here.
    SegmentOutOfOrder = "segment-out-of-order",
    /// The segment's ID is not two or three capitals and digits.
    MalformedSegmentId = "malformed-segment-id",

    /// A mandatory element or component is empty.
    MissingElement = "missing-element",
    /// A syntax rule calls for an element that is empty.
    MissingConditionalElement = "missing-conditional-element",
    /// The segment has more elements than it defines.
    TooManyElements = "too-many-elements",
    /// A value is under its minimum length.
    ElementTooShort = "element-too-short",
    /// A value is over its maximum length.
    ElementTooLong = "element-too-long",
    /// A value holds a character that its type does not allow.
    InvalidCharacter = "invalid-character",
    /// A value is not in its code list.
    InvalidCode = "invalid-code",
    /// There is no such date.
    InvalidDate = "invalid-date",
    /// There is no such time.
    InvalidTime = "invalid-time",
    /// Elements that exclude each other are both present.
    ExclusionViolated = "exclusion-violated",
    /// An element repeats too often.
    TooManyRepetitions = "too-many-repetitions",
    /// A composite has more components than it defines.
    TooManyComponents = "too-many-components",
    /// A segment or composite ends in a separator.
    TrailingSeparator = "trailing-separator",
    /// A value ends in spaces that its minimum length does not need.
    TrailingSpaces = "trailing-spaces",
    /// A value holds a letter outside X12's character sets.
    ExtendedCharacter = "extended-character",

    /// The set has no table, and such sets are rejected.
    UnsupportedSet = "unsupported-set",
    /// The set has no SE.
    MissingSetTrailer = "missing-set-trailer",
    /// SE02 differs from ST02.
    SetControlMismatch = "set-control-mismatch",
    /// SE01 is not the number of segments.
    SegmentCount = "segment-count",
    /// ST01 is not a set's ID.
    InvalidSetId = "invalid-set-id",
    /// The set does not belong in a group with this GS01.
    SetInWrongGroup = "set-in-wrong-group",
    /// ST02 is not a control number.
    InvalidSetControlNumber = "invalid-set-control-number",
    /// ST02 was used before in the group.
    DuplicateSet = "duplicate-set",

    /// No set of the group has a table, and such groups are rejected.
    UnsupportedGroup = "unsupported-group",
    /// The release has no tables, and such releases are rejected.
    UnsupportedRelease = "unsupported-release",
    /// The group has no GE.
    MissingGroupTrailer = "missing-group-trailer",
    /// GE02 differs from GS06.
    GroupControlMismatch = "group-control-mismatch",
    /// GE01 is not the number of sets.
    SetCount = "set-count",
    /// GS01 is not a functional ID.
    InvalidGroupId = "invalid-group-id",
    /// GS06 is not a control number.
    InvalidGroupControlNumber = "invalid-group-control-number",
    /// The group was sent before in the interchange.
    DuplicateGroup = "duplicate-group",
    /// A segment stands in a group, but in no set.
    SegmentOutsideSet = "segment-outside-set",

    /// IEA02 differs from ISA13.
    InterchangeControlMismatch = "interchange-control-mismatch",
    /// IEA01 is not the number of groups.
    GroupCount = "group-count",
    /// The interchange ends before its IEA.
    CutShort = "cut-short",
    /// A segment stands in an interchange, but in no group.
    SegmentOutsideGroup = "segment-outside-group",
    /// An element of the ISA has lost its fixed width.
    IsaPadding = "isa-padding",
    /// ISA11 does not fit the version in ISA12.
    RepetitionSeparator = "repetition-separator",
    /// An ISA cannot be read.
    UnreadableIsa = "unreadable-isa",

    /// A profile does not use the segment or loop.
    UnusedSegment = "unused-segment",
    /// A profile does not use the element or component.
    UnusedElement = "unused-element",
    /// A loop occurs less often than a profile requires.
    LoopUnderMinimum = "loop-under-minimum",
    /// A segment occurs less often than a profile requires.
    SegmentUnderMinimum = "segment-under-minimum",
    /// A profile does not allow the set.
    SetNotAllowed = "set-not-allowed",
    /// An element of the ISA or GS is not what a profile expects.
    EnvelopeMismatch = "envelope-mismatch",

    /// A set or release has no tables, so only its envelopes were checked.
    NotChecked = "not-checked",
    /// GS08 names an industry guide, and only its base release was checked.
    BaseRelease = "base-release",
    /// The text starts at GS or ST.
    Fragment = "fragment",
    /// An HL names a parent that does not precede it, or reuses an ID.
    HierarchyLink = "hierarchy-link",
    /// CTT01 is not the number of line items.
    LineItemCount = "line-item-count",
    /// LE01 differs from LS01.
    LoopIdMismatch = "loop-id-mismatch",

    /// A partner's reply notes something that no rule of ours stands for.
    PartnerNote = "partner-note",
    /// A part of a received reply is missing or cannot be read.
    MalformedReply = "malformed-reply",
    /// A received reply's codes and counts contradict each other.
    ContradictoryReply = "contradictory-reply",
    /// A received reply lists sets in another order than they were sent.
    ReplyOrder = "reply-order",
    /// A received reply does not exchange the original's sender and receiver.
    ReplyParties = "reply-parties",
    /// A received reply names or counts what the original does not have.
    ReplyMismatch = "reply-mismatch",
    /// The original is not the one that the reply answers.
    WrongOriginal = "wrong-original",

    /// The file's encoding, or a delimiter, is not plain ASCII.
    Encoding = "encoding",
    /// Line breaks stand inside segments.
    WrappedLines = "wrapped-lines",
    /// A segment lacks its terminator.
    MissingTerminator = "missing-terminator",
    /// Two terminators have nothing between them.
    EmptySegment = "empty-segment",
    /// Other text surrounds the interchange.
    TextOutside = "text-outside",
    /// The input is not X12.
    NotX12 = "not-x12",
    /// The file, or a member of its wrapper, cannot be opened or read.
    UnreadableFile = "unreadable-file",
    /// The input is over a limit.
    OverLimit = "over-limit",

    /// A segment holds nothing but its ID and separators.
    SegmentWithoutData = "segment-without-data",
    /// LS and LE stand around nothing.
    EmptyLoop = "empty-loop",
    /// GS08 does not start with a release.
    InvalidRelease = "invalid-release",
    /// The same sender, receiver and ISA13 came before.
    DuplicateInterchange = "duplicate-interchange",
    /// An interchange has nothing in it.
    EmptyInterchange = "empty-interchange",
    /// A TA1, ISB or ISE stands after a group, or an ISB or ISE comes twice.
    ServiceSegmentOrder = "service-segment-order",
    /// Security segments are read past, and not verified.
    SecurityNotVerified = "security-not-verified",
    /// A group's or a set's content is encrypted or compressed.
    EncryptedContent = "encrypted-content",
    /// A date or period does not fit its format qualifier, or ends before it starts.
    DateFormat = "date-format",
    /// A total is not the sum of what it totals.
    TotalMismatch = "total-mismatch",
    /// An NPI, GTIN, UPC, SSCC or routing number does not end in its check digit.
    CheckDigit = "check-digit",
    /// A state, province, country or currency does not exist.
    OutsideCode = "outside-code",
    /// A set is checked by the table of a neighbouring release.
    CarriedTable = "carried-table",
    /// A segment or loop is missing that a guide requires in the situation which the set shows.
    MissingConditionalSegment = "missing-conditional-segment",
    /// HL01 or LX01 does not count up from 1, as a guide asks.
    SequenceNumber = "sequence-number",
    /// A value does not have the form that a guide gives it.
    WrongFormat = "wrong-format",
    /// A set names another edition of a health-care guide than the one that it is checked by.
    GuideEdition = "guide-edition",
    /// The X12 was taken out of an archive, a mail or another wrapper.
    WrappedInput = "wrapped-input",
}

impl Rule {
    /// Whether it is about one segment of a set, or about an element of one. A reply gives such errors a note each.
    pub(crate) fn is_about_a_segment(self) -> bool {
        use Rule::*;
        let of_segments = matches!(
            self,
            UnknownSegment
                | UnexpectedSegment
                | MissingSegment
                | MissingConditionalSegment
                | LoopOverMaximum
                | SegmentOverMaximum
                | SegmentNotInSet
                | SegmentOutOfOrder
                | SegmentWithoutData
                | UnusedSegment
                | LoopUnderMinimum
                | SegmentUnderMinimum
        );
        let of_elements = matches!(
            self,
            MissingElement
                | MissingConditionalElement
                | TooManyElements
                | ElementTooShort
                | ElementTooLong
                | InvalidCharacter
                | InvalidCode
                | InvalidDate
                | InvalidTime
                | ExclusionViolated
                | TooManyRepetitions
                | TooManyComponents
                | TrailingSeparator
                | UnusedElement
                | SequenceNumber
                | WrongFormat
                | HierarchyLink
        );
        of_segments || of_elements
    }

    /// Whether it says that a whole segment or loop is absent.
    pub(crate) fn misses_a_segment(self) -> bool {
        matches!(self, Self::MissingSegment | Self::MissingConditionalSegment)
    }

    /// Whether its findings say what a reply cannot: what was not checked, or could not be answered.
    pub(crate) fn is_caveat(self) -> bool {
        matches!(
            self,
            Self::NotChecked
                | Self::BaseRelease
                | Self::GuideEdition
                | Self::CarriedTable
                | Self::SecurityNotVerified
                | Self::DuplicateInterchange
                | Self::UnreadableIsa
                | Self::WrappedInput
        )
    }

    /// Whether a finding of this rule can be the reason why an input is not read at all.
    pub(crate) fn refuses_input(self) -> bool {
        matches!(self, Self::NotX12 | Self::OverLimit | Self::UnreadableFile | Self::UnreadableIsa)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl serde::Serialize for Rule {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_has_a_snapshot_that_shows_it() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/snapshots/rules");
        let is_shown = |rule: &Rule| {
            let snapshot = std::fs::read_to_string(format!("{folder}/{rule}.snap")).unwrap_or_default();
            // A refusal is printed as the verdict, without its rule's name.
            snapshot.contains(&format!("[{rule}]")) || (rule.refuses_input() && snapshot.contains("Not readable"))
        };
        let missing: Vec<_> = Rule::ALL.iter().filter(|rule| !is_shown(rule)).map(|rule| rule.name()).collect();
        assert!(
            missing.is_empty(),
            "{missing:?} need a fixture in tests/snapshots/rules, and then its snapshot written"
        );
    }

    #[test]
    fn the_manual_lists_every_rule() {
        let manual = include_str!("../../docs/rules.md");
        let missing: Vec<_> = Rule::ALL.iter().filter(|rule| !manual.contains(&format!("`{rule}`"))).collect();
        assert!(missing.is_empty(), "{missing:?}");
    }
}
