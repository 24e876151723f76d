//! `labels.txt`.

use std::collections::BTreeMap;

use super::elements::Codes;
use super::rows::Table;
use super::source::{Line, Result};

/// The text of `LABELS`.
pub fn text(lists: &[Line], elements: &Table, codes: &[Codes]) -> Result<String> {
    let mut by_element: BTreeMap<&str, BTreeMap<&str, String>> = BTreeMap::new();
    for list in lists {
        list.untagged()?;
        // Several elements may share one list.
        for id in list.words() {
            let slot = elements.slot(id).ok_or_else(|| list.error(format!("element {id} is not in elements.txt")))?;
            for line in &list.children {
                line.leaf()?;
                line.untagged()?;
                let code = line.id();
                if !codes[slot].is_empty() && !codes[slot].contains_key(code) {
                    return Err(line.error(format!("element {id} has no code {code} in any release")));
                }
                if by_element.entry(id).or_default().insert(code, line.name(1)?).is_some() {
                    return Err(line.error(format!("code {code} of element {id} is labelled twice")));
                }
            }
        }
    }
    let mut text = String::new();
    for (id, labels) in by_element {
        text += id;
        labels.iter().for_each(|(code, label)| text += &format!("\t{code}\t{label}"));
        text += "\n";
    }
    Ok(text)
}
