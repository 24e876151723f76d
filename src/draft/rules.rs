//! Writes the tables of one set, with what the samples showed as comments.

use super::line;
use super::places::{Place, Places};
use super::values::Seen;
use crate::sorting::Arrange;
use crate::text::counted;

pub(super) fn tables(set: &str, places: &Places) -> String {
    let Some(root) = places.all.first() else { return String::new() };
    let mut text =
        format!("\n{}", line(&format!("[{set}]"), &format!("{}: {}", root.name, counted(root.count, "set"))));
    children(&mut text, set, root, places);
    text
}

fn usage(is_always: bool) -> &'static str {
    if is_always { "\"required\"" } else { "\"optional\"" }
}

fn children(text: &mut String, path: &str, parent: &Place, places: &Places) {
    let mut children: Vec<_> = parent.children.iter().map(|&child| &places.all[child]).collect();
    children.arrange_by_key(|place| place.line);
    if !children.is_empty() {
        *text += &line("# other-segments = \"unused\"", "Would allow only the segments that are listed here");
    }
    let hosts = counted(parent.count, if parent.id.is_none() { "set" } else { "loop" });
    for place in children {
        let path = format!("{path}.{}", place.key);
        *text += &format!("\n{}", line(&format!("[{path}]"), &place.name));
        let often = format!("In {} of {hosts}, at most {}", place.hosts, counted(place.most, "time"));
        *text += &line(&format!("usage = {}", usage(place.hosts == parent.count)), &often);
        for (slot, seen) in place.elements.0.iter().filter(|(_, seen)| seen.count > 0) {
            let position = Some(usize::from(slot.element));
            let is_own = place.qualifier != position && (place.divided_by.is_none() || place.divided_by == position);
            if let Some(id) = place.id.filter(|_| is_own) {
                *text += &element(&slot.designator(id), seen);
            }
        }
        self::children(text, &path, place, places);
    }
}

fn element(key: &str, seen: &Seen) -> String {
    let (is_always, has_codes) = (seen.count == seen.chances, !seen.is_open && !seen.codes.is_empty());
    let rule = match (has_codes, is_always) {
        (true, true) => format!("{{ usage = \"required\", codes = {} }}", seen.codes.list()),
        (true, false) => seen.codes.list(),
        (false, _) => usage(is_always).into(),
    };
    let detail = match seen.lengths {
        _ if !seen.codes.is_empty() => format!("; {}", seen.codes),
        Some((min, max)) => format!("; length {min}/{max}"),
        None => String::new(),
    };
    line(&format!("{key} = {rule}"), &format!("{}: in {} of {}{detail}", seen.name, seen.count, seen.chances))
}
