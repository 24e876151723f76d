//! Phrases that messages share.

use std::borrow::Cow;
use std::fmt::Display;

/// The first `characters` of a text.
pub(crate) fn prefix(text: &str, characters: usize) -> &str {
    if text.len() <= characters {
        return text;
    }
    &text[..text.char_indices().nth(characters).map_or(text.len(), |(at, _)| at)]
}

/// The first `characters` of a text, with an ellipsis where it goes on.
pub(crate) fn clipped(text: &str, characters: usize) -> Cow<'_, str> {
    match prefix(text, characters) {
        kept if kept.len() == text.len() => text.into(),
        kept => format!("{kept}…").into(),
    }
}

/// Whether a terminal would obey the character, or reorder text for it, where it should show it.
pub(crate) fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The text with its unprintable characters written as escapes.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.bytes().fold(true, |all, byte| all & (b' '..=b'~').contains(&byte)) || !text.contains(is_unprintable) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        match c {
            '\t' | '\r' | '\n' => shown.extend(c.escape_default()),
            '\0'..='\u{FF}' if is_unprintable(c) => shown.push_str(&format!("\\x{:02X}", u32::from(c))),
            _ if is_unprintable(c) => shown.extend(c.escape_unicode()),
            _ => shown.push(c),
        }
    }
    shown.into()
}

/// A value as a message shows it: short, printable, and quoted unless it is a single word.
pub(crate) fn shown(value: &str) -> String {
    shown_or_borrowed(value).into()
}

fn shown_or_borrowed(value: &str) -> Cow<'_, str> {
    let short = clipped(value, 40);
    match value {
        "" => "empty".into(),
        _ if value.bytes().all(|byte| byte.is_ascii_alphanumeric()) => short,
        _ => format!("\"{}\"", printable(&short)).into(),
    }
}

/// A value that should be a word, as a message shows it.
pub(crate) fn word(value: &str) -> Cow<'_, str> {
    if value.is_empty() { "(none)".into() } else { shown_or_borrowed(value) }
}

/// The first few of `items`, or the words for `none`.
pub(crate) fn first_few(items: impl Iterator<Item = String>, none: &str) -> String {
    let mut items: Vec<_> = items.take(6).collect();
    match items.len() {
        0 => return none.into(),
        6 => items[5] = "more".into(),
        _ => {}
    }
    listed(items, "and")
}

/// `1 set`, `2 sets`.
pub(crate) fn counted<N: Display + PartialEq + From<u8>>(number: N, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1.into() { "" } else { "s" })
}

/// `A`, `A or B`, `A, B or C`.
pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    join(items.into_iter().map(|item| item.to_string()).collect(), conjunction)
}

fn join(mut items: Vec<String>, conjunction: &str) -> String {
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}
