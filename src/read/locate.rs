//! Turns places in the decoded text into offsets, lines and columns of the user's file.

use wide::u8x16;

use super::Encoding;
use crate::x12::Point;

impl Point {
    /// The point `length` bytes into the decoded `text` that starts here. LF, CR and CRLF each end a line.
    pub(crate) fn after(self, text: &[u8], length: usize, encoding: Encoding) -> Self {
        let mut passed = &text[..length];
        let offset = self.offset + encoding.source_length(passed) as u64;
        if passed.ends_with(b"\r") && text.get(length) == Some(&b'\n') {
            passed = &passed[..length - 1];
        }
        match memchr::memrchr2(b'\n', b'\r', passed) {
            None => Self { offset, line: self.line, column: self.column + characters(passed) },
            Some(last) => {
                let line = self.line + line_ends(&passed[..=last]);
                Self { offset, line, column: 1 + characters(&passed[last + 1..]) }
            }
        }
    }
}

/// Counts in a text whose last byte ends a line.
fn line_ends(text: &[u8]) -> u64 {
    let (feed, carriage_return) = (u8x16::splat(b'\n'), u8x16::splat(b'\r'));
    match memchr::memchr(b'\r', text) {
        None => count_ends(text, |bytes, _| bytes.simd_eq(feed)),
        Some(_) => {
            count_ends(text, |bytes, next| bytes.simd_eq(feed) | (bytes.simd_eq(carriage_return) & !next.simd_eq(feed)))
        }
    }
}

/// `find` is given sixteen bytes, and those that follow each.
#[inline(always)]
fn count_ends(text: &[u8], find: impl Fn(u8x16, u8x16) -> u8x16) -> u64 {
    let (lanes, following) = (text.as_chunks::<16>().0, text[1..].as_chunks::<16>().0);
    let mut count = 0;
    // Each byte of a sum counts to 255 at most.
    for (lanes, following) in lanes.chunks(255).zip(following.chunks(255)) {
        let mut sum = u8x16::ZERO;
        for (&bytes, &next) in lanes.iter().zip(following) {
            // A match has all bits set, which is -1.
            sum -= find(u8x16::from_array(bytes), u8x16::from_array(next));
        }
        count += sum.to_array().map(u64::from).iter().sum::<u64>();
    }
    let is_end = |pair: &&[u8]| pair[0] == b'\n' || (pair[0] == b'\r' && pair[1] != b'\n');
    count + text[16 * following.len()..].windows(2).filter(is_end).count() as u64 + 1
}

fn characters(text: &[u8]) -> u64 {
    if text.is_ascii() {
        return text.len() as u64;
    }
    text.utf8_chunks().map(|chunk| (chunk.valid().chars().count() + chunk.invalid().len()) as u64).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_ends_are_counted_at_every_length() {
        let mut random = fastrand::Rng::with_seed(997);
        for length in (0..100).chain(4070..4100).chain([20_000]) {
            for choices in [&b"\r\nA"[..], b"\n"] {
                let mut text: String = (0..length).map(|_| char::from(*random.choice(choices).unwrap())).collect();
                text.push(['\r', '\n'][length % 2]);
                let expected = text.replace("\r\n", "\n").matches(['\r', '\n']).count();
                assert_eq!(line_ends(text.as_bytes()), expected as u64, "{text:?}");
            }
        }
    }
}
