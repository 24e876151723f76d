//! Text to and from the bytes of one file, in that file's own encoding.

use std::ops::Range;

use super::Refusal;
use crate::read::{CP037, CP1252, Characters, Encoding, Syntax};

/// How one file stores its characters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Codec {
    encoding: Encoding,
    /// The length of the byte-order mark.
    pub mark: usize,
    /// Characters beyond ASCII are written in Windows-1252, not UTF-8.
    windows: bool,
    /// Nothing is read as UTF-8.
    single_byte: bool,
}

impl Codec {
    /// The codec of a whole file. Plain ASCII counts as UTF-8, and a mixed file as what most of it is.
    pub(crate) fn of(source: &[u8]) -> Self {
        let (encoding, mark) = Encoding::detect(source);
        let codec = Self { encoding, mark, windows: false, single_byte: false };
        if encoding != Encoding::Bytes || mark > 0 || std::str::from_utf8(source).is_ok() {
            return codec;
        }
        let beyond_ascii = codec.characters(source, 0..source.len()).filter(|(c, _)| !c.is_ascii());
        let lead: i64 = beyond_ascii.map(|(_, bytes)| if bytes.len() == 1 { 1 } else { -1 }).sum();
        Self { windows: lead > 0, ..codec }
    }

    /// The same inside an interchange, where it reads exactly as the checker does.
    pub(crate) fn within(self, syntax: &Syntax) -> Self {
        Self { windows: self.windows || syntax.single_byte, single_byte: syntax.single_byte, ..self }
    }

    /// The same, never reading UTF-8, so that a line break inside a character is seen.
    pub(crate) fn bytewise(self) -> Self {
        Self { single_byte: true, ..self }
    }

    /// Whether it is none of UTF-16, UTF-32 and EBCDIC.
    pub(crate) fn is_bytes(self) -> bool {
        self.encoding == Encoding::Bytes
    }

    /// A quick test, which may say yes wrongly.
    pub(crate) fn may_hold_line_break(self, bytes: &[u8]) -> bool {
        match self.encoding {
            Encoding::Ebcdic => memchr::memchr3(0x0D, 0x15, 0x25, bytes).is_some(),
            _ => memchr::memchr2(b'\r', b'\n', bytes).is_some(),
        }
    }

    /// The characters in a range of `source`, each with the place of its bytes.
    pub(crate) fn characters(self, source: &[u8], range: Range<usize>) -> impl Iterator<Item = (char, Range<usize>)> {
        let Range { start: mut at, end } = range;
        std::iter::from_fn(move || {
            let (c, length) = self.first(source.get(at..end)?)?;
            at += length;
            Some((c, at - length..at))
        })
    }

    #[inline]
    fn first(self, bytes: &[u8]) -> Option<(char, usize)> {
        match self.encoding {
            Encoding::Bytes => {
                let mut text = Characters::new(bytes, 0, self.single_byte);
                text.next().map(|c| (c, text.at))
            }
            Encoding::Ebcdic => Some((CP037[usize::from(*bytes.first()?)].into(), 1)),
            Encoding::Utf16 { big_endian } => {
                let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                let c = char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit)).next()?;
                let c = c.unwrap_or(char::REPLACEMENT_CHARACTER);
                Some((c, 2 * c.len_utf16()))
            }
            Encoding::Utf32 { big_endian } => {
                let unit = if big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
                Some((char::from_u32(unit(*bytes.first_chunk()?)).unwrap_or(char::REPLACEMENT_CHARACTER), 4))
            }
        }
    }

    /// The bytes that stand for `text` in this file.
    pub(crate) fn encode(self, text: &str) -> Result<Vec<u8>, Refusal> {
        let mut bytes = Vec::with_capacity(text.len());
        for c in text.chars() {
            let lacking = |encoding| Refusal::NotEncodable(c, encoding);
            match self.encoding {
                Encoding::Bytes if self.windows => bytes.push(windows_1252(c).ok_or(lacking("Windows-1252"))?),
                Encoding::Bytes => bytes.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Encoding::Ebcdic => {
                    bytes.push(CP037.iter().rposition(|&known| c == char::from(known)).ok_or(lacking("EBCDIC"))? as u8);
                }
                Encoding::Utf16 { big_endian } => {
                    let unit = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                    bytes.extend(c.encode_utf16(&mut [0; 2]).iter().copied().flat_map(unit));
                }
                Encoding::Utf32 { big_endian } => {
                    bytes.extend(if big_endian { u32::from(c).to_be_bytes() } else { u32::from(c).to_le_bytes() });
                }
            }
        }
        Ok(bytes)
    }
}

fn windows_1252(c: char) -> Option<u8> {
    match u8::try_from(c) {
        Ok(byte @ (..0x80 | 0xA0..)) => Some(byte),
        _ => CP1252.iter().position(|&known| known == c).map(|at| 0x80 + at as u8),
    }
}
