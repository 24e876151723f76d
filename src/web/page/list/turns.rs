//! Lets the lists take turns, so that on a slow machine no one task draws and lays out all their rows.

use std::cell::Cell;
use std::time::Duration;

use js_sys::Date;
use leptos::prelude::*;

/// After so many milliseconds of making rows, the browser gets time to lay them out, which takes several times as long.
const TURN: f64 = 8.0;
const PAUSE: Duration = Duration::from_millis(20);

/// An edit changes no more rows than this in a list, and they hold up no other list.
const FEW: usize = 12;

thread_local! {
    /// How long the present turn has drawn for. None between turns.
    static SPENT: Cell<Option<f64>> = const { Cell::new(None) };
}

/// Starts a turn if none is under way.
fn spent() -> f64 {
    SPENT.get().unwrap_or_else(|| {
        set_timeout(|| SPENT.set(None), PAUSE);
        0.0
    })
}

/// Leaves this turn to something else that has much to lay out.
pub(in crate::web::page) fn skip_turn() {
    SPENT.set(Some(spent() + TURN));
}

/// Calls `draw` if the turn has time left. If not, `again` fires once the turn is over. `draw` says how many rows it made.
pub(super) fn take(again: Trigger, draw: impl FnOnce() -> usize) {
    let spent = spent();
    if spent >= TURN {
        return set_timeout(move || again.notify(), PAUSE);
    }
    let start = Date::now();
    let is_many = draw() > FEW;
    SPENT.set(Some(if is_many { spent + Date::now() - start } else { spent }));
}
