//! Lets a plain segment through when there is surely nothing to say about it.
//!
//! The screen decides no finding: whatever it doubts goes to `diagnose`. Debug builds confirm every pass there.

use std::sync::Arc;

use super::{calendar, relation};
use crate::dictionary::{DataType, ElementDef, Field, SegmentDef, Shape};
use crate::read::{Block, non_digits};

/// The codes of up to four characters, as little-endian words under open addressing. 0 is free.
struct Codes(Box<[u32]>);

impl Codes {
    fn new(element: &ElementDef) -> Self {
        let mut codes = Self(vec![0; (4 * element.codes.len()).next_power_of_two().max(64)].into());
        for code in element.codes.iter().filter(|code| code.len() <= 4) {
            let word = code.bytes().rev().fold(0, |word, byte| word << 8 | u32::from(byte));
            let slot = codes.slot(word);
            codes.0[slot] = word;
        }
        codes
    }

    #[inline(always)]
    fn slot(&self, word: u32) -> usize {
        let last = self.0.len() - 1;
        let mut slot = (u64::from(word).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 44) as usize & last;
        while self.0[slot] != word && self.0[slot] != 0 {
            slot = (slot + 1) & last;
        }
        slot
    }

    #[inline(always)]
    fn has(&self, word: u32) -> bool {
        self.0[self.slot(word)] != 0
    }
}

enum Test {
    Length,
    Code(Arc<Codes>),
    Number,
    Decimal,
    Date,
    Time,
    /// No value passes.
    Doubt,
}

struct Gate {
    min: usize,
    /// The maximum length less the minimum.
    slack: usize,
    test: Test,
}

/// The quick test for one segment's layout.
pub(crate) struct Screen {
    gates: Vec<Gate>,
}

/// Remembers which elements were present in segments whose requirements and syntax rules held.
pub(in crate::check) struct Verified(Box<[(usize, u64); 512]>);

impl Default for Verified {
    fn default() -> Self {
        Self(Box::new([(0, 0); 512]))
    }
}

impl Verified {
    /// Layouts are known by their address, so this is due whenever one may have been dropped.
    pub fn forget(&mut self) {
        self.0.fill((0, 0));
    }

    #[inline(always)]
    fn allows(&mut self, definition: &SegmentDef, present: u64) -> bool {
        let key = (std::ptr::from_ref(definition).addr(), present);
        let known = &mut self.0[((key.0 as u64 ^ present << 20).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 55) as usize];
        if *known != key {
            if !holds(&definition.fields, &definition.rules, present.into()) {
                return false;
            }
            *known = key;
        }
        true
    }
}

#[cold]
fn holds(fields: &[Field], rules: &[crate::dictionary::SyntaxRule], present: relation::Positions) -> bool {
    (1..).zip(fields).all(|(position, field)| !field.required || present & relation::bit(position) != 0)
        && rules.iter().all(|rule| relation::broken_at(rule, present) == 0)
}

/// The element that a value without separators is: of a composite, the first component, if that may stand alone.
fn lone_element(field: &Field) -> Option<&Arc<ElementDef>> {
    match &field.shape {
        Shape::Simple(element) => Some(element),
        Shape::Composite(composite) if holds(&composite.fields, &composite.rules, relation::bit(1)) => {
            lone_element(composite.fields.first()?)
        }
        Shape::Composite(_) => None,
    }
}

impl Screen {
    pub(in crate::check) fn new(definition: &SegmentDef) -> Self {
        let mut lists: Vec<(&Arc<ElementDef>, Arc<Codes>)> = Vec::new();
        let mut gates = Vec::new();
        for field in definition.fields.iter().take(63) {
            let Some(element) = lone_element(field).filter(|element| element.min <= element.max) else {
                gates.push(Gate { min: 0, slack: 0, test: Test::Doubt });
                continue;
            };
            let test = match element.kind {
                DataType::Text | DataType::Code if element.codes.is_empty() => Test::Length,
                DataType::Text | DataType::Code => {
                    let known = lists.iter().find(|list| Arc::ptr_eq(list.0, element)).map(|list| list.1.clone());
                    let codes = known.unwrap_or_else(|| Arc::new(Codes::new(element)));
                    lists.push((element, codes.clone()));
                    Test::Code(codes)
                }
                _ if !element.codes.is_empty() => Test::Doubt,
                DataType::Number(_) => Test::Number,
                DataType::Decimal => Test::Decimal,
                DataType::Date => Test::Date,
                DataType::Time => Test::Time,
                DataType::Binary => Test::Doubt,
            };
            gates.push(Gate { min: element.min as usize, slack: (element.max - element.min) as usize, test });
        }
        Self { gates }
    }

    /// `separators` has a bit for each element separator in `block`, and for the terminator.
    #[inline(always)]
    pub(in crate::check) fn passes(
        &self,
        definition: &SegmentDef,
        block: &Block,
        mut separators: u64,
        verified: &mut Verified,
    ) -> bool {
        let non_digits = non_digits(block);
        let (mut present, mut position, mut length) = (0, 1u64, 1);
        let mut end = separators.trailing_zeros() as usize;
        let mut gates = self.gates.iter();
        loop {
            separators &= separators.wrapping_sub(1);
            if separators == 0 {
                return length != 0 && verified.allows(definition, present);
            }
            let Some(gate) = gates.next() else { return false };
            let start = (end + 1) & 63;
            end = separators.trailing_zeros() as usize & 63;
            (length, position) = (end.wrapping_sub(start), position << 1);
            if length != 0 {
                present |= position;
                if !gate.admits(block, start, length & 63, non_digits) {
                    return false;
                }
            }
        }
    }
}

impl Gate {
    #[inline(always)]
    fn admits(&self, block: &Block, start: usize, length: usize, non_digits: u64) -> bool {
        let fits = |length: usize| length.wrapping_sub(self.min) <= self.slack;
        let others = (non_digits >> start) & ((1 << length) - 1);
        let digits = || block.get(start..start + length).filter(|_| others == 0 && fits(length));
        match &self.test {
            Test::Length => fits(length) & (block[(start + length - 1) & 63] != b' '),
            Test::Code(codes) => {
                let word = u32::from_le_bytes([block[start], block[start + 1], block[start + 2], block[start + 3]]);
                fits(length) & (length <= 4) && codes.has(word & (u32::MAX >> (32 - 8 * length)))
            }
            Test::Number => fits(length) & (others == 0),
            Test::Decimal => {
                let point = usize::from(others != 0);
                let is_point = block[(start + others.trailing_zeros() as usize) & 63] == b'.';
                ((others == 0) | (others.is_power_of_two() & is_point)) & (length > point) & fits(length - point)
            }
            Test::Date => digits().is_some_and(|digits| calendar::date_of_digits(digits).is_ok()),
            Test::Time => digits().is_some_and(calendar::digits_are_time),
            Test::Doubt => false,
        }
    }
}
