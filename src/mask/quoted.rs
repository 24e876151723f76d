//! Values that a reply copies from the set it answers: AK404, IK404, CTX01, TED07 and TED08.

use std::collections::HashSet;
use std::ops::Range;

use super::kinds::Kind;
use super::targets::Targets;
use crate::check::outline::{Outline, Row};

/// The sets that hold copies, as opposed to the values that are copied.
const REPLIES: [&str; 3] = ["824", "997", "999"];

/// Those of the `copies` whose original is in the file too, and is not masked there.
///
/// Masking them would hide nothing, and the reply would no longer agree with its original.
pub(super) fn with_unmasked_original(
    outline: &Outline,
    copies: &HashSet<String>,
    targets: impl Fn(&Row) -> Targets,
) -> HashSet<String> {
    let (mut masked, mut unmasked) = (HashSet::new(), HashSet::new());
    let originals = outline.report.sets.iter().filter(|set| !copies.is_empty() && !REPLIES.contains(&&*set.id));
    for row in originals.flat_map(|set| outline.rows(set.segments.clone())) {
        let segment = row.segment();
        let repetitions = segment.values().skip(1).flat_map(|value| value.split(segment.syntax.repetition));
        let values = repetitions.flat_map(|value| value.split(segment.syntax.component).chain([value]));
        let mut found = None;
        for (value, copy) in values.filter_map(|value| Some((value.range(), copies.get(value.text.trim())?))) {
            let covers = |(range, kind): &(Range<usize>, Kind)| {
                *kind != Kind::Echo && range.start < value.end && value.start < range.end
            };
            let is_masked = found.get_or_insert_with(|| targets(&row)).iter().any(covers);
            if is_masked { &mut masked } else { &mut unmasked }.insert(copy);
        }
    }
    unmasked.difference(&masked).map(|&copy| copy.clone()).collect()
}
