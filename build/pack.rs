//! Writes numbers in the form that `src/dictionary/packed.rs` describes and reads.

use std::collections::BTreeMap;

#[derive(Clone, Default, PartialEq)]
pub struct Numbers(pub Vec<u8>);

/// One field of a layout or one line of a set's table.
pub struct Usage {
    pub slot: usize,
    pub depth: usize,
    pub required: bool,
    pub compound: bool,
    pub count: u32,
}

impl Numbers {
    pub fn number(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    pub fn limit(&mut self, limit: u32) {
        self.number(if limit == u32::MAX { 0 } else { limit as usize });
    }

    pub fn run(&mut self, bytes: &[u8]) {
        self.number(bytes.len());
        self.0.extend(bytes);
    }

    pub fn usage(&mut self, usage: Usage) {
        self.number(usage.slot);
        self.number(usage.depth << 2 | usize::from(usage.compound) << 1 | usize::from(usage.required));
        self.limit(usage.count);
    }

    /// Each code comes with a bit for each release that has it. None has over 255 bytes, or a byte of 0.
    pub fn codes(&mut self, codes: &BTreeMap<&str, usize>) {
        let mut releases = Self::default();
        codes.values().for_each(|&bits| releases.number(bits));
        self.run(&releases.0);
        let mut before: &[u8] = &[];
        for code in codes.keys().map(|code| code.as_bytes()) {
            let kept = before.iter().zip(code).take_while(|(old, new)| old == new).count();
            self.0.extend([(before.len() - kept) as u8, code[kept] - before.get(kept).unwrap_or(&0)]);
            self.0.extend(code[kept + 1..].iter().chain(&[0]));
            before = code;
        }
    }
}
