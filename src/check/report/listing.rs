//! The list of a report's findings. Where a report does not keep everything, all but the last of them are packed.

use std::borrow::Cow;
use std::mem::take;

use super::{Kept, Report};
use crate::finding::Finding;
use crate::finding::whole::Whole;
use crate::packed::Packed;

/// So many findings are packed together.
const BLOCK: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Block {
    findings: Packed<Vec<Whole>>,
    /// The set of the last of them.
    last_set: Option<u32>,
}

impl Block {
    fn new(findings: Vec<Finding>) -> Self {
        let last_set = findings.last().and_then(|last| last.anchor.set);
        Self { findings: Packed::new(&findings.into_iter().map(Whole).collect()), last_set }
    }

    fn unpack(&self) -> Vec<Finding> {
        self.findings.unpack().into_iter().map(|whole| whole.0).collect()
    }
}

/// The findings that come before those in `Report::findings`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct PackedFindings {
    blocks: Vec<Block>,
    count: usize,
}

impl PackedFindings {
    /// Changes the findings of the last set, whose index is `set`. The `rest` are the findings that follow the packed ones.
    pub(super) fn revise_set(&mut self, rest: &mut [Finding], set: u32, revise: impl Fn(&mut Finding)) {
        let revise_end = |findings: &mut [Finding]| {
            findings.iter_mut().rev().take_while(|finding| finding.anchor.set == Some(set)).for_each(&revise);
        };
        revise_end(rest);
        for block in self.blocks.iter_mut().rev().take_while(|block| block.last_set == Some(set)) {
            let mut findings = block.unpack();
            revise_end(&mut findings);
            *block = Block::new(findings);
        }
    }
}

impl Report {
    /// The listed findings, packed or not, in the order of the input.
    pub(crate) fn listed(&self) -> impl Iterator<Item = Cow<'_, Finding>> {
        let packed = self.packed.blocks.iter().flat_map(Block::unpack);
        packed.map(Cow::Owned).chain(self.findings.iter().map(Cow::Borrowed))
    }

    pub(crate) fn listed_count(&self) -> usize {
        self.packed.count + self.findings.len()
    }

    /// How many findings are past the limit on the list.
    pub(crate) fn unlisted_count(&self) -> u64 {
        (self.errors + self.warnings).saturating_sub(self.listed_count() as u64)
    }

    /// Adds to the list. The findings of the last segment stay unpacked, and so does the reason for a refusal.
    pub(crate) fn list(&mut self, finding: Finding) {
        let may_pack = self.kept != Kept::Everything && !self.interchanges.is_empty();
        if let Some(last) = self.findings.last().map(|last| last.anchor).filter(|_| may_pack) {
            let is_same_segment = last.segment.is_some() && last.segment == finding.anchor.segment;
            // A set's findings are revised at its end, which costs less before they are packed.
            let most = if last.set == finding.anchor.set { 2 * BLOCK } else { BLOCK };
            if self.findings.len() >= most && !is_same_segment {
                self.packed.count += self.findings.len();
                self.packed.blocks.push(Block::new(take(&mut self.findings)));
            }
        }
        self.findings.push(finding);
    }

    /// Merges `new` findings, which are in the order of the input, into the list.
    pub(super) fn insert(&mut self, new: Vec<Finding>) {
        if new.is_empty() {
            return;
        }
        let (mut new, mut moved_to) = (new.into_iter().peekable(), Vec::with_capacity(self.listed_count()));
        let packed = take(&mut self.packed).blocks.into_iter().flat_map(|block| block.unpack());
        for finding in packed.chain(take(&mut self.findings)) {
            while let Some(earlier) = new.next_if(|new| new.offset <= finding.offset) {
                self.list(earlier);
            }
            moved_to.push(self.listed_count() as u32);
            self.list(finding);
        }
        self.findings.extend(new);
        for note in &mut self.notes {
            note.finding = note.finding.map(|index| moved_to[index as usize]);
        }
    }
}
