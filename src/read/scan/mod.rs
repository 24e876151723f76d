//! The vector scanner: classes a strip of bytes into bitmasks, and cuts its plain segments from those.
//!
//! A segment is plain when it has under 64 bytes of printable ASCII and a well-formed ID, no repetitions, and no value
//! that ends in a space. The strip takes those that lie on one line, which nearly all do, and with `SegmentMasks` most
//! others under 128 bytes. `printable` takes what is longer, wrapped or not UTF-8, and `cut` the rest.

mod byte_masks;
mod printable;
mod segment_masks;
mod strip;
#[cfg(test)]
mod tests;

use wide::{i8x16, u8x16};

use super::batch::{Cuts, Record, SegmentFlags};
use super::cut::{self, Cut, Window};
use super::{Encoding, Syntax};
use crate::x12::SegmentId;
pub(crate) use byte_masks::ByteMasks;
pub(crate) use segment_masks::SegmentMasks;
use strip::{Mask, Strip};

/// The bytes from a plain segment's start. The segment lies in the first 64; the rest lets a word be loaded anywhere.
pub(crate) type Block = [u8; 72];

const LANE: usize = 16;

/// A character that there is not, or that is not ASCII, becomes 0xFF.
#[inline(always)]
fn splat(c: Option<char>) -> i8x16 {
    i8x16::splat(c.filter(char::is_ascii).map_or(-1, |c| c as i8))
}

#[inline(always)]
fn load(bytes: &[u8; LANE]) -> i8x16 {
    u8x16::from_array(*bytes).cast_signed()
}

/// One more than a byte is, signed, under 33 just for control characters and bytes above ASCII.
#[inline(always)]
fn unprintable(bytes: i8x16) -> i8x16 {
    i8x16::splat(33).simd_gt(bytes + i8x16::splat(1))
}

/// Whether a segment changes how the bytes after it are read.
#[inline(always)]
fn is_special(id: SegmentId) -> bool {
    matches!(id, SegmentId::ISA | SegmentId::IEA | SegmentId::BIN | SegmentId::BDS)
}

/// The IDs met lately that are well formed and not special, one to a slot. To find one is quicker than to test it.
struct KnownIds([SegmentId; 1024]);

impl KnownIds {
    /// The ID that the first `length` of `bytes` spell.
    #[inline(always)]
    fn find(&mut self, bytes: [u8; 4], length: u32) -> Option<SegmentId> {
        // No branch on the length: in real data it is unpredictable.
        const KEPT: [u32; 65] = {
            let mut kept = [0; 65];
            (kept[2], kept[3]) = (0xFF_FF00, 0xFF_FFFF);
            kept
        };
        let key = (u32::from_be_bytes(bytes) >> 8) & KEPT[length as usize];
        let known = &mut self.0[(key.wrapping_mul(0x9E37_79B1) >> 22) as usize];
        if known.key() != key {
            *known = Self::test(bytes, length)?;
        }
        Some(*known)
    }

    #[cold]
    fn test(bytes: [u8; 4], length: u32) -> Option<SegmentId> {
        SegmentId::parse(bytes.get(..length as usize)?).filter(|&id| !is_special(id))
    }
}

/// Scans one window, front to back.
pub(super) struct Scanner<'a> {
    window: &'a [u8],
    syntax: &'a Syntax,
    strip: Strip,
    /// Where the strip starts in the window.
    origin: usize,
    /// A segment after a terminator that ends before this has all its 64 bytes classed.
    reach: usize,
    ids: KnownIds,
}

impl<'a> Scanner<'a> {
    pub fn new(window: &'a [u8], syntax: &'a Syntax) -> Self {
        Self { window, syntax, strip: Strip::new(), origin: 0, reach: 0, ids: KnownIds([SegmentId::ST; 1024]) }
    }

    /// Has the strip cover the segment after `next`. Returns whether a whole block follows there.
    fn cover(&mut self, next: usize) -> bool {
        if next >= self.reach {
            // The last bytes are left out, so that each plain segment has its block.
            let text = self.window.get(next..self.window.len().saturating_sub(LANE)).unwrap_or_default();
            (self.origin, self.reach) = (next, next + self.strip.class(text, self.syntax).saturating_sub(65));
        }
        next < self.reach
    }

    /// Appends the printable segments from `next` on, and returns where the last one's terminator ends.
    #[inline(never)]
    pub fn plain_run(&mut self, mut next: usize, cuts: &mut Cuts) -> usize {
        if !self.syntax.element.is_ascii() || !self.syntax.terminator.is_ascii() {
            return next;
        }
        loop {
            while self.cover(next) {
                next = self.plain_in_strip(next, cuts);
                if next < self.reach {
                    break;
                }
            }
            let may_cut = self.syntax.release_character.is_none() && !self.syntax.quoted;
            let after = self.with_masks(next, cuts);
            let Some(after) =
                after.or_else(|| may_cut.then(|| printable::cut(self.window, next, self.syntax, cuts))?)
            else {
                return next;
            };
            debug_assert!(self.agrees_with_cut(next, cuts), "the scanner and `cut` disagree after byte {next}");
            next = after;
        }
    }

    fn agrees_with_cut(&self, from: usize, cuts: &Cuts) -> bool {
        let window = Window { bytes: self.window, encoding: Encoding::Bytes, complete: true };
        let (Cut::Segment(slow), Some(fast)) = (cut::next(window, from, self.syntax), cuts.records.last()) else {
            return false;
        };
        [slow.start, slow.end, slow.next] == [fast.start, fast.end, fast.next].map(|at| at as usize)
            && slow.marks == fast.marks
    }

    /// Appends the plain segments from `next` on as far as the strip reaches, and returns where the last one ends.
    #[inline(never)]
    fn plain_in_strip(&mut self, next: usize, cuts: &mut Cuts) -> usize {
        let (origin, reach) = (self.origin, self.reach - self.origin);
        let mut next = next - origin;
        while next < reach {
            let Some(start) = self.after_line_end(next) else { break };
            let terminators = self.strip.terminators.from(start);
            if terminators == 0 {
                break;
            }
            let (length, whole) = (terminators.trailing_zeros(), terminators ^ (terminators - 1));
            let (separators, components) =
                (self.strip.separators.from(start) & whole, self.strip.odd.from(start) & whole);
            if components != 0 && !self.are_components(start, components) {
                break;
            }
            let Some(id) = self.ids.find(self.strip.at(start), separators.trailing_zeros()) else { break };
            let (first, end) = ((origin + start) as u32, (origin + start) as u32 + length);
            cuts.records.push(Record {
                id: Some(id),
                start: first,
                end,
                next: end + 1,
                separators: separators | (terminators & whole),
                components,
                masks: None,
                is_copied: false,
                text: (first, end),
                marks: SegmentFlags::default(),
            });
            debug_assert!(self.agrees_with_cut(origin + next, cuts), "the scanner and `cut` disagree at byte {first}");
            next = start + length as usize + 1;
        }
        origin + next
    }

    /// Where a segment starts in the strip, after a terminator that ends at `next`.
    #[inline(always)]
    fn after_line_end(&self, next: usize) -> Option<usize> {
        match self.strip.at(next) {
            [b' '..=u8::MAX, _] => Some(next),
            [b'\n', _] => Some(next + 1),
            [b'\r', second] => Some(next + 1 + usize::from(second == b'\n')),
            _ => None,
        }
    }

    /// Appends the segment after `next` if the strip can give it masks, and returns where it ends.
    fn with_masks(&mut self, next: usize, cuts: &mut Cuts) -> Option<usize> {
        let start = self.after_line_end(next.checked_sub(self.origin).filter(|_| next < self.reach)?)?;
        let is_long = self.strip.terminators.from(start) == 0;
        if is_long && next + 64 >= self.reach {
            self.reach = next;
            return (self.cover(next) && next + 64 < self.reach).then(|| self.with_masks(next, cuts))?;
        }
        let bits = |mask: &Mask| {
            u128::from(mask.from(start)) | if is_long { u128::from(mask.from(start + 64)) << 64 } else { 0 }
        };
        let terminators = Some(bits(&self.strip.terminators)).filter(|&bits| bits != 0)?;
        let whole = terminators ^ (terminators - 1);
        let separators = (bits(&self.strip.separators) | terminators) & whole;
        let id_length = (bits(&self.strip.separators) as u64 & whole as u64).trailing_zeros();
        let id = Some(self.ids.find(self.strip.at(start), id_length)?);
        let (odd, start) = (bits(&self.strip.odd) & whole, self.origin + start);
        let end = start + terminators.trailing_zeros() as usize;
        let masks = SegmentMasks::new(&self.window[start..end], separators, odd, self.syntax)?;
        if masks.unusual_values != 0 && (self.syntax.single_byte || !self.syntax.takes_non_ascii_as_data()) {
            return None;
        }
        let (masks, start, end) = (cuts.add_masks(masks), start as u32, end as u32);
        cuts.records.push(Record {
            id,
            marks: SegmentFlags::default(),
            separators: 0,
            components: 0,
            masks,
            start,
            end,
            next: end + 1,
            is_copied: false,
            text: (start, end),
        });
        Some(end as usize + 1)
    }

    /// Whether the `odd` bytes of a segment are all component separators, none of which follows a space.
    #[inline(always)]
    fn are_components(&self, start: usize, mut odd: u64) -> bool {
        while odd != 0 {
            let [before, byte] = self.strip.around(start + odd.trailing_zeros() as usize);
            if before == b' ' || !byte.is_ascii() || Some(char::from(byte)) != self.syntax.component {
                return false;
            }
            odd &= odd - 1;
        }
        true
    }
}
