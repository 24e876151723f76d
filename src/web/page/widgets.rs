//! The small parts that every pane is made of.
//!
//! Those that take a closure box it at once, so that their view is compiled once and not for each caller.

use js_sys::Promise;
use leptos::attr::any_attribute::AnyAttribute;
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement};

use super::desk::Desk;
use super::live;
use crate::web::protocol::Tone;

/// A tone's class in the style sheets, which is also its icon's name.
pub(super) fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "plain",
        Tone::Info => "info",
        Tone::Accepted => "accepted",
        Tone::Unknown => "unknown",
        Tone::Warning => "warning",
        Tone::Error => "error",
    }
}

/// One of the symbols in `index.html`, for the eye only.
pub(super) fn icon(name: &'static str) -> AnyView {
    view! {
        <svg class=format!("icon {name}") aria-hidden="true">
            <use href=format!("#icon-{name}") />
        </svg>
    }
    .into_any()
}

pub(super) fn tone_icon(tone: Tone) -> AnyView {
    if tone == Tone::Plain { view! { <span class="icon"></span> }.into_any() } else { icon(tone_class(tone)) }
}

/// Whether those who cannot see a tone's icon are told of it.
pub(super) fn is_spoken(tone: Tone) -> bool {
    matches!(tone, Tone::Accepted | Tone::Warning | Tone::Error)
}

/// A tone's icon, named for those who cannot see it.
pub(super) fn named_tone_icon(tone: Tone) -> AnyView {
    match tone_icon(tone) {
        icon if is_spoken(tone) => {
            view! { <span class="icon" role="img" aria-label=tone_class(tone)>{icon}</span> }.into_any()
        }
        icon => icon,
    }
}

/// What a pane says in place of its rows.
pub(super) fn nothing(text: String) -> AnyView {
    view! { <p class="nothing">{text}</p> }.into_any()
}

/// A button that shows only an icon.
pub(super) fn icon_button(
    name: &'static str,
    label: &str,
    enabled: impl Fn() -> bool + Send + 'static,
    act: impl Fn() + 'static,
) -> AnyView {
    shared_icon_button(name, label, live::disabled(move || !enabled()), Box::new(act))
}

fn shared_icon_button(name: &'static str, label: &str, disabled: AnyAttribute, act: Box<dyn Fn()>) -> AnyView {
    view! {
        <button
            class="quiet square"
            aria-label=label.to_owned()
            title=label.to_owned()
            {..disabled}
            on:click=move |_| act()
        >
            {icon(name)}
        </button>
    }
    .into_any()
}

pub(super) fn button(class: &'static str, label: &str, act: impl Fn() + 'static) -> AnyView {
    shared_button(class, label, Box::new(act))
}

fn shared_button(class: &'static str, label: &str, act: Box<dyn Fn()>) -> AnyView {
    view! { <button class=class on:click=move |_| act()>{label.to_owned()}</button> }.into_any()
}

pub(super) fn checkbox(
    label: &'static str,
    checked: impl Fn() -> bool + Send + 'static,
    set: impl Fn(bool) + 'static,
) -> AnyView {
    shared_checkbox(label, Box::new(checked), Box::new(set))
}

fn shared_checkbox(label: &'static str, checked: Box<dyn Fn() -> bool + Send>, set: Box<dyn Fn(bool)>) -> AnyView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=checked on:change=move |event| set(event_target_checked(&event)) />
            {label}
        </label>
    }
    .into_any()
}

/// A button that opens a panel below itself. Pressing a button in the panel closes it.
#[component]
pub(super) fn Menu(
    desk: Desk,
    name: &'static str,
    #[prop(optional)] chosen: Option<fn(Desk) -> String>,
    children: Children,
) -> impl IntoView {
    let is_open = move || desk.menu.get() == name;
    let opener = NodeRef::<leptos::html::Button>::new();
    let close = move || {
        desk.menu.set("");
        opener.get_untracked().map(|opener| opener.focus());
    };
    view! {
        <div
            class="menu"
            on:keydown=move |event| {
                if event.key() == "Escape" {
                    close();
                }
            }
        >
            <button
                class="quiet"
                {..live::attribute("aria-expanded", move || Some(is_open().to_string()))}
                node_ref=opener
                on:click=move |_| desk.menu.set(if desk.menu.get_untracked() == name { "" } else { name })
            >
                {name}
                <span class="chosen">{live::part(move || chosen.map(|chosen| chosen(desk).into_any()))}</span>
                {icon("down")}
            </button>
            <div
                class="panel"
                hidden=move || !is_open()
                on:click=move |event| {
                    if is_within(&event, "button") {
                        close();
                    }
                }
            >
                {children()}
            </div>
        </div>
    }
}

/// Whether an event happened in an element that matches `selector`.
pub(super) fn is_within(event: &ev::Event, selector: &str) -> bool {
    closest(event, selector).is_some()
}

pub(super) fn closest(event: &ev::Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The tag of the field in which an event happened, if it takes text.
pub(super) fn typed_field(event: &ev::Event) -> Option<String> {
    closest(event, "textarea, select, input:not([type=checkbox], [type=file])").map(|field| field.tag_name())
}

pub(super) fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub(super) fn focus(selector: &str) {
    find(selector).map(|element| element.focus());
}

/// Calls `then` with a promise's value, or with its error in words.
pub(super) fn when_settled(promise: &Promise, then: impl FnOnce(Result<JsValue, String>) + 'static) {
    let (promise, then): (_, Box<dyn FnOnce(_)>) = (promise.clone(), Box::new(then));
    leptos::task::spawn_local(async move {
        then(promise.await.map_err(|error| {
            error.dyn_into::<js_sys::Error>().map(|error| error.message().into()).unwrap_or_default()
        }));
    });
}
