//! The tree of interchanges, groups, sets, loops and segments, by the ARIA tree pattern.

use leptos::prelude::*;

use super::desk::Desk;
use super::list::{self, RowList, Seat};
use super::widgets::{checkbox, icon, named_tone_icon};
use crate::web::protocol::*;

#[component]
pub(super) fn TreePane(desk: Desk) -> impl IntoView {
    let only_errors = Signal::derive(move || desk.arrangement.read().only_errors);
    let filter = move |on| desk.arrange(&|order| order.only_errors = on);
    view! {
        <div class="pane tree">
            <header>
                <h2>"Envelopes"</h2>
                {checkbox("Only sets with errors", only_errors, filter)}
            </header>
            <RowList desk list=List::Tree role="tree" label="Envelopes" row_height=26 draw keys />
        </div>
    }
}

fn keys(desk: Desk, key: &str) -> bool {
    match key {
        "Enter" | " " => list::selected(desk, List::Tree).into_iter().for_each(|(seat, _)| seat.toggle()),
        // Small letters are the page's shortcuts; labels are capitals and digits anyway.
        _ if matches!(key.as_bytes(), [b'A'..=b'Z' | b'0'..=b'9']) => desk.select(Target::Label(key.into())),
        _ => return false,
    }
    true
}

fn draw(seat: Seat, row: Row) -> AnyView {
    let Row::Tree(row) = row else { return ().into_any() };
    let errors = (row.errors > 0).then(|| {
        let unit = if row.errors == 1 { " error" } else { " errors" };
        view! { " " <span class="count">{row.errors} <span class="unseen">{unit}</span></span> }
    });
    view! {
        <div
            class="row"
            id=seat.id()
            role="treeitem"
            tabindex="-1"
            aria-posinset=row.sibling.0
            aria-setsize=row.sibling.1
            aria-expanded=row.expanded.map(|open| open.to_string())
            aria-selected=seat.aria_selected()
            style=("--depth", (row.level - 1).to_string())
            on:dblclick=move |_| seat.toggle()
            on:focus=move |_| {
                seat.select();
                super::widgets::focus("[role=tree]");
            }
        >
            <span
                class="twisty"
                on:mousedown=|event| event.prevent_default()
                on:dblclick=|event| event.stop_propagation()
                on:click=move |event| {
                    event.stop_propagation();
                    seat.toggle();
                }
            >
                {row.expanded.map(|open| icon(if open { "down" } else { "right" }))}
            </span>
            <span class="id">{row.label}</span>
            " "
            <span class="name" title=row.name.clone()>{row.name.clone()}</span>
            " "
            <span class="badge">{(!row.remark.is_empty()).then_some(row.remark)}</span>
            {errors}
            {named_tone_icon(row.tone)}
        </div>
    }
    .attr("aria-level", row.level)
    .into_any()
}
