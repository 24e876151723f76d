//! The segments, composites and elements of a SEF file, each read when a set first needs it.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use super::Sections;
use super::codes::Lists;
use super::layout::Layout;
use super::scan::Scan;
use crate::dictionary::{DataType, Dictionary, ElementDef, Text, UNBOUNDED};
use crate::profile::import::described::RULE_STEPS;
use crate::profile::import::log::Log;
use crate::profile::mistake::Mistake;
use crate::sorting::Arrange;
use crate::text::shown;
use crate::x12::{Release, SegmentId};

const UNPLACED: &str = "Code subsets for places that were not found are left out";

pub(super) struct Element<'a> {
    pub definition: Arc<ElementDef>,
    pub lists: Lists<'a>,
}

pub(super) struct SefDictionary<'a> {
    segments: HashMap<&'a str, Scan<'a>>,
    composites: HashMap<&'a str, Scan<'a>>,
    elements: HashMap<&'a str, Scan<'a>>,
    codes: HashMap<&'a str, Scan<'a>>,
    /// A SEF file has no names, so they come from the closest release that has tables.
    pub names: &'static Dictionary,
    read_layouts: HashMap<(bool, &'a str), Rc<Layout<'a>>>,
    read_elements: HashMap<&'a str, Rc<Element<'a>>>,
}

impl<'a> SefDictionary<'a> {
    pub fn new(sections: Sections<'a>, release: Release) -> Self {
        let [segments, composites, elements, codes] =
            [sections.segments, sections.composites, sections.elements, sections.codes]
                .map(|lines| lines.into_iter().map(|line| (line.key, line)).collect());
        let (read_layouts, read_elements) = Default::default();
        Self { segments, composites, elements, codes, names: Dictionary::nearest(release), read_layouts, read_elements }
    }

    pub fn segment(&mut self, id: SegmentId, user: &Scan, log: &mut Log) -> Result<Rc<Layout<'a>>, Mistake> {
        let line = self.segments.get(id.to_string().as_str());
        let line = line.ok_or_else(|| user.mistake(&format!("segment {id} is not defined under .SEGS")))?;
        self.layout(*line, false, log)
    }

    pub fn composite_line(&self, id: &str) -> Option<Scan<'a>> {
        self.composites.get(id).copied()
    }

    pub fn layout(&mut self, line: Scan<'a>, is_composite: bool, log: &mut Log) -> Result<Rc<Layout<'a>>, Mistake> {
        if let Some(layout) = self.read_layouts.get(&(is_composite, line.key)) {
            return Ok(layout.clone());
        }
        let layout = Rc::new(Layout::read(line, is_composite, self, log)?);
        self.read_layouts.insert((is_composite, line.key), layout.clone());
        Ok(layout)
    }

    pub fn element(&mut self, id: &'a str, user: &Scan, log: &mut Log) -> Result<Rc<Element<'a>>, Mistake> {
        if let Some(element) = self.read_elements.get(id) {
            return Ok(element.clone());
        }
        let lack = || user.mistake(&format!("{} is not defined under .ELMS or .COMS", shown(id)));
        let mut scan = *self.elements.get(id).filter(|_| id.len() <= 10).ok_or_else(lack)?;
        let kind = data_type(scan.word())
            .ok_or_else(|| scan.mistake("the type is none of AN, ID, N0 to N9, R, DT, TM and B"))?;
        let min = scan.number_after(",").ok_or_else(|| scan.unexpected("the minimum length"))?;
        let max = scan.number_after(",").ok_or_else(|| scan.unexpected("the maximum length"))?;
        let max = if max == 0 { UNBOUNDED } else { max };
        if min > max {
            return Err(scan.mistake("the minimum length is over the maximum"));
        }
        let lists = self.codes.get(id).map(|line| Lists::read(*line, log)).transpose()?.unwrap_or_default();
        let added = lists.added.iter().filter(|_| !lists.all.is_empty());
        log.spend((lists.all.len() + lists.added.len()) * RULE_STEPS)?;
        let mut codes: Vec<Text> = lists.all.iter().chain(added).map(|code| code.clone().into()).collect();
        codes.arrange();
        codes.dedup();
        let name = self.names.element(id).map_or_else(|| format!("Element {id}").into(), |known| known.name.clone());
        let definition =
            Arc::new(ElementDef { id: id.to_owned().into(), name, kind, min: min.max(1), max, codes: codes.into() });
        Ok(self.read_elements.entry(id).or_insert(Rc::new(Element { definition, lists })).clone())
    }

    pub fn note_unplaced(&self, log: &mut Log) {
        let mut places: Vec<_> = self.read_elements.values().flat_map(|element| element.lists.unplaced()).collect();
        places.arrange();
        places.into_iter().for_each(|place| log.note(UNPLACED, place));
    }
}

fn data_type(name: &str) -> Option<DataType> {
    Some(match name.as_bytes() {
        b"AN" | b"A" | b"FS" | b"PW" => DataType::Text,
        b"ID" => DataType::Code,
        b"N" => DataType::Number(0),
        [b'N', places @ b'0'..=b'9'] => DataType::Number(places - b'0'),
        [b'R'] | [b'R', b'0'..=b'9'] => DataType::Decimal,
        b"DT" => DataType::Date,
        b"TM" => DataType::Time,
        b"B" => DataType::Binary,
        _ => return None,
    })
}
