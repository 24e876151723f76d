//! The list of a report's findings. Where a report does not keep everything, all but the last of them are packed.

use std::borrow::Cow;
use std::mem::take;

use super::{Kept, Report};
use crate::finding::Finding;
use crate::finding::packing::PackedFinding;
use crate::packed::Packed;

/// So many findings are packed together.
const BLOCK: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Block(Packed<Vec<PackedFinding>>);

impl Block {
    fn new(findings: Vec<Finding>) -> Self {
        Self(Packed::new(&findings.into_iter().map(PackedFinding).collect()))
    }

    fn unpack(&self) -> Vec<Finding> {
        self.0.unpack().into_iter().map(|finding| finding.0).collect()
    }
}

/// The findings that come before those in `Report::findings`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct PackedFindings {
    blocks: Vec<Block>,
    count: usize,
    /// How many of the last findings, packed or not, are of the open set.
    in_set: usize,
}

impl PackedFindings {
    /// Changes the findings of the set that has just ended. The `rest` are the findings that follow the packed ones.
    pub(super) fn revise_set(&mut self, rest: &mut [Finding], revise: impl Fn(&mut Finding)) {
        let revise_end = |findings: &mut [Finding], count: usize| {
            findings.iter_mut().rev().take(count).for_each(&revise);
            count.saturating_sub(findings.len())
        };
        let (mut left, mut blocks) = (revise_end(rest, take(&mut self.in_set)), self.blocks.iter_mut());
        while let Some(block) = blocks.next_back().filter(|_| left > 0) {
            let mut findings = block.unpack();
            left = revise_end(&mut findings, left);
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
        let may_pack = self.kept != Kept::Everything && self.has_x12();
        if let Some(last) = self.findings.last().map(|last| last.anchor).filter(|_| may_pack) {
            let is_same_segment = last.segment.is_some() && last.segment == finding.anchor.segment;
            // A set's findings are revised at its end, which costs less before they are packed.
            let most = if self.packed.in_set > 0 { 2 * BLOCK } else { BLOCK };
            if self.findings.len() >= most && !is_same_segment {
                self.packed.count += self.findings.len();
                self.packed.blocks.push(Block::new(take(&mut self.findings)));
            }
        }
        self.packed.in_set += usize::from(finding.anchor.set.is_some());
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
