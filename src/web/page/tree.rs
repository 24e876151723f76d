//! The tree of interchanges, groups, sets, loops and segments, by the ARIA tree pattern.

use leptos::ev;
use leptos::prelude::*;

use super::desk::Desk;
use super::list::{self, Kind, RowList, Seat, Tag};
use super::widgets::{checkbox, focus, is_within};
use crate::web::protocol::*;

static KIND: Kind = Kind { list: List::Tree, role: "tree", label: "Envelopes", row_height: 26, draw, act, keys };

#[component]
pub(super) fn TreePane(desk: Desk) -> impl IntoView {
    let only_errors = move || desk.arrangement.read().only_errors;
    let filter = move |on| desk.arrange(&|order| order.only_errors = on);
    view! {
        <div class="pane tree">
            <header>
                <h2>"Envelopes"</h2>
                {checkbox("Only sets with errors", only_errors, filter)}
            </header>
            <RowList desk kind=&KIND />
        </div>
    }
}

fn keys(desk: Desk, key: &str) -> bool {
    match key {
        "Enter" | " " => list::selected(desk, List::Tree).into_iter().for_each(Seat::toggle),
        // Small letters are the page's shortcuts; labels are capitals and digits anyway.
        _ if matches!(key.as_bytes(), [b'A'..=b'Z' | b'0'..=b'9']) => desk.select(Target::Label(key.into())),
        _ => return false,
    }
    true
}

fn act(seat: Seat, _: &Row, event: &ev::Event) {
    match (event.type_().as_str(), is_within(event, ".twisty")) {
        ("click", true) | ("dblclick", false) => seat.toggle(),
        // Opening a node does not select it.
        ("mousedown", true) => event.prevent_default(),
        ("focusin", _) => {
            seat.select();
            focus("[role=tree]");
        }
        _ => {}
    }
}

fn draw(row: &Row) -> Option<Tag> {
    let Row::Tree(row) = row else { return None };
    let arrow = row.expanded.map(|open| Tag::icon(if open { "down" } else { "right" }));
    let mut line = Tag::new("div", "row")
        .with("role", "treeitem")
        .with("tabindex", "-1")
        .number("aria-level", row.level.into())
        .number("aria-posinset", row.sibling.0)
        .number("aria-setsize", row.sibling.1)
        .maybe("aria-expanded", row.expanded.map(|open| if open { "true" } else { "false" }))
        .depth(row.level - 1)
        .child(Tag::new("span", "twisty").child_if(arrow))
        .child(Tag::span("id", &row.label))
        .text(" ")
        .child(Tag::span("name", &row.name).with("title", &row.name))
        .text(" ")
        .child(Tag::span("badge", &row.remark));
    if row.errors > 0 {
        let unit = Tag::span("unseen", if row.errors == 1 { " error" } else { " errors" });
        line = line.text(" ").child(Tag::span("count", &row.errors.to_string()).child(unit));
    }
    Some(line.child(Tag::named_tone_icon(row.tone)))
}
