//! The shape of the output: IDs numbered as slots, and rows that releases share.

use std::collections::BTreeMap;

use super::source::{Line, Result, of_release};
use crate::usage::{ABSENT, Usage};

/// One kind of definition: its IDs in all releases, and its distinct rows as Rust source.
pub struct Table {
    /// Sorted. An ID's index here is its slot.
    pub ids: Vec<String>,
    pub rows: Vec<String>,
    /// For the release being compiled, each slot's row.
    pub current: Vec<u16>,
    row_numbers: BTreeMap<String, u16>,
    noun: &'static str,
}

impl Table {
    pub fn new<'a>(noun: &'static str, ids: impl Iterator<Item = &'a str>) -> Self {
        let mut ids: Vec<String> = ids.map(str::to_owned).collect();
        ids.sort();
        ids.dedup();
        Self { ids, rows: Vec::new(), current: Vec::new(), row_numbers: BTreeMap::new(), noun }
    }

    pub fn slot(&self, id: &str) -> Option<usize> {
        self.ids.binary_search_by(|other| other.as_str().cmp(id)).ok()
    }

    /// The slot of an ID that the current release defines.
    pub fn defined(&self, id: &str) -> Option<usize> {
        self.slot(id).filter(|&slot| usize::from(self.current[slot]) < self.rows.len())
    }

    /// Makes `release` the current one, with a row for each of its `lines`.
    pub fn fill(&mut self, lines: &[Line], release: &str, mut row: impl FnMut(&Line) -> Result<String>) -> Result<()> {
        self.current = vec![ABSENT; self.ids.len()];
        for line in of_release(lines, release) {
            let slot = self.slot(line.id()).expect("the IDs came from these lines");
            if self.current[slot] != ABSENT {
                return Err(line.error(format!("{} {} is defined twice for {release}", self.noun, line.id())));
            }
            let next = u16::try_from(self.rows.len()).map_err(|_| line.error("too many definitions"))?;
            self.current[slot] = *self.row_numbers.entry(row(line)?).or_insert_with_key(|source| {
                self.rows.push(source.clone());
                next
            });
        }
        Ok(())
    }
}

/// The distinct repeat counts. A usage holds an index into them.
#[derive(Default)]
pub struct Counts(pub Vec<u32>);

impl Counts {
    pub fn index(&mut self, count: u32) -> usize {
        self.0.iter().position(|&other| other == count).unwrap_or_else(|| {
            self.0.push(count);
            self.0.len() - 1
        })
    }
}

/// A usage as the number that the arrays hold.
pub fn pack(line: &Line, usage: Usage) -> Result<u32> {
    let packed = (usage.slot | (usage.count << 16) | (usage.depth << 24)) as u32
        | (u32::from(usage.required) << 30)
        | (u32::from(usage.compound) << 31);
    if Usage::unpack(packed) == usage {
        Ok(packed)
    } else {
        Err(line.error("the dictionary has outgrown the bit fields in src/dictionary/usage.rs"))
    }
}
