//! The files under `sets/`.

use std::fs;
use std::path::Path;

use super::pack::{Numbers, Usage};
use super::rows::{Row, Table};
use super::source::{self, Line, Result, count, of_release, requirement};

/// Each set's heading, with its table below it, in order of ID.
pub fn read(folder: &Path, releases: &[&str]) -> Result<Vec<Line>> {
    let unreadable = |error| format!("{}: {error}", folder.display());
    let mut sets = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let path = entry.map_err(unreadable)?.path();
        if path.extension().is_none_or(|extension| extension != "txt") {
            continue;
        }
        let Ok([heading]) = <[Line; 1]>::try_from(source::read(&path, releases)?) else {
            return Err(format!("{}: write one heading, and the set's table indented below it", path.display()));
        };
        if path.file_stem().is_none_or(|stem| stem != heading.id()) {
            return Err(heading.error(format!("set {0} belongs in {0}.txt", heading.id())));
        }
        sets.push(heading);
    }
    sets.sort_by(|a, b| a.id().cmp(b.id()));
    Ok(sets)
}

/// A `SetHeading`.
pub fn heading(line: &Line) -> Result<String> {
    let (id, group) = match line.words()[..] {
        [id, "-", ..] if id.len() == 3 => (id, None),
        [id, group, ..] if id.len() == 3 && group.len() == 2 => (id, Some(group)),
        _ => return Err(line.error("write a heading like `850 PO Purchase Order`, with - for an unknown GS01")),
    };
    Ok(format!("SetHeading {{ id: {id:?}, group: {group:?}, name: {:?} }}", line.name(2)?))
}

/// A set's table in one release, flattened: a loop is its first segment, and the rest one level deeper.
pub fn row(heading: &Line, release: &str, segments: &Table) -> Result<Row> {
    let outermost: Vec<_> = of_release(&heading.children, release).map(Line::words).collect();
    if !matches!(&outermost[..], [first, .., last] if *first == ["ST", "M", "1"] && *last == ["SE", "M", "1"]) {
        return Err(heading.error(format!("in {release} the table must run from `ST M 1` to `SE M 1`")));
    }
    let mut flat = Flat { release, segments, usages: Numbers::default() };
    flat.add(&heading.children, 0)?;
    Ok(Row { name: String::new(), body: flat.usages })
}

struct Flat<'a> {
    release: &'a str,
    segments: &'a Table,
    usages: Numbers,
}

impl Flat<'_> {
    fn add(&mut self, lines: &[Line], depth: usize) -> Result<()> {
        let release = self.release;
        for line in of_release(lines, release) {
            let (compound, id, required, max) = match line.words()[..] {
                ["loop", id, required, max] => (true, id, required, max),
                [id, required, max] => (false, id, required, max),
                _ => return Err(line.error("write a segment like `REF O >1`, or a loop like `loop N1 O 200`")),
            };
            let slot = self.segments.defined(id);
            let slot = slot.ok_or_else(|| line.error(format!("segments.txt has no {id} for {release}")))?;
            let count = count(line, max, ">1")?;
            let required = requirement(line, required)?;
            self.usages.usage(Usage { slot, count, depth, required, compound });
            if compound {
                self.add(&line.children, depth + 1)?;
            } else {
                line.leaf()?;
            }
        }
        Ok(())
    }
}
