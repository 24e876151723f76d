//! The core gives the same replies in a browser, where it scans with `simd128`, as it does natively.
//!
//! `cargo test` runs these natively, and `scripts/test` runs them again in headless Chromium.

use ack997::{Checker, Options, ReplyOptions, Report, Rule, Verdict, acknowledge, check};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

const INVOICES: &str = include_str!("../www/samples/invoices.edi");

const NOTES: [&str; 13] = [
    "AK1*IN*241",
    "AK2*810*0001",
    "AK5*A",
    "AK2*810*0002",
    "AK3*N4*6**8",
    "AK4*2*156*5*GEORGIA",
    "AK3*IT1*8**8",
    "AK4*3*355*7*ea",
    "AK5*R*5",
    "AK2*810*0003",
    "AK3*BIG*2**8",
    "AK4*1*373*8*20260230",
    "AK3*TDS*5**3",
];

fn checked(input: &[u8]) -> Report {
    check(input, &Options::default())
}

fn reply(report: &Report) -> String {
    acknowledge(report, &ReplyOptions::new(7, "2026-03-02T10:00".parse().unwrap())).text
}

#[test]
fn the_faulty_sample_gets_its_notes() {
    let report = checked(INVOICES.as_bytes());
    assert_eq!(report.verdict, Verdict::PartiallyAccepted);
    let reply = reply(&report);
    let lines: Vec<_> = reply.split("~\n").filter(|line| line.starts_with("AK")).collect();
    assert_eq!(lines, [&NOTES[..], &["AK5*R*5", "AK9*P*3*3*1"]].concat());
}

#[test]
fn chunks_of_any_size_give_the_same_report() {
    let whole = checked(INVOICES.as_bytes());
    for size in 1..=130 {
        let mut checker = Checker::new(&Options::default());
        INVOICES.as_bytes().chunks(size).for_each(|chunk| checker.push(chunk));
        assert_eq!(checker.finish(), whole, "chunks of {size}");
    }
}

#[test]
fn a_finding_lies_on_its_value_in_every_lane_of_the_scanner() {
    for padding in 0..64 {
        let input = INVOICES.replacen("~\n", &format!("~{}", "\n".repeat(padding)), 1);
        let report = checked(input.as_bytes());
        let finding = report.findings.iter().find(|finding| finding.rule == Rule::ElementTooLong).unwrap();
        assert_eq!(&input[finding.offset as usize..][..finding.length as usize], "GEORGIA");
    }
}

#[test]
fn utf16_gets_the_same_reply() {
    let utf16: Vec<u8> = format!("\u{FEFF}{INVOICES}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(reply(&checked(&utf16)), reply(&checked(INVOICES.as_bytes())));
}
