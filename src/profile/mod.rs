//! Partner profiles, the health-care guides that are shipped, and the import of other guides.

mod choices;
mod editing;
mod expectations;
mod guide;
mod import;
pub(crate) mod mistake;
mod scope;
pub(crate) mod shipped;
mod summary;
pub(crate) mod toml_format;
mod waiver;

use std::fmt;
use std::sync::Arc;

pub(crate) use choices::Choices;
pub use choices::{Detail, GuideChoice, GuideFindings, Kind, LineEnd, Ta1, Unknown};
pub(crate) use expectations::{Expectations, Expected};
pub(crate) use guide::{Clause, Codes, Condition, ElementRule, Format, Guide, NamedLoop, Qualifier, Usage, field_at};
pub use mistake::InvalidProfile;
pub(crate) use scope::{Choice, Required, Uses};
pub(crate) use summary::code_word;
pub(crate) use waiver::{Departure, Waiver, is_set_id};

use crate::text::{clipped, has_sef_heading, is_binary, printable};
use crate::x12::{Release, limits};
use mistake::Mistake;

const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/profiles.rs"));

/// What a partner expects: envelopes, guide rules over the standard's tables, and the form of the reply.
///
/// Clones share their content.
///
/// ```
/// use ack997::{Options, Profile, Source, Verdict, check};
///
/// let profile = Profile::parse("acme.toml", b"[810]\nBIG.BIG04 = \"required\"")?;
/// let report = check(b"ST*810*0001~BIG*20260105*INV1~TDS*100~SE*4*0001~", &Options::default().with_profile(&profile));
/// assert_eq!(report.verdict, Verdict::AcceptedWithErrors);
/// assert!(report.findings.iter().any(|finding| finding.source == Source::Profile));
/// # Ok::<(), ack997::InvalidProfile>(())
/// ```
#[derive(Clone)]
pub struct Profile(Arc<Content>);

#[derive(Default)]
struct Content {
    name: String,
    notes: Vec<String>,
    choices: Choices,
    envelope: Expectations,
    reply_envelope: Expectations,
    guides: Vec<Arc<Guide>>,
    /// It stands for one guide, so that other sets are said not to be checked against it.
    is_imported: bool,
    waivers: Vec<Waiver>,
    /// The waivers that an imported guide's extra codes and wider lengths would take, and that it does not have yet.
    guide_extras: Vec<Waiver>,
    /// As it was read.
    text: String,
    is_toml: bool,
}

impl Profile {
    /// Reads a profile in TOML, or imports a guide in SEF or JSON Schema. The content decides which.
    ///
    /// `file_name` stands in the error, and its stem names a profile that does not name itself.
    pub fn parse(file_name: &str, bytes: &[u8]) -> Result<Self, InvalidProfile> {
        if bytes.len() > limits::PROFILE_BYTES {
            let message = format!("The file is over the limit of {} MiB", limits::PROFILE_BYTES >> 20);
            return Err(Mistake::anywhere(message).located(file_name, ""));
        }
        let text = text_of(bytes);
        let mut content = read(file_name, &text).map_err(|mistake| mistake.located(file_name, &text))?;
        if content.name.is_empty() {
            let file = file_name.rsplit(['/', '\\']).next().unwrap_or_default();
            content.name = file.rsplit_once('.').map_or(file, |(stem, _)| stem).into();
        }
        content.name = printable(&clipped(&content.name, 60)).into();
        Ok(Self(Arc::new(Content { text, ..content })))
    }

    /// A profile that is built in, such as `southern-company`.
    pub fn built_in(name: &str) -> Option<Self> {
        let (_, text) = BUILT_IN.iter().find(|known| known.0 == name)?;
        Self::parse(&format!("{name}.toml"), text.as_bytes()).ok()
    }

    /// The names of the profiles that are built in.
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.iter().map(|known| known.0)
    }

    /// What findings call it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// What the import of a guide could not carry over, in plain words.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    pub(crate) fn choices(&self) -> &Choices {
        &self.0.choices
    }

    /// What the envelopes of acknowledgments must say, or those of everything else.
    pub(crate) fn envelope(&self, is_reply: bool) -> &Expectations {
        if is_reply { &self.0.reply_envelope } else { &self.0.envelope }
    }

    pub(crate) fn waivers(&self) -> &[Waiver] {
        &self.0.waivers
    }

    pub(crate) fn guides(&self) -> &[Arc<Guide>] {
        &self.0.guides
    }

    /// The rules for a set in a release.
    pub(crate) fn guide(&self, release: Release, set: &str) -> Option<&Arc<Guide>> {
        self.guides().iter().find(|guide| guide.release == release && guide.set() == set && guide.narrows.is_none())
    }

    /// The rules for a set that follows a shipped guide, where the profile names that guide's loops.
    pub(crate) fn narrowing(&self, shipped: &Guide) -> Option<&Arc<Guide>> {
        self.guides().iter().find(|guide| guide.narrows == shipped.published && guide.set() == shipped.set())
    }

    /// The release to take for a set that declares none: the `usual` one, if the profile has rules for that.
    pub(crate) fn release_for(&self, set: &str, usual: Release) -> Option<Release> {
        let guide = self.guide(usual, set).or_else(|| self.guides().iter().find(|guide| guide.set() == set));
        guide.map(|guide| guide.release)
    }

    pub(crate) fn is_imported(&self) -> bool {
        self.0.is_imported
    }
}

impl fmt::Debug for Profile {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Profile").field(&self.name()).finish()
    }
}

/// Windows editors write byte-order marks and UTF-16, and old guides have Windows-1252 in their remarks.
pub(crate) fn text_of(bytes: &[u8]) -> String {
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&rest.as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8_lossy(rest).into(),
    }
}

fn read(file_name: &str, text: &str) -> Result<Content, Mistake> {
    let start = text.trim_start();
    let other = [("ISA", "an X12 interchange"), ("%PDF", "a PDF"), ("<", "XML or HTML"), ("PK\x03", "a ZIP archive")];
    let is_empty = start.is_empty().then_some("empty");
    let is_key = start.get(3..5).is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()));
    if let Some(kind) = other.iter().find(|kind| start.starts_with(kind.0) && !is_key).map(|kind| kind.1).or(is_empty) {
        return Err(Mistake::anywhere(format!("The file is {kind}. A profile is TOML; a guide is SEF or JSON Schema")));
    }
    // The lines of a SEF guide inside a profile are not the file's own.
    let holds_guide = text.lines().take_while(|line| !line.starts_with(['.', '{'])).any(toml_format::starts_guide);
    let imported = if holds_guide { None } else { import::read(text, &[]) };
    let content = imported.unwrap_or_else(|| toml_format::read(text));
    content.map_err(|mistake| binary(file_name, text).unwrap_or(mistake))
}

/// Why a file that is not text cannot be read. What a parser says about its bytes would only mislead.
fn binary(file_name: &str, text: &str) -> Option<Mistake> {
    // Old tools fill up the last block of a text file.
    let bytes = text.trim_end_matches(['\0', '\x1A']).as_bytes();
    let is_sef = file_name.to_ascii_lowercase().ends_with(".sef") || has_sef_heading(bytes);
    let message = match is_sef {
        true => "The file is a binary SEF, which only the tool that wrote it can read. Save it there as SEF text",
        false => "The file is binary data. A profile is TOML; a guide is SEF text or JSON Schema",
    };
    is_binary(bytes).then(|| Mistake::anywhere(message.into()))
}
