//! Turns places in the decoded text into offsets, lines and columns of the user's file.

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

/// Counts in a text whose last byte ends a line. Small sums let the compiler use vectors.
fn line_ends(text: &[u8]) -> u64 {
    if memchr::memchr(b'\r', text).is_none() {
        let feeds = |block: &[u8]| u64::from(block.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>());
        let (blocks, rest) = text.as_chunks::<128>();
        return blocks.iter().map(|block| feeds(block)).sum::<u64>() + feeds(rest);
    }
    let blocks = text.chunks(224).zip(text[1..].chunks(224));
    let ends = |(&byte, &next): (&u8, &u8)| u8::from((byte == b'\n') | ((byte == b'\r') & (next != b'\n')));
    1 + blocks.map(|(bytes, next)| u64::from(bytes.iter().zip(next).map(ends).sum::<u8>())).sum::<u64>()
}

fn characters(text: &[u8]) -> u64 {
    if text.is_ascii() {
        return text.len() as u64;
    }
    text.utf8_chunks().map(|chunk| (chunk.valid().chars().count() + chunk.invalid().len()) as u64).sum()
}
