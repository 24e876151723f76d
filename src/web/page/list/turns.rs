//! Lets the lists take turns, so that on a slow machine no one task draws and lays out all their rows.

use std::cell::Cell;
use std::time::Duration;

use js_sys::Date;
use leptos::prelude::*;

/// After so many milliseconds of making rows, the browser gets time to lay them out, which takes several times as long.
const TURN: f64 = 8.0;
const PAUSE: Duration = Duration::from_millis(20);

thread_local! {
    /// How long the present turn has drawn for. None between turns.
    static SPENT: Cell<Option<f64>> = const { Cell::new(None) };
}

/// Calls `draw` if the turn has time left. If not, `again` fires once the turn is over.
pub(super) fn take(again: Trigger, draw: impl FnOnce()) {
    let spent = SPENT.get().unwrap_or_else(|| {
        set_timeout(|| SPENT.set(None), PAUSE);
        0.0
    });
    if spent >= TURN {
        return set_timeout(move || again.notify(), PAUSE);
    }
    let start = Date::now();
    draw();
    SPENT.set(Some(spent + Date::now() - start));
}
