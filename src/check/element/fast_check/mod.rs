//! Lets a segment through when there is surely nothing to say about it.
//!
//! Where its separators stand decides a segment's lengths, requirements and syntax rules, and files repeat few such
//! patterns. So a plain segment's pattern is judged once, and after that only its codes, numbers, dates and times are tested.
//!
//! The fast check decides no finding: whatever it doubts goes to `diagnose`. Debug builds confirm every pass there.

mod layout;
mod patterns;

use std::sync::atomic::{AtomicU32, Ordering};

use super::value_test::ValueTest;
use crate::dictionary::{SegmentDef, SyntaxRule};
use crate::profile::ElementRule;
use crate::read::{Batch, Record, Syntax};
use layout::{Dividers, Layout, ValueTests};
pub(in crate::check) use patterns::PatternCache;
use patterns::{Key, Mask, Pattern, Patterns};

/// The quick test for one segment's layout.
pub(crate) struct FastCheck {
    /// Tells its patterns from those of every other fast check. Never 0.
    serial: u32,
    layout: Layout,
    tests: Box<[ValueTest]>,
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
        let key = Key { separators: record.separators, components: record.components, serial: self.serial };
        if let Some(pattern) = patterns.plain.get(key)
            && let Some(block) = batch.block(record)
        {
            return self.passes_values(pattern, block);
        }
        self.passes_other(batch, record, patterns)
    }

    #[inline(always)]
    fn passes_values<M, const VALUES: usize, const BYTES: usize>(
        &self,
        pattern: &Pattern<M, VALUES>,
        block: &[u8; BYTES],
    ) -> bool {
        for &[start, length, test] in &pattern.values[..pattern.count.into()] {
            if !self.tests[usize::from(test)].passes(block, start, length) {
                return false;
            }
        }
        true
    }

    /// For a segment that is not plain, or whose pattern is not known.
    #[inline(never)]
    fn passes_other(&self, batch: &Batch, record: &Record, patterns: &mut PatternCache) -> bool {
        let serial = self.serial;
        let by_pattern = if let Some(block) = batch.block(record) {
            let key = Key { separators: record.separators, components: record.components, serial };
            self.by_pattern(key, block, batch, record, &mut patterns.plain)
        } else if let Some((long, block)) = batch.long(record).zip(batch.onward::<{ 128 + 8 }>(record, 0)) {
            let key = Key { separators: long.separators, components: long.components, serial };
            self.by_pattern(key, block, batch, record, &mut patterns.long)
        } else {
            None
        };
        by_pattern.unwrap_or_else(|| self.passes_text(batch, record))
    }

    /// `None` where the segment has no pattern.
    #[inline(always)]
    fn by_pattern<M: Mask, const VALUES: usize, const BYTES: usize>(
        &self,
        key: Key<M>,
        block: &[u8; BYTES],
        batch: &Batch,
        record: &Record,
        patterns: &mut Patterns<M, VALUES>,
    ) -> Option<bool> {
        if patterns.get(key).is_none() {
            patterns.insert(self.pattern(key, batch, record)?);
        }
        patterns.get(key).map(|pattern| self.passes_values(pattern, block))
    }

    #[inline(never)]
    fn pattern<M: Mask, const VALUES: usize>(
        &self,
        key: Key<M>,
        batch: &Batch,
        record: &Record,
    ) -> Option<Pattern<M, VALUES>> {
        let mut pattern = Pattern::new(key);
        let mut note = |start: usize, length: usize, test: Option<u8>| {
            test.is_none_or(|test| {
                let place = pattern.values.get_mut(usize::from(pattern.count));
                pattern.count += 1;
                place.map(|place| *place = [start as u8, length as u8, test]).is_some()
            })
        };
        self.layout.walk(batch.text(record), dividers(batch.syntax)?, &mut note).then_some(pattern)
    }

    /// For a segment that is neither plain nor long, or has more values to test than a pattern holds.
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
