//! A table of many files that sorts and filters, and whose rows open in the inspector.

use std::cmp::Ordering;

use super::{Host, Inspector};
use crate::sorting::Arrange;
use crate::web::protocol::{Arrangement, PageUpdate, Show, TableRow, Target, Tone};

pub(super) struct Entry {
    pub row: TableRow,
    /// What it opens, and at which segment.
    pub opens: Option<(Show, Option<u32>)>,
}

pub(super) struct Table {
    /// What it is the table of.
    pub show: Show,
    pub tone: Tone,
    pub headline: String,
    pub columns: &'static [&'static str],
    pub entries: Vec<Entry>,
    /// The name and the text of the file that it is saved as.
    pub saved: (&'static str, String),
    /// The indexes of the entries that pass the filter, in order.
    pub order: Vec<u32>,
    pub selected: Option<u32>,
}

/// Numbers sort by value, and other text by its bytes.
fn compare(one: &str, other: &str) -> Ordering {
    let key = |text| (str::parse::<u64>(text).ok(), text);
    key(one).cmp(&key(other))
}

impl Table {
    pub fn arrange(&mut self, arrangement: &Arrangement) {
        let filter = arrangement.table_filter.to_uppercase();
        let cells = |index: u32| &self.entries[index as usize].row.cells;
        let passes = |&index: &u32| {
            filter.split_whitespace().all(|word| cells(index).iter().any(|cell| cell.to_uppercase().contains(word)))
        };
        let mut order: Vec<u32> = (0..self.entries.len() as u32).filter(passes).collect();
        if let Some(column) = arrangement.table_sort.map(usize::from).filter(|&column| column < self.columns.len()) {
            order.arrange_by(|&one, &other| {
                let by_cell = compare(&cells(one)[column], &cells(other)[column]);
                if arrangement.table_descending { by_cell.reverse() } else { by_cell }
            });
        }
        (self.order, self.selected) = (order, None);
    }

    pub fn entry(&self, row: u32) -> Option<&Entry> {
        self.entries.get(*self.order.get(row as usize)? as usize)
    }
}

impl Inspector {
    pub(super) fn shown_table(&self) -> Option<&Table> {
        self.table.as_ref().filter(|table| table.show == self.overview.show)
    }

    pub(super) fn show_table(&mut self, show: Show, host: &dyn Host) -> Result<(), String> {
        let table = match self.table.take().filter(|table| table.show == show) {
            Some(table) => table,
            None => {
                let mut table = match show {
                    Show::Suite { suite, partner } => self.run_suite(suite, partner, host)?,
                    _ => self.reconciliation(host)?,
                };
                table.arrange(&self.arrangement);
                table
            }
        };
        self.overview.announce(table.tone, &table.headline);
        self.overview.columns = table.columns.iter().map(|&column| column.into()).collect();
        self.table = Some(table);
        Ok(())
    }

    /// Moves through the table, or opens a row.
    pub(super) fn select_in_table(&mut self, target: &Target, host: &dyn Host) -> PageUpdate {
        let Some(table) = self.table.as_mut().filter(|table| !table.order.is_empty()) else {
            return PageUpdate::default();
        };
        let (from, last) = (table.selected.map_or(-1, i64::from), table.order.len() as i64 - 1);
        let (row, opens) = match *target {
            Target::Step { by, .. } => ((from + i64::from(by)).clamp(0, last) as u32, None),
            Target::Row { row, .. } => (row, table.entry(row).and_then(|entry| entry.opens)),
            _ => return PageUpdate::default(),
        };
        table.selected = Some(row);
        let Some((show, segment)) = opens else { return self.selected(true) };
        let update = self.show(show, None, host);
        if let Some((view, segment)) = self.view.as_mut().zip(segment) {
            view.go_to_set(segment);
        }
        PageUpdate { selection: self.selected(true).selection, ..update }
    }
}
