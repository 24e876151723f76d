//! `elements.txt` and `codes.txt`.

use std::collections::BTreeMap;

use super::pack::Numbers;
use super::rows::{Row, Table};
use super::source::{Line, Result, count, of_release};

/// An element's codes in all releases together, each with a bit for each release that has it.
pub type Codes<'a> = BTreeMap<&'a str, usize>;

/// Each element's codes, by slot.
pub fn merged_codes<'a>(lists: &'a [Line], elements: &Table, releases: &[&str]) -> Result<Vec<Codes<'a>>> {
    let mut merged = vec![Codes::new(); elements.ids.len()];
    for list in lists {
        let [id] = list.words()[..] else {
            return Err(list.error("write the element's number alone, and its codes indented below it"));
        };
        let slot = elements.slot(id).ok_or_else(|| list.error(format!("element {id} is not in elements.txt")))?;
        for line in &list.children {
            line.leaf()?;
            if line.words().iter().any(|code| code.len() > u8::MAX.into() || code.contains('\0')) {
                return Err(line.error("a code has at most 255 bytes, and no NUL"));
            }
            let holding = releases.iter().map(|release| list.holds_for(release) && line.holds_for(release));
            let bits = holding.rfold(0, |bits, holds| bits << 1 | usize::from(holds));
            line.words().into_iter().for_each(|code| *merged[slot].entry(code).or_default() |= bits);
        }
    }
    Ok(merged)
}

/// An element in one release, whose codes in `lists` must fit it.
pub fn row(line: &Line, release: &str, lists: &[Line]) -> Result<Row> {
    line.leaf()?;
    let [id, kind, lengths, ..] = line.words()[..] else {
        return Err(line.error("write an element like `373 DT 8/8 Date`"));
    };
    let kind = data_type(line, kind)?;
    let (min, max) = lengths.split_once('/').ok_or_else(|| line.error("write lengths like 1/30"))?;
    let (min, max) = (count(line, min, "*")?, count(line, max, "*")?);
    if min > max || min == u32::MAX {
        return Err(line.error("the shortest length must be a number, and no more than the longest"));
    }

    let own = of_release(lists, release).filter(|list| list.id() == id);
    for codes in own.flat_map(|list| of_release(&list.children, release)) {
        for code in codes.words() {
            if !(min as usize..=max as usize).contains(&code.chars().count()) {
                return Err(codes.error(format!("code {code} does not fit element {id}'s {lengths} in {release}")));
            }
        }
    }
    let mut body = Numbers(vec![kind]);
    body.limit(min);
    body.limit(max);
    Ok(Row { name: line.name(3)?, body })
}

/// The type's first letter, or for a number the digit of its implied decimals.
fn data_type(line: &Line, word: &str) -> Result<u8> {
    match word.as_bytes() {
        letters @ (b"AN" | b"ID" | b"R" | b"DT" | b"TM" | b"B") => Ok(letters[0]),
        [b'N', places @ b'0'..=b'9'] => Ok(*places),
        _ => Err(line.error(format!("`{word}` is no type: use AN, ID, N0 to N9, R, DT, TM or B"))),
    }
}
