//! What the integration tests share. Each test crate uses its own part.
#![allow(dead_code)]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use ack997::{Options, ReplyOptions, Report};

pub fn cases() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")
}

/// A case's input, as text.
pub fn case(name: &str) -> String {
    std::fs::read_to_string(cases().join(name).with_extension("edi")).unwrap()
}

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs the command with `input` on its standard input.
pub fn ack997(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ack997"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // The command may rightly end without reading everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run { status: output.status.code().unwrap(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

/// An interchange around one set. `body` is its segments between ST and SE, separated by `~`.
pub fn interchange(release: &str, group: &str, set: &str, body: &str) -> String {
    let repetition = if release >= "004020" { '^' } else { 'U' };
    let date = if release >= "004010" { "20260105" } else { "260105" };
    let segments: Vec<_> = body.split('~').filter(|segment| !segment.is_empty()).collect();
    format!(
        "ISA*00*          *00*          *01*123456789      *ZZ*EXAMPLEPOWER   *260105*0930*{repetition}*{}*000000101*0*T*>~\n\
         GS*{group}*NORTHAPP*POWERAPP*{date}*0930*241*X*{release}~\nST*{set}*0584~\n{}SE*{}*0584~\nGE*1*241~\nIEA*1*000000101~\n",
        &release[..5],
        segments.iter().map(|segment| format!("{segment}~\n")).collect::<String>(),
        segments.len() + 2,
    )
}

pub fn check(input: impl AsRef<[u8]>) -> Report {
    ack997::check(input.as_ref(), &Options::default())
}

pub fn reply_options() -> ReplyOptions {
    ReplyOptions::new(557, "2003-08-14T00:46".parse().unwrap())
}

/// A reply's segments, written with `*` and `:` whatever its delimiters are.
pub fn segments_of(reply: &str) -> Vec<String> {
    let (mut rest, mut found) = (reply, Vec::new());
    while !rest.is_empty() {
        let [element, component, terminator] = [3, 104, 105].map(|at| char::from(rest.as_bytes()[at]));
        found.push(rest[..105].replace(element, "*"));
        rest = &rest[106..];
        while !found.last().unwrap().starts_with("IEA") {
            let (segment, after) = rest.trim_start_matches(['\r', '\n']).split_once(terminator).unwrap();
            let values: Vec<_> = segment.split(element).map(|value| value.replace(component, ":")).collect();
            found.push(values.join("*"));
            rest = after;
        }
        rest = rest.trim_start_matches(['\r', '\n']);
    }
    found
}

/// A reply without its envelopes, once it has passed our own check.
pub fn answers(reply: &str) -> Vec<String> {
    assert!(reply.is_empty() || check(reply).errors == 0, "{reply}{:#?}", check(reply).findings);
    let is_envelope =
        |segment: &String| ["ISA*", "GS*", "ST*", "SE*", "GE*", "IEA*"].iter().any(|id| segment.starts_with(id));
    segments_of(reply).into_iter().filter(|segment| !is_envelope(segment)).collect()
}

/// The default reply to an input, without its envelopes.
pub fn answer(input: impl AsRef<[u8]>) -> Vec<String> {
    answers(&ack997::acknowledge(&check(input), &reply_options()).text)
}

/// The AK3 and AK4 segments of the default reply.
pub fn notes(input: impl AsRef<[u8]>) -> Vec<String> {
    answer(input).into_iter().filter(|segment| segment.starts_with("AK3") || segment.starts_with("AK4")).collect()
}

/// The names of the findings' rules.
pub fn rules(report: &Report) -> Vec<&'static str> {
    report.findings.iter().map(|finding| finding.rule.name()).collect()
}
