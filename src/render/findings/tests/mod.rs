mod kept;

use super::{csv, grouping, html, mail};
use crate::check::report::Report;
use crate::check::{Options, check};
use crate::reply::{ReplyOptions, ReportedAs};
use crate::test_inputs::{GS, ISA, set, with};
use crate::x12::Timestamp;

fn many(max_findings: usize) -> Report {
    let sets: String = (1..=12).map(|control| set(&format!("{control:04}")).replace("*GA", "*GEORGIA")).collect();
    let text = format!(
        "{ISA}{GS}{}ST*799*9999~\nSE*2*9999~\nGE*13*241~\nIEA*1*000000101~\n",
        sets.replacen("ACME", "ACME ", 1)
    );
    check(text.as_bytes(), &Options { max_findings, ..Options::default() })
}

fn all_forms(name: &str, report: &Report) -> [String; 3] {
    let reported = ReportedAs::new(report, &ReplyOptions::new(1, Timestamp::EPOCH));
    [mail::report, html::page, csv::table].map(|form| form(name, report, &reported))
}

#[test]
fn like_findings_are_grouped_errors_first() {
    let groups = grouping::group(&many(100).findings);
    let headings: Vec<_> = groups.iter().map(grouping::LikeFindings::heading).collect();
    assert_eq!(headings, ["N402 too long, 12 times", "N102: trailing spaces", "Not checked"]);
    assert_eq!(groups[0].members, Vec::from_iter(1..=12));
}

#[test]
fn a_mail_says_what_and_where() {
    let report = check(with(&[("*GA", "*GEORGIA")]).as_bytes(), &Options::default());
    let expected = "X12 check of in.edi\n\
        Interchange 000000101 from 123456789 to EXAMPLEPOWER, dated 260105 0930\n\
        Partially accepted: 1 of 2 sets, 1 error\n\n\
        1. N402 too long (error)\n   N402 (State or Province Code) has 7 characters; at most 2 are allowed\n   \
        - group 241, set 810 0001, position 5, invoice INV1, line 7 (AK4*2*156*5)\n     N4*ATLANTA*GEORGIA~\n";
    assert_eq!(all_forms("in.edi", &report)[0], expected);
    assert!(all_forms("in.edi", &many(100))[0].contains("- and 7 more\n"));
}

#[test]
fn every_form_says_what_it_does_not_cover() {
    for text in all_forms("in.edi", &many(1)) {
        assert!(
            text.contains("Not listed: 12 findings") && text.contains("Not checked: the content of 1 set"),
            "{text}"
        );
    }
    for text in all_forms("in.edi", &check(b"UNB+UNOA:1+A+B'", &Options::default())) {
        assert!(text.contains("EDIFACT"), "{text}");
    }
}

#[test]
fn data_stays_text() {
    let text = with(&[("*T*>", "*T*:"), ("*GA", "*=<img src=x>\x1B"), ("0001", "<b>1"), ("CTT*1", "<i>*1")]);
    let [mail, html, csv] = all_forms("=<u>.edi", &check(text.as_bytes(), &Options::default()));
    assert!(["<img", "<b>", "<i>", "<u>"].iter().all(|tag| !html.contains(tag)), "{html}");
    assert!(html.contains("<mark>=&lt;img src=x&gt;\\x1B</mark>"));
    assert!(csv.contains(",'=<img src=x>\\x1B,") && csv.contains("\n'=<u>.edi,partially-accepted,error,"), "{csv}");
    assert!(![mail, html, csv].concat().contains('\x1B'));
}

#[test]
fn no_password_is_quoted() {
    let report = check(with(&[("*00*          *01", "*01*SESAME*01"), ("*T*", "*X*")]).as_bytes(), &Options::default());
    assert!(report.findings.len() > 1 && !all_forms("in.edi", &report).concat().contains("SESAME"));
}

#[test]
fn junit_has_a_case_for_each_set() {
    let xml = junit("<in>.edi", &many(3));
    assert!(
        xml.contains(r#"<testsuite name="&lt;in&gt;.edi" tests="14" failures="12" errors="0" skipped="1">"#),
        "{xml}"
    );
    assert!(xml.contains(r#"set 810 0001"><failure message="N402 (State"#) && xml.contains(">1 error not listed<"));
    let miscounted = check(with(&[("GE*2", "GE*3")]).as_bytes(), &Options::default());
    assert!(junit("in", &miscounted).contains(r#"tests="3" failures="3""#));
}

fn junit(name: &str, report: &crate::Report) -> String {
    let mut text = Vec::new();
    super::junit::write(name, report, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}
