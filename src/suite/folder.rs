//! A suite among files that are held in memory, such as a folder dropped on the page.

use super::{ReplyFile, Results, Run, Suite};
use crate::settings::Settings;
use crate::sorting::Arrange;
use crate::x12::Timestamp;

/// A file's path, with `/` between its parts, and its bytes.
pub(crate) type File<'a> = (&'a str, &'a [u8]);

/// The folder beside a suite that is taken to hold the partner's replies.
const REPLIES: &str = "replies/";

pub(crate) struct Outcome {
    pub results: Results,
    /// What the files were checked with, to show them the same way.
    pub settings: Settings,
    /// For each case, the index among the files of the one that it sends, and of the partner's reply.
    pub places: Vec<(Option<usize>, Option<usize>)>,
}

/// The indexes of the suites among some files: TOML files with a `[[case]]`, or named `suite.toml`.
pub(crate) fn suites(files: &[File]) -> Vec<usize> {
    let is_suite = |(path, bytes): &File| {
        let has_case = || memchr::memmem::find(bytes, b"[[case]]").is_some();
        path.rsplit('/').next() == Some(super::FILE_NAME) || (path.ends_with(".toml") && has_case())
    };
    let mut found: Vec<_> = (0..files.len()).filter(|&index| is_suite(&files[index])).collect();
    found.arrange_by_key(|&index| files[index].0.matches('/').count());
    found
}

/// The indexes of the files in `replies/` beside a suite.
pub(crate) fn replies(files: &[File], suite: usize) -> Vec<usize> {
    let folder = beside(files[suite].0, REPLIES) + "/";
    let is_reply = |path: &str| path.strip_prefix(&folder).is_some_and(|rest| !format!("/{rest}").contains("/."));
    (0..files.len()).filter(|&index| is_reply(files[index].0)).collect()
}

/// The path that a suite at `suite` means by `relative`.
fn beside(suite: &str, relative: &str) -> String {
    let mut parts: Vec<&str> = suite.split('/').collect();
    parts.pop();
    for part in relative.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")) {
        match part {
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// Runs the suite at an index of `files`: on our replies, or on the partner's at the indexes `replies`.
///
/// The error is a mistake in the suite or its profile, with its line.
pub(crate) fn run(files: &[File], suite: usize, replies: Option<&[usize]>, now: Timestamp) -> Result<Outcome, String> {
    let (path, bytes) = files[suite];
    let at = |wanted: &str| files.iter().position(|file| file.0 == wanted);
    let find = |relative: &str| at(&beside(path, relative));
    let open = |relative: &str| match find(relative) {
        Some(index) => Ok(files[index].1.to_vec()),
        None => Err(format!("{relative} is not among the files that were opened")),
    };
    let suite = Suite::parse(path, bytes)?;
    let settings = suite.settings(Settings::default(), &open)?;
    let (options, reply_options) = (settings.check_options(), settings.reply_options(1, now));
    let reply_file = |&index: &usize| ReplyFile::new(files[index].0.into(), files[index].1.to_vec(), &options);
    let reply_files: Option<Vec<_>> = replies.map(|replies| replies.iter().map(reply_file).collect());
    let results = Run { suite: &suite, options: &options, reply_options: &reply_options, open: &open }
        .results(reply_files.as_deref());
    let places = suite.cases.iter().zip(&results.cases).map(|(case, graded)| match &case.reply {
        Some(reply) => (find(&case.file.text), find(&reply.text)),
        None => (find(&case.file.text), graded.replies.first().and_then(|reply| at(reply))),
    });
    Ok(Outcome { places: places.collect(), results, settings })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::Options;
    use crate::reply::ReplyOptions;
    use crate::suite::Grade;

    const INVOICE: &[u8] = include_bytes!("../../tests/cases/clean-810.edi");

    #[test]
    fn each_result_leads_to_its_file_and_reply() {
        let now = "2026-01-05T10:00".parse().unwrap();
        let reply =
            crate::reply::acknowledge(&crate::check::check(INVOICE, &Options::default()), &ReplyOptions::new(7, now))
                .text;
        let suite =
            b"[[case]]\nfile = '../sent/./a.edi'\nexpect = 'accepted'\n[[case]]\nfile = 'b.edi'\nexpect = 'rejected'";
        let files: [File; 5] = [
            ("top/sent/a.edi", INVOICE),
            ("top/run/partner.toml", b"name = 'x'"),
            ("top/run/cases.toml", suite),
            ("top/run/replies/one.997", reply.as_bytes()),
            ("top/run/replies/.DS_Store", b""),
        ];
        assert_eq!((suites(&files), replies(&files, 2)), (vec![2], vec![3]));
        let outcome = run(&files, 2, Some(&[3]), now).unwrap();
        assert_eq!(outcome.places, [(Some(0), Some(3)), (None, None)]);
        assert!(outcome.settings.profile.is_none());
        let cases = &outcome.results.cases;
        assert_eq!((cases[0].status, cases[1].status), (Grade::Passed, Grade::Error));
        assert_eq!(cases[1].problems, ["top/run/cases.toml:5: b.edi is not among the files that were opened"]);
    }
}
