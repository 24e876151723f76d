//! The selected segment, value by value. Each value can be changed here.

use std::rc::Rc;

use leptos::prelude::*;
use leptos::{ev, html};

use super::desk::Desk;
use super::list::bring_into_view;
use super::live;
use super::widgets::{button, find, focus, named_tone_icon, tone_class};
use crate::web::protocol::*;

#[component]
pub(super) fn DetailsPane(desk: Desk) -> impl IntoView {
    let details = Memo::new(move |_| desk.selection.read().details.clone().unwrap_or_default());
    let segment = move || details.read_untracked().segment;
    let fields = move || {
        details.with(|details| details.fields.iter().map(|field| (details.segment, field.slot)).collect::<Vec<_>>())
    };
    let edit_text = move |text: String| {
        let segment = segment();
        if details.read_untracked().missing { Edit::Insert { segment, text } } else { Edit::Segment { segment, text } }
    };

    let title =
        move || details.with(|details| if details.name.is_empty() { "Details" } else { &details.name }.to_owned());
    let field = move |(segment, at)| view! { <Field desk details segment at /> }.into_any();
    let text = Rc::new(move || details.read().text.clone().unwrap_or_default());
    let raw_label = move || if details.read().missing { "Insert it" } else { "Whole segment" }.into();
    let rules = move || details.read().rules.iter().map(|rule| view! { <li>{rule.clone()}</li> }.into_any()).collect();

    live::effect(move || {
        desk.reveal.track();
        request_animation_frame(|| match (find(".details .body"), find(".details .picked")) {
            (Some(body), Some(field)) => bring_into_view(&body, &field, true),
            (Some(body), None) => body.set_scroll_top(0),
            _ => {}
        });
    });

    view! {
        <section class="pane details" aria-label="Details">
            <header>
                <h2>
                    <span class="id">{live::text(move || details.read().id.clone())}</span>
                    {live::text(title)}
                </h2>
                <span class="hint">{live::text(move || details.read().place.clone())}</span>
            </header>
            <div class="body" hidden=move || desk.selection.read().details.is_none()>
                {live::parts(move || notes(&details.read().notes, None))}
                <For each=fields key=|field| *field children=field />
                <label class="raw" hidden=move || details.read().text.is_none()>
                    <span>{live::text(raw_label)}</span>
                    {editor(desk, text, None, Box::new(edit_text))}
                </label>
                <ul class="rules">{live::parts(rules)}</ul>
            </div>
        </section>
    }
}

#[component]
fn Field(desk: Desk, details: Memo<Details>, segment: u32, at: Slot) -> impl IntoView {
    let slot = at;
    let field =
        Memo::new(move |_| details.read().fields.iter().find(|field| field.slot == slot).cloned().unwrap_or_default());
    let picked = Memo::new(move |_| desk.selection.read().slot.is_some_and(|picked| picked.overlaps(slot)));
    let exactly_picked = move || desk.selection.read().slot == Some(slot);
    let offers_codes = Memo::new(move |_| exactly_picked() && field.read().has_codes);
    let tone = move || field.read().notes.iter().map(|note| note.tone).max().unwrap_or_default();
    let set = move |value: String| Edit::Value { segment, slot, value };
    let pick = move || {
        if !untrack(exactly_picked) {
            desk.select(Target::Field(slot));
        }
    };
    let is_cut = Memo::new(move |_| field.read().cut);
    let value = move || {
        let value = move || field.read().value.clone();
        let reference = field.read_untracked().reference.clone();
        Some(if is_cut.get() {
            view! { <span class="cut">{live::text(value)} "…"</span> }.into_any()
        } else {
            editor(desk, Rc::new(value), Some(reference), Box::new(set))
        })
    };
    view! {
        <div
            class=move || format!("field {}{}", tone_class(tone()), if picked.get() { " picked" } else { "" })
            on:focusin=move |_| pick()
            on:click=move |_| pick()
        >
            <span class="id">{live::text(move || field.read().reference.clone())}</span>
            <span class="name">{live::text(move || field.read().name.clone())}</span>
            <span class="value">
                {live::part(value)}
                <span class="meaning">{live::text(move || field.read().meaning.clone())}</span>
            </span>
            <span class="attributes" title="Element number · mandatory, optional or relational · type · length">
                {live::text(move || field.read().attributes.clone())}
            </span>
            {live::parts(move || notes(&field.read().notes, Some((desk, segment, slot))))}
            {live::part(move || offers_codes.get().then(|| codes(desk, field, segment)))}
        </div>
    }
}

/// An input for `value`. One with a `reference` applies each key at once; the others wait for Enter.
fn editor(
    desk: Desk,
    value: Rc<dyn Fn() -> String>,
    reference: Option<String>,
    edit: Box<dyn Fn(String) -> Edit>,
) -> AnyView {
    let node = NodeRef::<html::Input>::new();
    let unsent = StoredValue::new(false);
    // The worker's value may be a few keys behind, so it is shown only once every edit is answered.
    let answered = value.clone();
    live::effect(move || {
        let (value, settled) = (answered(), desk.edits.read().is_empty());
        if let Some(input) = node.get().filter(|input| settled && !unsent.get_value() && input.value() != value) {
            input.set_value(&value);
        }
    });
    let label = reference.as_ref().map(|reference| format!("{reference} value"));
    let apply = Rc::new(move |event: ev::Event| {
        let at_once = reference.is_some() && !desk.overview.read_untracked().large;
        let is_key = event.type_() == "input";
        unsent.set_value(is_key && !at_once);
        if is_key == at_once {
            desk.edit(edit(event_target_value(&event)), reference.clone());
        }
    });
    let on_change = apply.clone();
    view! {
        <input
            node_ref=node
            class="editor"
            aria-label=label
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            on:input=move |event| apply(event)
            on:change=move |event| on_change(event)
            on:blur=move |_| desk.history.update_untracked(|history| history.settle())
            on:keydown=move |event| {
                if event.key() == "Escape" {
                    if unsent.get_value() {
                        unsent.set_value(false);
                        event_target::<web_sys::HtmlInputElement>(&event).set_value(&value());
                    }
                    focus(".source .list");
                }
            }
        />
    }
    .into_any()
}

fn notes(notes: &[Note], field: Option<(Desk, u32, Slot)>) -> Vec<AnyView> {
    let draw = |note: Note| {
        let offer = note.suggestion.zip(field).map(|(value, (desk, segment, slot))| {
            let label = if value.is_empty() { "Clear it".to_owned() } else { format!("Use {value}") };
            button("small", &label, move || {
                focus(".source .list");
                desk.edit(Edit::Value { segment, slot, value: value.clone() }, None);
            })
        });
        let class = format!("note {}", tone_class(note.tone));
        view! { <p class=class>{named_tone_icon(note.tone)} <span>{note.message}</span> {Vec::from_iter(offer)}</p> }
            .into_any()
    };
    notes.iter().cloned().map(draw).collect()
}

fn codes(desk: Desk, field: Memo<FieldDetails>, segment: u32) -> AnyView {
    let (slot, reference) = field.with_untracked(|field| (field.slot, field.reference.clone()));
    desk.codes.set(Vec::new());
    desk.send(&Request::Codes);
    let node = NodeRef::<html::Select>::new();
    // A list may hold over a thousand codes, so its options are made without a view each.
    live::effect(move || {
        let Some(select) = node.get() else { return };
        let codes = desk.codes.read();
        select.set_text_content(None);
        let heading = (String::new(), format!("{} allowed codes", codes.len()));
        for (code, label) in std::iter::once(&heading).chain(codes.iter()) {
            if let Ok(option) = document().create_element("option") {
                option.set_text_content(Some(format!("{code}  {label}").trim()));
                _ = option.set_attribute("value", code).and_then(|()| select.append_child(&option));
            }
        }
    });
    let choose = move |event: ev::Event| {
        let value = event_target_value(&event);
        if !value.is_empty() {
            desk.edit(Edit::Value { segment, slot, value }, Some(format!("{segment} codes")));
        }
    };
    let label = format!("Allowed codes for {reference}");
    view! { <select class="codes" node_ref=node aria-label=label on:change=choose></select> }.into_any()
}
