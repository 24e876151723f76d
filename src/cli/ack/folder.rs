//! `ack997 ack --out-dir`: a whole mailbox in one run.
//!
//! Files are checked and replies are written on all cores. Names and numbers are given in between, in the order of the
//! files, so the result is that of one file at a time.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::numbering::{Numbering, Source};
use super::outbox::{self, Outbox, Place};
use crate::check::Options;
use crate::check::report::{Report, SeenInterchanges};
use crate::cli::{Failure, Outcome, Status, input, output};
use crate::mailbox::ReplyName;
use crate::reply::{Reply, acknowledge};
use crate::text::counted;

/// A file, or a member of one.
struct Checked {
    name: String,
    report: Report,
    /// The reply, as yet without numbers of its own.
    draft: Reply,
    reply_name: ReplyName,
    received: Option<SystemTime>,
}

#[derive(Default)]
struct Summary {
    files: usize,
    written: usize,
    /// Those of the written replies whose file has errors.
    faulty: usize,
    answered_before: usize,
    not_due: usize,
    failed: usize,
}

struct Run {
    outbox: Outbox,
    numbering: Numbering,
    summary: Summary,
    status: Status,
}

pub(super) fn answer(paths: &[PathBuf], out_dir: &Path, options: &Options, mut numbering: Numbering) -> Outcome {
    let outbox = Outbox::new(out_dir)?;
    if let Source::Run(numbers) = &mut numbering.source {
        let check = |path: &Path| input::check(path, options, &ProgressBar::hidden());
        input::each(&outbox.replies(), check, |files| {
            files.iter().for_each(|(_, report)| numbers.avoid(report));
            Ok(())
        })?;
    }
    let mut files = input::distinct_files(paths);
    // The replies' folder may lie in the mailbox.
    let is_mailbox = paths.iter().any(|path| output::is_same_file(path, out_dir));
    let is_own = |file: &Path| !is_mailbox && output::is_same_file(output::folder_of(file), out_dir);
    files.retain(|file| !numbering.owns(file) && (paths.contains(file) || !is_own(file)));

    let (progress, reply_options) = (input::progress(&files), numbering.options.clone());
    let check = |path: &Path| {
        let received = path.metadata().and_then(|file| file.modified()).ok().filter(|_| !input::is_stdin(path));
        let file_name =
            if input::is_stdin(path) { "stdin".into() } else { path.file_name().unwrap_or_default().to_string_lossy() };
        let checked = |(name, report): (String, Report)| {
            let (draft, member) = (acknowledge(&report, &reply_options), &name[input::name(path).len()..]);
            Checked {
                reply_name: ReplyName::new(&format!("{file_name}{member}"), &draft),
                name,
                report,
                draft,
                received,
            }
        };
        input::check(path, options, &progress).into_iter().map(checked).collect::<Vec<_>>()
    };
    let mut run = Run { outbox, numbering, summary: Summary::default(), status: Status::Good };
    let mut seen = SeenInterchanges::default();
    let outcome = input::in_batches(&files, check, |batch| {
        let mut batch: Vec<_> = batch.into_iter().flatten().collect();
        batch.iter_mut().for_each(|file| seen.warn_across(&file.name, &mut file.report, options.max_findings));
        run.answer(&batch, &progress)
    });
    progress.finish_and_clear();
    output::say(&run.summary.words(out_dir));
    outcome.map(|()| run.status)
}

impl Run {
    fn answer(&mut self, batch: &[Checked], progress: &ProgressBar) -> Result<(), Failure> {
        let place = |file: &Checked| {
            (!file.draft.text.is_empty()).then(|| self.outbox.place(&file.reply_name, &file.draft, file.received))
        };
        let places: Vec<_> = batch.iter().map(place).collect();
        let due = batch.iter().zip(&places).filter_map(|(file, place)| match place {
            Some(Place::Free { path, .. }) => Some((&file.report, path)),
            _ => None,
        });
        let (reports, paths): (Vec<_>, Vec<_>) = due.unzip();
        let replies = self.numbering.acknowledge(reports.into_iter())?;
        let written: Vec<_> = paths.par_iter().zip(&replies).map(|(path, reply)| outbox::write(path, reply)).collect();
        let mut written = written.into_iter();
        progress.suspend(|| {
            for (file, place) in batch.iter().zip(&places) {
                let outcome = matches!(place, Some(Place::Free { .. })).then(|| written.next()).flatten();
                self.count(file, place.as_ref(), outcome);
            }
        });
        Ok(())
    }

    fn count(&mut self, file: &Checked, place: Option<&Place>, written: Option<Result<bool, Failure>>) {
        let (summary, name) = (&mut self.summary, &file.name);
        summary.files += 1;
        let status = match (place, written) {
            (_, Some(Err(failure))) => {
                output::say(&format!("ack997: {name}: {failure}"));
                summary.failed += 1;
                Status::Failed
            }
            (Some(Place::Free { path, is_renamed }), Some(Ok(true))) => {
                if *is_renamed {
                    output::say(&format!("{name}: The reply's usual name is taken, so it is {}", input::name(path)));
                }
                summary.written += 1;
                summary.faulty += usize::from(file.report.errors > 0);
                super::tell(name, &file.report, &file.draft)
            }
            (Some(_), _) => {
                summary.answered_before += 1;
                Status::of(&file.report)
            }
            (None, _) => {
                let status = super::tell(name, &file.report, &file.draft);
                *if status == Status::Failed { &mut summary.failed } else { &mut summary.not_due } += 1;
                status
            }
        };
        self.status = self.status.max(status);
    }
}

impl Summary {
    /// `12 files: 9 replies written to out · 2 of them for files with errors · 3 answered before`
    fn words(&self, out_dir: &Path) -> String {
        let replies = if self.written == 1 { "reply" } else { "replies" };
        let others = [
            (self.faulty, "of them for files with errors"),
            (self.answered_before, "answered before"),
            (self.not_due, "due no reply"),
            (self.failed, "could not be answered"),
        ];
        let others: String =
            others.iter().filter(|it| it.0 > 0).map(|(count, what)| format!(" · {count} {what}")).collect();
        format!(
            "{}: {} {replies} written to {}{others}",
            counted(self.files, "file"),
            self.written,
            input::name(out_dir)
        )
    }
}
