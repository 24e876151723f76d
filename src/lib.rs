//! Checks ASC X12 interchanges and writes their acknowledgments.

mod dictionary;
#[doc(hidden)]
pub mod web;
