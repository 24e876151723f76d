//! Guides in the Standard Exchange Format, versions 1.0 to 1.6.

mod codes;
mod dictionary;
mod layout;
mod scan;
mod set;
mod table;

use std::sync::Arc;

use super::log::Log;
use super::matching::TableMatch;
use super::narrow::Narrower;
use crate::dictionary::Dictionary;
use crate::profile::Guide;
use crate::profile::mistake::Mistake;
use crate::sorting::Arrange;
use crate::x12::{Release, SegmentId};
use dictionary::SefDictionary;
use scan::Scan;

const TEXT: &str = "Rules that the guide states only in words are not checked";
const SECTIONS: &str = "These sections are not read";
const NO_SET: &str = "These are no transaction sets, and are left out";
const OWN_TABLE: &str = "The guide's table replaces the standard's, which lacks some of its lines";

pub(super) fn is_sef(text: &str) -> bool {
    text.split(['\r', '\n']).any(|line| [".VER", ".INI", ".SETS"].iter().any(|heading| line.starts_with(heading)))
}

/// The lines of the sections that are read.
#[derive(Default)]
struct Sections<'a> {
    heading: Option<Scan<'a>>,
    sets: Vec<Scan<'a>>,
    segments: Vec<Scan<'a>>,
    composites: Vec<Scan<'a>>,
    elements: Vec<Scan<'a>>,
    codes: Vec<Scan<'a>>,
}

fn sections<'a>(text: &'a str, log: &mut Log) -> Result<Sections<'a>, Mistake> {
    let (mut sections, mut section, mut is_private) = (Sections::default(), "", false);
    for line in
        text.split(['\r', '\n']).map(|line| line.trim_matches([' ', '\t', '\x1A'])).filter(|line| !line.is_empty())
    {
        let offset = line.as_ptr().addr() - text.as_ptr().addr();
        if line.starts_with('.') {
            section = line.split(' ').next().unwrap_or_default();
            is_private = section == ".PRIVATE" || (is_private && section != ".PUBLIC" && section != ".SETS");
            continue;
        }
        let list = match section {
            _ if is_private || line.starts_with('*') => continue,
            ".SETS" => &mut sections.sets,
            ".SEGS" => &mut sections.segments,
            ".COMS" => &mut sections.composites,
            ".ELMS" => &mut sections.elements,
            ".CODES" => &mut sections.codes,
            _ => {
                match section {
                    ".INI" => _ = sections.heading.get_or_insert(Scan { key: section, rest: line, offset }),
                    "" | ".VER" | ".STD" | ".PUBLIC" => {}
                    _ => log.note(if section.starts_with(".TEXT") { TEXT } else { SECTIONS }, section),
                }
                continue;
            }
        };
        let lack =
            || Mistake::at(offset, format!("A line of {section} has the form ID=definition, and is not wrapped"));
        let (key, rest) = line.split_once('=').ok_or_else(lack)?;
        log.spend(10)?;
        list.push(Scan { key, rest, offset });
    }
    Ok(sections)
}

/// The release in a line such as `NAME,,004 010,X,X12-4010,Title`.
fn release(heading: Option<Scan>) -> Result<Release, Mistake> {
    let heading =
        heading.ok_or_else(|| Mistake::anywhere("The SEF file has no .INI section to name its release".into()))?;
    let field = |index| heading.rest.split(',').nth(index).unwrap_or_default().replace(' ', "");
    if matches!(field(3).as_str(), "UN" | "ED" | "EN") {
        return Err(Mistake::at(heading.offset, "The guide is for EDIFACT, not X12".into()));
    }
    let digits = |text: &str| match (Scan { rest: text.trim_start_matches("X12-"), ..heading }).digits() {
        digits if digits.len() == 4 => Some(format!("00{digits}")),
        digits => digits.get(..6).map(String::from),
    };
    let release = digits(&field(2)).or_else(|| digits(&field(4)));
    release
        .as_deref()
        .and_then(Release::parse)
        .ok_or_else(|| Mistake::at(heading.offset, "The third field of .INI is no X12 release, such as 004 010".into()))
}

pub(super) fn read(text: &str, log: &mut Log) -> Result<Vec<Guide>, Mistake> {
    let mut sections = sections(text, log)?;
    let (release, sets) = (release(sections.heading)?, std::mem::take(&mut sections.sets));
    let known = sections.segments.iter().filter_map(|line| SegmentId::parse(line.key.as_bytes()));
    let mut directory: Vec<_> = known.collect();
    directory.arrange();
    let (mut dictionary, mut narrower) = (SefDictionary::new(sections, release), Narrower::default());
    let mut guides: Vec<Guide> = Vec::new();
    for line in sets {
        if line.key.len() != 3 || !line.key.bytes().all(|byte| byte.is_ascii_digit()) {
            log.note(NO_SET, line.key);
            continue;
        } else if guides.iter().any(|guide| guide.set() == line.key) {
            return Err(line.mistake("the set is defined twice"));
        }
        let described = set::read(line, &mut dictionary, log)?;
        // The standard's table is preferred: a 997 then judges the standard, and the rest are guide findings.
        if let Some(table) = Dictionary::find(release).and_then(|dictionary| dictionary.table(line.key)) {
            let mut trial = log.clone();
            let TableMatch { clauses, misfits, .. } = TableMatch::new(&described, &table, &mut narrower, &mut trial)?;
            if misfits == 0 {
                *log = trial;
                guides.push(Guide::new(release, table, clauses));
                continue;
            }
            log.work = trial.work;
            log.note(OWN_TABLE, &format!("set {}", line.key));
        }
        let table = Arc::new(table::table(line, &described, log)?);
        let clauses = TableMatch::new(&described, &table, &mut narrower, log)?.clauses;
        log.spend(directory.len())?;
        guides.push(Guide::new(release, table, clauses).with_directory(directory.clone()));
    }
    dictionary.note_unplaced(log);
    if guides.is_empty() {
        return Err(Mistake::anywhere("The SEF file defines no transaction set under .SETS".into()));
    }
    Ok(guides)
}
