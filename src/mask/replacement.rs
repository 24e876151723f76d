//! Stand-ins for values: of the same length and make-up, and drawn from a secret that is then forgotten.

use std::hash::{DefaultHasher, Hasher};

use arrayvec::ArrayVec;

use crate::x12::calendar;
use crate::x12::check_digit::CheckDigit;

/// Letters that every encoding has, and that as bytes of Windows-1252 can never pass for UTF-8.
const ACCENTED: [char; 5] = ['ø', 'ù', 'ú', 'û', 'ü'];

/// So many characters of a value decide its replacement. A reply copies only the first 99, and must get the same one.
pub(super) const DECIDING: usize = 80;

/// A `char`, or a byte of a text that is all ASCII.
pub(super) trait Character: Copy + PartialEq + Into<char> {
    const IS_ASCII: bool;

    /// Only the stand-in of one of its own kind is given.
    fn of(c: char) -> Self;

    #[inline(always)]
    fn is_in_word(self) -> bool {
        self.into().is_alphanumeric()
    }
}

impl Character for char {
    const IS_ASCII: bool = false;

    fn of(c: char) -> Self {
        c
    }
}

impl Character for u8 {
    const IS_ASCII: bool = true;

    #[inline(always)]
    fn of(c: char) -> Self {
        c as u8
    }

    #[inline(always)]
    fn is_in_word(self) -> bool {
        self.is_ascii_alphanumeric()
    }
}

/// A keyed hash of a text, whatever its case.
#[derive(Clone)]
pub(super) struct KeyedHash(DefaultHasher);

impl KeyedHash {
    pub fn new(secret: [u8; 16], attempt: u8) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(&secret);
        hasher.write_u8(attempt);
        Self(hasher)
    }

    #[inline(always)]
    pub fn with<C: Character>(&self, text: &[C]) -> Self {
        let mut hash = self.clone();
        for part in text.chunks(32) {
            let mut bytes = [0; 32];
            if C::IS_ASCII || part.iter().all(|&c| c.into().is_ascii()) {
                bytes.iter_mut().zip(part).for_each(|(byte, &c)| *byte = (c.into() as u8).to_ascii_uppercase());
                hash.0.write(&bytes[..part.len()]);
            } else {
                hash.0.write(part.iter().map(|&c| c.into().to_ascii_uppercase()).collect::<String>().as_bytes());
            }
        }
        hash
    }

    #[inline(always)]
    pub fn value(&self) -> u64 {
        self.0.finish()
    }
}

/// Numbers drawn from a keyed hash, several from each of its values.
pub(super) struct Draws {
    hash: KeyedHash,
    bits: u64,
}

impl Draws {
    /// So many letters are drawn from one value. The bits that stay unused keep all choices about equally likely.
    const LETTERS: usize = 10;

    /// `value` is the hash's own.
    pub fn new(hash: KeyedHash, value: u64) -> Self {
        Self { hash, bits: value }
    }

    fn refill(&mut self) {
        self.hash.0.write_u8(0xFF);
        self.bits = self.hash.value();
    }

    #[inline(always)]
    fn next(&mut self, choices: u32) -> u32 {
        let product = u128::from(self.bits) * u128::from(choices);
        self.bits = product as u64;
        (product >> u64::BITS) as u32
    }

    /// A character of the same class, and of as many bytes in any encoding. Punctuation and spaces stay.
    #[inline(always)]
    fn stand_in(&mut self, c: char) -> char {
        if let Some(&(first, choices)) = ASCII_CLASSES.get(c as usize) {
            return char::from(first + self.next(choices.into()) as u8);
        }
        let (first, choices) = match c {
            _ if !c.is_alphanumeric() => return c,
            ..='\u{7FF}' => (ACCENTED[0], ACCENTED.len() as u32),
            ..='\u{FFFF}' => ('\u{4E00}', 0x5000),
            _ => ('\u{20000}', 0x5000),
        };
        let drawn = char::from_u32(u32::from(first) + self.next(choices)).unwrap_or(first);
        self.refill();
        drawn
    }
}

/// The first character of each one's class, and how many the class has. A table, since classes change unpredictably.
static ASCII_CLASSES: [(u8, u8); 128] = {
    let (mut classes, mut byte) = ([(0, 0); 128], 0_u8);
    while byte < 128 {
        classes[byte as usize] = match byte {
            b'0'..=b'9' => (b'0', 10),
            b'A'..=b'Z' => (b'A', 26),
            b'a'..=b'z' => (b'a', 26),
            _ => (byte, 1),
        };
        byte += 1;
    }
    classes
};

/// What makes a number valid. Findings depend on it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Validity {
    Date,
    /// It ends in the check digit of an NPI or a routing number.
    CheckDigit(CheckDigit),
}

/// `None` where it is not a number that can be valid.
#[inline(always)]
fn digits<C: Character>(text: &[C]) -> Option<ArrayVec<u8, 10>> {
    let is_number = matches!(text.len(), 6 | 8..=10) && text.iter().all(|&c| c.into().is_ascii_digit());
    is_number.then(|| text.iter().map(|&c| c.into() as u8).collect())
}

fn validity(digits: &[u8]) -> Option<Validity> {
    let kind = match digits.len() {
        9 => CheckDigit::Routing,
        10 => CheckDigit::Npi,
        _ => return calendar::date_of_digits(digits).ok().map(|_| Validity::Date),
    };
    kind.holds(digits).then_some(Validity::CheckDigit(kind))
}

/// Gives random digits the `validity` of an `original`.
fn make_valid(digits: &mut [u8], original: &[u8], validity: Validity, draws: &mut Draws) {
    let last = digits.len() - 1;
    match validity {
        Validity::CheckDigit(kind) => digits[last] = kind.after(&digits[..last]),
        Validity::Date => {
            let [month, day] = [12, 28].map(|choices| 1 + draws.next(choices) as u8);
            digits[last - 3..].copy_from_slice(&[month / 10, month % 10, day / 10, day % 10].map(|it| b'0' + it));
            if matches!(original, [b'1', b'9', _, _, _, _, _, _] | [b'2', b'0', _, _, _, _, _, _]) {
                digits[..2].copy_from_slice(b"19");
            }
        }
    }
}

/// Writes into `value` the stand-in of an `original` that is as long, and has no punctuation at its ends. What is valid
/// stays so, and nothing else becomes so. `delimiters` are those that are letters or digits.
pub(super) fn replace_value<C: Character>(original: &[C], value: &mut [C], mut draws: Draws, delimiters: &[char]) {
    let number = digits(original);
    let was_valid = number.as_deref().and_then(validity);
    for _ in 0..2000 {
        for (at, (new, old)) in value.chunks_mut(Draws::LETTERS).zip(original.chunks(Draws::LETTERS)).enumerate() {
            if at > 0 {
                draws.refill();
            }
            new.iter_mut().zip(old).for_each(|(new, &old)| *new = C::of(draws.stand_in(old.into())));
        }
        if let Some(((original, validity), mut drawn)) = number.as_ref().zip(was_valid).zip(digits(value)) {
            make_valid(&mut drawn, original, validity, &mut draws);
            value.iter_mut().zip(drawn).for_each(|(new, digit)| *new = C::of(digit.into()));
        }
        let mut adds_delimiter = false;
        for (new, &old) in value.iter_mut().zip(original).take_while(|_| !delimiters.is_empty()) {
            *new = if delimiters.contains(&old.into()) { old } else { *new };
            adds_delimiter |= *new != old && delimiters.contains(&(*new).into());
        }
        let is_as_valid = number.is_none() || digits(value).as_deref().and_then(validity) == was_valid;
        if value.iter().ne(original) && is_as_valid && !adds_delimiter {
            return;
        }
        draws.refill();
    }
}
