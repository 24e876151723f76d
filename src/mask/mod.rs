//! A copy of a file without its names, addresses, contacts and account numbers, but with the same findings.

mod copy;
mod decoded;
mod first_words;
mod kinds;
mod plan;
mod quoted;
mod recent;
mod replacement;
mod targets;
#[cfg(test)]
mod tests;
mod values;

use crate::check::outline::Outline;
use crate::check::report::{Kept, NotReadable, Report};
use crate::check::{Options, check};
use crate::finding::{Finding, Rule};
use crate::text::listed;
use crate::x12::SegmentId;
use copy::Copier;
use replacement::KeyedHash;

/// One and several of each `Kind`.
const NOUNS: [(&str, &str); 11] = [
    ("name", "names"),
    ("part of an address", "parts of addresses"),
    ("contact", "contacts"),
    ("account or ID number", "account and ID numbers"),
    ("date of birth or death", "dates of birth or death"),
    ("password", "passwords"),
    ("sender or receiver ID", "sender and receiver IDs"),
    ("value copied into a reply", "values copied into replies"),
    ("value out of place", "values out of place"),
    ("repeat of a masked value in other text", "repeats of masked values in other text"),
    ("word outside the interchanges", "words outside the interchanges"),
];

/// How many values of each `Kind` were masked.
type Counts = [u32; NOUNS.len()];

/// A masked copy of a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Masked {
    /// The copy. It has the length, encoding and layout of the original.
    pub bytes: Vec<u8>,
    /// The copy was checked, and its findings have the rules and places of the original's.
    pub keeps_findings: bool,
    counts: Counts,
    keeps_parties: bool,
    /// The real segments for which there is no layout to say what they hold.
    unread: Vec<SegmentId>,
    has_binary: bool,
}

/// Copies a file without its names, addresses, contacts and account numbers, keeping its findings.
///
/// The replacements are derived from `secret`. Take it from a secure random source, use it once, and do not keep it.
/// The copy is not anonymous: free text, dates, amounts and document numbers stay.
///
/// ```
/// # let secret = [7; 16];
/// let input = b"ST*810*0001~BIG*20260105*INV1~N1*RE*NORTHFIELD~TDS*100~SE*5*0001~";
/// let masked = ack997::mask(input, &ack997::Options::default(), secret)?;
/// assert!(masked.keeps_findings && !String::from_utf8_lossy(&masked.bytes).contains("NORTHFIELD"));
/// # Ok::<(), ack997::NotReadable>(())
/// ```
pub fn mask(input: &[u8], options: &Options, secret: [u8; 16]) -> Result<Masked, NotReadable> {
    let outline = Outline::new(input.into(), options);
    outline.report.readable().map(|()| mask_outline(&outline, options, secret, &|_| {}))
}

/// Masks a file that was checked with `options`. The `secret` must be random, and be used for no other file.
/// `progress` is told the percentage done.
///
/// An input that is not readable gives nothing that could be shared: refuse it first.
pub(crate) fn mask_outline(outline: &Outline, options: &Options, secret: [u8; 16], progress: &dyn Fn(u8)) -> Masked {
    let listing = Options { kept: Kept::ForListing, ..options.clone() };
    let attempt = |number, keeps_parties| {
        let masked = Copier::copy(outline, KeyedHash::new(secret, number), keeps_parties, progress);
        Masked { keeps_findings: have_same_findings(&outline.report, &check(&masked.bytes, &listing)), ..masked }
    };
    // By chance two stand-ins can be alike, or spell a segment's ID. And a profile may demand the parties' own IDs.
    let mut attempts = [(0, false), (1, false), (2, true)].into_iter().map(|(number, keeps)| attempt(number, keeps));
    attempts.find(|masked| masked.keeps_findings).unwrap_or_else(|| attempt(0, false))
}

/// A quick hash, for tables in which a collision only costs time. Its high bits are the good ones.
fn mixed(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

fn have_same_findings(one: &Report, other: &Report) -> bool {
    let key = |found: &Finding| (found.rule, found.severity, found.offset, found.length, found.position, found.element);
    // The copy has no wrapper.
    let wrapper = one.findings.iter().take_while(|found| found.rule == Rule::WrappedInput).count();
    (one.verdict, one.errors, one.warnings - wrapper as u64) == (other.verdict, other.errors, other.warnings)
        && one.findings[wrapper..].iter().map(key).eq(other.listed().map(|found| key(&found)))
}

impl Masked {
    /// What was masked and what was not, in sentences.
    pub fn summary(&self) -> Vec<String> {
        let kinds = self.counts.iter().zip(NOUNS).filter(|(count, _)| **count > 0);
        let kinds = listed(
            kinds.map(|(&count, (one, more))| format!("{count} {}", if count == 1 { one } else { more })),
            "and",
        );
        let mut lines = vec![format!("Masked {}.", if kinds.is_empty() { "nothing" } else { &kinds })];
        let remarks = [
            (self.keeps_parties, "The sender and receiver IDs are not masked, since the findings depend on them."),
            (self.has_binary, "Binary data (BIN, BDS) is not masked."),
            (!self.keeps_findings, "The copy's findings differ from the original's: some depend on masked values."),
        ];
        lines.extend(remarks.into_iter().filter(|notice| notice.0).map(|notice| notice.1.into()));
        if !self.unread.is_empty() {
            lines.push(format!("Not masked, for want of a layout: {}.", listed(&self.unread, "and")));
        }
        lines.push("Free text, dates, amounts and document numbers stay, and may still identify someone. Read the copy before you share it.".into());
        lines
    }
}
