//! Says what is wrong with a segment's step.

use super::Step;
use super::compiled::CompiledTable;
use super::moves::{Cursor, Move};
use crate::check::Fault;
use crate::dictionary::{Dictionary, Node, NodeIndex};
use crate::finding::Rule;
use crate::read::Segment;
use crate::sorting::Arrange;
use crate::text::{listed, shown};
use crate::x12::SegmentId;

/// A loop that is being read without its first segment.
#[derive(Clone, Copy)]
struct UnopenedLoop {
    opener: NodeIndex,
    /// Where the set stood before it.
    before: Cursor,
}

/// Follows the steps of one set.
#[derive(Default)]
pub(in crate::check) struct OrderCheck {
    pub cursor: Cursor,
    headless: Option<UnopenedLoop>,
}

fn named(node: &Node) -> String {
    format!("{} ({})", node.id(), node.definition.name)
}

impl OrderCheck {
    /// Whether a segment that fits needs nothing but the cursor moved.
    pub fn has_nothing_pending(&self) -> bool {
        self.headless.is_none()
    }

    /// Takes a step that is known to raise nothing, if `step` is one.
    #[inline(always)]
    pub fn pass(&mut self, step: Step) -> Option<NodeIndex> {
        let (Step::Fits(step), None) = (step, &self.headless) else { return None };
        self.cursor.go(step);
        Some(step.to)
    }

    /// Takes any step. Returns the segment's line, if it has one.
    pub fn take(
        &mut self,
        table: &CompiledTable,
        dictionary: Option<&Dictionary>,
        step: Step,
        segment: &Segment,
        faults: &mut Vec<Fault>,
    ) -> Option<NodeIndex> {
        let (Step::Fits(step) | Step::Recovered(step)) = step else {
            if !self.cursor.pass_over(table, segment.id.and_then(|id| table.symbol(id))) {
                let fault = stray(table, dictionary, &self.cursor, segment);
                let rests_on_table = !matches!(fault.rule, Rule::UnknownSegment | Rule::MalformedSegmentId);
                faults.push(fault.carried(table.carried_from.filter(|_| rests_on_table)));
            }
            return None;
        };
        let (before, node) = (self.cursor, table.node(step.to));
        self.cursor.force(&table.nodes, step, |line| faults.push(missing(table, line, node.id())));
        let continues = |headless: &UnopenedLoop| node.parent == Some(headless.opener) && !node.opens_loop;
        self.headless = self.headless.filter(continues);
        if let Some(opener) = step.lost_opener() {
            if table.node(opener).required && !step.again {
                faults.push(missing(table, opener, node.id()));
            } else {
                self.headless = Some(UnopenedLoop { opener, before });
            }
        }
        if let Some(fault) = self.headless.and_then(|headless| orphan(table, &headless, step)) {
            faults.push(fault.carried(table.carried_from));
        } else if before.exceeds(&table.nodes, step) {
            faults.push(surplus(table.node(step.via), before.count_after(step)).carried(table.carried_from));
        }
        Some(step.to)
    }
}

fn missing(table: &CompiledTable, line: NodeIndex, found: SegmentId) -> Fault {
    let node = table.node(line);
    let message = if node.starts_bounds() {
        format!("{} is missing before {found}: this loop must stand between LS and LE", named(node))
    } else if node.ends_bounds() {
        format!("{} is missing before {found}: the loop opened by LS must be closed", named(node))
    } else if node.opens_loop {
        format!("{} is missing before {found}: it is the first segment of a mandatory loop", named(node))
    } else if let Some(opener) = node.parent {
        format!("{} is missing before {found}: it is mandatory in the {} loop", named(node), table.node(opener).id())
    } else {
        format!("{} is missing before {found}: it is mandatory in set {}", named(node), table.definition.id)
    };
    Fault::error(Rule::MissingSegment, message).missing(node.id()).carried(table.carried_from.or(node.required_from))
}

fn surplus(node: &Node, count: u32) -> Fault {
    let allowed = if node.max == 1 { "only 1 is allowed".into() } else { format!("at most {} are allowed", node.max) };
    if node.opens_loop {
        Fault::error(Rule::LoopOverMaximum, format!("The loop of {} occurs {count} times here; {allowed}", named(node)))
    } else {
        Fault::error(Rule::SegmentOverMaximum, format!("{} occurs {count} times here; {allowed}", named(node)))
    }
}

/// AK304 has no code for the lost first segment of an optional loop, so the reply lists the segments it strands.
fn orphan(table: &CompiledTable, headless: &UnopenedLoop, step: Move) -> Option<Fault> {
    let (node, before) = (table.node(step.to), &headless.before);
    let sure = table.moves(before.node, table.symbol(node.id())?).iter().filter(|step| step.lost_opener().is_none());
    let direct: Vec<_> = sure.filter(|step| step.skipped == 0).collect();
    let fits = direct.iter().any(|&&step| !before.exceeds(&table.nodes, step));
    let rule = match direct.first() {
        _ if fits && step.lost_opener().is_none() => return None,
        Some(step) if !fits && !table.node(step.to).opens_loop => Rule::SegmentOverMaximum,
        _ if open_lines(table, before, node.id()).next().is_some() => Rule::SegmentOutOfOrder,
        _ => Rule::UnexpectedSegment,
    };
    let opener = named(table.node(headless.opener));
    Some(Fault::error(rule, format!("{} belongs to a loop whose first segment, {opener}, is missing", named(node))))
}

fn lines(table: &CompiledTable, id: SegmentId) -> impl Iterator<Item = (NodeIndex, &Node)> {
    (0..).zip(&table.nodes).filter(move |(_, node)| node.id() == id)
}

/// The segment's lines at set level and in the loops that are open.
fn open_lines<'a>(
    table: &'a CompiledTable,
    cursor: &Cursor,
    id: SegmentId,
) -> impl Iterator<Item = (NodeIndex, &'a Node)> {
    let at = cursor.node;
    lines(table, id)
        .filter(move |(_, node)| node.parent.is_none_or(|parent| table.loops_around(at).any(|open| open == parent)))
}

fn stray(table: &CompiledTable, dictionary: Option<&Dictionary>, cursor: &Cursor, segment: &Segment) -> Fault {
    let Some(id) = segment.id else { return malformed(segment) };
    let set = &table.definition;
    let Some((_, any)) = lines(table, id).next() else {
        return match dictionary {
            Some(dictionary) if !dictionary.knows(id) => {
                Fault::error(Rule::UnknownSegment, format!("{id} is not a segment of release {dictionary}"))
            }
            _ => {
                let name =
                    dictionary.and_then(|dictionary| dictionary.segment(id)).map(|known| format!(" ({})", known.name));
                let message = format!("{id}{} is not part of set {} ({})", name.unwrap_or_default(), set.id, set.name);
                Fault::error(Rule::SegmentNotInSet, message)
            }
        };
    };
    let Some((line, node)) = open_lines(table, cursor, id).min_by_key(|(line, _)| line.abs_diff(cursor.node)) else {
        let mut around: Vec<_> = lines(table, id).filter_map(|(line, node)| Some((line, node.parent?))).collect();
        around.arrange_by_key(|&(line, _)| (line < cursor.node, line.abs_diff(cursor.node)));
        let mut loops: Vec<&Node> = Vec::new();
        for opener in around.into_iter().map(|(_, opener)| table.node(opener)) {
            loops.extend((loops.len() < 4 && loops.iter().all(|known| known.id() != opener.id())).then_some(opener));
        }
        let message = format!(
            "{} belongs in a loop of {}, and none is open here: it is misplaced, or the loop's first segment, {}, is missing",
            named(any),
            listed(loops.iter().map(|opener| opener.id()), "or"),
            loops.first().map(|opener| named(opener)).unwrap_or_default(),
        );
        return Fault::error(Rule::UnexpectedSegment, message);
    };
    let message = if node.ends_bounds() {
        format!("{} closes no loop here: its LS is missing, or it is misplaced", named(node))
    } else if line > cursor.node {
        format!("{} is out of order: it comes too early, before segments that must precede it", named(node))
    } else {
        // Name what it came after: the current segment, or the loop that holds it.
        let mut outward =
            std::iter::once(cursor.node).chain(table.loops_around(cursor.node)).map(|line| table.node(line));
        let sibling = outward.find(|other| other.parent == node.parent).unwrap_or(table.node(cursor.node));
        let (the, kind) = if sibling.opens_loop { ("the ", " loop") } else { ("", "") };
        let or_lost = node
            .parent
            .map(|opener| format!(", unless a new loop lost its first segment, {}", table.node(opener).id()));
        format!(
            "{} is out of order: it must come before {the}{}{kind}{}",
            named(node),
            sibling.id(),
            or_lost.unwrap_or_default()
        )
    };
    Fault::error(Rule::SegmentOutOfOrder, message)
}

/// The fault of a segment whose ID cannot be one.
pub(in crate::check) fn malformed(segment: &Segment) -> Fault {
    let written = segment.value(0);
    let meant = SegmentId::parse(written.text.trim().to_ascii_uppercase().as_bytes());
    let message = match written.text {
        "" => "This segment has no ID: it starts with an element separator".into(),
        id => format!("{} is not a segment ID, which has 2 or 3 capitals and digits", shown(id)),
    };
    Fault { range: Some(written.range()), ..Fault::error(Rule::MalformedSegmentId, message) }
        .suggesting(meant.map(|id| id.to_string()))
}
