//! `elements.txt` and `codes.txt`.

use std::collections::BTreeSet;

use super::rows::Table;
use super::source::{Line, Result, count, of_release};

/// Each element's codes in all releases together, sorted, by slot.
pub fn merged_codes<'a>(lists: &'a [Line], elements: &Table) -> Result<Vec<Vec<&'a str>>> {
    let mut merged = vec![BTreeSet::new(); elements.ids.len()];
    for list in lists {
        let [id] = list.words()[..] else {
            return Err(list.error("write the element's number alone, and its codes indented below it"));
        };
        let slot = elements.slot(id).ok_or_else(|| list.error(format!("element {id} is not in elements.txt")))?;
        for line in &list.children {
            line.leaf()?;
            if line.words().iter().any(|code| code.len() > u8::MAX.into()) {
                return Err(line.error("a code has at most 255 bytes"));
            }
            merged[slot].extend(line.words());
        }
    }
    Ok(merged.into_iter().map(Vec::from_iter).collect())
}

/// A `CodeList`. The lengths are a byte string because that compiles much faster than an array.
pub fn code_list(codes: &[&str]) -> String {
    let lengths: Vec<u8> = codes.iter().map(|code| code.len() as u8).collect();
    format!("CodeList {{ text: {:?}, lengths: b\"{}\" }}", codes.concat(), lengths.escape_ascii())
}

/// An `ElementRow`. `merged` is this element's entry in `merged_codes`.
pub fn row(line: &Line, release: &str, lists: &[Line], merged: &[&str]) -> Result<String> {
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

    let mut listed = vec![0_u32; merged.len().div_ceil(32)];
    let own = of_release(lists, release).filter(|list| list.id() == id);
    for codes in own.flat_map(|list| of_release(&list.children, release)) {
        for code in codes.words() {
            if !(min as usize..=max as usize).contains(&code.chars().count()) {
                return Err(codes.error(format!("code {code} does not fit element {id}'s {lengths} in {release}")));
            }
            let index = merged.binary_search(&code).expect("the merged list has every release's codes");
            listed[index / 32] |= 1 << (index % 32);
        }
    }
    let name = line.name(3)?;
    Ok(format!("ElementRow {{ name: {name:?}, kind: DataType::{kind}, min: {min}, max: {max}, listed: &{listed:?} }}"))
}

fn data_type(line: &Line, word: &str) -> Result<String> {
    Ok(match word.as_bytes() {
        b"AN" => "Text".into(),
        b"ID" => "Code".into(),
        b"R" => "Decimal".into(),
        b"DT" => "Date".into(),
        b"TM" => "Time".into(),
        b"B" => "Binary".into(),
        [b'N', places @ b'0'..=b'9'] => format!("Number({})", places - b'0'),
        _ => return Err(line.error(format!("`{word}` is no type: use AN, ID, N0 to N9, R, DT, TM or B"))),
    })
}
