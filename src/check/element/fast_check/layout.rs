//! A layout's lengths, requirements and syntax rules, in the form in which the fast check walks them.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use crate::check::element::relation::{self, Positions};
use crate::check::element::value_test::{Codes, ValueTest};
use crate::dictionary::{DataType, ElementDef, Field, Shape, SyntaxRule, UNBOUNDED};
use crate::profile::{ElementRule, Usage};
use crate::x12::ValuePosition;

/// The separators, as bytes.
#[derive(Clone, Copy)]
pub(super) struct Dividers {
    pub element: u8,
    pub component: u8,
    pub repetition: Option<u8>,
}

/// A value whose length in bytes fits its element.
pub(super) struct Found {
    pub place: Range<usize>,
    /// The fewest characters that its element admits.
    pub shortest: usize,
    /// The test that it must still pass, if any.
    pub test: Option<u8>,
}

/// What one simple element admits.
struct ElementTest {
    lengths: RangeInclusive<usize>,
    /// Indexes into the value tests: for the shortest length, where a point would leave too few digits; for the rest.
    tests: [Option<u8>; 2],
}

enum FieldTest {
    Simple(ElementTest),
    Composite(Layout),
    /// No value passes.
    Doubted,
}

/// A segment's or a composite's.
pub(super) struct Layout {
    /// Each with how often it may occur.
    fields: Box<[(FieldTest, u32)]>,
    required: Positions,
    /// Each with its members.
    rules: Box<[(SyntaxRule, Positions)]>,
}

/// Gathers the value tests of one segment, one for each element however often that stands in it.
pub(super) struct ValueTests {
    pub all: Vec<ValueTest>,
    known: Vec<(Arc<ElementDef>, u8)>,
}

impl ValueTests {
    pub fn new() -> Self {
        Self { all: vec![ValueTest::Digits { signed: false }], known: Vec::new() }
    }

    fn add(&mut self, test: ValueTest) -> Option<u8> {
        let index = u8::try_from(self.all.len()).ok()?;
        self.all.push(test);
        Some(index)
    }

    /// `rule` is what a guide asks of the element besides.
    fn element_test(&mut self, element: &Arc<ElementDef>, rule: Option<&ElementRule>) -> Option<ElementTest> {
        let ElementDef { kind, min, max, codes, .. } = &**element;
        let (min, max) = rule.map_or((*min, *max), |rule| (rule.min.max(*min), rule.max.min(*max)));
        let listed = rule.map(|rule| &rule.codes).filter(|codes| !codes.is_empty());
        // A sign does not count towards the length, so it could hide a number that is too short.
        let signed = min <= 1;
        let own = match kind {
            DataType::Text | DataType::Code if codes.is_empty() => None,
            DataType::Text | DataType::Code => Some(ValueTest::Code(Codes::of(element))),
            _ if !codes.is_empty() => return None,
            DataType::Number(_) => Some(ValueTest::Digits { signed }),
            DataType::Decimal if listed.is_some() => return None,
            DataType::Decimal => Some(ValueTest::Decimal { signed }),
            DataType::Date => Some(ValueTest::Date),
            DataType::Time => Some(ValueTest::Time),
            DataType::Binary => return None,
        };
        let test = match (listed, own) {
            (None, None) => return Some(ElementTest { lengths: min as usize..=max as usize, tests: [None; 2] }),
            (None, Some(own)) => own,
            (Some(listed), own) => {
                let is_valid = |code: &&str| own.as_ref().is_none_or(|own| own.passes_bytes(code.as_bytes()));
                ValueTest::Code(Codes::among(listed.iter().map(String::as_str).filter(is_valid)))
            }
        };
        let lengths = 1.max(min as usize)..=test.reach().min(max as usize);
        let known = self.known.iter().find(|known| rule.is_none() && Arc::ptr_eq(&known.0, element)).map(|it| it.1);
        let index = known.or_else(|| self.add(test))?;
        self.known.extend((known.is_none() && rule.is_none()).then(|| (element.clone(), index)));
        Some(ElementTest { lengths, tests: [Some(if *kind == DataType::Decimal { 0 } else { index }), Some(index)] })
    }
}

impl Layout {
    /// `asked` are a guide's rules for these fields. `composite` is the position of the element whose components they are.
    pub fn new(
        fields: &[Field],
        rules: &[SyntaxRule],
        (asked, composite): (&[ElementRule], Option<usize>),
        tests: &mut ValueTests,
    ) -> Self {
        let mut required = 0;
        let mut test_of = |position: usize, field: &Field| {
            let slot = composite
                .map_or(ValuePosition::element(position), |it| ValuePosition::element(it).with_component(position));
            let mut own = asked.iter().filter(|rule| rule.slot == slot);
            let (rule, has_more) = (own.next(), own.next().is_some());
            let usage = rule.map_or(Usage::Optional, |rule| rule.usage);
            required |=
                if field.required || has_more || usage == Usage::Required { relation::bit(position) } else { 0 };
            let limits_value = rule.is_some_and(|it| !it.codes.is_empty() || it.min > 1 || it.max != UNBOUNDED);
            match &field.shape {
                _ if has_more || usage == Usage::Unused => FieldTest::Doubted,
                Shape::Simple(element) => tests
                    .element_test(element, rule.filter(|_| limits_value))
                    .map_or(FieldTest::Doubted, FieldTest::Simple),
                Shape::Composite(_) if limits_value => FieldTest::Doubted,
                Shape::Composite(it) => {
                    FieldTest::Composite(Self::new(&it.fields, &it.rules, (asked, Some(position)), tests))
                }
            }
        };
        let fields = (1..).zip(fields).map(|(position, field)| (test_of(position, field), field.repeats)).collect();
        Self {
            fields,
            required,
            rules: rules.iter().map(|rule| (rule.clone(), relation::bits(&rule.members))).collect(),
        }
    }

    /// Whether the places of a segment's separators are right, and `visit` holds for each of its values.
    pub fn walk(&self, text: &[u8], dividers: Dividers, visit: &mut impl FnMut(Found) -> bool) -> bool {
        let Some(id_length) = text.iter().position(|&byte| byte == dividers.element) else { return false };
        let mut walk = Walk { text, dividers, at: id_length + 1, visit };
        walk.fields(self, dividers.element)
    }
}

struct Walk<'a, V> {
    text: &'a [u8],
    dividers: Dividers,
    /// The start of the next value; after one, its end.
    at: usize,
    visit: &'a mut V,
}

impl<V: FnMut(Found) -> bool> Walk<'_, V> {
    #[inline(always)]
    fn ends_value(&self, byte: u8) -> bool {
        byte == self.dividers.element || byte == self.dividers.component || Some(byte) == self.dividers.repetition
    }

    #[inline(always)]
    fn take(&mut self, divider: Option<u8>) -> bool {
        let is_next = divider.is_some() && self.text.get(self.at).copied() == divider;
        self.at += usize::from(is_next);
        is_next
    }

    /// Walks fields for as long as `separator` follows them.
    fn fields(&mut self, layout: &Layout, separator: u8) -> bool {
        let (is_segment, mut present) = (separator == self.dividers.element, 0);
        for (position, (test, repeats)) in (1..).zip(&layout.fields) {
            let start = self.at;
            let is_empty = match self.text.get(start) {
                None => true,
                Some(&byte) if is_segment => byte == separator,
                Some(&byte) => self.ends_value(byte),
            };
            if !is_empty {
                let mut count = 1;
                while self.occurrence(test) {
                    if !(is_segment && count < *repeats && self.take(self.dividers.repetition)) {
                        present |= relation::bit(position);
                        break;
                    }
                    count += 1;
                }
                if present & relation::bit(position) == 0 {
                    return false;
                }
            }
            if !self.take(Some(separator)) {
                return !is_empty
                    && (!is_segment || self.at == self.text.len())
                    && present & layout.required == layout.required
                    && layout.rules.iter().all(|(rule, members)| relation::holds(rule, *members, present));
            }
        }
        false
    }

    #[inline(always)]
    fn occurrence(&mut self, test: &FieldTest) -> bool {
        match test {
            FieldTest::Simple(ElementTest { lengths, tests }) => {
                let (start, rest) = (self.at, &self.text[self.at..]);
                let length = rest.iter().position(|&byte| self.ends_value(byte)).unwrap_or(rest.len());
                self.at += length;
                let (shortest, place) = (*lengths.start(), start..self.at);
                let test = tests[usize::from(length > shortest)];
                length > 0 && lengths.contains(&length) && (self.visit)(Found { place, shortest, test })
            }
            FieldTest::Composite(layout) => self.fields(layout, self.dividers.component),
            FieldTest::Doubted => false,
        }
    }
}
