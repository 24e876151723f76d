//! A guide's rules as a check holds them, with what a valid segment needs of each clause in one place.

use std::sync::{Arc, OnceLock};

use arrayvec::ArrayString;

use super::elements;
use super::wording::Author;
use crate::check::element::{FastCheck, PatternCache};
use crate::check::recorder::Current;
use crate::check::structure::CompiledTable;
use crate::profile::{Clause, Format, Guide, Profile};
use crate::x12::ValuePosition;

pub(super) struct Rules {
    pub guide: Arc<Guide>,
    /// `None` for a published guide.
    profile: Option<Profile>,
    pub table: Arc<CompiledTable>,
    /// For each clause, made on first use.
    prepared: Box<[OnceLock<Prepared>]>,
}

pub(super) struct Prepared {
    index: usize,
    fast_check: FastCheck,
    pub max: u32,
    pub opens_loop: bool,
    pub loop_id: Option<ArrayString<8>>,
    /// Its loop is that of a claim or member.
    pub starts_unit: bool,
    /// Whether a rule asks if its line has had a segment, or how many.
    pub is_line_counted: bool,
    /// Its dates, if their formats are all that it asks beyond its fast check, and no other rule depends on its values.
    pub dates: Option<Box<[ValuePosition]>>,
}

impl Rules {
    pub fn new(profile: Option<&Profile>, guide: &Arc<Guide>, table: &Arc<CompiledTable>) -> Self {
        let prepared = guide.clauses.iter().map(|_| OnceLock::new()).collect();
        Self { guide: guide.clone(), profile: profile.cloned(), table: table.clone(), prepared }
    }

    #[inline(always)]
    pub fn author(&self) -> Author<'_> {
        Author { guide: &self.guide, profile: self.profile.as_ref() }
    }

    #[inline(always)]
    pub fn prepared(&self, index: usize) -> &Prepared {
        self.prepared[index].get_or_init(|| self.prepare(index))
    }

    fn prepare(&self, index: usize) -> Prepared {
        let (guide, clause) = (&self.guide, &self.guide.clauses[index]);
        let (node, summary) = (self.table.node(clause.line), guide.summary(index));
        let counts = |clause: &Clause| {
            clause.parent_levels.is_some() || clause.elements.iter().any(|rule| rule.format == Some(Format::Count))
        };
        let dates = clause.elements.iter().filter(|rule| rule.format == Some(Format::Date));
        let dates: Box<[_]> = dates.map(|rule| rule.slot).collect();
        let has_only_dates = summary.formats.len() == dates.len()
            && summary.conditions.is_empty()
            && clause.identifier.is_none()
            && clause.required_if.iter().all(|rule| rule.slot.is_none());
        Prepared {
            index,
            fast_check: FastCheck::narrowed(&node.definition, &clause.elements, &clause.syntax),
            max: clause.max,
            opens_loop: node.opens_loop,
            loop_id: clause.named_loop.as_ref().map(|named| named.id),
            starts_unit: node.opens_loop
                && guide.scope(guide.scope_inside(Some(clause.line), Some(index))).has_identifier,
            is_line_counted: node.required || guide.on_line(clause.line).iter().any(|&it| counts(&guide.clauses[it])),
            dates: has_only_dates.then_some(dates),
        }
    }

    /// What a clause's fast check makes of the segment at hand.
    #[inline(always)]
    pub fn warnings(&self, clause: &Prepared, current: Current, patterns: &mut PatternCache) -> Option<u8> {
        let warnings = clause.fast_check.warnings(current.batch, current.record, patterns);
        let holds = || elements::hold(current, &self.author().on(clause.index));
        debug_assert!(warnings.is_none() || holds(), "{}", current.segment().text);
        warnings
    }
}
