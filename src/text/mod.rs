//! Plain text: the phrases that messages share, and telling text from other bytes. It knows nothing else of the crate.

mod bytes;
mod phrases;
mod short;

pub(crate) use bytes::{has_sef_heading, is_binary};
pub(crate) use phrases::{clipped, counted, first_few, is_unprintable, listed, prefix, printable, shown, word};
pub(crate) use short::{is_same, order};
