//! The rows of a list that are in the document.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::Element;

use super::{Kind, Seat, row_id, turns};
use crate::web::page::desk::Desk;
use crate::web::page::{live, source};
use crate::web::protocol::{List, Row, Slot, Window};

/// How far a row is followed when rows before it come or go.
const MOST_SHIFT: u32 = 4;

const EVENTS: [&str; 4] = ["click", "dblclick", "mousedown", "focusin"];

/// Keeps the rows in `holder` as the worker last sent them, and hands them their events. `first_drawn` is set each
/// time, to the number of the first.
pub(super) fn keep(desk: Desk, kind: &'static Kind, holder: Element, first_drawn: RwSignal<u32>) {
    let (list, drawn) = (kind.list, Rc::new(RefCell::new(Drawn::default())));
    let listening = drawn.clone();
    let listener = Closure::<dyn Fn(ev::Event)>::new(move |event: ev::Event| {
        let found = listening.borrow().around(&event_target(&event));
        found.inspect(|(row, content)| (kind.act)(Seat { desk, list, row: *row }, content, &event));
    });
    let listener = listener.into_js_value();
    for name in EVENTS {
        holder.add_event_listener_with_callback(name, listener.unchecked_ref()).unwrap_throw();
    }
    let again = Trigger::new();
    live::effect(move || {
        again.track();
        let (window, selection) = (desk.windows[list as usize].read(), desk.selection.read());
        turns::take(again, || {
            let mut drawn = drawn.borrow_mut();
            let made = drawn.show(kind, &holder, &window);
            drawn.select(list, selection.rows[list as usize], selection.slot);
            first_drawn.set(window.start);
            made
        });
    });
}

#[derive(Clone)]
struct Entry {
    number: u32,
    row: Row,
    element: Element,
    /// None until it is first marked.
    selected: Option<bool>,
}

/// In the order of their numbers.
#[derive(Default)]
struct Drawn {
    entries: Vec<Entry>,
}

impl Drawn {
    /// Makes `holder` show `window`. A row that is there already stays, even where rows before it came or went, so it
    /// is not laid out again, and keeps the focus and any selected text. Returns how many rows it had to make.
    fn show(&mut self, kind: &Kind, holder: &Element, window: &Window) -> usize {
        let (old, mut next, mut made) = (std::mem::take(&mut self.entries), 0, 0);
        let remove = |entries: &[Entry]| entries.iter().for_each(|entry| entry.element.remove());
        for (at, row) in window.rows.iter().enumerate() {
            let number = window.start + at as u32;
            // Rows repeat. An equal row is this one only if it is near, and if passing others the next row is equal too.
            let is_it = |&index: &usize| {
                let is_followed = || old.get(index + 1).map(|entry| &entry.row) == window.rows.get(at + 1);
                old[index].number.abs_diff(number) <= MOST_SHIFT
                    && old[index].row == *row
                    && (index == next || old[index].number == number || is_followed())
            };
            let mut entry = if let Some(index) = (next..old.len()).find(is_it) {
                remove(&old[next..index]);
                next = index + 1;
                old[index].clone()
            } else {
                made += 1;
                let element = (kind.draw)(row).unwrap_throw().0;
                holder.insert_before(&element, old.get(next).map(|next| &*next.element)).unwrap_throw();
                Entry { number: u32::MAX, row: row.clone(), element, selected: None }
            };
            if std::mem::replace(&mut entry.number, number) != number && kind.list == List::Table {
                // Counted from 1, and after the headings.
                entry.set("aria-rowindex", Some(&(number + 2).to_string()));
            }
            self.entries.push(entry);
        }
        remove(&old[next..]);
        made
    }

    /// Marks the selected row, and the selected value in it.
    fn select(&mut self, list: List, row: Option<u32>, slot: Option<Slot>) {
        for entry in &mut self.entries {
            let selected = row == Some(entry.number);
            let was_selected = entry.selected.replace(selected);
            if was_selected != Some(selected) && matches!(list, List::Tree | List::Source | List::Findings) {
                entry.set("aria-selected", Some(if selected { "true" } else { "false" }));
            }
            if !selected && was_selected != Some(true) {
                continue;
            }
            entry.set("id", selected.then(|| row_id(list, entry.number)).as_deref());
            entry.set("aria-current", (selected && !matches!(list, List::Tree | List::Findings)).then_some("true"));
            if let Row::Source(row) = &entry.row {
                source::mark_values(&entry.element, row, slot.filter(|_| selected));
            }
        }
    }

    /// The row that `inner` is in, with its number.
    fn around(&self, inner: &Element) -> Option<(u32, Row)> {
        let entry = self.entries.iter().find(|entry| entry.element.contains(Some(inner)))?;
        Some((entry.number, entry.row.clone()))
    }
}

impl Entry {
    fn set(&self, attribute: &str, value: Option<&str>) {
        match value {
            Some(value) => self.element.set_attribute(attribute, value).unwrap_throw(),
            None => self.element.remove_attribute(attribute).unwrap_throw(),
        }
    }
}
