//! Plants the faults of AK304: segments that are unknown, missing, surplus or misplaced.

use std::collections::HashSet;

use super::grammar::{self, Correction};
use super::mutation::{ExpectedCode, Mutation, Mutations};
use super::sample;
use super::template::{SegmentValues, Template};
use crate::dictionary::{Dictionary, NodeIndex, SetTable};
use crate::sorting::Arrange;
use crate::x12::SegmentId;

pub(super) fn mutations<'a>(template: &'a Template, table: &'a SetTable, code: &'static str) -> Mutations<'a> {
    match code {
        "1" | "6" => Box::new(foreign(template, table, code).into_iter()),
        "2" | "7" => misplaced(template, table, code),
        "3" => Box::new(representatives(template, table).into_iter().filter_map(|at| missing(template, table, at))),
        _ => surplus(template, table, code),
    }
}

/// The indexes of the first few segments of each line, other than ST, SE and those between LS and LE.
pub(super) fn representatives(template: &Template, table: &SetTable) -> Vec<usize> {
    let mut uses = vec![0; table.nodes.len()];
    let mut is_early = |line: NodeIndex| {
        uses[usize::from(line)] += 1;
        uses[usize::from(line)] <= 4 && !sample::is_bounded(table, line)
    };
    (1..template.body.len() - 1).filter(|&at| template.body[at].line.is_some_and(&mut is_early)).collect()
}

/// The lines between ST and SE.
pub(super) fn lines(table: &SetTable) -> std::ops::Range<NodeIndex> {
    1..table.nodes.len() as NodeIndex - 1
}

/// A segment that the release does not have (1), or that this set does not (6).
fn foreign(template: &Template, table: &SetTable, code: &'static str) -> Option<Mutation> {
    let dictionary = template.release.and_then(Dictionary::find);
    let lacking = |ids: [&str; 4]| ids.map(SegmentId::of).into_iter().filter(|&id| table.layout(id).is_none());
    let (piece, what) = if code == "1" {
        let id = lacking(["ZZZ", "ZZX", "ZZQ", "ZQZ"])
            .find(|&id| dictionary.is_some_and(|dictionary| !dictionary.knows(id)))?;
        (
            SegmentValues::new(&[&id.to_string(), "1"]),
            format!("{id} is added, which is no segment of {}", template.release?),
        )
    } else {
        let layout = lacking(["BSN", "BIG", "BEG", "TDS"]).find_map(|id| dictionary?.segment(id))?;
        let what = format!("{} is added, which is no part of set {}", layout.id, table.definition.id);
        (sample::segment(&layout, template.component())?, what)
    };
    let at = representatives(template, table).first().map_or(1, |first| first + 1);
    let mark = ExpectedCode::segment(piece.name(), at, code);
    Some(Mutation::new(template.inserting(at, &[piece]), mark, what))
}

/// The body without a mandatory segment, if it can only be read as lacking that one, there.
fn missing(template: &Template, table: &SetTable, at: usize) -> Option<Mutation> {
    let node =
        Some(table.node(template.body[at].line?)).filter(|node| node.required && node.required_from.is_none())?;
    let mut body = template.body.clone();
    let gone = body.remove(at);
    (grammar::corrections(table, &body) == [Correction::Supply(at, node.id())]).then(|| {
        Mutation::new(
            body,
            ExpectedCode::segment(gone.name(), at, "3"),
            format!("the mandatory {} is left out", gone.name()),
        )
    })
}

/// A loop (4) or a segment (5) once more than its maximum: one that the file has if possible, and the fewest.
fn surplus<'a>(template: &'a Template, table: &'a SetTable, code: &'static str) -> Mutations<'a> {
    let used: HashSet<_> = template.body.iter().filter_map(|piece| piece.line).collect();
    let mut lines: Vec<_> = lines(table).filter(|&line| table.node(line).opens_loop == (code == "4")).collect();
    lines.retain(|&line| table.node(line).max < sample::MAX_ADDED as u32);
    // A published guide has the last word on repeats.
    if let Some(guide) = template.guide {
        lines.retain(|&line| guide.on_line(line).iter().all(|&it| guide.clauses[it].max <= table.node(line).max));
    }
    lines.arrange_by_key(|line| (!used.contains(line) || table.node(*line).max > 200, table.node(*line).max));
    Box::new(lines.into_iter().filter_map(move |line| over(template, table, line, table.node(line).max, code)))
}

/// The body with `most` + 1 of a line's segment or loop in one place, and the index of the last.
fn repeated(template: &Template, table: &SetTable, line: NodeIndex, most: u32) -> Option<(Vec<SegmentValues>, usize)> {
    let (node, block) = (table.node(line), sample::block(template, table, line, line)?);
    let own = template.body.iter().position(|piece| piece.line == Some(line));
    let (mut body, first) =
        own.map(|at| (template.body.clone(), at)).or_else(|| sample::grown(template, table, line))?;
    let run = body[first..].iter().take_while(|piece| piece.line.is_some_and(|at| (line..node.after).contains(&at)));
    let (end, count) = (first + run.clone().count(), run.filter(|piece| piece.line == Some(line)).count());
    let copies = (most as usize + 1).checked_sub(count).filter(|&copies| copies > 0)?;
    let added = copies.checked_mul(block.len()).filter(|&added| added <= sample::MAX_ADDED)?;
    body.splice(end..end, block.iter().cycle().take(added).cloned());
    Some((body, end + added - block.len()))
}

fn over(template: &Template, table: &SetTable, line: NodeIndex, most: u32, code: &'static str) -> Option<Mutation> {
    let (body, at) = repeated(template, table, line, most)?;
    let id = body[at].name().to_owned();
    let is_same_story =
        |correction: &Correction| matches!(correction, Correction::Drop(other) if body[*other].line == Some(line));
    (grammar::misfit(table, &body) == Some(at) && grammar::corrections(table, &body).iter().all(is_same_story)).then(
        || {
            let subject = if code == "4" { format!("the {id} loop") } else { id.clone() };
            let what = format!("{subject} occurs {} times, and its maximum is {most}", most + 1);
            Mutation::new(body, ExpectedCode::segment(&id, at, code), what)
        },
    )
}

/// A segment outside its loop (2), or too late in a loop that is open (7). The file's own are moved if possible.
fn misplaced<'a>(template: &'a Template, table: &'a SetTable, code: &'static str) -> Mutations<'a> {
    let own = representatives(template, table);
    let moved = own.clone().into_iter().filter_map(|at| Some((template.body[at].line?, Some(at))));
    let added = lines(table).filter(|&line| template.body.iter().all(|piece| piece.line != Some(line)));
    let is_free = move |&(line, _): &(NodeIndex, _)| {
        let node = table.node(line);
        !node.opens_loop
            && !node.required
            && !sample::is_bounded(table, line)
            && !sample::is_counted(template, table, line)
    };
    let subjects = moved.chain(added.map(|line| (line, None))).filter(is_free);
    Box::new(subjects.flat_map(move |(line, from)| {
        own.clone().into_iter().filter_map(move |after| stray(template, table, line, from, after, code))
    }))
}

/// Puts a line's segment after the one at index `after`, taking it from index `from` if the file has it.
fn stray(
    template: &Template,
    table: &SetTable,
    line: NodeIndex,
    from: Option<usize>,
    after: usize,
    code: &'static str,
) -> Option<Mutation> {
    let (id, before) = (table.node(line).id(), template.body[after].line?);
    let is_open = |line: &NodeIndex| {
        table.node(*line).parent.is_none_or(|parent| table.loops_around(before).any(|open| open == parent))
    };
    let open: Vec<_> = lines(table).filter(|&line| table.node(line).id() == id).filter(is_open).collect();
    let is_late = open.contains(&line) && open.iter().all(|&open| open < before);
    if from == Some(after) || if code == "2" { !open.is_empty() } else { !is_late } {
        return None;
    }
    let piece = from.map(|at| template.body[at].clone()).or_else(|| sample::for_line(template, table, line))?;
    let mut body = template.inserting(after + 1, &[piece]);
    let at = after + 1 - usize::from(from.is_some_and(|from| from < after));
    if let Some(from) = from {
        body.remove(from + usize::from(from > after));
    }
    (grammar::misfit(table, &body) == Some(at) && grammar::corrections(table, &body) == [Correction::Drop(at)]).then(
        || {
            let (verb, neighbour) = (if from.is_some() { "moved" } else { "added" }, template.body[after].name());
            let why = if code == "2" { "outside the loop that it belongs in" } else { "which it must come before" };
            let what = format!("{id} is {verb} after {neighbour}, {why}");
            Mutation::new(body, ExpectedCode::segment(&id.to_string(), at, code), what)
        },
    )
}
