//! Chooses the one use that a published guide has for a segment, or says why it has none.

use super::elements;
use super::prepared::Rules;
use super::values::Values;
use super::wording::Author;
use crate::check::element::PatternCache;
use crate::check::recorder::Recorder;
use crate::dictionary::SegmentDef;
use crate::finding::Rule;
use crate::profile::{Choice, Guide, Uses};
use crate::sorting::Arrange;
use crate::text::{listed, shown};

/// The use whose qualifiers a segment has. `counts` says how often each clause has come in its loop.
#[inline(always)]
pub(super) fn choose(
    rules: &Rules,
    uses: &Uses,
    values: Values,
    counts: &[u32],
    patterns: &mut PatternCache,
) -> Option<usize> {
    match uses.choice {
        Choice::Only(clause) => Some(clause),
        Choice::ByKey(slot) => {
            let word = values.code_word(slot)?;
            uses.keys.iter().find(|key| key.0 == word).map(|key| key.1 as usize)
        }
        Choice::Open => choose_by_all_qualifiers(rules, uses, values, counts, patterns),
    }
}

#[inline(never)]
fn choose_by_all_qualifiers(
    rules: &Rules,
    uses: &Uses,
    values: Values,
    counts: &[u32],
    patterns: &mut PatternCache,
) -> Option<usize> {
    let (guide, current) = (&*rules.guide, values.current);
    let holds = |index| {
        rules.warnings(rules.prepared(index), current, patterns).is_some()
            || elements::hold(current, &rules.author().on(index))
    };
    let matching = uses.clauses.iter().copied().filter(|&clause| values.matches(&guide.clauses[clause]));
    best(guide, matching, counts, holds)
}

/// Where qualifiers leave several uses, one whose other rules hold, then one that is still due, then one with room.
fn best(
    guide: &Guide,
    mut matching: impl Iterator<Item = usize>,
    counts: &[u32],
    mut holds: impl FnMut(usize) -> bool,
) -> Option<usize> {
    let first = matching.next()?;
    let Some(second) = matching.next() else { return Some(first) };
    [first, second].into_iter().chain(matching).min_by_key(|&index| {
        let (clause, count) = (&guide.clauses[index], counts[index]);
        (!holds(index), count >= clause.min, count >= clause.max)
    })
}

/// Records that the loop `around` has no use for a segment.
#[cold]
pub(super) fn record_unused(
    author: Author,
    around: Option<usize>,
    definition: &SegmentDef,
    values: Values,
    recorder: &mut Recorder,
) {
    let place = Some(author.place(around)).filter(|place| !place.is_empty()).unwrap_or(" here".into());
    let message =
        format!("{} ({}) is present, but {} does not use it{place}", definition.id, definition.name, author.name());
    if !recorder.is_faulted(None) {
        recorder.record(values.current, author.fault(Rule::UnusedSegment, message));
    }
}

/// Records a wrong code at the first qualifier that leaves none of the `uses`.
#[cold]
pub(super) fn record_wrong_qualifier(author: Author, uses: &Uses, values: Values, recorder: &mut Recorder) {
    let clauses = || uses.clauses.iter().map(|&index| &author.guide.clauses[index]);
    let failures = clauses().filter_map(|clause| clause.qualifiers.iter().find(|it| !it.matches(values.text(it.slot))));
    let Some(slot) = failures.clone().map(|qualifier| qualifier.slot).max() else { return };
    let mut codes: Vec<_> = failures.filter(|it| it.slot == slot).flat_map(|it| it.codes.iter()).collect();
    codes.arrange();
    codes.dedup();
    let (words, value) = (author.on(uses.clauses[0]), values.placed(slot));
    let (name, place) = (author.name(), author.place(words.clause.parent));
    let fault = match value.text {
        "" => (Rule::MissingElement, format!("is missing; {name} requires it{place}")),
        text if codes.len() > 20 => {
            (Rule::InvalidCode, format!("is {}, but {name} does not use that code{place}", shown(text)))
        }
        text => {
            (Rule::InvalidCode, format!("is {}, but {name} allows only {}{place}", shown(text), listed(codes, "or")))
        }
    };
    if !recorder.is_faulted(None) {
        words.record_element(values.current, slot, value, fault, recorder);
    }
}
