//! Checks segments as they stream by: envelopes, structure, elements and syntax rules. Emits findings.

mod body;
pub(crate) mod business;
mod carried;
pub(crate) mod element;
pub(crate) mod envelope;
mod fault;
mod file_format;
mod guide;
mod held;
mod index;
mod list_room;
mod members;
mod options;
pub(crate) mod outline;
mod recorder;
pub(crate) mod report;
mod structure;
#[cfg(test)]
mod tests;
mod waivers;

pub(crate) use fault::Fault;
pub(crate) use index::SegmentIndex;
pub use members::MemberChecker;
pub use options::Options;

use crate::check::report::Report;
use crate::read::{Reader, WINDOW};
use crate::unwrap::Joiner;
use envelope::Envelopes;

/// Checks an input that arrives in chunks. The result is the same however the chunks are cut.
///
/// A wrapped input is unwrapped, and all the X12 in it is checked as one text. [`MemberChecker`] keeps its files apart.
///
/// ```
/// let mut checker = ack997::Checker::new(&ack997::Options::default());
/// checker.push(b"ST*810*0001~BIG*2026");
/// checker.push(b"0230*INV1~TDS*100~SE*4*0001~");
/// let report = checker.finish();
/// assert_eq!((report.errors, report.verdict), (1, ack997::Verdict::Rejected));
/// ```
pub struct Checker {
    /// `None` where the text is unwrapped already.
    joiner: Option<Joiner>,
    reader: Reader,
    envelopes: Envelopes,
}

impl Checker {
    /// A checker at the start of an input.
    pub fn new(options: &Options) -> Self {
        Self { joiner: Some(Joiner::new()), ..Self::with(options, WINDOW, false) }
    }

    /// A checker that takes its input as it stands.
    pub(crate) fn with(options: &Options, window: usize, indexed: bool) -> Self {
        Self { joiner: None, reader: Reader::new(window), envelopes: Envelopes::new(options, indexed) }
    }

    /// Takes the next bytes of the input, in whatever encoding it has.
    pub fn push(&mut self, chunk: &[u8]) {
        let Self { joiner, reader, envelopes } = self;
        let mut read = |text: &[u8]| {
            reader.push(text, envelopes);
            true
        };
        match joiner {
            Some(joiner) => joiner.push(chunk, &mut read),
            None => reader.push(chunk, envelopes),
        }
    }

    /// Sizes the report's lists for an input of `size` bytes that goes on like the `seen` ones. A wasm memory never
    /// shrinks, so a list that grew by doubling would hold up to four times what it needs.
    pub(crate) fn make_room(&mut self, seen: usize, size: usize) {
        fn extend<T>(list: &mut Vec<T>, times: usize, most: usize, size: usize) {
            // The start may be unlike the rest, so no list is given more bytes than the input has, twice over.
            let expected = (list.len().saturating_mul(times) / 8).saturating_mul(9);
            list.reserve_exact(expected.min(most).min(size / size_of::<T>() * 2).saturating_sub(list.len()));
        }
        let (times, Envelopes { recorder, options, index, .. }) = (size.div_ceil(seen.max(1)), &mut self.envelopes);
        extend(&mut recorder.report.sets, times, usize::MAX, size);
        extend(&mut recorder.report.notes, times, crate::x12::limits::NOTES, size);
        extend(&mut recorder.report.findings, times, options.max_findings.saturating_add(100), size);
        index.make_room((recorder.report.segments as usize).saturating_mul(times), size);
    }

    /// Whether the input has been refused, so that there is no use in pushing more.
    pub fn has_refused(&self) -> bool {
        self.reader.has_stopped() || self.joiner.as_ref().is_some_and(Joiner::has_refused)
    }

    /// Ends the input.
    pub fn finish(mut self) -> Report {
        let wrapping = self.joiner.take().map(|joiner| {
            joiner.finish(&mut |text| {
                self.push(text);
                true
            })
        });
        self.finish_indexed().0.unwrapped(&wrapping.unwrap_or_default())
    }

    pub(crate) fn finish_indexed(self) -> (Report, SegmentIndex) {
        let Self { reader, mut envelopes, .. } = self;
        reader.finish(&mut envelopes);
        let mut report = envelopes.recorder.report;
        report.close();
        (report, envelopes.index)
    }
}

/// Checks a whole input. It cannot fail: what is not X12 gives [`Verdict::Unreadable`](crate::Verdict::Unreadable).
///
/// ```
/// let report = ack997::check(b"UNB+UNOA:1+A+B'", &ack997::Options::default());
/// assert!(report.unreadable_because().is_some_and(|why| why.message.contains("EDIFACT")));
/// ```
pub fn check(input: &[u8], options: &Options) -> Report {
    let mut checker = Checker::new(options);
    checker.push(input);
    checker.finish()
}
