//! Reads every file, resolves each release, and writes the arrays that `src/dictionary/tables.rs` includes.

use std::path::Path;

use super::layouts::{self, Scope};
use super::rows::{Counts, Table};
use super::source::{self, Line, Result};
use super::{elements, labels, sets};

/// The Rust source of the tables in `folder`.
pub fn compile(folder: &Path) -> Result<String> {
    let release_lines = source::read(&folder.join("releases.txt"), &[])?;
    let releases = release_codes(&release_lines)?;
    let read = |name| source::read(&folder.join(name), &releases);
    let (element_lines, code_lines) = (read("elements.txt")?, read("codes.txt")?);
    let (composite_lines, segment_lines) = (read("composites.txt")?, read("segments.txt")?);
    let directory = read("directory.txt")?;
    let set_lines = sets::read(&folder.join("sets"), &releases)?;

    let mut elements = Table::new("element", element_lines.iter().map(Line::id));
    let mut composites = Table::new("composite", composite_lines.iter().map(Line::id));
    let segment_ids = segment_lines.iter().map(Line::id).chain(directory.iter().flat_map(Line::words));
    let mut segments = Table::new("segment", segment_ids);
    let mut sets = Table::new("set", set_lines.iter().map(Line::id));
    let mut counts = Counts::default();
    let codes = elements::merged_codes(&code_lines, &elements)?;
    let element_ids = elements.ids.clone();
    let codes_of = |id: &str| &codes[element_ids.partition_point(|other| other.as_str() < id)];

    let mut release_rows = Vec::new();
    for &release in &releases {
        elements
            .fill(&element_lines, release, |line| elements::row(line, release, &code_lines, codes_of(line.id())))?;
        let scope = Scope { release, elements: &elements, composites: None };
        composites.fill(&composite_lines, release, |line| layouts::row(line, scope, &mut counts))?;
        let scope = Scope { composites: Some(&composites), ..scope };
        segments.fill(&segment_lines, release, |line| {
            layouts::check_segment_id(line, line.id())?;
            layouts::row(line, scope, &mut counts)
        })?;
        layouts::add_directory(&mut segments, &directory, release)?;
        sets.fill(&set_lines, release, |line| sets::row(line, release, &segments, &mut counts))?;
        release_rows.push(format!(
            "Release::new({release:?}, &{:?}, &{:?}, &{:?}, &{:?})",
            elements.current, composites.current, segments.current, sets.current
        ));
    }

    let labels = labels::rows(&read("labels.txt")?, &elements, &codes)?;
    let headings = set_lines.iter().map(sets::heading).collect::<Result<Vec<_>>>()?;
    let quoted = |text: &String| format!("{text:?}");
    Ok([
        array("RELEASES", "Release", release_rows),
        array("COUNTS", "u32", counts.0.iter().map(u32::to_string)),
        array("ELEMENT_IDS", "&str", elements.ids.iter().map(quoted)),
        array("ELEMENT_CODES", "CodeList", codes.iter().map(|list| elements::code_list(list))),
        array("ELEMENTS", "ElementRow", elements.rows),
        array("COMPOSITE_IDS", "&str", composites.ids.iter().map(quoted)),
        array("COMPOSITES", "LayoutRow", composites.rows),
        array("SEGMENT_IDS", "SegmentId", segments.ids.iter().map(|id| format!("SegmentId::of({id:?})"))),
        array("SEGMENTS", "LayoutRow", segments.rows),
        array("SET_HEADINGS", "SetHeading", headings),
        array("SETS", "&[u32]", sets.rows),
        array("LABELS", "(&str, Labels)", labels),
    ]
    .concat())
}

fn release_codes(lines: &[Line]) -> Result<Vec<&str>> {
    let mut codes = Vec::new();
    for line in lines {
        line.leaf()?;
        let code = line.id();
        let well_formed = line.words().len() == 1 && code.len() == 6 && code.bytes().all(|byte| byte.is_ascii_digit());
        if !well_formed || codes.last().is_some_and(|&last| last >= code) {
            return Err(line.error("write one release of six digits a line, oldest first"));
        }
        codes.push(code);
    }
    Ok(codes)
}

fn array(name: &str, item: &str, rows: impl IntoIterator<Item = String>) -> String {
    let rows = Vec::from_iter(rows);
    format!("pub(super) static {name}: [{item}; {}] = [\n{}\n];\n", rows.len(), rows.join(",\n"))
}
