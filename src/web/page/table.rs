//! The table of many files: each sent set with its reply, or each case of a suite. A row opens in the inspector.

use leptos::ev;
use leptos::prelude::*;

use super::desk::Desk;
use super::list::{self, Kind, RowList, Seat, Tag};
use super::live;
use super::widgets::{icon, nothing};
use crate::web::protocol::{Show, *};

static KIND: Kind = Kind { list: List::Table, role: "rowgroup", label: "Rows", row_height: 32, draw, act, keys };

#[component]
pub(super) fn TablePane(desk: Desk) -> impl IntoView {
    let columns = Memo::new(move |_| desk.overview.read().columns.clone());
    let is_suite = move || matches!(desk.overview.read().show, Show::Suite { .. });
    let headings = move || (0..).zip(columns.get()).map(|(column, name)| heading(desk, column, name)).collect();
    let set_overdue =
        move |event| desk.configure(&|settings| settings.choices.overdue = event_target_value(&event).parse().ok());
    let title = move || if is_suite() { "Suite results" } else { "Reconciliation" };
    let label = move || live::attribute("aria-label", move || Some(title().into()));
    let count = live::attribute("aria-rowcount", move || Some((desk.total(List::Table) + 1).to_string()));
    view! {
        <section class="pane table" {..label()} class:suite=is_suite>
            <header>
                <h2>{live::text(move || title().into())}</h2>
                <label class="number" hidden=is_suite>
                    "Overdue after"
                    <input
                        type="number"
                        min="0"
                        value=desk.settings.read_untracked().choices.overdue
                        on:change=set_overdue
                    />
                    "hours"
                </label>
                <span class="search">
                    {icon("lens")}
                    <input
                        type="search"
                        aria-label="Filter"
                        placeholder="Filter by status, file or number"
                        on:input=move |event| desk.arrange(&|order| order.table_filter = event_target_value(&event))
                    />
                </span>
                <button on:click=move |_| desk.export(Export::Table)>
                    {live::text(move || if is_suite() { "Save report" } else { "Save table as CSV" }.into())}
                </button>
            </header>
            <div class="grid" role="table" {..label()} {..count}>
                <div role="rowgroup">
                    <div class="row headings" role="row" aria-rowindex="1">{live::parts(headings)}</div>
                </div>
                <RowList desk kind=&KIND />
            </div>
            {live::part(move || (desk.total(List::Table) == 0).then(|| nothing("No rows.".into())))}
        </section>
    }
}

fn heading(desk: Desk, column: u8, name: String) -> AnyView {
    let descending =
        move || desk.arrangement.with(|order| (order.table_sort == Some(column)).then_some(order.table_descending));
    let sort = move |_| {
        desk.arrange(&|order| {
            order.table_descending = order.table_sort == Some(column) && !order.table_descending;
            order.table_sort = Some(column);
        });
    };
    let sorted = move || descending().map(|down| if down { "descending" } else { "ascending" }.into());
    view! {
        <div role="columnheader" {..live::attribute("aria-sort", sorted)}>
            <button class="quiet" on:click=sort>
                {name}
                {live::part(move || descending().map(|down| icon(if down { "down" } else { "up" })))}
            </button>
        </div>
    }
    .into_any()
}

fn keys(desk: Desk, key: &str) -> bool {
    if let Some(seat) = list::selected(desk, List::Table).filter(|_| key == "Enter") {
        seat.select();
    }
    key == "Enter"
}

fn act(seat: Seat, _: &Row, event: &ev::Event) {
    if event.type_() == "click" {
        seat.select();
    }
}

fn draw(row: &Row) -> Option<Tag> {
    let Row::Table(row) = row else { return None };
    let mut line = Tag::new("div", "row").with("role", "row");
    for (column, text) in row.cells.iter().enumerate() {
        let cell = Tag::new("div", "").with("role", "cell").with("title", text);
        line = line.child(match column {
            0 => cell.child(Tag::tone_icon(row.tone)).text(text),
            // The row takes the click; the button brings the keyboard and a name.
            1 => cell.child(Tag::new("button", "link").text(text)),
            _ => cell.text(text),
        });
    }
    Some(line)
}
