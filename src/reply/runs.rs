//! A long reply in little memory. Of the AK2 loops for a run of like sets it holds the first, and makes the others from
//! that as it is written out. All but its last part are packed.

use std::io::{self, Write};
use std::mem::take;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Reply;
use crate::packed::Packed;

/// So many bytes are written at a time, and packed together.
const CHUNK: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Run {
    /// The first loop in its part's text, and the digits of its control number in that.
    pub lines: Range<usize>,
    pub control: Range<usize>,
    pub followers: usize,
}

/// Some of a reply's text, with its runs.
type Part = Packed<(String, Vec<Run>)>;

/// What a reply's text leaves out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Omitted {
    /// `None` where the text is to be whole in the end.
    earlier: Option<Vec<Part>>,
    pub runs: Vec<Run>,
}

impl Omitted {
    pub fn new(may_pack: bool) -> Self {
        Self { earlier: may_pack.then(Vec::new), runs: Vec::new() }
    }

    /// Takes the text so far, if that is long.
    #[inline]
    pub fn pack(&mut self, text: &mut String) {
        if let Some(earlier) = self.earlier.as_mut().filter(|_| text.len() > CHUNK) {
            earlier.push(Packed::new(&(take(text), take(&mut self.runs))));
        }
    }
}

fn count_up(digits: &mut [u8]) {
    for digit in digits.iter_mut().rev() {
        *digit = if *digit == b'9' { b'0' } else { *digit + 1 };
        if *digit != b'0' {
            return;
        }
    }
}

fn write_part(text: &[u8], runs: &[Run], out: &mut dyn Write) -> io::Result<()> {
    let (mut from, mut chunk) = (0, Vec::new());
    for run in runs {
        chunk.extend_from_slice(&text[std::mem::replace(&mut from, run.lines.end)..run.lines.end]);
        let mut lines = text[run.lines.clone()].to_vec();
        for _ in 0..run.followers {
            count_up(&mut lines[run.control.clone()]);
            chunk.extend_from_slice(&lines);
            if chunk.len() >= CHUNK {
                out.write_all(&chunk)?;
                chunk.clear();
            }
        }
    }
    out.write_all(&chunk).and_then(|()| out.write_all(&text[from..]))
}

impl Reply {
    /// Writes all of it, also what its text leaves out.
    pub(crate) fn write_to(&self, out: &mut dyn Write) -> io::Result<()> {
        for (text, runs) in self.omitted.earlier.iter().flatten().map(Packed::unpack) {
            write_part(text.as_bytes(), &runs, out)?;
        }
        write_part(self.text.as_bytes(), &self.omitted.runs, out)
    }

    /// Puts the runs into its text.
    pub(super) fn spell_out_runs(&mut self) {
        let mut bytes = Vec::new();
        if !self.omitted.runs.is_empty() && self.write_to(&mut bytes).is_ok() {
            (self.text, self.omitted) = (String::from_utf8_lossy(&bytes).into(), Omitted::default());
        }
    }
}
