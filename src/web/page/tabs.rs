//! A tab for each open file.

use leptos::prelude::*;

use super::desk::Desk;
use super::widgets::{button, icon_button, tone_icon};
use crate::web::protocol::*;

#[component]
pub(super) fn FileTabs(desk: Desk) -> impl IntoView {
    let tabs = Memo::new(move |_| desk.overview.read().tabs.clone());
    let close_all = move || desk.start_with(Vec::new(), 0);
    let draw = move |tab: Tab| {
        let file = tab.show.file();
        let is_current = move || desk.overview.read().show.shares_tab(tab.show);
        let close = file
            .map(|file| icon_button("close", &format!("Close {}", tab.label), true.into(), move || desk.close(file)));
        view! {
            <span class="tab" class:current=is_current>
                <button
                    class="quiet"
                    aria-current=move || is_current().then_some("true")
                    on:click=move |_| desk.show(tab.show)
                >
                    {tone_icon(tab.tone)}
                    <span>{tab.label}</span>
                </button>
                {close}
            </span>
        }
    };
    view! {
        <nav class="tabs" aria-label="Tabs" hidden=move || tabs.read().is_empty()>
            <For each=move || tabs.get() key=Clone::clone children=draw />
            {move || (tabs.read().len() > 1).then(|| button("quiet all", "Close all", close_all))}
        </nav>
    }
}

/// The ways to look at one file: as the partner's reply, or under our own check.
#[component]
pub(super) fn Views(desk: Desk) -> impl IntoView {
    let views = Memo::new(move |_| desk.overview.read().views.clone());
    let draw = move |view: Tab| {
        let is_current = move || (desk.overview.read().show == view.show).to_string();
        view! { <button aria-pressed=is_current on:click=move |_| desk.show(view.show)>{view.label}</button> }
    };
    let buttons = move || views.get().into_iter().map(draw).collect_view();
    view! { <span class="views" hidden=move || views.read().is_empty()>{buttons}</span> }
}
