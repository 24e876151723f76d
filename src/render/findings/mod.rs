//! The reports of `check`, one format a file.

pub(crate) mod csv;
pub(super) mod for_partner;
pub(crate) mod grouping;
pub(crate) mod html;
pub(crate) mod json;
mod junit;
pub(crate) mod mail;
#[cfg(test)]
mod tests;
pub(crate) mod text;

use std::io::{self, Write};

use crate::check::report::Report;
use crate::finding::JSON_VERSION;
use crate::reply::ReportedAs;
use crate::settings::Settings;
use crate::x12::Timestamp;

/// A form of report on checked files.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    /// Terminal text, with colour codes that the command line strips for a pipe.
    Text,
    Json,
    Junit,
    Csv,
    Html,
    Mail,
}

impl Format {
    /// Each with its name and its help on the command line.
    pub const ALL: [(Self, &str, &str); 6] = [
        (Self::Text, "text", "For a terminal"),
        (Self::Json, "json", "For programs"),
        (Self::Junit, "junit", "For CI servers"),
        (Self::Csv, "csv", "For spreadsheets"),
        (Self::Html, "html", "One page that loads nothing"),
        (Self::Mail, "mail", "Plain text to paste into a mail"),
    ];

    /// Writes one file's part of the report. Findings name their lines in the reply that `settings` would give.
    pub fn write_file(self, name: &str, report: &Report, settings: &Settings, out: &mut dyn Write) -> io::Result<()> {
        // The control number and the time stand only in the reply's envelopes.
        let reported = || ReportedAs::new(report, &settings.reply_options(1, Timestamp::EPOCH));
        match self {
            Self::Text => text::write(name, report, &reported(), out),
            Self::Json => super::json::write(&json::File::new(name, report), out),
            Self::Junit => junit::write(name, report, out),
            Self::Csv => csv::rows(name, report, &reported()).try_for_each(|row| out.write_all(row.as_bytes())),
            Self::Html => out.write_all(html::section(name, report, &reported()).as_bytes()),
            Self::Mail => out.write_all(mail::report(name, report, &reported()).as_bytes()),
        }
    }

    /// What stands before, between and after the files.
    pub fn before_between_after(self) -> [String; 3] {
        match self {
            Self::Text => Default::default(),
            Self::Json => [format!("{{\"version\":{JSON_VERSION},\"files\":[\n"), ",\n".into(), "\n]}\n".into()],
            Self::Junit => [super::junit::OPENING, "", super::junit::CLOSING].map(String::from),
            Self::Csv => [csv::HEADER, "", ""].map(String::from),
            Self::Html => [super::html::opening(html::TITLE), String::new(), super::html::CLOSING.into()],
            Self::Mail => ["", "\n", ""].map(String::from),
        }
    }
}
