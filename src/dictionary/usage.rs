//! How the compiled tables refer to a definition. The build script compiles this file too.

/// In place of a row number: the release does not have this ID.
pub(crate) const ABSENT: u16 = u16::MAX;

/// In place of a row number: the release has this segment, but its layout is not stored.
pub(crate) const ID_ONLY: u16 = u16::MAX - 1;

/// One field of a layout or one line of a set's table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Usage {
    /// The index of the element's, composite's or segment's ID.
    pub slot: usize,
    /// The index of the repeat count.
    pub count: usize,
    /// How many loops surround it.
    pub depth: usize,
    pub required: bool,
    /// A composite, or a loop that this segment opens.
    pub compound: bool,
}

impl Usage {
    pub(crate) fn unpack(bits: u32) -> Self {
        Self {
            slot: (bits & 0xffff) as usize,
            count: ((bits >> 16) & 0xff) as usize,
            depth: ((bits >> 24) & 0x3f) as usize,
            required: (bits >> 30) & 1 == 1,
            compound: bits >> 31 == 1,
        }
    }
}
