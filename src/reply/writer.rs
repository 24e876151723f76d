//! Puts a reply's segments into text, with delimiters that its values do not hold.

use std::fmt::{Display, Write};
use std::ops::RangeInclusive;

use super::profile_rules::ProfileRules;
use super::runs::{Omitted, Run};
use super::{Line, Link, Record};
use crate::profile::LineEnd;
use crate::read::Syntax;

/// The delimiters of one reply interchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Delimiters {
    pub element: char,
    pub component: char,
    pub repetition: Option<char>,
    pub terminator: char,
    /// What follows the terminator.
    pub suffix: &'static str,
}

impl Delimiters {
    /// Takes the `asked` delimiters of a profile where no value that the reply must echo holds them.
    ///
    /// Beyond those, keeps each received delimiter that is ASCII, and is in no value that the profile imposes. The others
    /// become the usual ones, unless a value that the reply must echo holds those: `is_echoed` tells. Echoed values have
    /// no control characters, so those are the last resort.
    pub(super) fn choose(
        received: &Syntax,
        asked: [Option<char>; 4],
        repeats: bool,
        line_end: LineEnd,
        is_echoed: impl Fn(char) -> bool,
        is_imposed: impl Fn(char) -> bool,
    ) -> Self {
        let wanted = [Some(received.element), received.component, Some(received.terminator), received.repetition];
        let asked = asked.map(|c| c.filter(|&c| !is_echoed(c)));
        let is_free = |c: &char| c.is_ascii() && !asked.contains(&Some(*c)) && !is_imposed(*c);
        let mut chosen = [0, 1, 2, 3].map(|role| asked[role].or(wanted[role].filter(is_free)));
        for (role, usual) in ["*|", ">:", "~!", "^`"].into_iter().enumerate().take(3 + usize::from(repeats)) {
            let mut free =
                usual.chars().chain('\x1C'..='\x1F').filter(|&c| !chosen.contains(&Some(c)) && !is_echoed(c));
            chosen[role] = chosen[role].or_else(|| free.next());
        }
        let [element, component, terminator] = [0, 1, 2].map(|role| chosen[role].unwrap_or_default());
        let suffix = match line_end {
            _ if received.crlf && asked[2].is_none() && terminator == '\r' => "\n",
            LineEnd::Crlf if terminator == '\r' && asked[2].is_some() => "\n",
            _ if matches!(terminator, '\r' | '\n') => "",
            LineEnd::Lf => "\n",
            LineEnd::Crlf => "\r\n",
            LineEnd::None => "",
        };
        Self { element, component, repetition: chosen[3].filter(|_| repeats), terminator, suffix }
    }

    pub(super) fn reserves(&self, c: char) -> bool {
        !c.is_ascii()
            || c.is_control()
            || [self.element, self.component, self.terminator].contains(&c)
            || Some(c) == self.repetition
    }

    /// The value, if it would be valid in an element of `lengths` characters.
    pub(super) fn quote<'a>(&self, value: &'a str, lengths: RangeInclusive<usize>) -> Option<&'a str> {
        let is_valid = !value.trim_matches(' ').is_empty() && !value.contains(|c| self.reserves(c));
        (is_valid && lengths.contains(&value.chars().count())).then_some(value)
    }
}

/// Appends segments to a reply.
pub(super) struct Writer<'a> {
    pub text: &'a mut String,
    pub record: &'a mut Record,
    pub omitted: &'a mut Omitted,
    pub delimiters: Delimiters,
    pub profile_rules: ProfileRules<'a>,
    /// How many segments have been written.
    pub count: u64,
}

impl Writer<'_> {
    /// Writes a segment, less the empty elements at its end and those that the profile does not want.
    pub fn segment(&mut self, link: Link, id: &str, values: &[&dyn Display]) {
        let start = self.text.len();
        self.text.push_str(id);
        for (position, value) in (1..).zip(values) {
            self.text.push(self.delimiters.element);
            let from = self.text.len();
            // Writing to a string cannot fail.
            let _ = write!(self.text, "{value}");
            if !self.profile_rules.is_empty() && self.profile_rules.omits(id, position, &self.text[from..]) {
                self.text.truncate(from);
            }
        }
        let end = self.text.trim_end_matches(self.delimiters.element).len();
        self.text.truncate(end);
        self.text.push(self.delimiters.terminator);
        self.text.push_str(self.delimiters.suffix);
        self.count += 1;
        match self.record {
            Record::Text(None) => {}
            Record::Text(Some(lines)) => lines.push(Line { text: start as u32..end as u32, link }),
            Record::Notes(reported) => {
                reported.add(link, &self.text[start..end], &self.delimiters);
                self.text.clear();
            }
        }
    }

    /// Has `write` write the AK2 loop of a set, which stands for so many more.
    pub fn run(&mut self, control: &str, followers: usize, write: impl FnOnce(&mut Self)) {
        const BEFORE_CONTROL: usize = "AK2*810*".len();
        self.omitted.pack(self.text);
        let (start, before) = (self.text.len(), self.count);
        write(self);
        self.count += (self.count - before) * followers as u64;
        if followers > 0 && matches!(self.record, Record::Text(_)) {
            let control = BEFORE_CONTROL..BEFORE_CONTROL + control.len();
            self.omitted.runs.push(Run { lines: start..self.text.len(), control, followers });
        }
    }

    /// Writes a segment whose last elements are codes.
    pub fn coded(&mut self, link: Link, id: &str, values: &[&dyn Display], codes: &[String]) {
        if codes.is_empty() {
            return self.segment(link, id, values);
        }
        let mut all = values.to_vec();
        for code in codes {
            if all.len() < values.len() + 5 && self.profile_rules.allows(id, all.len() + 1, code) {
                all.push(code);
            }
        }
        self.segment(link, id, &all);
    }
}
