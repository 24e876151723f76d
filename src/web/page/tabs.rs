//! A tab for each open file.

use leptos::prelude::*;

use super::desk::Desk;
use super::live;
use super::widgets::{button, icon_button, tone_icon};
use crate::web::protocol::*;

#[component]
pub(super) fn FileTabs(desk: Desk) -> impl IntoView {
    // An edit may change a tab's tone on each key, and that should redraw only its icon.
    let tabs = Memo::new(move |_| {
        desk.overview.read().tabs.iter().map(|tab| Tab { tone: Tone::Plain, ..tab.clone() }).collect::<Vec<_>>()
    });
    let close_all = move || desk.start_with(Vec::new(), 0);
    let draw = move |(index, tab): (usize, Tab)| {
        let tone = Memo::new(move |_| desk.overview.read().tabs.get(index).map(|tab| tab.tone));
        let file = tab.show.file();
        let is_current = move || desk.overview.read().show.shares_tab(tab.show);
        let close =
            file.map(|file| icon_button("close", &format!("Close {}", tab.label), || true, move || desk.close(file)));
        view! {
            <span class="tab" class:current=is_current>
                <button
                    class="quiet"
                    {..live::attribute("aria-current", move || is_current().then(|| "true".into()))}
                    on:click=move |_| desk.show(tab.show)
                >
                    {live::part(move || tone.get().map(tone_icon))}
                    <span>{tab.label}</span>
                </button>
                {Vec::from_iter(close)}
            </span>
        }
        .into_any()
    };
    view! {
        <nav class="tabs" aria-label="Tabs" hidden=move || tabs.read().is_empty()>
            {live::parts(move || tabs.get().into_iter().enumerate().map(draw).collect())}
            {live::part(move || (tabs.read().len() > 1).then(|| button("quiet all", "Close all", close_all)))}
        </nav>
    }
}

/// The ways to look at one file: as the partner's reply, or under our own check.
#[component]
pub(super) fn Views(desk: Desk) -> impl IntoView {
    let views = Memo::new(move |_| desk.overview.read().views.clone());
    let draw = move |view: Tab| {
        let pressed =
            live::attribute("aria-pressed", move || Some((desk.overview.read().show == view.show).to_string()));
        view! { <button {..pressed} on:click=move |_| desk.show(view.show)>{view.label}</button> }.into_any()
    };
    let buttons = move || views.get().into_iter().map(draw).collect();
    view! { <span class="views" hidden=move || views.read().is_empty()>{live::parts(buttons)}</span> }
}
