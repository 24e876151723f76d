//! What a table says, whether it was compiled in or imported from a guide.

use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::packed::PackedCodes;
use crate::x12::{Release, SegmentId};

/// An ID or a name: borrowed from the compiled tables, or owned by an imported guide.
pub(crate) type Text = Cow<'static, str>;

/// The repeat count `>1`, and the length of an element that has no maximum.
pub(crate) const UNBOUNDED: u32 = u32::MAX;

/// A data element's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DataType {
    /// `AN`
    Text,
    /// `ID`
    Code,
    /// `N0` to `N9`, with the number of implied decimals.
    Number(u8),
    /// `R`
    Decimal,
    /// `DT`
    Date,
    /// `TM`
    Time,
    /// `B`
    Binary,
}

/// A simple data element.
#[derive(Clone, Debug)]
pub(crate) struct ElementDef {
    /// The reference number: `373`, or `I12` in the interchange's own segments.
    pub id: Text,
    pub name: Text,
    pub kind: DataType,
    pub min: u32,
    pub max: u32,
    /// The allowed values, sorted by bytes. Empty where the list is open.
    pub codes: CodeList,
}

/// An element's codes. A set's table leads to many thousands and a file needs few, so they are unpacked on first use.
///
/// Clones share what is unpacked, since its text is never freed.
#[derive(Clone, Default)]
pub(crate) struct CodeList {
    packed: Option<PackedCodes>,
    codes: Arc<OnceLock<Vec<Text>>>,
    /// The checker's hash table of the codes. It is large, so all segments that use the list share one.
    pub hashed: Arc<OnceLock<Arc<[u32]>>>,
    /// No source gives the list for its own release, so it is that of this one.
    pub carried_from: Option<Release>,
}

impl ElementDef {
    pub(crate) fn has_code(&self, code: &str) -> bool {
        // Codes are so short that a call to compare them costs more than the comparison.
        self.codes.binary_search_by(|known| known.bytes().cmp(code.bytes())).is_ok()
    }
}

impl CodeList {
    pub(super) fn carried(self, carried_from: Option<Release>) -> Self {
        Self { carried_from, ..self }
    }
}

impl From<PackedCodes> for CodeList {
    fn from(packed: PackedCodes) -> Self {
        Self { packed: Some(packed), ..Self::default() }
    }
}

impl From<Vec<Text>> for CodeList {
    fn from(codes: Vec<Text>) -> Self {
        Self { packed: None, codes: Arc::new(codes.into()), ..Self::default() }
    }
}

impl Deref for CodeList {
    type Target = [Text];

    fn deref(&self) -> &[Text] {
        self.codes.get_or_init(|| self.packed.map(PackedCodes::unpack).unwrap_or_default())
    }
}

impl fmt::Debug for CodeList {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(out)
    }
}

/// A composite data structure.
#[derive(Clone, Debug)]
pub(crate) struct CompositeDef {
    /// The reference number, such as `C001`.
    pub id: Text,
    pub name: Text,
    /// Its components, all of them simple.
    pub fields: Vec<Field>,
    pub rules: Vec<SyntaxRule>,
    pub carried_rules: CarriedRules,
}

/// What stands at one position of a segment or composite.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Simple(Arc<ElementDef>),
    Composite(Arc<CompositeDef>),
}

/// One position of a segment or composite.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub shape: Shape,
    pub required: bool,
    /// How often it may occur: 1 where it does not repeat.
    pub repeats: u32,
}

impl Field {
    /// The element's or composite's reference number.
    pub(crate) fn id(&self) -> &str {
        match &self.shape {
            Shape::Simple(element) => &element.id,
            Shape::Composite(composite) => &composite.id,
        }
    }

    pub(crate) fn name(&self) -> &str {
        match &self.shape {
            Shape::Simple(element) => &element.name,
            Shape::Composite(composite) => &composite.name,
        }
    }
}

/// The five kinds of relation between the elements of a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    /// `P`: all or none.
    Paired,
    /// `R`: at least one.
    Required,
    /// `E`: at most one.
    Exclusion,
    /// `C`: if the first, then all the others.
    Conditional,
    /// `L`: if the first, then at least one of the others.
    List,
}

/// A syntax rule, such as `P0304`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SyntaxRule {
    pub relation: Relation,
    /// Positions counted from 1, in the rule's own order.
    pub members: Vec<u8>,
}

/// Those of a layout's rules that no source gives for its own release, each with the release that it is taken from.
#[derive(Clone, Debug, Default)]
pub(crate) struct CarriedRules(pub(super) Vec<(SyntaxRule, Release)>);

impl CarriedRules {
    pub(crate) fn origin(&self, rule: &SyntaxRule) -> Option<Release> {
        self.0.iter().find(|carried| carried.0 == *rule).map(|carried| carried.1)
    }
}

/// A segment's layout.
#[derive(Clone, Debug)]
pub(crate) struct SegmentDef {
    pub id: SegmentId,
    pub name: Text,
    pub fields: Vec<Field>,
    pub rules: Vec<SyntaxRule>,
    pub carried_rules: CarriedRules,
    /// No source says which of its elements repeat in its own release, so that is taken from this one.
    pub repeats_from: Option<Release>,
}

/// One line of a set's table.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub part: Part,
    pub required: bool,
    /// A segment's maximum use, or a loop's repeat count.
    pub max: u32,
}

/// A segment or a loop.
///
/// LS and LE are plain optional segments, directly before and after the loop that they bound.
#[derive(Clone, Debug)]
pub(crate) enum Part {
    Segment(Arc<SegmentDef>),
    /// Starts with the segment that opens it, which is required and used once.
    Loop(Vec<Entry>),
}

/// A transaction set's table.
#[derive(Clone, Debug)]
pub(crate) struct SetDef {
    /// ST01, such as `850`.
    pub id: Text,
    pub name: Text,
    /// From ST to SE, both included.
    pub entries: Vec<Entry>,
}
