//! CTT: the number of line items, and the hash total of their quantities.

use super::values::{Place, Values};
use crate::check::Fault;
use crate::finding::Rule;
use crate::text::counted;
use crate::x12::decimal::Decimal;
use crate::x12::{SegmentId, ValuePosition, number};

/// The segment that CTT01 counts, in the sets where the standard says so.
pub(crate) fn line_item(set: &str) -> Option<SegmentId> {
    let id = match set {
        "810" => "IT1",
        "850" | "855" => "PO1",
        "860" | "865" => "POC",
        "830" | "832" | "846" | "852" | "862" => "LIN",
        "856" | "869" | "870" => "HL",
        "861" => "RCD",
        _ => return None,
    };
    SegmentId::parse(id.as_bytes())
}

/// The element that CTT02 adds up, and the unit price beside it, where there is one.
#[derive(Clone, Copy)]
pub(super) struct Quantity {
    pub segment: SegmentId,
    element: u8,
    price: Option<u8>,
}

impl Quantity {
    pub fn of(set: &str) -> Option<Self> {
        let (segment, element, price) = match set {
            "810" => ("IT1", 2, Some(4)),
            "850" | "855" => ("PO1", 2, Some(4)),
            "860" | "865" => ("POC", 3, Some(6)),
            "856" => ("SN1", 2, None),
            "830" | "862" => ("FST", 1, None),
            "861" => ("RCD", 2, None),
            _ => return None,
        };
        Some(Self { segment: SegmentId::of(segment), element, price })
    }
}

/// The position of the quantity acknowledged in an ACK, or left to receive in a POC.
pub(super) fn other_quantity(segment: SegmentId) -> Option<usize> {
    [("ACK", 2), ("POC", 4)].into_iter().find(|known| SegmentId::of(known.0) == segment).map(|known| known.1)
}

/// A hash total keeps its last ten digits.
const HASH_MODULUS: u64 = 10_000_000_000;

#[derive(Default)]
pub(super) struct LineItems {
    pub count: u64,
    /// As the standard defines it: each quantity without its sign and its decimal point.
    hash: u64,
    /// What senders write in its place.
    quantities: f64,
    pub other_quantities: f64,
    amounts: f64,
    /// A quantity was no number, or a segment had no place.
    pub is_unknown: bool,
}

impl LineItems {
    /// Returns the line's quantity and price, if it has both.
    #[inline(always)]
    pub fn add(&mut self, values: &Values, source: Quantity) -> Option<(f64, f64)> {
        let Some(Decimal { value: quantity, digits }) = values.decimal(source.element.into()) else {
            self.is_unknown |= !values.element(source.element.into()).is_empty();
            return None;
        };
        self.hash = (self.hash + digits) % HASH_MODULUS;
        self.quantities += quantity;
        let price = values.number(source.price?.into())?;
        self.amounts += quantity * price;
        Some((quantity, price))
    }

    pub fn check_count(&self, values: &Values, item: SegmentId) -> Option<Fault> {
        let first = values.current.segment().value(1);
        // A set without line items has its error already, if it needs them.
        number(first.text).filter(|&declared| declared != self.count && self.count > 0)?;
        let found = counted(self.count, &format!("{item} segment"));
        let message = format!("CTT01 gives the number of line items as {}, but the set has {found}", first.text);
        Some(Fault::warning(Rule::LineItemCount, message).at(ValuePosition::element(1), first))
    }

    pub fn check_hash(&self, values: &Values, source: Quantity) -> Option<Fault> {
        // A 0 stands in for a total that was not computed.
        let declared = values.number(2).filter(|&declared| declared != 0.0 && self.hash != 0 && !self.is_unknown)?;
        let is_near = |sum: f64, margin: f64| (sum.abs() - declared.abs()).abs() < margin;
        let is_explained = is_near(self.hash as f64, 0.5)
            || is_near(self.quantities, 1.0)
            || is_near(self.other_quantities, 0.5)
            || is_near(self.amounts, 0.5)
            || is_near(100.0 * self.amounts, 1.0);
        let why =
            || format!("the hash total of the quantities in {}{:02} is {}", source.segment, source.element, self.hash);
        (!is_explained).then(|| values.warning(Rule::TotalMismatch, Place::element(2), why))
    }
}
