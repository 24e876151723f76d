//! The health-care guides in the top-level `guides/`. Each is read when a file first names it.

mod elements;
mod lines;
mod notes;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use super::guide::{Guide, Published};
use crate::dictionary::Dictionary;
use crate::x12::Release;

/// Each guide's text under its file's name, such as `005010X222A1-837`.
const TEXTS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/guides.rs"));
static GUIDES: [OnceLock<Option<Arc<Guide>>>; TEXTS.len()] = [const { OnceLock::new() }; TEXTS.len()];

/// The part of a version that all editions of a guide share, such as `005010X222`.
const STEM: usize = 10;

/// What no shipped guide checks, for reports to say.
pub(crate) const NOT_CHECKED: &str = "conditions that the guide gives only in prose, and outside code sets";

/// Whether a GS08 or ST03 names an implementation guide of X12's insurance committee, shipped or not.
pub(crate) fn names_a_guide(version: &str) -> bool {
    matches!(version.as_bytes(), [b'0', b'0', _, _, _, _, b'X', number @ ..]
        if number.get(..3).is_some_and(|digits| digits.iter().all(u8::is_ascii_digit)))
}

/// A shipped guide, by its place in the list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shipped(u8);

impl Shipped {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..TEXTS.len() as u8).map(Self)
    }

    /// The guide to a set that a GS08 or ST03 names, in whatever edition.
    pub(crate) fn named(version: &str, set: &str) -> Option<Self> {
        Self::editions_of(version).find(|shipped| shipped.set() == set)
    }

    /// Whether a GS08 or ST03 names a shipped guide to any set.
    pub(crate) fn exists(version: &str) -> bool {
        names_a_guide(version) && Self::editions_of(version).next().is_some()
    }

    fn editions_of(version: &str) -> impl Iterator<Item = Self> {
        let stem = version.as_bytes().first_chunk::<STEM>();
        Self::all().filter(move |shipped| TEXTS[usize::from(shipped.0)].0.as_bytes().first_chunk() == stem)
    }

    /// Its version and its set.
    fn names(self) -> (&'static str, &'static str) {
        TEXTS[usize::from(self.0)].0.split_once('-').unwrap_or_default()
    }

    pub(crate) fn version(self) -> &'static str {
        self.names().0
    }

    pub(crate) fn set(self) -> &'static str {
        self.names().1
    }

    pub(crate) fn published(self) -> Published {
        let title = TEXTS[usize::from(self.0)].1.lines().find_map(|line| line.strip_prefix("guide "));
        Published { version: self.version(), title: title.unwrap_or_default() }
    }

    /// A test reads every guide, so this is `None` only in a build whose tests fail.
    pub(crate) fn guide(self) -> Option<&'static Arc<Guide>> {
        GUIDES[usize::from(self.0)].get_or_init(|| self.read().ok().map(Arc::new)).as_ref()
    }

    fn read(self) -> Result<Guide, String> {
        let ((name, text), published) = (TEXTS[usize::from(self.0)], self.published());
        let lacks_table = || format!("guides/{name}.txt: the dictionary has no such table");
        let release = Release::of_group(published.version).ok_or_else(lacks_table)?;
        let table = Dictionary::find(release).and_then(|it| it.table(self.set())).ok_or_else(lacks_table)?;
        let (clauses, conditions) =
            lines::read(&table, text).map_err(|(line, why)| format!("guides/{name}.txt:{line}: {why}"))?;
        Ok(Guide::with(release, table, clauses, conditions, Some(published)))
    }
}
