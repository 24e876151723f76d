//! Lets a segment through when there is surely nothing to say about it, or only that text is padded or not ASCII.
//!
//! Where its separators stand decides a segment's lengths, requirements and syntax rules, and files repeat few such
//! patterns. So a pattern is judged once, and after that only a segment's codes, numbers, dates and times are tested.
//!
//! The fast check words no finding: whatever it doubts goes to `diagnose`. Debug builds confirm every pass there.

mod layout;
mod patterns;

use std::sync::atomic::{AtomicU32, Ordering};

use super::value_test::ValueTest;
use crate::dictionary::{SegmentDef, SyntaxRule};
use crate::profile::ElementRule;
use crate::read::{Batch, Record, Syntax};
use layout::{Dividers, Found, Layout, ValueTests};
pub(in crate::check) use patterns::PatternCache;
use patterns::{Masks, Pattern, Patterns};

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

/// Whether a value that ends in a space or is not ASCII surely gets one warning for that, and no error. It has no control
/// character, and is not only spaces.
fn gets_a_warning(value: &Found) -> bool {
    // A character has four bytes at most, and spaces up to the shortest length are no fault.
    value.test.is_none() && value.place.len().div_ceil(4) >= value.shortest && value.place.len() > value.shortest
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

    /// `None` where the segment is doubted. Else how many of its values get a warning for their spaces or characters.
    #[inline(always)]
    pub(in crate::check) fn warnings(&self, batch: &Batch, record: &Record, patterns: &mut PatternCache) -> Option<u8> {
        // A segment that is not plain has no separators, and no pattern is without them.
        if let Some(pattern) = patterns.plain.get(&[record.separators, record.components], self.serial)
            && let Some(block) = batch.onward::<{ 64 + 8 }>(record, 0)
            && self.passes_values(pattern, block)
        {
            return Some(0);
        }
        self.warnings_of_other(batch, record, patterns)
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

    /// For a segment that is not plain, whose pattern is not known, or that has a doubtful value.
    #[cold]
    #[inline(never)]
    fn warnings_of_other(&self, batch: &Batch, record: &Record, patterns: &mut PatternCache) -> Option<u8> {
        let by_pattern = if let Some(block) = batch.block(record) {
            let pattern = self.known(&[record.separators, record.components], 0, batch, record, &mut patterns.plain);
            pattern.map(|pattern| self.passes_values(pattern, block).then_some(0))
        } else if let Some((masks, block)) = batch.masks(record).zip(batch.onward::<{ 128 + 8 }>(record, 0)) {
            let pattern = self.known(masks, masks.unusual_values, batch, record, &mut patterns.others);
            pattern.map(|pattern| self.passes_values(pattern, block).then_some(pattern.warnings))
        } else {
            None
        };
        by_pattern.unwrap_or_else(|| self.warnings_of_text(batch, record))
    }

    /// The segment's pattern, if it can have one.
    #[inline(always)]
    fn known<'a, M: Masks, const VALUES: usize>(
        &self,
        masks: &M,
        unusual_values: u128,
        batch: &Batch,
        record: &Record,
        patterns: &'a mut Patterns<M, VALUES>,
    ) -> Option<&'a Pattern<M, VALUES>> {
        if patterns.get(masks, self.serial).is_none() {
            patterns.insert(self.pattern(masks, unusual_values, batch, record)?);
        }
        patterns.get(masks, self.serial)
    }

    #[inline(never)]
    fn pattern<M: Masks, const VALUES: usize>(
        &self,
        masks: &M,
        unusual_values: u128,
        batch: &Batch,
        record: &Record,
    ) -> Option<Pattern<M, VALUES>> {
        let mut pattern = Pattern::new(*masks, self.serial);
        let mut note = |value: Found| {
            if unusual_values >> value.place.end & 1 == 1 {
                pattern.warnings += 1;
                return gets_a_warning(&value);
            }
            value.test.is_none_or(|test| {
                let place = pattern.values.get_mut(usize::from(pattern.count));
                pattern.count += 1;
                place.map(|place| *place = [value.place.start as u8, value.place.len() as u8, test]).is_some()
            })
        };
        self.layout.walk(batch.text(record), dividers(batch.syntax)?, &mut note).then_some(pattern)
    }

    /// For a segment without masks, or with more values to test than a pattern holds.
    #[inline(never)]
    fn warnings_of_text(&self, batch: &Batch, record: &Record) -> Option<u8> {
        let (text, syntax, mut warnings) = (batch.text(record), batch.syntax, Some(0_u8));
        let dividers = dividers(syntax).filter(|_| syntax.release_character.is_none() && !record.marks.counted)?;
        let is_printable = |text: &[u8]| text.iter().fold(true, |all, byte| all & (b' '..=b'~').contains(byte));
        // Delimiters may be control characters.
        let is_all_printable = is_printable(text);
        let has_passed = self.layout.walk(text, dividers, &mut |found| {
            let value = &text[found.place.clone()];
            if (is_all_printable || is_printable(value)) && !value.ends_with(b" ") {
                return found.test.is_none_or(|test| self.tests[usize::from(test)].passes_bytes(value));
            }
            warnings = warnings.and_then(|count| count.checked_add(1));
            let is_text = |text: &str| !text.contains(char::is_control) && text.contains(|c| c != ' ');
            gets_a_warning(&found) && std::str::from_utf8(value).is_ok_and(is_text)
        });
        warnings.filter(|_| has_passed)
    }
}
