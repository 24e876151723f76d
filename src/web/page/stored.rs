//! All that the browser keeps between visits, and its form as JSON. `docs/page.md` shows that form.

use js_sys::{Array, JSON, Object, Reflect};
use wasm_bindgen::prelude::*;

use crate::web::protocol::{Choices, LastNumber};

const VERSION: u32 = 1;

#[derive(Clone, Default)]
pub(super) struct Stored {
    pub settings: Choices,
    pub control_numbers: Vec<LastNumber>,
}

/// A later release stored it, so it is neither read nor overwritten.
pub(super) struct Newer;

/// The choices that are words, with their keys.
fn words(choices: &mut Choices) -> [(&'static str, &mut String); 6] {
    let Choices { profile, kind, ta1, detail, unknown, guide_findings, overdue: _ } = choices;
    [
        ("profile", profile),
        ("kind", kind),
        ("ta1", ta1),
        ("detail", detail),
        ("unknown", unknown),
        ("guide_findings", guide_findings),
    ]
}

fn member(object: &JsValue, key: &str) -> JsValue {
    Reflect::get(object, &key.into()).unwrap_or_default()
}

fn whole(object: &JsValue, key: &str) -> Option<u32> {
    member(object, key).as_f64().and_then(|number| Some(number as u32).filter(|&whole| f64::from(whole) == number))
}

fn object(members: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new().into();
    for (key, value) in members {
        Reflect::set(&object, &(*key).into(), value).unwrap_throw();
    }
    object
}

impl Stored {
    /// A damaged part is passed over, and the rest is kept.
    pub(super) fn parse(text: &str) -> Result<Self, Newer> {
        let (json, mut stored) = (JSON::parse(text).unwrap_or_default(), Self::default());
        if whole(&json, "version").is_some_and(|version| version > VERSION) {
            return Err(Newer);
        }
        let settings = member(&json, "settings");
        for (key, word) in words(&mut stored.settings) {
            *word = member(&settings, key).as_string().unwrap_or_default();
        }
        stored.settings.overdue = whole(&settings, "overdue");
        for last in member(&json, "control_numbers").dyn_into::<Array>().unwrap_or_default().iter() {
            if let (Some(partner), Some(number)) = (whole(&last, "partner"), whole(&last, "number")) {
                stored.control_numbers.push(LastNumber { partner, number });
            }
        }
        Ok(stored)
    }

    pub(super) fn text(&self) -> String {
        let mut choices = self.settings.clone();
        let mut settings = vec![("overdue", choices.overdue.into())];
        settings.extend(words(&mut choices).map(|(key, word)| (key, word.as_str().into())));
        let last = |last: &LastNumber| object(&[("partner", last.partner.into()), ("number", last.number.into())]);
        let json = object(&[
            ("version", VERSION.into()),
            ("settings", object(&settings)),
            ("control_numbers", self.control_numbers.iter().map(last).collect::<Array>().into()),
        ]);
        JSON::stringify(&json).unwrap_throw().into()
    }
}
