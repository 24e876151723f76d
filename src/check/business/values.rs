//! Reads a segment's values for the business rules, without splitting all of it.

use std::cell::OnceCell;
use std::fmt::Display;

use arrayvec::ArrayVec;

use crate::check::Fault;
use crate::check::recorder::Current;
use crate::finding::Rule;
use crate::read::Value;
use crate::x12::ValuePosition;
use crate::x12::decimal::Decimal;

/// An element, or a component of one. A `component` of 0 is the whole element.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub element: u8,
    pub component: u8,
}

/// The values of the segment at hand.
pub(super) struct Values<'a> {
    pub current: Current<'a>,
    text: &'a [u8],
    /// Whether a warning would be listed. One that is only counted needs no words.
    is_listed: bool,
    /// Where the first elements of a segment that is not plain end, with its ID before them. Found on first use.
    ends: OnceCell<ArrayVec<u32, 40>>,
}

impl<'a> Values<'a> {
    #[inline(always)]
    pub fn new(current: Current<'a>, is_listed: bool) -> Self {
        Self { current, text: current.batch.text(current.record), is_listed, ends: OnceCell::new() }
    }

    /// An element without trailing spaces. An absent one is empty.
    #[inline(always)]
    pub fn element(&self, position: usize) -> &'a [u8] {
        match self.current.record.element(position) {
            Some(range) => self.text.get(range).unwrap_or_default(),
            None => self.element_of_any(position),
        }
    }

    #[inline(never)]
    fn element_of_any(&self, position: usize) -> &'a [u8] {
        let element = match self.ends() {
            ends if position < ends.len() => &self.text[ends[position - 1] as usize + 1..ends[position] as usize],
            [.., last] if *last as usize == self.text.len() => &[],
            _ => self.current.segment().element(position).as_bytes(),
        };
        element.trim_ascii_end()
    }

    fn ends(&self) -> &[u32] {
        self.ends.get_or_init(|| {
            let syntax = self.current.batch.syntax;
            let mut ends = ArrayVec::new();
            if let Some(masks) = self.current.batch.masks(self.current.record) {
                for (first, mut bits) in [(0, masks.separators as u64), (64, (masks.separators >> 64) as u64)] {
                    while bits != 0 && ends.try_push(first + bits.trailing_zeros()).is_ok() {
                        bits &= bits - 1;
                    }
                }
            } else if syntax.element.is_ascii() && syntax.release_character.is_none() {
                let separators = memchr::memchr_iter(syntax.element as u8, self.text).chain([self.text.len()]);
                ends.extend(separators.take(ends.capacity()).map(|at| at as u32));
            }
            ends
        })
    }

    /// No element comes after this one.
    #[inline(always)]
    pub fn count(&self) -> usize {
        match self.current.record.separators {
            0 => self.count_of_any(),
            separators => separators.count_ones() as usize - 1,
        }
    }

    #[inline(never)]
    fn count_of_any(&self) -> usize {
        if let Some(masks) = self.current.batch.masks(self.current.record) {
            return masks.separators.count_ones() as usize - 1;
        }
        match self.ends() {
            [elements @ .., last] if *last as usize == self.text.len() => elements.len(),
            _ => self.text.len(),
        }
    }

    #[inline(always)]
    pub fn at(&self, place: Place) -> &'a [u8] {
        match self.current.record.value(place.element.into(), place.component.into()) {
            Some(range) => self.text.get(range).unwrap_or_default(),
            None if place.component == 0 => self.element_of_any(place.element.into()),
            None => self.value(place).text.trim_end().as_bytes(),
        }
    }

    /// An element of type R, or one of type N without its implied decimals.
    #[inline(always)]
    pub fn number(&self, position: usize) -> Option<f64> {
        self.decimal(position).map(|number| number.value)
    }

    #[inline(always)]
    pub fn decimal(&self, position: usize) -> Option<Decimal> {
        let Current { batch, record } = self.current;
        let Some(range) = record.element(position) else { return Decimal::parse(self.element_of_any(position)) };
        let text = self.text.get(range.clone()).filter(|text| !text.is_empty())?;
        let short = batch.onward(record, range.start).and_then(|&bytes| Decimal::parse_short(bytes, text.len()));
        short.or_else(|| Decimal::parse(text))
    }

    fn value(&self, place: Place) -> Value<'a> {
        let segment = self.current.segment();
        let element = segment.value(place.element.into());
        let Some(component) = place.component.checked_sub(1) else { return element };
        let first = element.split(segment.syntax.repetition).next().unwrap_or(element);
        first.split(segment.syntax.component).nth(component.into()).unwrap_or(Value::new("", element.start))
    }

    /// A warning on a value, which `why` completes: "N402 is ZZ, but …".
    #[cold]
    pub fn warning<W: Display>(&self, rule: Rule, place: Place, why: impl FnOnce() -> W) -> Fault {
        let position = ValuePosition::element(place.element.into()).with_component(place.component.into());
        if !self.is_listed && rule != Rule::HierarchyLink {
            return Fault { slot: Some(position), ..Fault::warning(rule, String::new()) };
        }
        let why = why();
        let (value, name) =
            (self.value(place), self.current.record.id.map(|id| position.designator(id)).unwrap_or_default());
        Fault::warning(rule, format!("{name} is {}, but {why}", crate::text::shown(value.text))).at(position, value)
    }
}

impl Place {
    pub const fn element(element: u8) -> Self {
        Self { element, component: 0 }
    }
}
