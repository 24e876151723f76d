//! A received reply, alone and over its original. The input holds both, so either can be damaged.
#![no_main]

use ack997::{Options, explain};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    for original in [None, Some(input)] {
        let explanation = explain(input, original, &Options::default());
        let mut findings = explanation.notes.iter().map(|note| &note.finding);
        assert!(findings.all(|finding| finding.offset + finding.length <= input.len() as u64));
    }
});
