//! What follows the signals that it reads: text, a part of a view, an effect, an attribute.
//!
//! Leptos compiles its machinery anew for each closure's type, at about 1 kB of wasm a time. Boxed, they share it.

use leptos::attr::any_attribute::{AnyAttribute, IntoAnyAttribute};
use leptos::attr::custom::custom_attribute;
use leptos::prelude::*;

pub(super) fn text(read: impl Fn() -> String + Send + 'static) -> AnyView {
    fn shared(read: Box<dyn Fn() -> String + Send>) -> AnyView {
        read.into_any()
    }
    shared(Box::new(read))
}

/// Draws nothing for `None`.
pub(super) fn part(draw: impl Fn() -> Option<AnyView> + Send + 'static) -> AnyView {
    parts(move || Vec::from_iter(draw()))
}

pub(super) fn parts(draw: impl Fn() -> Vec<AnyView> + Send + 'static) -> AnyView {
    fn shared(draw: Box<dyn Fn() -> Vec<AnyView> + Send>) -> AnyView {
        draw.into_any()
    }
    shared(Box::new(draw))
}

pub(super) fn effect(run: impl FnMut() + 'static) {
    fn shared(mut run: Box<dyn FnMut()>) {
        Effect::new(move |_| run());
    }
    shared(Box::new(run));
}

/// To spread on an element. It is left out for `None`.
pub(super) fn attribute(name: &'static str, read: impl Fn() -> Option<String> + Send + 'static) -> AnyAttribute {
    fn shared(name: &'static str, read: Box<dyn Fn() -> Option<String> + Send>) -> AnyAttribute {
        custom_attribute(name, read).into_any_attr()
    }
    shared(name, Box::new(read))
}

pub(super) fn disabled(is_so: impl Fn() -> bool + Send + 'static) -> AnyAttribute {
    attribute("disabled", move || is_so().then(String::new))
}
