//! Warnings about what a set's values mean: totals, counts, links, dates, check digits and outside codes.
//!
//! None reaches a reply. A false warning is worse than none, so each holds only where no common reading explains the value.

mod bounds;
mod hierarchy;
mod invoice;
mod line_items;
mod payment;
mod qualified;
mod values;

pub(crate) use line_items::line_item;

use std::sync::Arc;

use super::Fault;
use super::recorder::{Current, Recorder};
use crate::dictionary::{Node, NodeIndex, SetTable};
use crate::read::{Batch, Record};
use crate::x12::SegmentId;
use bounds::Bounds;
use hierarchy::Hierarchy;
use invoice::Invoice;
use line_items::{LineItems, Quantity};
use payment::Payment;
use qualified::ValueRule;
use values::Values;

/// What a segment does in a rule that spans several.
#[derive(Clone, Copy)]
enum Role {
    Level,
    /// CTT, with what its first two elements count.
    Totals(Option<SegmentId>, Option<Quantity>),
    /// It holds a quantity that some senders total in CTT02 instead.
    OtherQuantity(usize),
    Invoice(invoice::Part),
    Payment(payment::Part),
}

/// The business rules for one line of a table.
struct LineRules {
    values: Box<[(u8, ValueRule)]>,
    role: Option<Role>,
    is_line_item: bool,
    quantity: Option<Quantity>,
    depth: u8,
    /// Whether any of these applies.
    has_any: bool,
}

impl LineRules {
    fn of(set: &str, node: &Node) -> Self {
        let (id, quantity) = (node.id(), Quantity::of(set));
        let role = match id {
            SegmentId::HL => Some(Role::Level),
            SegmentId::CTT => Some(Role::Totals(line_item(set), quantity)),
            _ if set == "810" => invoice::Part::of(id).map(Role::Invoice),
            _ => payment::Part::of(set, id)
                .map(Role::Payment)
                .or(line_items::other_quantity(id).map(Role::OtherQuantity)),
        };
        let (values, is_line_item) = (qualified::rules_of(&node.definition), line_item(set) == Some(id));
        let quantity = quantity.filter(|quantity| quantity.segment == id);
        let has_any = role.is_some() || is_line_item || quantity.is_some() || !values.is_empty();
        Self { values, role, is_line_item, quantity, depth: node.depth, has_any }
    }

    #[inline(always)]
    fn read(&self, current: Current, state: &mut SetState, warnings: &mut Vec<Fault>, recorder: &mut Recorder) {
        let values = &Values::new(current, recorder.room.has_room_for_business_warning());
        let elements = values.count();
        for (_, rule) in self.values.iter().take_while(|(element, _)| usize::from(*element) <= elements) {
            if let Some(warning) = rule.check(values) {
                warnings.push(warning);
            }
        }
        state.line_items.count += u64::from(self.is_line_item);
        let priced = match self.quantity {
            Some(quantity) => state.line_items.add(values, quantity),
            None => None,
        };
        match self.role {
            None => {}
            Some(Role::Level) => warnings.extend(state.hierarchy.get_or_insert_default().read(values, recorder)),
            Some(Role::Totals(item, quantity)) => {
                // A line that is lost or doubled makes both wrong.
                let count = item.and_then(|item| state.line_items.check_count(values, item));
                warnings.extend(count.or_else(|| state.line_items.check_hash(values, quantity?)));
            }
            Some(Role::OtherQuantity(at)) => state.line_items.other_quantities += values.number(at).unwrap_or(0.0),
            Some(Role::Invoice(part)) => state.invoice.get_or_insert_default().read(part, values, priced, recorder),
            Some(Role::Payment(part)) => state.payment.get_or_insert_default().read(part, self.depth, values, recorder),
        }
    }
}

/// The larger parts are made only in a set that needs them.
#[derive(Default)]
struct SetState {
    bounds: Bounds,
    line_items: LineItems,
    hierarchy: Option<Hierarchy>,
    invoice: Option<Invoice>,
    payment: Option<Payment>,
}

#[derive(Default)]
pub(super) struct BusinessRules {
    /// The rules of each table met so far. The open set's come first.
    tables: Vec<(Arc<SetTable>, Box<[LineRules]>)>,
    state: SetState,
    /// On the segment last read.
    warnings: Vec<Fault>,
}

impl BusinessRules {
    pub fn open(&mut self, set: &str, table: &Arc<SetTable>) {
        let known = self.tables.iter().position(|known| Arc::ptr_eq(&known.0, table)).unwrap_or_else(|| {
            self.tables.push((table.clone(), table.nodes.iter().map(|node| LineRules::of(set, node)).collect()));
            self.tables.len() - 1
        });
        self.tables.swap(0, known);
        self.restart();
    }

    /// Starts on another set of the same table.
    pub fn restart(&mut self) {
        let state = &mut self.state;
        (state.bounds, state.line_items) = Default::default();
        state.hierarchy = None;
        state.invoice = None;
        state.payment = None;
    }

    /// While one is open, every segment must go through `read`, to notice where its loop ends.
    pub fn has_open_ls(&self) -> bool {
        self.state.bounds.has_open_ls()
    }

    /// Reads a segment that has its place. What is wrong with the segment itself waits for `record_warnings`.
    pub fn read(&mut self, current: Current, line: NodeIndex, recorder: &mut Recorder) {
        let (table, lines) = &self.tables[0];
        if current.record.id == Some(SegmentId::LS) || self.state.bounds.has_open_ls() {
            self.warnings.extend(self.state.bounds.read(&current.segment(), table, line));
            recorder.loop_id = self.state.bounds.loop_id();
        }
        lines[usize::from(line)].read(current, &mut self.state, &mut self.warnings, recorder);
    }

    /// Reads a segment without errors, outside LS and LE, and records its warnings.
    #[inline(always)]
    pub fn read_one_valid(&mut self, current: Current, line: NodeIndex, recorder: &mut Recorder) {
        let rules = &self.tables[0].1[usize::from(line)];
        if rules.has_any {
            rules.read(current, &mut self.state, &mut self.warnings, recorder);
            record(&mut self.warnings, current, recorder);
        }
    }

    /// The same for a run of them, which the recorder has not counted yet.
    #[inline(never)]
    pub fn read_valid<'a>(
        &mut self,
        batch: &Batch,
        run: impl Iterator<Item = (&'a Record, Option<NodeIndex>)>,
        recorder: &mut Recorder,
    ) {
        let (lines, first) = (&*self.tables[0].1, recorder.report.segments);
        for (at, (record, line)) in (0..).zip(run) {
            let Some(rules) = line.map(|line| &lines[usize::from(line)]).filter(|rules| rules.has_any) else {
                continue;
            };
            recorder.report.segments = first.saturating_add(at);
            rules.read(Current { batch, record }, &mut self.state, &mut self.warnings, recorder);
            self::record(&mut self.warnings, Current { batch, record }, recorder);
        }
        recorder.report.segments = first;
    }

    /// A segment is missing or has no place, which may well explain a sum or a link.
    pub fn doubt_structure(&mut self) {
        let state = &mut self.state;
        state.line_items.is_unknown = true;
        state.invoice.get_or_insert_default().is_unknown = true;
        state.payment.get_or_insert_default().is_unknown = true;
        state.hierarchy.iter_mut().for_each(Hierarchy::forget_flags);
    }

    /// The set's guide judges HL04, so that a wrong one needs no warning as well.
    pub fn leave_child_flags_to_guide(&mut self) {
        self.state.hierarchy.get_or_insert_default().guide_judges_flags = true;
    }

    /// The set has come to its SE.
    pub fn finish(&mut self, recorder: &mut Recorder) {
        self.state.invoice.iter_mut().for_each(|invoice| invoice.finish(recorder));
        self.state.payment.iter_mut().for_each(|payment| payment.finish(recorder));
        self.state.hierarchy.iter_mut().for_each(|hierarchy| hierarchy.finish(recorder));
    }

    /// Records the warnings on the segment at hand, once its errors are in: a faulty value needs no second finding.
    pub fn record_warnings(&mut self, current: Current, recorder: &mut Recorder) {
        record(&mut self.warnings, current, recorder);
    }
}

#[inline(always)]
fn record(warnings: &mut Vec<Fault>, current: Current, recorder: &mut Recorder) {
    #[cold]
    fn record_all(warnings: &mut Vec<Fault>, current: Current, recorder: &mut Recorder) {
        for warning in warnings.drain(..) {
            match () {
                () if recorder.is_faulted(warning.slot) => {}
                () if warning.message.is_empty() => _ = recorder.count(warning.rule, warning.severity),
                () => recorder.record(current, warning),
            }
        }
    }
    if !warnings.is_empty() {
        record_all(warnings, current, recorder);
    }
}
