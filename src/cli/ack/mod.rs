//! `ack997 ack`

mod folder;
mod numbering;
mod outbox;

use std::path::{Path, PathBuf};

use super::arguments::{Checking, Replying};
use super::{Failure, Outcome, Status, input, output};
use crate::check::Options;
use crate::check::report::{Kept, Report};
use crate::profile::Kind;
use crate::render::headline;
use crate::reply::Reply;
use crate::settings::Settings;
use numbering::Numbering;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The file to answer, or with --out-dir any files and folders; - is standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write the reply to this file, whole or not at all [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write each input's reply into this folder, under its name plus .997, .999 or .ta1. No file is replaced
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    out_dir: Option<PathBuf>,
    /// Keep each partner's last control number in this file. A new partner starts at --control-number, or 1
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    #[command(flatten)]
    checking: Checking,
    #[command(flatten)]
    replying: Replying,
}

/// Findings are not shown here, and the reply has its notes without them.
const FINDINGS: usize = 100;

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let settings =
        Settings { max_findings: Some(FINDINGS), kind: arguments.replying.kind, ..arguments.checking.settings()? };
    let settings = settings.or_kind(Kind::Functional);
    let options = Options { kept: Kept::ForReply, ..settings.check_options() };
    let mut reply_options = arguments.replying.options(&settings)?;
    if arguments.state.is_some() && arguments.replying.control_number.is_none() {
        reply_options.control_number = 1;
    }
    reply_options.is_compact = true;
    let numbering = Numbering::new(arguments.state.as_deref(), reply_options)?;
    match (&arguments.out_dir, &arguments.paths[..]) {
        (Some(out_dir), paths) => folder::answer(paths, out_dir, &options, numbering),
        (None, [path]) if !path.is_dir() => answer(path, arguments.output.as_deref(), &options, numbering),
        (None, _) => {
            Err(Failure("to answer a folder or several files, name a folder for the replies with --out-dir".into()))
        }
    }
}

/// Answers one input. The replies to the files of a wrapper follow each other.
fn answer(path: &Path, target: Option<&Path>, options: &Options, mut numbering: Numbering) -> Outcome {
    if target.is_some_and(|target| output::is_same_file(target, path) || numbering.owns(target)) {
        let name = input::name(path);
        return Err(Failure(format!(
            "{name}: the reply would overwrite the file that it answers, or the state file; choose another name"
        )));
    }
    let files = input::check(path, options, &input::progress(&[path.into()]));
    let replies = numbering.acknowledge(files.iter().map(|(_, report)| report))?;
    if replies.iter().any(|reply| !reply.text.is_empty()) {
        output::deliver_content(target, &|out| {
            replies.iter().try_for_each(|reply| reply.try_for_each_chunk(&mut |chunk| out.write_all(chunk)))
        })?;
    }
    let statuses = files.iter().zip(&replies).map(|((name, report), reply)| tell(name, report, reply));
    Ok(statuses.max().unwrap_or(Status::Good))
}

/// Says what the reply to a file does not.
fn tell(name: &str, report: &Report, reply: &Reply) -> Status {
    let only_fragments = report.all_interchanges().all(|interchange| interchange.syntax.is_fragment());
    if only_fragments || report.unreadable_because().is_some() {
        output::say(&format!("ack997: {name}: {}", reply.remarks.join(". ")));
        return Status::Failed;
    }
    for remark in caveats(report).chain(reply.remarks.iter().cloned()) {
        output::say(&format!("{name}: {remark}"));
    }
    if report.errors > 0 || report.unchecked_sets() > 0 || reply.text.is_empty() {
        let next = if reply.text.is_empty() { "No reply was written" } else { "`ack997 check` lists the findings" };
        output::say(&format!("{name}: {}. {next}", headline::totals(report)));
    }
    Status::of(report)
}

/// What the reply itself cannot say, each thing once.
fn caveats(report: &Report) -> impl Iterator<Item = String> {
    let mut said = std::collections::HashSet::new();
    let caveats = report.listed().filter(|finding| finding.rule.is_caveat());
    caveats.map(|finding| finding.message.clone()).filter(move |message| said.insert(message.clone()))
}
