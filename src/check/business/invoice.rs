//! An 810's total in TDS01, against its lines, charges, allowances and tax.
//!
//! Partners differ on what the total includes. So it is doubted only where no choice among those amounts gives it.

use arrayvec::ArrayVec;

use super::values::Values;
use crate::check::held::HeldValue;
use crate::check::recorder::Recorder;
use crate::finding::Rule;
use crate::x12::SegmentId;

/// What a segment of an 810 adds to its total.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Line,
    Subline,
    /// A charge or allowance, with the position of its amount.
    Adjustment(u8),
    Tax,
    Terms,
    Total,
    /// A catch weight or an earlier balance: the total does not follow from the lines.
    Unknown,
}

impl Part {
    pub fn of(segment: SegmentId) -> Option<Self> {
        Some(match &*segment.to_string() {
            "IT1" => Self::Line,
            "SLN" => Self::Subline,
            "SAC" => Self::Adjustment(5),
            "ITA" => Self::Adjustment(7),
            "TXI" => Self::Tax,
            "ITD" => Self::Terms,
            "TDS" => Self::Total,
            "IT3" | "BAL" => Self::Unknown,
            _ => return None,
        })
    }
}

#[derive(Default)]
pub(super) struct Invoice {
    lines: u32,
    priced_lines: u32,
    /// Quantity times price; and prices alone, since some senders write each line's amount there.
    extended: f64,
    prices: f64,
    /// The lines' own charges, allowances and taxes, a sum of each.
    of_lines: [f64; 3],
    /// Those of the whole invoice, one by one.
    of_invoice: ArrayVec<f64, 5>,
    /// The discount for early payment, which some take off the total.
    discount: f64,
    discount_percent: f64,
    total: HeldValue,
    /// TDS01 to TDS03.
    totals: [Option<f64>; 3],
    pub is_unknown: bool,
}

impl Invoice {
    /// `priced` is a line's quantity and price.
    #[inline]
    pub fn read(&mut self, part: Part, values: &Values, priced: Option<(f64, f64)>, recorder: &Recorder) {
        let cents = |position| values.number(position).map(|cents| cents / 100.0);
        match part {
            Part::Line => self.line(values, priced),
            Part::Subline => self.is_unknown |= !values.element(6).is_empty(),
            Part::Adjustment(at) => match (values.element(1), cents(at.into())) {
                (b"C", Some(amount)) => self.adjust(0, amount),
                (b"A", Some(amount)) => self.adjust(1, -amount.abs()),
                (b"N", _) => {}
                // It is a rate, or of a kind whose sign is not known.
                _ => self.is_unknown = true,
            },
            Part::Tax => match values.number(2) {
                // It is given for information only.
                _ if values.element(7) == b"O" => {}
                Some(amount) => self.adjust(2, amount),
                None => self.is_unknown |= !values.element(3).is_empty(),
            },
            Part::Terms => {
                self.discount = cents(8).unwrap_or(self.discount);
                self.discount_percent = values.number(3).unwrap_or(self.discount_percent);
            }
            Part::Total => {
                (self.totals, self.discount) = ([cents(1), cents(2), cents(3)], cents(4).unwrap_or(self.discount));
                // An N2 with a decimal point has its error already.
                self.is_unknown |= values.element(1).contains(&b'.');
                // Most totals are explained by now, and later charges cannot undo that.
                if !self.is_unknown && !self.is_explained() {
                    self.total.hold(values.current, 1, recorder);
                }
            }
            Part::Unknown => self.is_unknown = true,
        }
    }

    fn line(&mut self, values: &Values, priced: Option<(f64, f64)>) {
        self.lines += 1;
        let Some((quantity, price)) = priced else {
            self.is_unknown |= !values.element(4).is_empty();
            return;
        };
        let per = match values.element(5) {
            b"HP" | b"HF" | b"HT" => 100.0,
            b"TP" | b"TF" | b"TT" => 1000.0,
            b"PN" => 10.0,
            // Prices by the dozen, by weight and by the like need not be in the unit of the quantity.
            b"PD" | b"PP" | b"PG" | b"PF" | b"PK" | b"PL" | b"PM" | b"PT" | b"PY" | b"WD" | b"WH" | b"WM" | b"NC" => {
                self.is_unknown = true;
                1.0
            }
            _ => 1.0,
        };
        // A quantity in thousands with a price per thousand needs no division.
        self.is_unknown |= per != 1.0 && matches!(values.element(3), b"HU" | b"TH" | b"CW" | b"HF" | b"TQ" | b"TS");
        self.priced_lines += 1;
        self.extended += quantity * price / per;
        self.prices += price;
    }

    fn adjust(&mut self, kind: usize, amount: f64) {
        if self.lines > 0 && self.totals[0].is_none() {
            self.of_lines[kind] += amount;
        } else if amount != 0.0 {
            self.is_unknown |= self.of_invoice.try_push(amount).is_err();
        }
    }

    fn adjustments(&self) -> ArrayVec<f64, 9> {
        self.of_lines.iter().chain(&self.of_invoice).copied().filter(|&amount| amount != 0.0).collect()
    }

    fn is_explained(&self) -> bool {
        // Each line may have been rounded to a cent.
        let margin = 0.011 + 0.005 * f64::from(self.lines);
        let is_total = |sum: f64| {
            let readings = [sum, sum - self.discount, sum * (1.0 - self.discount_percent / 100.0)];
            // A credit memo's total is written with or without its sign.
            self.totals
                .iter()
                .flatten()
                .any(|total| readings.iter().any(|sum| (sum.abs() - total.abs()).abs() <= margin))
        };
        let adjustments = self.adjustments();
        // Where lines have no prices, their charges are the invoice, and cannot be left out.
        let is_reading = |sum: f64| (sum != 0.0 || self.priced_lines > 0) && is_total(sum);
        [self.extended, self.prices].into_iter().any(|lines| any_choice(lines, &adjustments, &is_reading))
    }

    /// The set has ended.
    pub fn finish(&mut self, recorder: &mut Recorder) {
        let has_amounts = if self.priced_lines > 0 { self.priced_lines == self.lines } else { self.of_lines[0] != 0.0 };
        let Some((text, total)) = self.total.text().zip(self.totals[0]) else { return };
        if self.is_unknown || !has_amounts || self.is_explained() {
            return;
        }
        let adjustments: f64 = self.adjustments().iter().sum();
        let what = if adjustments == 0.0 { "lines" } else { "lines, charges, allowances and tax" };
        let sum = self.extended + adjustments;
        let message = format!("TDS01 is {text}, which means {total:.2}, but the invoice's {what} come to {sum:.2}");
        self.total.warn(Rule::TotalMismatch, message, recorder);
    }
}

/// Whether `is_total` holds for `sum` with each of `amounts` added, left out or taken off.
fn any_choice(sum: f64, amounts: &[f64], is_total: &impl Fn(f64) -> bool) -> bool {
    match amounts {
        [] => is_total(sum),
        [amount, rest @ ..] => [sum + amount, sum, sum - amount].into_iter().any(|sum| any_choice(sum, rest, is_total)),
    }
}
