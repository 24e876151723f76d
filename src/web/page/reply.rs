//! The acknowledgment, each line leading to what it speaks of; and the choices that shape it.

use leptos::prelude::*;

use super::desk::Desk;
use super::list::{RowList, Seat};
use super::widgets::{Menu, checkbox, icon_button, tone_class};
use crate::web::protocol::{Show, *};

#[component]
pub(super) fn ReplyPane(desk: Desk) -> impl IntoView {
    let is_received = move || matches!(desk.overview.read().show, Show::Reply { .. });
    let is_empty = Memo::new(move |_| desk.total(List::Reply) == 0);
    let is_ready = Signal::derive(move || desk.overview.read().reply.kind.is_some());
    let forced = Signal::derive(move || desk.settings.read().force);
    let set_number = move |event| match event_target_value(&event).parse() {
        Ok(number @ 1..=HIGHEST_CONTROL_NUMBER) => desk.configure(&|settings| settings.control_number = Some(number)),
        _ => {
            desk.say(Tone::Warning, "A control number is a whole number from 1 to 999999999.");
            desk.overview.notify();
        }
    };
    view! {
        <section class="pane reply" aria-label="Acknowledgment">
            <header>
                <h2>{move || if is_received() { "The partner’s reply" } else { "Acknowledgment" }}</h2>
                <span class="tools" hidden=is_received>
                    <label class="number" title="ISA13 and GS06. It counts up for each partner when you download or copy a reply.">
                        <span aria-hidden="true">"No."</span>
                        <input
                            type="number"
                            min="1"
                            max=HIGHEST_CONTROL_NUMBER
                            aria-label="Control number"
                            prop:value=move || desk.overview.read().reply.control_number.to_string()
                            on:change=set_number
                        />
                    </label>
                    <Menu desk name="Options">
                        {choice(desk, "Kind", |choices| &mut choices.kind, &[("997", "997"), ("999", "999")])}
                        {choice(desk, "TA1", |choices| &mut choices.ta1, &[("auto", "When asked or rejecting"), ("always", "Always"), ("never", "Never")])}
                        {choice(desk, "Detail", |choices| &mut choices.detail, &[("all", "Every set"), ("errors", "Sets with errors"), ("none", "No sets")])}
                        {choice(desk, "Unknown sets", |choices| &mut choices.unknown, &[("accept", "Accept, not checked"), ("reject", "Reject")])}
                        {checkbox("Force a 997 after a rejecting TA1", forced, move |on| desk.configure(&|settings| settings.force = on))}
                    </Menu>
                    {icon_button("copy", "Copy 997", is_ready, move || desk.export(Export::CopyReply))}
                </span>
            </header>
            {move || is_empty.get().then(|| view! { <p class="nothing">{move || desk.overview.read().reply.remark.clone()}</p> })}
            <RowList desk list=List::Reply role="group" label="Lines of the reply" row_height=24 draw />
        </section>
    }
}

fn choice(
    desk: Desk,
    label: &'static str,
    field: fn(&mut Choices) -> &mut String,
    options: &'static [(&str, &str)],
) -> AnyView {
    let chosen = field(&mut desk.settings.get_untracked().choices).clone();
    let option = |&(value, text): &(&'static str, &'static str)| view! { <option value=value selected=value == chosen>{text}</option> };
    view! {
        <label class="choice">
            <span aria-hidden="true">{label}</span>
            <select aria-label=label on:change=move |event| desk.configure(&|settings| *field(&mut settings.choices) = event_target_value(&event))>
                {[("", "Default")].iter().chain(options).map(option).collect_view()}
            </select>
        </label>
    }
    .into_any()
}

fn draw(seat: Seat, row: Row) -> AnyView {
    let Row::Reply(row) = row else { return ().into_any() };
    let class = format!("row {}", tone_class(row.tone));
    let content = view! { <span class="text">{row.text}</span> " " <span class="name" title=row.meaning.clone()>{row.meaning.clone()}</span> }.into_any();
    if row.note {
        view! { <button class=class id=seat.id() aria-current=seat.aria_current() on:click=move |_| seat.select()>{content}</button> }.into_any()
    } else {
        view! { <div class=class id=seat.id() aria-current=seat.aria_current() on:click=move |_| seat.select()>{content}</div> }.into_any()
    }
}
