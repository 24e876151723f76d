//! The segments, one a row, with their positions and their faulty values marked; and the search over them.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::desk::Desk;
use super::list::{Kind, RowList, Seat, Tag};
use super::live;
use super::widgets::{closest, focus, icon, tone_class};
use crate::web::protocol::*;

static KIND: Kind = Kind { list: List::Source, role: "listbox", label: "Source", row_height: 24, draw, act, keys };

#[component]
pub(super) fn SourcePane(desk: Desk) -> impl IntoView {
    let search = move |query: String, step| desk.select(Target::Match { query, step });
    view! {
        <section class="pane source" aria-label="Segments">
            <header>
                <h2>"Segments"</h2>
                <span class="hint" aria-live="polite">{live::text(move || desk.matches.get())}</span>
                <span class="search">
                    {icon("lens")}
                    <input
                        id="search"
                        type="search"
                        aria-label="Search"
                        placeholder="Value, segment or number"
                        autocomplete="off"
                        spellcheck="false"
                        on:input=move |event| {
                            if !desk.overview.read_untracked().large {
                                search(event_target_value(&event), 0);
                            }
                        }
                        on:keydown=move |event| {
                            if event.key() == "Enter" {
                                search(event_target_value(&event), if event.shift_key() { -1 } else { 1 });
                            }
                        }
                    />
                </span>
                <input
                    id="position"
                    type="number"
                    min="1"
                    aria-label="Go to position"
                    title="Go to a position in the selected set: the number in AK302"
                    placeholder="Position"
                    on:keydown=move |event| {
                        if let ("Enter", Ok(position)) = (event.key().as_str(), event_target_value(&event).parse()) {
                            desk.select(Target::Position(position));
                        }
                    }
                />
            </header>
            <RowList desk kind=&KIND />
        </section>
    }
}

fn keys(_: Desk, key: &str) -> bool {
    if key == "Enter" {
        edit_selected();
    }
    key == "Enter"
}

fn edit_selected() {
    focus(".details .raw input");
    focus(".details .picked input");
}

fn act(seat: Seat, row: &Row, event: &ev::Event) {
    let Row::Source(row) = row else { return };
    let index =
        closest(event, "[data-value]").and_then(|value| value.get_attribute("data-value")?.parse::<usize>().ok());
    match (event.type_().as_str(), index.and_then(|index| row.values.get(index))) {
        ("click", Some(value)) => seat.desk.select(Target::Value { row: seat.row, slot: value.slot }),
        ("click", None) => seat.select(),
        ("dblclick", _) => edit_selected(),
        _ => {}
    }
}

fn draw(row: &Row) -> Option<Tag> {
    let Row::Source(row) = row else { return None };
    let separator = |text| Tag::new("i", "").text(text);
    let mut text = Tag::new("span", "text").child(Tag::new("b", "").child(marked(&row.id, row.id_tone)));
    for (index, value) in (0..).zip(&row.values) {
        text = text.child(separator(&value.lead)).child(marked(&value.text, value.tone).number("data-value", index));
    }
    let missing = if row.missing { " missing" } else { "" };
    let first = if row.position == Some(1) { " first" } else { "" };
    let line = Tag::new("div", &format!("row {}{missing}{first}", tone_class(row.tone)))
        .with("role", "option")
        .depth(row.depth)
        .child(Tag::named_tone_icon(row.tone))
        .child(Tag::span("position", &row.position.map(|position| position.to_string()).unwrap_or_default()))
        .text(" ")
        .child(text.child(separator(&row.end)))
        .text(" ");
    Some(line.child(Tag::span("name", &row.name)))
}

fn marked(text: &str, tone: Tone) -> Tag {
    if tone == Tone::Plain { Tag::span("", text) } else { Tag::new("mark", tone_class(tone)).text(text) }
}

/// Marks the values of a drawn row that are `picked`, and no others.
pub(super) fn mark_values(element: &Element, row: &SourceRow, picked: Option<Slot>) {
    let Ok(drawn) = element.query_selector_all("[data-value]") else { return };
    for (index, value) in (0..).zip(&row.values) {
        let is_picked = picked.is_some_and(|slot| slot.overlaps(value.slot));
        drawn
            .item(index)
            .map(|node| node.unchecked_into::<Element>().class_list().toggle_with_force("picked", is_picked));
    }
}
