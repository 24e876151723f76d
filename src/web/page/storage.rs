//! The browser's local storage. Where there is none, the page remembers for as long as it is open.

use std::cell::RefCell;

use js_sys::JSON;
use leptos::prelude::window;

use crate::web::protocol::{LastNumber, Settings};
use crate::web::state::Stored;

const KEY: &str = "ack997";

thread_local! {
    /// What could not be stored.
    static UNSAVED: RefCell<Option<Stored>> = const { RefCell::new(None) };
}

fn read() -> Option<Stored> {
    let text = window().local_storage().ok()??.get_item(KEY).ok()??;
    serde_wasm_bindgen::from_value(JSON::parse(&text).ok()?).ok()
}

fn write(stored: &Stored) -> Option<()> {
    // What a later release stored is neither read nor overwritten.
    if read().is_some_and(|found| found.version > Stored::VERSION) {
        return None;
    }
    let text = JSON::stringify(&serde_wasm_bindgen::to_value(stored).ok()?).ok()?;
    window().local_storage().ok()??.set_item(KEY, &String::from(text)).ok()
}

pub(super) fn load() -> Stored {
    let saved = || read().filter(|stored| stored.version == Stored::VERSION);
    UNSAVED.with_borrow(Clone::clone).or_else(saved).unwrap_or_default()
}

fn change(change: &dyn Fn(&mut Stored)) {
    let mut stored = load();
    change(&mut stored);
    UNSAVED.set(write(&stored).is_none().then_some(stored));
}

pub(super) fn keep_settings(settings: &Settings) {
    change(&|stored| {
        stored.settings = settings.choices.clone();
        // An opened profile is a file's content, so it lasts only for the visit.
        if settings.opened_profile.is_some() {
            stored.settings.profile.clear();
        }
    });
}

pub(super) fn keep_numbers(used: &[LastNumber]) {
    change(&|stored| LastNumber::record(&mut stored.control_numbers, used));
}
