//! Guide rules over the standard's tables.

use ack997::{Checker, Options, Verdict};

use crate::support::interchange;
use crate::{NONE, check, enrolment, errors, profile};

const UTILITY: &str = "[814.\"N1*8S\"]\nusage = \"required\"\nN104 = \"required\"\n[814.LIN]\nASI = \"required\"";

#[test]
fn a_qualified_loop_is_required_and_needs_its_element() {
    let acme = profile(UTILITY);
    assert_eq!(errors(&acme, enrolment("", "")), NONE);
    assert_eq!(errors(&acme, enrolment("N1*8S", "N1*SJ")), ["missing-segment N1@7"]);
    let report = check(&acme, enrolment("*1*987654321", ""));
    assert_eq!((report.verdict, report.errors), (Verdict::AcceptedWithErrors, 1));
    let message = "N104 (Identification Code) is missing; profile acme requires it where N101 is 8S";
    assert_eq!((report.findings[0].message.as_str(), report.findings[0].line), (message, 5));
}

#[test]
fn a_requirement_holds_in_each_occurrence_of_its_loop() {
    let twice = enrolment("LIN*1", "LIN*0*SH*EL~REF*12*1~LIN*1") + &enrolment("20260201", "20260201~LIN*2*SH*EL");
    assert_eq!(errors(&profile(UTILITY), twice), ["missing-segment ASI@8", "missing-segment ASI@12"]);
    let nested = profile("[814.\"N1*8R\"]\nN3 = \"required\"\nN4.N403 = \"required\"");
    assert_eq!(errors(&nested, enrolment("", "")), NONE);
    assert_eq!(errors(&nested, enrolment("N3*1 ELM ST~", "")), ["missing-segment N3@5"]);
    assert_eq!(errors(&nested, enrolment("*92101", "")), ["missing-element N403@6"]);
}

#[test]
fn each_kind_of_rule_finds_its_fault() {
    for (rules, want) in [
        ("N1.N3 = \"unused\"", "unused-segment N3@5"),
        ("LIN = { usage = \"unused\", NM1 = \"required\" }", "unused-segment LIN@7"),
        ("\"N1*8R|SJ\" = \"unused\"", "unused-segment N1@4"),
        ("\"LIN***EL\".AMT = \"required\"", "missing-segment AMT@11"),
        ("N1.max = 1", "loop-over-maximum N1@4"),
        ("N1.min = 3", "loop-under-minimum N1@7"),
        ("LIN.REF.min = 2", "segment-under-minimum REF@10"),
        ("BGN.BGN01 = [\"11\", \"06\"]", "invalid-code BGN01@2"),
        ("BGN.BGN02 = { length = \"5/9\" }", "element-too-short BGN02@2"),
        ("BGN.BGN02 = { length = \"1/3\" }", "element-too-long BGN02@2"),
        ("ST.ST02 = { length = \"9/9\" }", "element-too-short ST02@1"),
        ("N1.N104 = \"unused\"", "unused-element N104@3"),
        ("N1.N4 = { N401 = \"required\", N402 = \"optional\", other-elements = \"unused\" }", "unused-element N403@6"),
        ("N1.N4.syntax = [\"C0104\"]", "missing-conditional-element N404@6"),
        ("N1.N4.syntax = [\"E0203\"]", "exclusion-violated N403@6"),
        ("LIN = { ASI = \"optional\", REF = \"optional\", other-segments = \"unused\" }", "unused-segment DTM@10"),
        ("other-segments = \"unused\"\nLIN = \"required\"\n\"N1*8S\" = \"required\"", "invalid-code N101@4"),
    ] {
        assert_eq!(errors(&profile(&format!("[814]\n{rules}")), enrolment("", "")), [want], "{rules}");
    }
    let twice = enrolment("REF*12*1122334455", "REF*12*1~REF*11*2~REF*12*3");
    assert_eq!(errors(&profile("[814.LIN]\n\"REF*12\".max = 1"), twice), ["segment-over-maximum REF@11"]);
}

#[test]
fn components_and_repetitions_are_judged_one_by_one() {
    let acme = profile("[814.LIN.REF]\nREF04-1 = [\"11\"]\nREF04-3 = \"required\"");
    assert_eq!(errors(&acme, enrolment("", "")), NONE);
    assert_eq!(errors(&acme, enrolment("4455", "4455**12>X")), ["invalid-code REF04-1@9", "missing-element REF04-3@9"]);
    let inquiry =
        |codes| interchange("005010", "HS", "270", &format!("BHT*0022*13~HL*1**20*1~NM1*PR*2*PAYER~EQ*{codes}"));
    let acme = profile("[270.HL.NM1.EQ]\nEQ01 = [30, 35]");
    assert_eq!(errors(&acme, inquiry("30^35")), NONE);
    assert_eq!(errors(&acme, inquiry("30^47")), ["invalid-code EQ01@5"]);
}

#[test]
fn one_fault_stays_one_finding() {
    let acme = profile(&format!("{UTILITY}\nusage = \"required\"\n[814.BGN]\nusage = \"required\"\nBGN01 = [13]"));
    for (from, to, want) in [
        ("BGN*13", "BGN*Q9", "X12 invalid-code BGN01@2"),
        ("BGN*13*REQ1*20260105~", "", "X12 missing-segment BGN@2"),
        ("*987654321", "", "X12 missing-conditional-element N104@3"),
        ("N1*8S", "N1*8s", "X12 invalid-code N101@3"),
        (
            "ASI*7*021~REF*12*1122334455~DTM*007*20260201",
            "REF*12*1~DTM*007*20260201~ASI*7*021",
            "X12 segment-out-of-order ASI@10",
        ),
        ("LIN*1*SH*EL~ASI*7*021", "ASI*7*021~LIN*1*SH*EL", "X12 unexpected-segment ASI@7"),
    ] {
        assert_eq!(errors(&acme, enrolment(from, to)), [want], "{to}");
    }
    let described = profile("814.LIN.REF.REF03 = \"required\"");
    assert_eq!(errors(&described, enrolment("*1122334455", "")), ["X12 missing-conditional-element REF02@9"]);
    let twice = profile("[814]\nN1.N104 = \"required\"\n\"N1*8R\".N104 = \"required\"");
    assert_eq!(errors(&twice, enrolment("", "")), ["missing-element N104@4"]);
}

#[test]
fn chunks_change_nothing() {
    let acme = profile(UTILITY);
    let lines = "LIN*1*SH*EL~REF*12*1~DTM*007*20260201~ASI*7*021~LIN*2*SH*EL~REF*12*1~".repeat(1000);
    let input = enrolment("LIN*1", &format!("{lines}LIN*1"));
    let whole = check(&acme, &input);
    assert_eq!(whole.errors, 2000);
    for size in [1, 97, 4096] {
        let mut checker = Checker::new(&Options::default().with_profile(&acme));
        input.as_bytes().chunks(size).for_each(|chunk| checker.push(chunk));
        assert!(checker.finish() == whole, "{size}");
    }
}

#[test]
fn envelopes_are_held_to_what_is_expected() {
    let acme =
        profile("[envelope]\nISA06 = \"999\"\nISA15 = \"P\"\nGS03 = \"POWERAPP\"\nGS08 = [\"005010\"]\nsets = [810]");
    let want =
        ["envelope-mismatch ISA06", "envelope-mismatch ISA15", "envelope-mismatch GS08", "set-not-allowed ST01@1"];
    assert_eq!(errors(&acme, enrolment("", "")), want);
    let acknowledgment = interchange("004010", "FA", "997", "AK1*GE*1~AK9*A*1*1*1");
    assert_eq!(errors(&acme, acknowledgment), NONE);
}
