//! A long reply in little memory. Of the AK2 loops for a run of like sets it holds the first, and makes the others from
//! that as it is written out. All but its last part are packed.

use std::convert::Infallible;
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

fn spell_out<E>(text: &[u8], runs: &[Run], take: &mut dyn FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
    let (mut from, mut chunk) = (0, Vec::new());
    for run in runs {
        chunk.extend_from_slice(&text[std::mem::replace(&mut from, run.lines.end)..run.lines.end]);
        let mut lines = text[run.lines.clone()].to_vec();
        for _ in 0..run.followers {
            count_up(&mut lines[run.control.clone()]);
            chunk.extend_from_slice(&lines);
            if chunk.len() >= CHUNK {
                take(&chunk)?;
                chunk.clear();
            }
        }
    }
    take(&chunk).and_then(|()| take(&text[from..]))
}

impl Reply {
    /// Hands over all of it, also what its text leaves out.
    pub(crate) fn try_for_each_chunk<E>(&self, take: &mut dyn FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
        for (text, runs) in self.omitted.earlier.iter().flatten().map(Packed::unpack) {
            spell_out(text.as_bytes(), &runs, take)?;
        }
        spell_out(self.text.as_bytes(), &self.omitted.runs, take)
    }

    pub(crate) fn for_each_chunk(&self, take: &mut dyn FnMut(&[u8])) {
        let Ok(()) = self.try_for_each_chunk::<Infallible>(&mut |chunk| {
            take(chunk);
            Ok(())
        });
    }

    /// Its text with what that leaves out.
    pub(crate) fn whole_text(&self) -> String {
        let mut bytes = Vec::new();
        self.for_each_chunk(&mut |chunk| bytes.extend_from_slice(chunk));
        String::from_utf8(bytes).unwrap_or_default()
    }

    /// Puts the runs into its text.
    pub(super) fn spell_out_runs(&mut self) {
        if !self.omitted.runs.is_empty() {
            (self.text, self.omitted) = (self.whole_text(), Omitted::default());
        }
    }
}
