//! Lets a segment through when there is surely nothing to say about it.
//!
//! Where its separators stand decides a segment's lengths, requirements and syntax rules, and files repeat few such
//! patterns. So a plain segment's pattern is judged once, and after that only its codes, numbers, dates and times are tested.
//!
//! The fast check decides no finding: whatever it doubts goes to `diagnose`. Debug builds confirm every pass there.

mod layout;

use std::sync::atomic::{AtomicU32, Ordering};

use super::value_test::ValueTest;
use crate::dictionary::{SegmentDef, SyntaxRule};
use crate::profile::ElementRule;
use crate::read::{Batch, Block, Record, Syntax};
use layout::{Dividers, Layout, ValueTests};

/// The quick test for one segment's layout.
pub(crate) struct FastCheck {
    /// Tells its patterns from those of every other fast check. Never 0.
    serial: u32,
    layout: Layout,
    tests: Box<[ValueTest]>,
}

/// A placing of separators that is right for a layout, with the values left to test.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Pattern {
    key: Key,
    count: u8,
    /// Start, length and test.
    values: [[u8; 3]; 13],
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Key {
    separators: u64,
    components: u64,
    serial: u32,
}

/// The patterns met lately, one to a slot. It grows with use, so that a small input does not pay for it.
pub(in crate::check) struct PatternCache {
    slots: Box<[Pattern]>,
    misses: usize,
}

impl Default for PatternCache {
    fn default() -> Self {
        Self { slots: vec![Pattern::default(); 64].into(), misses: 0 }
    }
}

impl PatternCache {
    const MAX: usize = 8192;

    #[inline(always)]
    fn slot(&self, key: Key) -> usize {
        let mixed =
            (key.separators ^ key.components << 1 ^ u64::from(key.serial) << 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (mixed >> (64 - Self::MAX.ilog2())) as usize & (self.slots.len() - 1)
    }

    fn insert(&mut self, pattern: Pattern) {
        self.misses += 1;
        if self.misses > 2 * self.slots.len() && self.slots.len() < Self::MAX {
            *self = Self { slots: vec![Pattern::default(); Self::MAX.min(16 * self.slots.len())].into(), misses: 0 };
        }
        let slot = self.slot(pattern.key);
        self.slots[slot] = pattern;
    }
}

/// `None` where a value's end cannot be told from one byte, or a fragment has not declared its separators.
fn dividers(syntax: &Syntax) -> Option<Dividers> {
    let byte = |c: char| u8::try_from(c).ok().filter(u8::is_ascii);
    let repetition = syntax.repetition.map_or(Some(None), |c| byte(c).map(Some))?;
    Some(Dividers { element: byte(syntax.element)?, component: byte(syntax.component?)?, repetition })
}

impl FastCheck {
    pub(in crate::check) fn new(definition: &SegmentDef) -> Self {
        Self::narrowed(definition, &[], &[])
    }

    /// Passes only what keeps to a guide's rules as well, other than its formats.
    pub(in crate::check) fn narrowed(definition: &SegmentDef, elements: &[ElementRule], syntax: &[SyntaxRule]) -> Self {
        static SERIAL: AtomicU32 = AtomicU32::new(1);
        let (mut tests, rules) = (ValueTests::new(), [&definition.rules[..], syntax].concat());
        let layout = Layout::new(&definition.fields, &rules, (elements, None), &mut tests);
        Self { serial: SERIAL.fetch_add(1, Ordering::Relaxed), layout, tests: tests.all.into() }
    }

    #[inline(always)]
    pub(in crate::check) fn passes(&self, batch: &Batch, record: &Record, patterns: &mut PatternCache) -> bool {
        let key = self.key(record);
        if let Some(pattern) = patterns.slots.get(patterns.slot(key))
            && pattern.key == key
            && let Some(block) = batch.block(record)
        {
            return self.passes_values(pattern, block);
        }
        self.passes_anew(batch, record, patterns)
    }

    #[inline(always)]
    fn passes_values(&self, pattern: &Pattern, block: &Block) -> bool {
        for &[start, length, test] in &pattern.values[..pattern.count.into()] {
            if !self.tests[usize::from(test)].passes(block, start, length) {
                return false;
            }
        }
        true
    }

    /// For a segment whose pattern is not known.
    #[inline(never)]
    fn passes_anew(&self, batch: &Batch, record: &Record, patterns: &mut PatternCache) -> bool {
        let key = self.key(record);
        let found = batch.block(record).and_then(|block| Some((block, self.pattern(key, batch, record)?)));
        let Some((block, pattern)) = found else { return self.passes_text(batch, record) };
        patterns.insert(pattern);
        self.passes_values(&pattern, block)
    }

    #[inline(always)]
    fn key(&self, record: &Record) -> Key {
        Key { separators: record.separators, components: record.components, serial: self.serial }
    }

    #[inline(never)]
    fn pattern(&self, key: Key, batch: &Batch, record: &Record) -> Option<Pattern> {
        let mut pattern = Pattern { key, ..Pattern::default() };
        let mut note = |start: usize, length: usize, test: Option<u8>| {
            test.is_none_or(|test| {
                let place = pattern.values.get_mut(usize::from(pattern.count));
                pattern.count += 1;
                place.map(|place| *place = [start as u8, length as u8, test]).is_some()
            })
        };
        self.layout.walk(batch.text(record), dividers(batch.syntax)?, &mut note).then_some(pattern)
    }

    /// For a segment that is not plain, or has more values to test than a pattern holds.
    #[inline(never)]
    fn passes_text(&self, batch: &Batch, record: &Record) -> bool {
        let (text, syntax) = (batch.text(record), batch.syntax);
        let Some(dividers) = dividers(syntax).filter(|_| syntax.release_character.is_none() && !record.marks.counted)
        else {
            return false;
        };
        let is_printable = |text: &[u8]| text.iter().fold(true, |all, byte| all & (b' '..=b'~').contains(byte));
        // Delimiters may be control characters.
        let is_all_printable = is_printable(text);
        self.layout.walk(text, dividers, &mut |start, length, test| {
            let value = &text[start..start + length];
            (is_all_printable || is_printable(value))
                && !value.ends_with(b" ")
                && test.is_none_or(|test| self.tests[usize::from(test)].passes_bytes(value))
        })
    }
}
