//! What a reply's file is called, and whether a file holds that reply already.

use crate::reply::Reply;

/// File systems allow 255 bytes, and the endings need some.
const MAX_BYTES: usize = 230;

/// The name of a file in one folder, whatever the input was called.
pub(crate) struct ReplyName {
    stem: String,
    extension: &'static str,
}

impl ReplyName {
    /// `input` is a file's name without its folders, and then the names of any members: `outer.zip/inner.edi`.
    pub(crate) fn new(input: &str, reply: &Reply) -> Self {
        let is_unsafe = |c: char| crate::text::is_unprintable(c) || "/\\:*?\"<>|".contains(c);
        let mut stem = input.replace(is_unsafe, "_");
        while stem.len() > MAX_BYTES {
            stem.pop();
        }
        if stem.starts_with('.') {
            stem.replace_range(..1, "_");
        }
        Self { stem, extension: reply.first_set.unwrap_or("ta1") }
    }

    /// `in.edi.997`, and from the second choice on `in.edi.2.997`.
    pub(crate) fn choice(&self, number: usize) -> String {
        let Self { stem, extension } = self;
        if number == 1 { format!("{stem}.{extension}") } else { format!("{stem}.{number}.{extension}") }
    }
}

/// The values of each segment of a reply of ours, whose ISAs are ASCII and have their full width.
fn segments(reply: &str) -> impl Iterator<Item = Vec<&str>> {
    let (mut rest, mut delimiters) = (reply, ['*', '~']);
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(['\r', '\n']);
        if rest.starts_with("ISA") && rest.len() > 105 {
            delimiters = [3, 105].map(|at| rest.as_bytes()[at].into());
        }
        let segment;
        (segment, rest) = rest.split_once(delimiters[1])?;
        Some(segment.split(delimiters[0]).collect())
    })
}

/// Whether two replies differ only in their own control numbers, dates and times.
pub(crate) fn says_the_same(one: &str, other: &str) -> bool {
    fn meaning(mut values: Vec<&str>) -> Vec<&str> {
        values.truncate(match values[0] {
            "ISA" => 9,
            "GS" => 4,
            "ST" | "SE" | "GE" | "IEA" => 2,
            _ => usize::MAX,
        });
        values
    }
    segments(one).map(meaning).eq(segments(other).map(meaning))
}
