//! Profiles written in TOML. The format is in `docs/profiles.md`.

mod elements;
mod envelope;
pub(crate) mod item;
mod loop_ids;
mod reply;
mod segments;
mod waivers;
pub(crate) mod writing;

use std::sync::Arc;

use super::mistake::{Mistake, advice};
use super::shipped::Shipped;
use super::{Content, Guide, import};
use crate::dictionary::Dictionary;
use crate::sorting::Arrange;
use crate::text::listed;
use crate::x12::{Release, SegmentId, is_reply_set, limits};
use item::Item;
use segments::SetReader;

const VERSION: u32 = 1;

pub(super) fn read(text: &str) -> Result<Content, Mistake> {
    let items = items(text)?;
    // A later format is refused for what it is, not for its new keys.
    if let Some(version) = items.iter().find(|item| item.key == "version")
        && version.count().ok() != Some(VERSION)
    {
        let message = format!(
            "version is that of the profile format, and this ack997 reads only {VERSION}. \
             An X12 release goes under [envelope], as GS08"
        );
        return Err(Mistake::at(version.value_at, message));
    }
    let (mut content, mut sets) = (Content { is_toml: true, ..Content::default() }, Vec::new());
    for item in &items {
        match item.key.as_str() {
            "version" | "guide" => {}
            "waiver" => content.waivers = waivers::read(item)?,
            "name" => content.name = item.text().ok_or_else(|| item.wrong("a text in quotes"))?.into(),
            "envelope" => content.envelope = envelope::read(item, false)?,
            "reply" => (content.choices, content.reply_envelope) = reply::read(item)?,
            key if key.bytes().all(|byte| byte.is_ascii_digit()) => sets.push(item),
            key => {
                let home = [("[reply]", reply::KEYS), ("[envelope]", envelope::KEYS), ("[[waiver]]", &waivers::KEYS)];
                return Err(match home.iter().find(|(_, keys)| keys.contains(&key)) {
                    Some((table, _)) => Mistake::at(item.key_at, format!("{key} belongs under {table}")),
                    None => item.unknown(
                        "a profile",
                        &["version", "name", "envelope", "reply", "waiver", "guide", "a set's ID"],
                    ),
                });
            }
        }
    }
    if let Some(item) = items.iter().find(|item| item.key == "guide") {
        take_guide(item, &mut content)?;
    }
    for item in sets {
        if content.guides.iter().any(|guide| guide.set() == item.key) {
            return Err(Mistake::at(item.key_at, format!("Set {} has its rules from the guide already", item.key)));
        }
        let guides = guides(item, &content)?;
        content.guides.extend(guides);
    }
    Ok(content)
}

pub(super) fn starts_guide(line: &str) -> bool {
    line.strip_prefix("guide").is_some_and(|rest| rest.trim_start().starts_with('='))
}

/// The limit does not count a guide that the profile holds, with the waivers that it may need.
fn items(text: &str) -> Result<Vec<Item>, Mistake> {
    let over = || Mistake::anywhere(format!("The profile is over the limit of {} KiB", limits::TOML_BYTES >> 10));
    if text.len() > limits::TOML_BYTES && !text.lines().any(starts_guide) {
        return Err(over());
    }
    let items = item::parse(text)?;
    let guide = items.iter().find(|item| item.key == "guide").and_then(Item::text).unwrap_or_default();
    if text.len() > limits::TOML_BYTES + 2 * guide.len() { Err(over()) } else { Ok(items) }
}

/// Imports the guide whose text is the item's value.
fn take_guide(item: &Item, content: &mut Content) -> Result<(), Mistake> {
    let takes = "the text of a guide in SEF or JSON Schema, as `ack997 profile import` writes it";
    let imported = import::read(item.text().unwrap_or_default(), &content.waivers).ok_or_else(|| item.wrong(takes))?;
    let imported = imported.map_err(|it| Mistake::at(item.value_at + it.offset.unwrap_or(0), it.message))?;
    (content.guides, content.notes, content.guide_extras) = (imported.guides, imported.notes, imported.guide_extras);
    content.is_imported = true;
    Ok(())
}

/// A set's rules in each release that has its table.
///
/// Releases differ, so a rule is a mistake only if it fits none of those that the profile allows.
fn guides(item: &Item, content: &Content) -> Result<Vec<Arc<Guide>>, Mistake> {
    let (set, expectations) = (&item.key, [&content.envelope, &content.reply_envelope]);
    let expectations = expectations[usize::from(is_reply_set(set))];
    let versions = expectations.of(SegmentId::GS, 8).map(|expected| &expected.allowed);
    let is_allowed =
        |release| versions.is_none_or(|all| all.iter().any(|version| Release::parse(version) == Some(release)));
    let (mut guides, mut doubts, mut confirmed) = (Vec::new(), Vec::new(), Vec::new());
    for dictionary in Dictionary::all().iter().rev() {
        let Some(table) = dictionary.table(set) else { continue };
        // Loop IDs mean something else in each health-care guide, so rules that use them are read once for each.
        let is_narrowed = |shipped: &Shipped| shipped.set() == set && loop_ids::are_used(item);
        let shipped = Shipped::all().filter(is_narrowed).filter_map(|shipped| Some(&**shipped.guide()?));
        for shipped in shipped.filter(|guide| guide.release == dictionary.release()).map(Some).chain([None]) {
            let mut reading = SetReader::new(&table, shipped, &content.waivers);
            reading.set(item)?;
            if is_allowed(dictionary.release()) && shipped.is_none_or(|guide| loop_ids::is_allowed(guide, versions)) {
                confirmed.push(item.key_at);
                confirmed.append(&mut reading.confirmed);
                // Of several doubts about one key the first is told, and a guide's says the most.
                let at = if shipped.is_some() { 0 } else { doubts.len() };
                doubts.splice(at..at, reading.doubts);
            }
            let guide = Guide::new(dictionary.release(), table.clone(), reading.clauses);
            guides.push(Arc::new(guide.narrowing(shipped.and_then(|shipped| shipped.published))));
        }
    }
    confirmed.arrange();
    doubts.retain(|doubt| doubt.offset.is_none_or(|offset| confirmed.binary_search(&offset).is_err()));
    let message = if guides.is_empty() {
        let known: Vec<_> = Dictionary::all().last().into_iter().flat_map(Dictionary::set_ids).collect();
        format!("There is no table of set {set} to lay rules over; a SEF guide can bring one{}", advice(set, &known))
    } else if confirmed.is_empty() {
        let releases =
            listed(guides.iter().rev().filter(|guide| guide.narrows.is_none()).map(|guide| &guide.release), "and");
        format!("Set {set} has tables for {releases}, and GS08 allows none of them")
    } else if !expectations.allows_set(set) {
        format!("Set {set} has rules, but is not among the sets that are allowed. Add it to sets")
    } else {
        return doubts.into_iter().min_by_key(|doubt| doubt.offset).map_or(Ok(guides), Err);
    };
    Err(Mistake::at(item.key_at, message))
}
