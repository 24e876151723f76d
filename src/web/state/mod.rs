//! The page's own logic, in plain types that know no browser.

mod history;
mod scroll;

pub(crate) use history::History;
pub(crate) use scroll::Rail;
