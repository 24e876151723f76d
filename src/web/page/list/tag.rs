//! The elements that rows are made of.
//!
//! Rows come by the hundred and never change, so they are made directly: a view for each took several times as long.

use leptos::prelude::document;
use wasm_bindgen::prelude::*;
use web_sys::Element;

use crate::web::page::widgets::{is_spoken, tone_class};
use crate::web::protocol::Tone;

#[derive(Clone)]
pub(in crate::web::page) struct Tag(pub Element);

impl Tag {
    pub fn new(name: &str, class: &str) -> Self {
        Self(document().create_element(name).unwrap_throw()).maybe("class", Some(class).filter(|it| !it.is_empty()))
    }

    pub fn span(class: &str, text: &str) -> Self {
        Self::new("span", class).text(text)
    }

    /// One of the symbols in `index.html`, for the eye only.
    pub fn icon(name: &str) -> Self {
        let svg = |name| Self(document().create_element_ns(Some("http://www.w3.org/2000/svg"), name).unwrap_throw());
        let symbol = svg("use").with("href", &format!("#icon-{name}"));
        svg("svg").with("class", &format!("icon {name}")).with("aria-hidden", "true").child(symbol)
    }

    pub fn tone_icon(tone: Tone) -> Self {
        if tone == Tone::Plain { Self::new("span", "icon") } else { Self::icon(tone_class(tone)) }
    }

    /// A tone's icon, named for those who cannot see it.
    pub fn named_tone_icon(tone: Tone) -> Self {
        match Self::tone_icon(tone) {
            icon if is_spoken(tone) => {
                Self::new("span", "icon").with("role", "img").with("aria-label", tone_class(tone)).child(icon)
            }
            icon => icon,
        }
    }

    pub fn with(self, attribute: &str, value: &str) -> Self {
        self.0.set_attribute(attribute, value).unwrap_throw();
        self
    }

    pub fn maybe(self, attribute: &str, value: Option<&str>) -> Self {
        value.into_iter().fold(self, |tag, value| tag.with(attribute, value))
    }

    pub fn number(self, attribute: &str, value: u32) -> Self {
        self.with(attribute, &value.to_string())
    }

    /// Indents it. The Content-Security-Policy forbids a style attribute, but not this.
    pub fn depth(self, depth: u8) -> Self {
        let style = self.0.unchecked_ref::<web_sys::HtmlElement>().style();
        style.set_property("--depth", &depth.to_string()).unwrap_throw();
        self
    }

    /// Appends text, which is never read as markup.
    pub fn text(self, text: &str) -> Self {
        if !text.is_empty() {
            self.0.append_with_str_1(text).unwrap_throw();
        }
        self
    }

    pub fn child(self, child: Self) -> Self {
        self.0.append_child(&child.0).unwrap_throw();
        self
    }

    pub fn child_if(self, child: Option<Self>) -> Self {
        child.into_iter().fold(self, Self::child)
    }
}
