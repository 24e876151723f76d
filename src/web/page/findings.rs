//! The findings, in plain words.

use leptos::prelude::*;

use super::desk::Desk;
use super::list::{self, RowList, Seat};
use super::widgets::{checkbox, icon, icon_button, named_tone_icon};
use crate::web::protocol::*;

#[component]
pub(super) fn FindingsPane(desk: Desk) -> impl IntoView {
    let any = Signal::derive(move || desk.total(List::Findings) > 0);
    let grouped = Signal::derive(move || desk.overview.read().grouped);
    let step = move |backwards| desk.select(Target::NextFinding { backwards });
    view! {
        <section class="pane findings" class:empty=move || !any.get() aria-label="Findings">
            <header>
                <h2>"Findings"</h2>
                {checkbox("Group alike", grouped, move |on| desk.arrange(&|order| order.grouped = Some(on)))}
                {icon_button("up", "Previous finding", any, move || step(true))}
                {icon_button("down", "Next finding", any, move || step(false))}
            </header>
            {move || (!any.get()).then(|| view! { <p class="nothing">"Nothing found in what was checked."</p> })}
            <RowList desk list=List::Findings role="listbox" label="What was found" row_height=72 draw keys />
        </section>
    }
}

fn keys(desk: Desk, key: &str) -> bool {
    let toggles = matches!(key, "Enter" | " ");
    if let Some((seat, _)) = list::selected(desk, List::Findings).filter(|_| toggles) {
        seat.toggle();
    }
    toggles
}

fn draw(seat: Seat, row: Row) -> AnyView {
    let Row::Finding(row) = row else { return ().into_any() };
    let twisty = row.expanded.map(|open| {
        let (state, arrow) = if open { ("expanded", "down") } else { ("collapsed", "right") };
        view! { <span class="twisty" role="img" aria-label=state>{icon(arrow)}</span> }
    });
    view! {
        <div
            class="row"
            class:nested=row.nested
            id=seat.id()
            role="option"
            aria-selected=seat.aria_selected()
            on:click=move |_| if row.expanded.is_some() { seat.toggle() } else { seat.follow() }
        >
            {named_tone_icon(row.tone)}
            <div class="words">
                <p class="place">
                    <span>{row.place}</span>
                    " "
                    <span class="badge">{(!row.badge.is_empty()).then_some(row.badge)}</span>
                </p>
                <p class="message">{row.message}</p>
            </div>
            {twisty}
        </div>
    }
    .into_any()
}
