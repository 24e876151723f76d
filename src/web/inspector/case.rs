//! Ignoring case, for the search and the table's filter.

pub(super) fn capitals(text: &str) -> String {
    if text.is_ascii() { text.to_ascii_uppercase() } else { unicode_capitals(text) }
}

/// The browser has Unicode's case tables already, and Rust's own would add 8 kB to the download.
#[cfg(target_arch = "wasm32")]
fn unicode_capitals(text: &str) -> String {
    js_sys::JsString::from(text).to_upper_case().into()
}

#[cfg(not(target_arch = "wasm32"))]
fn unicode_capitals(text: &str) -> String {
    text.to_uppercase()
}
