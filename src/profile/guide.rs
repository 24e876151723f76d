//! The rules of a published guide or a partner for one set in one release, as plain data over the lines of its table.

use std::sync::{Arc, OnceLock};

use arrayvec::ArrayString;

use super::scope::Scope;
use super::summary::Summary;
use crate::dictionary::{Field, NodeIndex, Relation, SegmentDef, SetTable, Shape, SyntaxRule, Text, UNBOUNDED};
use crate::sorting::Arrange;
use crate::text::order;
use crate::x12::{Release, SegmentId, ValuePosition};

/// The values that are allowed, sorted. Empty where any is.
pub(crate) type Codes = Arc<[String]>;

pub(super) fn codes(mut values: Vec<String>) -> Codes {
    values.arrange();
    values.dedup();
    values.into()
}

#[inline]
pub(super) fn has(codes: &Codes, value: &str) -> bool {
    let value = value.trim_end_matches(' ');
    codes.binary_search_by(|code| order(code, value)).is_ok()
}

/// A syntax rule as guides print it, such as `P0304`.
pub(super) fn syntax_rule(text: &str) -> Option<SyntaxRule> {
    let (letter, digits) = text.as_bytes().split_first()?;
    let relation = match letter {
        b'P' => Relation::Paired,
        b'R' => Relation::Required,
        b'E' => Relation::Exclusion,
        b'C' => Relation::Conditional,
        b'L' => Relation::List,
        _ => return None,
    };
    let (pairs, rest) = digits.as_chunks();
    let is_sound = (2..100).contains(&pairs.len()) && rest.is_empty() && digits.iter().all(u8::is_ascii_digit);
    let members = || pairs.iter().map(|[tens, ones]| (tens - b'0') * 10 + (ones - b'0'));
    (is_sound && members().all(|member| member > 0)).then(|| SyntaxRule { relation, members: members().collect() })
}

/// The element or component at a slot.
pub(crate) fn field_at(definition: &SegmentDef, slot: ValuePosition) -> Option<&Field> {
    let field = definition.fields.get(usize::from(slot.element).checked_sub(1)?)?;
    match (&field.shape, slot.component) {
        (_, None) => Some(field),
        (Shape::Composite(composite), Some(component)) => composite.fields.get(usize::from(component.get()) - 1),
        (Shape::Simple(_), Some(_)) => None,
    }
}

/// What a guide says of an element's presence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Usage {
    /// As in the standard.
    #[default]
    Optional,
    /// Of a component: where its composite is present.
    Required,
    Unused,
}

/// The form that a value must have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// That of the date qualifier just before it.
    Date,
    /// Exactly so many digits.
    Digits(usize),
    StartsWith(Text),
    /// The number of its segment among those on its line, from 1 in each occurrence of the loop around it.
    Count,
}

/// What a guide asks of one element or component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ElementRule {
    pub slot: ValuePosition,
    pub usage: Usage,
    /// Lengths. Where the guide gives none, 0 and `UNBOUNDED`.
    pub min: u32,
    pub max: u32,
    pub codes: Codes,
    pub format: Option<Format>,
}

impl ElementRule {
    /// A rule that asks nothing yet.
    pub(super) fn new(slot: ValuePosition) -> Self {
        Self { slot, usage: Usage::Optional, min: 0, max: UNBOUNDED, codes: Codes::default(), format: None }
    }

    pub(crate) fn allows_code(&self, value: &str) -> bool {
        self.codes.is_empty() || has(&self.codes, value)
    }
}

/// A value that picks some occurrences of a segment or loop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Qualifier {
    pub slot: ValuePosition,
    pub codes: Codes,
}

impl Qualifier {
    pub(crate) fn matches(&self, value: &str) -> bool {
        has(&self.codes, value)
    }
}

/// A loop as a guide knows it, such as 2010AA, Billing Provider.
#[derive(Clone, Debug)]
pub(crate) struct NamedLoop {
    pub id: ArrayString<8>,
    pub name: Text,
}

/// Something that one value can show, such as that the subscriber is the patient.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    /// The clause of the segment that has the value. The last one in the open loops counts.
    pub clause: usize,
    pub slot: ValuePosition,
    /// The values for which it holds. With none, it holds where the value is absent.
    pub codes: Codes,
}

impl Condition {
    pub(crate) fn holds_for(&self, value: &str) -> bool {
        if self.codes.is_empty() { value.is_empty() } else { has(&self.codes, value) }
    }
}

/// Makes a clause's segment or loop, or one of its elements, required while a condition holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RequiredIf {
    pub slot: Option<ValuePosition>,
    /// An index into the guide's conditions.
    pub condition: usize,
}

/// The value by which a 999 names the claim or member whose loop a fault is in.
#[derive(Clone, Debug)]
pub(crate) struct Identifier {
    pub slot: ValuePosition,
    /// CTX01-1, such as `CLM01`.
    pub label: Text,
}

/// What a guide asks of one line of the table.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    /// A segment, or a loop by its first segment.
    pub line: NodeIndex,
    /// The clause of the loop around the line. This one applies only in the loops which that one matches.
    pub parent: Option<usize>,
    pub qualifiers: Vec<Qualifier>,
    /// How often it must and may occur in each occurrence of the loop around it. A `max` of 0 is "not used".
    pub min: u32,
    pub max: u32,
    /// In the order of their slots.
    pub elements: Vec<ElementRule>,
    pub syntax: Vec<SyntaxRule>,
    pub named_loop: Option<NamedLoop>,
    /// Of an HL level: the clauses of the levels that can be its parent, none at the top. `min` and `max` hold under each.
    pub parent_levels: Option<Vec<usize>>,
    pub required_if: Vec<RequiredIf>,
    pub identifier: Option<Identifier>,
}

impl Clause {
    /// A clause that asks nothing yet.
    pub(super) fn new(line: NodeIndex, parent: Option<usize>) -> Self {
        Self {
            line,
            parent,
            qualifiers: Vec::new(),
            min: 0,
            max: UNBOUNDED,
            elements: Vec::new(),
            syntax: Vec::new(),
            named_loop: None,
            parent_levels: None,
            required_if: Vec::new(),
            identifier: None,
        }
    }

    /// Whether it is an HL level that stands under another.
    pub(crate) fn is_lower_level(&self) -> bool {
        self.parent_levels.as_ref().is_some_and(|parents| !parents.is_empty())
    }
}

/// What a published guide is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Published {
    /// As in GS08, such as `005010X222A1`.
    pub version: &'static str,
    pub title: &'static str,
}

pub(crate) struct Guide {
    pub release: Release,
    /// The standard's table, or the one that a SEF file brought.
    pub table: Arc<SetTable>,
    /// Each after its parent.
    pub clauses: Vec<Clause>,
    pub conditions: Vec<Condition>,
    /// A published guide lists every use of a segment: exactly one clause applies to each, and one without any is unused.
    /// In a profile, every clause that matches a segment applies to it.
    pub published: Option<Published>,
    /// Of a profile that names loops by their IDs: the published guide whose IDs they are.
    pub narrows: Option<Published>,
    /// Where the table came with the guide: the segments that its dictionary knows, sorted.
    pub directory: Option<Vec<SegmentId>>,
    /// The clauses of each line.
    by_line: Vec<Vec<usize>>,
    /// The set's at 0, then each loop's: in a published guide at its clause's index plus 1, else at its first line.
    scopes: Vec<Scope>,
    /// For each clause, made on first use.
    summaries: Vec<OnceLock<Summary>>,
}

impl Guide {
    /// A profile's rules.
    pub(super) fn new(release: Release, table: Arc<SetTable>, clauses: Vec<Clause>) -> Self {
        Self::with(release, table, clauses, Vec::new(), None)
    }

    pub(super) fn with(
        release: Release,
        table: Arc<SetTable>,
        mut clauses: Vec<Clause>,
        conditions: Vec<Condition>,
        published: Option<Published>,
    ) -> Self {
        clauses.iter_mut().for_each(|clause| clause.elements.arrange_by_key(|rule| rule.slot));
        let mut by_line = vec![Vec::new(); table.nodes.len()];
        for (index, clause) in clauses.iter().enumerate() {
            let on_line: &mut Vec<usize> = &mut by_line[usize::from(clause.line)];
            // The more specific clause speaks first.
            let qualified = on_line.partition_point(|&other| !clauses[other].qualifiers.is_empty());
            on_line.insert(if clause.qualifiers.is_empty() { on_line.len() } else { qualified }, index);
        }
        let (summaries, scopes) = (clauses.iter().map(|_| OnceLock::new()).collect(), Vec::new());
        let (narrows, directory) = (None, None);
        let guide =
            Self { release, table, clauses, conditions, published, narrows, directory, by_line, scopes, summaries };
        Self { scopes: Scope::all(&guide), ..guide }
    }

    pub(super) fn narrowing(self, published: Option<Published>) -> Self {
        Self { narrows: published, ..self }
    }

    pub(super) fn with_directory(self, directory: Vec<SegmentId>) -> Self {
        Self { directory: Some(directory), ..self }
    }

    /// ST01
    pub(crate) fn set(&self) -> &str {
        &self.table.definition.id
    }

    /// The indexes of a line's clauses, the qualified ones first.
    pub(crate) fn on_line(&self, line: NodeIndex) -> &[usize] {
        &self.by_line[usize::from(line)]
    }

    /// The index of the scope inside a loop, given its first line and, in a published guide, its clause.
    pub(crate) fn scope_inside(&self, opener: Option<NodeIndex>, clause: Option<usize>) -> usize {
        match self.published {
            Some(_) => clause.map_or(0, |clause| clause + 1),
            None => opener.unwrap_or(0).into(),
        }
    }

    #[inline(always)]
    pub(crate) fn scope(&self, index: usize) -> &Scope {
        &self.scopes[index]
    }

    #[inline(always)]
    pub(crate) fn summary(&self, clause: usize) -> &Summary {
        self.summaries[clause].get_or_init(|| Summary::new(self, clause))
    }

    /// A clause, then those of the loops around it.
    pub(crate) fn outward<'a>(&'a self, clause: &'a Clause) -> impl Iterator<Item = &'a Clause> {
        std::iter::successors(Some(clause), |clause| Some(&self.clauses[clause.parent?]))
    }

    /// The clauses that hold for every segment with this ID on their line.
    pub(crate) fn unconditional(&self, id: SegmentId) -> impl Iterator<Item = &Clause> {
        let of_segment = self.clauses.iter().filter(move |clause| self.table.node(clause.line).id() == id);
        of_segment.filter(|clause| self.outward(clause).all(|clause| clause.qualifiers.is_empty()))
    }
}
