//! `segments.txt`, `composites.txt` and `directory.txt`.

use super::rows::{Counts, Table, pack};
use super::source::{Line, Result, count, of_release, requirement};
use crate::usage::{ABSENT, ID_ONLY, Usage};

/// What a layout's fields may refer to.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub release: &'a str,
    pub elements: &'a Table,
    /// `None` inside a composite, whose components are all simple.
    pub composites: Option<&'a Table>,
}

/// A `LayoutRow`.
pub fn row(heading: &Line, scope: Scope, counts: &mut Counts) -> Result<String> {
    let mut name = heading.name(1)?;
    let mut fields = Vec::new();
    let mut rule_lines = Vec::new();
    for line in of_release(&heading.children, scope.release) {
        line.leaf()?;
        match line.id() {
            "name" => name = line.name(1)?,
            "rules" => rule_lines.push(line),
            _ => fields.push(field(line, fields.len() + 1, scope, counts)?),
        }
    }
    if fields.is_empty() {
        return Err(heading.error(format!("{} has no elements in {}", heading.id(), scope.release)));
    }
    let mut rules = Vec::new();
    for line in rule_lines {
        for word in &line.words()[1..] {
            rules.push(rule(line, word, fields.len(), scope.release)?);
        }
    }
    Ok(format!("LayoutRow {{ name: {name:?}, fields: &{fields:?}, rules: &[{}] }}", rules.join(", ")))
}

fn field(line: &Line, expected: usize, scope: Scope, counts: &mut Counts) -> Result<u32> {
    let release = scope.release;
    let (position, id, required, repeats) = match line.words()[..] {
        [position, id, required] => (position, id, required, "1"),
        [position, id, required, repeats] => (position, id, required, repeats),
        _ => return Err(line.error("write an element like `01 98 M`, or start the line with `name` or `rules`")),
    };
    if position.parse() != Ok(expected) {
        return Err(line.error(format!("position {expected:02} comes next in {release}, not {position}")));
    }
    let composite = scope.composites.and_then(|composites| composites.defined(id));
    let slot = composite
        .or_else(|| scope.elements.defined(id))
        .ok_or_else(|| line.error(format!("{release} has no element {id} that can stand here")))?;
    let count = counts.index(count(line, repeats, ">1")?);
    pack(line, Usage { slot, count, depth: 0, required: requirement(line, required)?, compound: composite.is_some() })
}

fn rule(line: &Line, word: &str, fields: usize, release: &str) -> Result<String> {
    let malformed = || line.error(format!("`{word}` is no rule: write P, R, E, C or L and two or more positions"));
    let (relation, digits) = match word.as_bytes() {
        [b'P', digits @ ..] => ("Paired", digits),
        [b'R', digits @ ..] => ("Required", digits),
        [b'E', digits @ ..] => ("Exclusion", digits),
        [b'C', digits @ ..] => ("Conditional", digits),
        [b'L', digits @ ..] => ("List", digits),
        _ => return Err(malformed()),
    };
    if digits.len() < 4 || digits.len() % 2 == 1 || !digits.iter().all(u8::is_ascii_digit) {
        return Err(malformed());
    }
    let members: Vec<u8> = digits.chunks(2).map(|pair| (pair[0] - b'0') * 10 + pair[1] - b'0').collect();
    if let Some(member) = members.iter().find(|&&member| !(1..=fields).contains(&usize::from(member))) {
        return Err(line.error(format!("{word} names position {member:02}, but {release} has {fields} elements")));
    }
    Ok(format!("(Relation::{relation}, &{members:?})"))
}

/// Refuses what could not stand in AK301.
pub fn check_segment_id(line: &Line, id: &str) -> Result<()> {
    if matches!(id.len(), 2 | 3) && id.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit()) {
        Ok(())
    } else {
        Err(line.error(format!("`{id}` is no segment ID: that has 2 or 3 capitals and digits")))
    }
}

/// Marks the segments that the release has but whose layouts are not stored.
pub fn add_directory(segments: &mut Table, directory: &[Line], release: &str) -> Result<()> {
    for line in of_release(directory, release) {
        line.leaf()?;
        for id in line.words() {
            check_segment_id(line, id)?;
            let slot = segments.slot(id).expect("the IDs came from these lines");
            if segments.current[slot] == ABSENT {
                segments.current[slot] = ID_ONLY;
            }
        }
    }
    Ok(())
}
