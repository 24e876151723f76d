//! How one interchange is written down.

use super::characters::{is_filler, is_line_break};

/// An interchange's delimiters, and the habits of the file around them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Syntax {
    pub element: char,
    /// `None` in a fragment, which has no ISA16.
    pub component: Option<char>,
    pub repetition: Option<char>,
    /// ISX01: it makes the delimiter after it data.
    pub release_character: Option<char>,
    /// Where this is CR or LF, either one ends a segment.
    pub terminator: char,
    /// The terminator is CR, and LF follows it.
    pub crlf: bool,
    /// A delimiter is one byte above ASCII, so the text cannot be UTF-8.
    pub single_byte: bool,
    /// Lines start with `>`, as in a quoted mail.
    pub quoted: bool,
    /// Lines are the segments, and are filled up with spaces.
    pub padded: bool,
    /// Spaces stand between ISA16 and the terminator.
    pub space_after_isa: bool,
}

impl Syntax {
    pub(super) fn new(element: char, terminator: char) -> Self {
        let (component, repetition) = (None, None);
        Self {
            element,
            component,
            repetition,
            terminator,
            crlf: false,
            single_byte: false,
            quoted: false,
            padded: false,
            release_character: None,
            space_after_isa: false,
        }
    }

    /// Whether this is the syntax of a fragment that starts at GS or ST.
    pub(crate) fn is_fragment(&self) -> bool {
        self.component.is_none()
    }

    /// Whether a character beyond ASCII can only be data: it is no delimiter, and no padding of a line.
    #[inline]
    pub(super) fn takes_non_ascii_as_data(&self) -> bool {
        let delimiters = [Some(self.element), Some(self.terminator), self.component, self.repetition];
        delimiters.into_iter().flatten().all(|c| c.is_ascii()) && self.release_character.is_none() && !self.padded
    }

    pub(crate) fn ends_at_lines(&self) -> bool {
        is_line_break(self.terminator)
    }

    #[inline]
    pub(crate) fn terminates(&self, c: char) -> bool {
        c == self.terminator || (is_line_break(c) && self.ends_at_lines())
    }

    pub(crate) fn fills(&self, c: char) -> bool {
        is_filler(c) || (self.quoted && c == '>')
    }

    /// The component separator in a composite's text. A fragment does not declare one, so the usual ones are looked for.
    pub(crate) fn component_in(&self, composite: &str) -> Option<char> {
        self.component.or_else(|| composite.chars().find(|&c| ":><\\|".contains(c)))
    }

    /// Whether `c` is a separator or the terminator.
    pub(crate) fn delimits(&self, c: char) -> bool {
        c == self.element || c == self.terminator || self.divides(c)
    }

    /// Whether `c` separates components or repetitions.
    pub(crate) fn divides(&self, c: char) -> bool {
        Some(c) == self.component || Some(c) == self.repetition
    }
}
