//! The findings, in plain words.

use leptos::ev;
use leptos::prelude::*;

use super::desk::Desk;
use super::list::{self, Kind, RowList, Seat, Tag};
use super::live;
use super::widgets::{checkbox, icon_button, nothing};
use crate::web::protocol::*;

static KIND: Kind =
    Kind { list: List::Findings, role: "listbox", label: "What was found", row_height: 72, draw, act, keys };

#[component]
pub(super) fn FindingsPane(desk: Desk) -> impl IntoView {
    let any = move || desk.total(List::Findings) > 0;
    let grouped = move || desk.overview.read().grouped;
    let step = move |backwards| desk.select(Target::NextFinding { backwards });
    view! {
        <section class="pane findings" class:empty=move || !any() aria-label="Findings">
            <header>
                <h2>"Findings"</h2>
                {checkbox("Group alike", grouped, move |on| desk.arrange(&|order| order.grouped = Some(on)))}
                {icon_button("up", "Previous finding", any, move || step(true))}
                {icon_button("down", "Next finding", any, move || step(false))}
            </header>
            {live::part(move || (!any()).then(|| nothing("Nothing found in what was checked.".into())))}
            <RowList desk kind=&KIND />
        </section>
    }
}

fn keys(desk: Desk, key: &str) -> bool {
    let toggles = matches!(key, "Enter" | " ");
    if let Some(seat) = list::selected(desk, List::Findings).filter(|_| toggles) {
        seat.toggle();
    }
    toggles
}

fn act(seat: Seat, row: &Row, event: &ev::Event) {
    match (event.type_().as_str(), row) {
        ("click", Row::Finding(FindingRow { expanded: Some(_), .. })) => seat.toggle(),
        ("click", _) => seat.follow(),
        _ => {}
    }
}

fn draw(row: &Row) -> Option<Tag> {
    let Row::Finding(row) = row else { return None };
    let twisty = row.expanded.map(|open| {
        let (state, arrow) = if open { ("expanded", "down") } else { ("collapsed", "right") };
        Tag::new("span", "twisty").with("role", "img").with("aria-label", state).child(Tag::icon(arrow))
    });
    let place = Tag::new("p", "place").child(Tag::span("", &row.place)).text(" ").child(Tag::span("badge", &row.badge));
    let words = Tag::new("div", "words").child(place).child(Tag::new("p", "message").text(&row.message));
    let line = Tag::new("div", if row.nested { "row nested" } else { "row" }).with("role", "option");
    Some(line.child(Tag::named_tone_icon(row.tone)).child(words).child_if(twisty))
}
