//! A whole file as a text box shows it, and the way back from what the box holds.

use std::ops::Range;

use super::rewrite::shared_ends;
use super::{Codec, Edit, Refusal};

/// The characters of a file, where CRLF and CR are each one LF, as in a text box.
fn shown(source: &[u8], codec: Codec) -> impl Iterator<Item = (char, Range<usize>)> {
    let mut characters = codec.characters(source, codec.mark..source.len()).peekable();
    std::iter::from_fn(move || match characters.next()? {
        ('\r', bytes) => {
            let end = characters.next_if(|next| next.0 == '\n').map_or(bytes.end, |next| next.1.end);
            Some(('\n', bytes.start..end))
        }
        other => Some(other),
    })
}

/// Any file's text, without its byte-order mark and with LF for each line end.
pub(crate) fn text_of(source: &[u8]) -> String {
    shown(source, Codec::of(source)).map(|(c, _)| c).collect()
}

/// The edit after which [`text_of`] gives `text`. New lines end as the line before them does.
pub(crate) fn retype(source: &[u8], text: &str) -> Result<Edit, Refusal> {
    let codec = Codec::of(source);
    let (old, places): (Vec<char>, Vec<Range<usize>>) = shown(source, codec).unzip();
    let new: Vec<char> = text.replace("\r\n", "\n").replace('\r', "\n").chars().collect();
    let (start, end) = shared_ends(&old, &new);
    let offset = |at: usize| at.checked_sub(1).map_or(codec.mark, |before| places[before].end);
    let is_break = |at: &usize| old[*at] == '\n';
    let line_end = match (0..start).rfind(is_break).or_else(|| (start..old.len()).find(is_break)) {
        Some(at) => source[places[at].clone()].to_vec(),
        None => codec.encode("\n")?,
    };
    let mut bytes = Vec::new();
    for (index, line) in new[start..new.len() - end].split(|&c| c == '\n').enumerate() {
        bytes.extend(if index > 0 { line_end.as_slice() } else { &[] });
        bytes.extend(codec.encode(&line.iter().collect::<String>())?);
    }
    Ok(Edit { range: offset(start)..offset(old.len() - end), bytes })
}
