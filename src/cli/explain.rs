//! `ack997 explain`

use std::path::{Path, PathBuf};

use super::arguments::Checking;
use super::{Failure, Outcome, Status, input, output};
use crate::explain::Explanation;
use crate::render::{explanation_json, explanation_text, json};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The received 997, 999 or TA1; - is standard input
    #[arg(value_name = "ACK")]
    path: PathBuf,
    /// The file that it answers, to point at the faulty values and to check them [default: ACK, if that holds it too]
    #[arg(long, value_name = "FILE")]
    original: Option<PathBuf>,
    /// The form of the report
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    checking: Checking,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (path, options) = (&arguments.path, arguments.checking.options()?);
    let reply = input::outline(path, &options)?;
    let other = arguments.original.as_deref().filter(|original| original != path);
    let outline = other.map(|original| input::outline(original, &options)).transpose()?;
    let explanation = Explanation::of(&reply, outline.as_ref().or(arguments.original.as_ref().map(|_| &reply)));
    let (name, original) = (input::name(path), input::name(other.unwrap_or(Path::new(path))));
    if let Format::Json = arguments.format {
        let document = explanation_json::Document::new(&explanation, &name, Some(&original));
        output::print_content(&|out| json::write(&document, &mut *out).and_then(|()| out.write_all(b"\n")))?;
    }
    if let Some(cause) = &explanation.refusal {
        let is_readable = |outline: &crate::check::outline::Outline| outline.report.unreadable_because().is_none();
        let culprit = if is_readable(&reply) && !outline.as_ref().is_none_or(is_readable) { original } else { name };
        return Err(Failure(format!("{culprit}: {}", cause.message)));
    }
    if let Format::Text = arguments.format {
        output::print_styled_content(&|out| explanation_text::write(&explanation, &name, &original, out))?;
    }
    Ok(if explanation.is_good() { Status::Good } else { Status::Faulty })
}
