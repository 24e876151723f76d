//! The vector scanner: classes a strip of bytes into bitmasks, and cuts its plain segments from those.
//!
//! A segment is plain when it has under 64 bytes of printable ASCII and a well-formed ID, no repetitions, and no value
//! that ends in a space. The strip takes those that lie on one line, which nearly all do, and with `SegmentMasks` most
//! others under 128 bytes. `printable` takes what is longer, wrapped or not UTF-8, and `cut` the rest.

mod byte_masks;
mod printable;
mod segment_masks;
mod strip;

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
        if masks.unusual_values != 0 && (self.syntax.single_byte || !self.syntax.has_ascii_delimiters()) {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn separators(window: &[u8]) -> Vec<u64> {
        let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
        let mut cuts = Cuts::default();
        Scanner::new(window, &syntax).plain_run(0, &mut cuts);
        cuts.records
            .iter()
            .filter(|it| it.separators != 0 && it.components == 0 && !it.marks.wrapped)
            .map(|it| it.separators)
            .collect()
    }

    /// Debug builds compare each segment that `printable` takes with what `cut` makes of it.
    #[test]
    fn components_line_breaks_and_indentation_are_plain_too() {
        let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
        let window =
            format!("SV1*HC>9~  N3*A~N\r\n3*AB\n~MSG*{}~EB*1^2~N3*A ~N3*\nISA*~{}", "A".repeat(70), " ".repeat(100));
        let mut cuts = Cuts::default();
        Scanner::new(window.as_bytes(), &syntax).plain_run(0, &mut cuts);
        let masks: Vec<_> = cuts.records.iter().map(|it| (it.separators, it.components)).collect();
        assert_eq!(
            masks,
            [(1 << 3 | 1 << 8, 1 << 6), (1 << 2 | 1 << 4, 0), (1 << 2 | 1 << 5, 0), (0, 0), (0, 0), (0, 0)]
        );
    }

    #[test]
    fn line_breaks_anywhere_leave_a_segment_its_masks() {
        let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
        let masks = |text: &str| {
            let (window, mut cuts) = (format!("{text}~{}", " ".repeat(200)), Cuts::default());
            Scanner::new(window.as_bytes(), &syntax).plain_run(0, &mut cuts);
            (cuts.records[0].separators, cuts.records[0].components)
        };
        for text in ["SV1*HC>9*A B**C", "N3*A *B", "EB*1^2", &format!("MSG*{}*B>C", "A".repeat(55))] {
            for (first, second) in (1..=text.len()).flat_map(|first| (first..=text.len()).map(move |it| (first, it))) {
                let wrapped = format!("{}\r\n{}\n{}", &text[..first], &text[first..second], &text[second..]);
                assert_eq!(masks(&wrapped), masks(text), "{wrapped:?}");
            }
        }
    }

    /// The masks of the first segment, as a character for each byte.
    fn drawn(text: &[u8]) -> Option<String> {
        let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
        let (window, mut cuts) = ([text, b"~\r\n"].concat().repeat(100), Cuts::default());
        Scanner::new(&[&window[..], &[b' '; 300]].concat(), &syntax).plain_run(0, &mut cuts);
        let masks = *cuts.masks.first()?;
        assert_eq!(cuts.masks, [masks; 100], "at every alignment");
        let kinds = [(masks.separators, "*S"), (masks.components, ">C"), (masks.repetitions, "^R")];
        let draw = |at: u32| match kinds.iter().find(|kind| kind.0 >> at & 1 == 1) {
            Some(kind) => char::from(kind.1.as_bytes()[(masks.unusual_values >> at & 1) as usize]),
            None => '.',
        };
        Some((0..u128::BITS - masks.separators.leading_zeros()).map(draw).collect())
    }

    #[test]
    fn other_segments_under_128_bytes_have_masks() {
        let tails: [(&[u8], _); 8] = [
            (b"*B^C>D", Some("*.^.>.*")),
            (b"*B >C ^D *E ", Some("*..C..R..S..S")),
            ("*ÉÉ>A*É*A".as_bytes(), Some("*....C.*..S.*")),
            (b"*\xC9\x80*A", Some("*..S.*")),
            (b"*\xC9A\x80*A", Some("*......S.*")),
            (b"*  *A", None),
            (b"*A\xC2\x85", None),
            (b"*A\x81", None),
        ];
        for (length, (tail, expected)) in (1..130).flat_map(|length| tails.map(|it| (length, it))) {
            let expected =
                expected.map(|tail| format!("...*{}{tail}", ".".repeat(length))).filter(|it| it.len() <= 128);
            for start in ["MSG*", "MSG*\r\n", "  MSG*"] {
                let text = [start.as_bytes(), &b"A".repeat(length), tail].concat();
                assert_eq!(drawn(&text), expected, "{}", text.escape_ascii());
            }
        }
    }

    #[test]
    fn a_character_that_may_go_on_in_the_next_line_is_left_to_cut() {
        let syntax = Syntax { component: Some('>'), ..Syntax::new('*', '\n') };
        let window = [&b"N3*\xC9A\nN3*\xC3\n\x89\n"[..], &[b' '; 200]].concat();
        assert_eq!(Scanner::new(&window, &syntax).plain_run(0, &mut Cuts::default()), 6);
    }

    #[test]
    fn only_printable_ascii_without_dividers_or_a_last_space_is_plain() {
        for byte in (0..=u8::MAX).filter(|byte| !b"*~".contains(byte)) {
            for at in 4..63 {
                let mut window = [b"MSG*".as_slice(), &[b'A'; 59], b"~", &[b' '; 80]].concat();
                window[at] = byte;
                let plain = (b' '..=b'~').contains(&byte) && !b">^".contains(&byte) && (byte, at) != (b' ', 62);
                assert_eq!(separators(&window), if plain { vec![1 << 3 | 1 << 63] } else { vec![] }, "{byte} at {at}");
            }
        }
    }

    #[test]
    fn segments_are_cut_at_every_alignment_and_across_strips() {
        for length in 1..=60 {
            let window = format!("N3*{}~\r\n", "A".repeat(length)).repeat(500) + &" ".repeat(100);
            assert_eq!(separators(window.as_bytes()), vec![1 << 2 | 1 << (3 + length); 500]);
        }
    }
}
