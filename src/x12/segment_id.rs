//! A segment's ID as an integer key.

use std::fmt;
use std::num::NonZeroU32;

/// Two or three capitals and digits: exactly what may stand in AK301.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
pub(crate) struct SegmentId(NonZeroU32);

impl SegmentId {
    pub(crate) const ISA: Self = Self::of("ISA");
    pub(crate) const ISX: Self = Self::of("ISX");
    pub(crate) const IEA: Self = Self::of("IEA");
    pub(crate) const GS: Self = Self::of("GS");
    pub(crate) const GE: Self = Self::of("GE");
    pub(crate) const ST: Self = Self::of("ST");
    pub(crate) const SE: Self = Self::of("SE");
    pub(crate) const TA1: Self = Self::of("TA1");
    pub(crate) const ISB: Self = Self::of("ISB");
    pub(crate) const ISE: Self = Self::of("ISE");
    pub(crate) const BIN: Self = Self::of("BIN");
    pub(crate) const BDS: Self = Self::of("BDS");
    pub(crate) const CLM: Self = Self::of("CLM");
    pub(crate) const CTT: Self = Self::of("CTT");
    pub(crate) const HL: Self = Self::of("HL");
    pub(crate) const LS: Self = Self::of("LS");
    pub(crate) const LE: Self = Self::of("LE");

    #[inline(always)]
    const fn keyed(key: u32) -> Option<Self> {
        match NonZeroU32::new(key) {
            Some(key) => Some(Self(key)),
            None => None,
        }
    }

    /// The ID spelt by `text`, if it is well formed.
    #[inline]
    pub(crate) const fn parse(text: &[u8]) -> Option<Self> {
        const fn fits(byte: u8) -> bool {
            byte.is_ascii_uppercase() || byte.is_ascii_digit()
        }
        match *text {
            [a, b] if fits(a) && fits(b) => Self::keyed(u32::from_be_bytes([0, a, b, 0])),
            [a, b, c] if fits(a) && fits(b) && fits(c) => Self::keyed(u32::from_be_bytes([0, a, b, c])),
            _ => None,
        }
    }

    /// An ID written in the source. Use it in constants, where a slip fails the build.
    pub(crate) const fn of(text: &str) -> Self {
        Self::parse(text.as_bytes()).expect("a segment ID has 2 or 3 capitals and digits")
    }

    /// The ID's bytes as one number. Keys sort as the IDs do.
    #[inline]
    pub(crate) const fn key(self) -> u32 {
        self.0.get()
    }
}

impl fmt::Display for SegmentId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = self.key().to_be_bytes();
        let end = if bytes[3] == 0 { 3 } else { 4 };
        out.pad(std::str::from_utf8(&bytes[1..end]).unwrap_or_default())
    }
}

impl fmt::Debug for SegmentId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
