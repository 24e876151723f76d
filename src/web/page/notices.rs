//! What the user should know beside the verdict, and the outcome of their last action.

use std::time::Duration;

use leptos::prelude::*;

use super::desk::Desk;
use super::live;
use super::widgets::{button, icon_button, tone_class, tone_icon};
use crate::web::protocol::*;

#[component]
pub(super) fn Notices(desk: Desk) -> impl IntoView {
    let notices = Memo::new(move |_| desk.overview.read().notices.clone());
    let new_release = RwSignal::new(false);
    window_event_listener_untyped("newrelease", move |_| new_release.set(true));
    let release = move || {
        let reload = button("small", "Reload", || drop(window().location().reload()));
        new_release
            .get()
            .then(|| line(Tone::Info, "A new release is ready. Reloading closes the open files.".into(), Some(reload)))
    };

    // Good news goes by itself; anything else stays until it is read.
    let mut timer: Option<TimeoutHandle> = None;
    live::effect(move || {
        timer.take().inspect(|timer| timer.clear());
        if matches!(*desk.message.read(), Some((Tone::Accepted, _))) {
            timer = set_timeout_with_handle(move || desk.message.set(None), Duration::from_secs(6)).ok();
        }
    });
    let message = move || {
        let dismiss = || icon_button("close", "Dismiss", || true, move || desk.message.set(None));
        desk.message.get().map(|(tone, text)| line(tone, text, Some(dismiss())))
    };
    let draw =
        move |notice: Notice| line(notice.tone, notice.text, notice.offer.map(|offer| offer_button(desk, offer)));
    view! {
        <div class="notices">{live::part(release)} {live::parts(move || notices.get().into_iter().map(draw).collect())}</div>
        <div class="toast" role="alert">{live::part(message)}</div>
    }
}

fn line(tone: Tone, text: String, action: Option<AnyView>) -> AnyView {
    view! { <div class=format!("notice {}", tone_class(tone))>{tone_icon(tone)} <p>{text}</p> {Vec::from_iter(action)}</div> }
        .into_any()
}

fn offer_button(desk: Desk, offer: Offer) -> AnyView {
    match offer {
        Offer::SafeFixes => button("small", "Apply safe fixes", move || desk.edit(Edit::Fix { close: false }, None)),
        Offer::CloseEnvelopes => {
            button("small", "Add the trailers anyway", move || desk.edit(Edit::Fix { close: true }, None))
        }
        Offer::ForceReply => button("small", "Force a 997", move || desk.configure(&|settings| settings.force = true)),
    }
}
