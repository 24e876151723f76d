//! The segments, one a row, with their positions and their faulty values marked; and the search over them.

use leptos::prelude::*;

use super::desk::Desk;
use super::list::{RowList, Seat};
use super::widgets::{closest, focus, icon, named_tone_icon, tone_class};
use crate::web::protocol::*;

#[component]
pub(super) fn SourcePane(desk: Desk) -> impl IntoView {
    let search = move |query: String, step| desk.select(Target::Match { query, step });
    view! {
        <section class="pane source" aria-label="Segments">
            <header>
                <h2>"Segments"</h2>
                <span class="hint" aria-live="polite">{desk.matches}</span>
                <span class="search">
                    {icon("lens")}
                    <input
                        id="search"
                        type="search"
                        aria-label="Search"
                        placeholder="Value, segment or number"
                        autocomplete="off"
                        spellcheck="false"
                        on:input=move |event| {
                            if !desk.overview.read_untracked().large {
                                search(event_target_value(&event), 0);
                            }
                        }
                        on:keydown=move |event| {
                            if event.key() == "Enter" {
                                search(event_target_value(&event), if event.shift_key() { -1 } else { 1 });
                            }
                        }
                    />
                </span>
                <input
                    id="position"
                    type="number"
                    min="1"
                    aria-label="Go to position"
                    title="Go to a position in the selected set: the number in AK302"
                    placeholder="Position"
                    on:keydown=move |event| {
                        if let ("Enter", Ok(position)) = (event.key().as_str(), event_target_value(&event).parse()) {
                            desk.select(Target::Position(position));
                        }
                    }
                />
            </header>
            <RowList desk list=List::Source role="listbox" label="Source" row_height=24 draw keys />
        </section>
    }
}

fn keys(_: Desk, key: &str) -> bool {
    if key == "Enter" {
        edit_selected();
    }
    key == "Enter"
}

fn edit_selected() {
    focus(".details .raw input");
    focus(".details .picked input");
}

fn draw(seat: Seat, row: Row) -> AnyView {
    let Row::Source(row) = row else { return ().into_any() };
    let starts_set = row.position == Some(1);
    let slots: Vec<Slot> = row.values.iter().map(|value| value.slot).collect();
    // Only the selected row pays for following the selected value.
    let picked = Memo::new(move |_| seat.selected.get().then(|| seat.desk.selection.read().slot).flatten());
    let values = move || {
        let picked = picked.get();
        let values = row.values.iter().enumerate().map(|(index, value)| {
            let is_picked = picked.is_some_and(|slot| slot.overlaps(value.slot));
            view! { <i>{value.lead.clone()}</i> {marked(&value.text, value.tone, is_picked, Some(index))} }
        });
        values.collect_view()
    };
    let on_click = move |event: leptos::ev::MouseEvent| {
        let index =
            closest(&event, "[data-value]").and_then(|value| value.get_attribute("data-value")?.parse::<usize>().ok());
        match index.and_then(|index| slots.get(index)) {
            Some(&slot) => seat.desk.select(Target::Value { row: seat.row, slot }),
            None => seat.select(),
        }
    };
    view! {
        <div
            class=format!("row {}", tone_class(row.tone))
            class:missing=row.missing
            class:first=starts_set
            id=seat.id()
            role="option"
            aria-selected=seat.aria_selected()
            aria-current=seat.aria_current()
            style=("--depth", row.depth.to_string())
            on:click=on_click
            on:dblclick=|_| edit_selected()
        >
            {named_tone_icon(row.tone)}
            <span class="position">{row.position}</span>
            " "
            <span class="text">
                <b>{marked(&row.id, row.id_tone, false, None)}</b>
                {values}
                <i>{(!row.end.is_empty()).then_some(row.end)}</i>
            </span>
            " "
            <span class="name">{row.name}</span>
        </div>
    }
    .into_any()
}

fn marked(text: &str, tone: Tone, picked: bool, index: Option<usize>) -> AnyView {
    let text = (!text.is_empty()).then(|| text.to_owned());
    if tone == Tone::Plain {
        view! { <span class=picked.then_some("picked") data-value=index>{text}</span> }.into_any()
    } else {
        let class = format!("{}{}", tone_class(tone), if picked { " picked" } else { "" });
        view! { <mark class=class data-value=index>{text}</mark> }.into_any()
    }
}
