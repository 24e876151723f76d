//! Characters of a file in any encoding, each with the place of its bytes, so that stand-ins can be written over them.

use std::ops::Range;

use super::kinds::Kind;
use super::values::MaskedValues;
use crate::edit::Codec;
use crate::read::is_line_break;

#[derive(Default)]
pub(super) struct Decoded {
    pub characters: Vec<char>,
    places: Vec<Range<usize>>,
    copy: Vec<char>,
}

impl Decoded {
    pub fn push(&mut self, c: char, place: Range<usize>) {
        self.characters.push(c);
        self.places.push(place);
    }

    pub fn clear(&mut self) {
        self.characters.clear();
        self.places.clear();
    }

    /// Masks the characters in the copy of their `file`, and returns how many values that was.
    pub fn mask(&mut self, kind: Kind, values: &mut MaskedValues, codec: Codec, file: &mut [u8]) -> u32 {
        self.copy.clone_from(&self.characters);
        let count = values.mask(&self.characters, &mut self.copy, kind);
        for ((old, &new), place) in self.characters.iter().zip(&self.copy).zip(&self.places) {
            if *old != new {
                write(new, &mut file[place.clone()], codec);
            }
        }
        count
    }
}

fn write(c: char, bytes: &mut [u8], codec: Codec) {
    if !codec.is_bytes() {
        let encoded = codec.encode(c.encode_utf8(&mut [0; 4])).unwrap_or_default();
        bytes.iter_mut().zip(encoded).for_each(|(byte, new)| *byte = new);
    } else if let [byte] = bytes {
        *byte = u8::try_from(c).unwrap_or(0xF8);
    } else {
        // A line can be wrapped inside a character.
        let own = bytes.iter_mut().filter(|byte| !is_line_break((**byte).into()));
        own.zip(c.encode_utf8(&mut [0; 4]).bytes()).for_each(|(byte, new)| *byte = new);
    }
}
