//! Walks decoded bytes as characters, taking UTF-8 where it is valid and Windows-1252 elsewhere.

/// Windows-1252 from 0x80 to 0x9F; the rest of it is Latin-1.
pub(crate) const CP1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}', '\u{90}', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

pub(crate) fn is_line_break(c: char) -> bool {
    matches!(c, '\r' | '\n')
}

/// What may stand between segments, or after the last, and mean nothing.
pub(crate) fn is_filler(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\r' | '\n' | '\0' | '\x0C' | '\x1A' | '\u{A0}' | '\u{FEFF}' | '\u{200B}')
}

/// A place in some bytes, from which characters are read.
#[derive(Clone, Copy)]
pub(crate) struct Characters<'a> {
    bytes: &'a [u8],
    pub at: usize,
    /// Never try UTF-8.
    single_byte: bool,
}

impl<'a> Characters<'a> {
    pub fn new(bytes: &'a [u8], at: usize, single_byte: bool) -> Self {
        Self { bytes, at, single_byte }
    }

    /// The same place, seeing at most `length` more bytes.
    pub fn limited(self, length: usize) -> Self {
        Self { bytes: &self.bytes[..self.bytes.len().min(self.at + length)], ..self }
    }

    pub fn peek(mut self) -> Option<char> {
        self.next()
    }

    pub fn pass(&mut self, passed: impl Fn(char) -> bool) {
        let mut ahead = *self;
        while ahead.next().is_some_and(&passed) {
            *self = ahead;
        }
    }

    /// The next character that is not a line break.
    pub fn next_unwrapped(&mut self) -> Option<char> {
        self.find(|&c| !is_line_break(c))
    }

    /// Moves past `text` if it comes next, wrapped or not.
    pub fn eat(&mut self, text: &str) -> bool {
        let mut ahead = *self;
        let found = text.chars().all(|c| ahead.next_unwrapped() == Some(c));
        if found {
            *self = ahead;
        }
        found
    }

    /// The UTF-8 character led by the byte just read. Tools that wrap by bytes break lines inside one.
    fn utf8(&mut self, lead: u8) -> Option<char> {
        let length = lead.leading_ones() as usize;
        let (mut encoded, mut at) = ([lead; 4], self.at);
        for byte in encoded.get_mut(1..length)? {
            at += self.bytes[at..].iter().take(2).take_while(|&&byte| is_line_break(byte.into())).count();
            *byte = *self.bytes.get(at)?;
            at += 1;
        }
        let c = std::str::from_utf8(&encoded[..length]).ok()?.chars().next()?;
        self.at = at;
        Some(c)
    }

    fn beyond_ascii(&mut self, byte: u8) -> char {
        let utf8 = if self.single_byte { None } else { self.utf8(byte) };
        utf8.unwrap_or_else(|| CP1252.get(usize::from(byte - 0x80)).copied().unwrap_or(byte.into()))
    }
}

impl Iterator for Characters<'_> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        let byte = *self.bytes.get(self.at)?;
        self.at += 1;
        Some(if byte.is_ascii() { byte.into() } else { self.beyond_ascii(byte) })
    }
}
