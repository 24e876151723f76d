//! `ack997 check`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::arguments::{Checking, Csv};
use super::{Outcome, Status, input, output};
use crate::check::Options;
use crate::check::report::{Kept, Report, SeenInterchanges};
use crate::profile::Kind;
use crate::render::findings::Format;
use crate::settings::Settings;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Files or folders; - is standard input
    #[arg(required = true, value_name = "FILE")]
    paths: Vec<PathBuf>,
    /// The form of the report
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    csv: Csv,
    /// How many errors, and how many warnings, to list for a file; the rest are counted
    #[arg(long, value_name = "N", default_value_t = crate::x12::limits::FINDINGS)]
    max_findings: usize,
    /// The reply that the verdicts and "reported as" speak of [default: auto]
    #[arg(long)]
    kind: Option<Kind>,
    #[command(flatten)]
    checking: Checking,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (max_findings, kind) = (Some(arguments.max_findings), arguments.kind);
    let settings = Settings { max_findings, kind, ..arguments.checking.settings()? }.or_kind(Kind::Auto);
    // JUnit has a case for each set.
    let kept = if arguments.format == Format::Junit { Kept::ForCases } else { Kept::ForListing };
    let options = Options { kept, ..settings.check_options() };
    let print = if arguments.format == Format::Text { output::print_styled_content } else { output::print_content };
    let (mut files, format) = (input::files(&arguments.paths)?, arguments.format);
    let start = arguments.csv.start(matches!(format, Format::Csv))?;
    if matches!(format, Format::Junit) {
        // A file that is named twice would give each of its cases twice, under the same name.
        let mut seen = HashSet::new();
        files.retain(|path| seen.insert(path.clone()));
    }
    let progress = input::progress(&files);
    let check = |path: &Path| input::check(path, &options, &progress);
    let [opening, between, closing] = format.before_between_after();
    let opening = format!("{start}{opening}");
    let (mut status, mut before) = (Status::Good, opening.as_str());
    let mut interchanges = SeenInterchanges::default();
    let mut show = |(name, mut report): (String, Report), is_alone: bool| {
        if !is_alone {
            interchanges.warn_across(&name, &mut report, options.max_findings);
        }
        let refusal = report.unreadable_because().map(|cause| format!("ack997: {name}: {}", cause.message));
        status = status.max(Status::of(&report));
        progress.suspend(|| {
            // Where the report goes to a file or a program, whoever watches must still learn of a refusal.
            refusal.filter(|_| !output::is_watched()).into_iter().for_each(|refusal| output::say(&refusal));
            output::print(std::mem::replace(&mut before, &between).as_bytes())?;
            print(&|out| format.write_file(&name, &report, &settings, out))
        })
    };
    input::each(&files, check, |reports| {
        let is_alone = files.len() == 1 && reports.len() == 1;
        reports.into_iter().try_for_each(|report| show(report, is_alone))
    })?;
    progress.finish_and_clear();
    output::print(closing.as_bytes()).map(|()| status)
}
