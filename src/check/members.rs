//! Checks each X12 file of a wrapped input on its own.

use super::report::Report;
use super::{Checker, Options};
use crate::read::WINDOW;
use crate::unwrap::{Collector, Keep, Member, Wrapping};
use crate::x12::limits;

struct Checks {
    /// Its `max_findings` is what the files so far have left: an input costs no more for having many.
    options: Options,
    open: Option<Checker>,
    notes: usize,
    is_bare: bool,
}

impl Keep for Checks {
    type Kept = Report;

    fn open(&mut self) {
        self.open = Some(Checker::with(&self.options, WINDOW, false));
    }

    fn push(&mut self, chunk: &[u8], is_bare: bool) -> bool {
        self.is_bare = is_bare;
        self.open.iter_mut().for_each(|checker| checker.push(chunk));
        self.notes <= limits::NOTES
    }

    fn close(&mut self, wrapping: Wrapping) -> Report {
        let report = self.open.take().map(Checker::finish).unwrap_or_default().unwrapped(&wrapping);
        self.notes += report.note_count();
        if self.options.max_findings > FEW_FINDINGS {
            let listed = report.listed_count().saturating_sub(FEW_FINDINGS);
            self.options.max_findings = self.options.max_findings.saturating_sub(listed).max(FEW_FINDINGS);
        }
        report
    }
}

/// So many findings are listed for each file, however many the files before it had.
const FEW_FINDINGS: usize = 10;

/// Like [`Checker`], with a report for each X12 file in an archive, a mail or another wrapper.
///
/// ```
/// let mut checker = ack997::MemberChecker::new(&ack997::Options::default());
/// checker.push(br#"["ST*810*0001~BIG*20260105*A~TDS*1~SE*4*0001~", "ST*810*0002~BIG*20260230*B~TDS*1~SE*4*0002~"]"#);
/// let errors: Vec<_> = checker.finish("in.json").into_iter().map(|(name, report)| (name, report.errors)).collect();
/// assert_eq!(errors, [("in.json/1".into(), 0), ("in.json/2".into(), 1)]);
/// ```
pub struct MemberChecker(Collector<Checks>);

impl MemberChecker {
    /// A checker at the start of an input.
    pub fn new(options: &Options) -> Self {
        Self(Collector::new(Checks { options: options.clone(), open: None, notes: 0, is_bare: false }))
    }

    /// Takes the next bytes of the input.
    pub fn push(&mut self, chunk: &[u8]) {
        self.0.push(chunk);
    }

    /// Whether the input has been refused, so that there is no use in pushing more.
    pub fn has_refused(&self) -> bool {
        let Checks { open, is_bare, .. } = self.0.keep();
        self.0.has_stopped() || (*is_bare && open.as_ref().is_some_and(Checker::has_refused))
    }

    /// Ends the input, which has this name. There is at least one report, and each has its [`Member::name`].
    pub fn finish(self, name: &str) -> Vec<(String, Report)> {
        self.0.finish(name)
    }
}

impl Member {
    /// Checks it. The report names its wrappers, or says why it cannot be read.
    pub fn check(&self, options: &Options) -> Report {
        let mut checker = Checker::with(options, WINDOW, false);
        checker.push(&self.bytes);
        checker.finish().unwrapped(&self.wrapping)
    }
}
