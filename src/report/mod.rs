//! Reports on checked inputs, one renderer a file.

pub(crate) mod csv;
pub(crate) mod headline;
pub(crate) mod html;
pub(crate) mod json;
#[cfg(feature = "cli")]
pub(crate) mod terminal;
