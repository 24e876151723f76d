use std::collections::HashSet;

use ack997::{Options, Profile};
use serde_json::Value;

use crate::Folder;
use crate::support::{self, answer, case};

const GUIDE: &str = r#"
[envelope]
ISA08 = "EXAMPLEPOWER"
ISA15 = "T"
GS03 = "POWERAPP"
GS08 = "004010"
sets = ["814"]

[814]
CUR = "unused"
BGN = { BGN01 = ["11", "13"], BGN02 = { length = "5/12" }, BGN04 = "unused" }
"N1*8S" = { usage = "required", max = 1, N104 = "required" }

[814.LIN]
ASI = "required"
"REF*12" = "required"
"DTM*150" = { DTM02 = "required" }
"#;

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// Makes the cases of an input in `out`, and gives them once they have passed.
fn cases(folder: &Folder, input: impl AsRef<[u8]>, flags: &str) -> Vec<Value> {
    let made = folder.write("in.edi", input).run(&format!("mutate @/in.edi -o @/out --control-number 100 {flags}"));
    assert_eq!(made.status, 0, "{}", made.stderr);
    let (status, cases) = folder.test("@/out/suite.toml");
    assert_eq!(status, 0, "{}", folder.run("test @/out").stdout);
    cases
}

/// `ak304-01` and the like.
fn codes(cases: &[Value]) -> String {
    cases.iter().map(|case| &text(&case["file"])[..8]).collect::<Vec<_>>().join(" ")
}

/// Answers each case as a partner would whose translator is run with `flags`.
fn answer_all(folder: &Folder, cases: &[Value], flags: &str) {
    for (number, case) in cases.iter().enumerate() {
        let reply = folder.run(&format!("ack @/out/{} {flags}", text(&case["file"])));
        folder.write(&format!("replies/{}", 999 - number), reply.stdout);
    }
}

#[test]
fn each_valid_case_gives_files_with_one_error_that_pass_their_suite() {
    let mut tried = 0;
    for path in std::fs::read_dir(support::cases()).unwrap().map(|entry| entry.unwrap().path()) {
        let input = std::fs::read(&path).unwrap();
        if support::check(&input).errors > 0 || !answer(&input).iter().any(|segment| segment.starts_with("AK2")) {
            continue;
        }
        let folder = Folder::new();
        for case in cases(&folder, input, "") {
            let report = support::check(folder.read(&format!("out/{}", text(&case["file"]))));
            assert_eq!(report.errors, 1, "{path:?} {case}");
            assert!(!support::rules(&report).contains(&"line-item-count"), "{path:?} {case}");
        }
        tried += 1;
    }
    assert!(tried >= 26, "{tried}");
}

#[test]
fn an_invoice_provokes_every_code_that_it_can_and_the_rest_are_named() {
    let folder = Folder::new();
    let cases = cases(&folder, case("clean-810"), "");
    assert_eq!(
        codes(&cases),
        "ak304-01 ak304-02 ak304-03 ak304-04 ak304-05 ak304-06 ak304-07 ak304-08 ak403-01 ak403-02 ak403-03 ak403-04 \
         ak403-05 ak403-06 ak403-07 ak403-08 ak403-09 ak403-10 ak502-02 ak502-03 ak502-04 ak502-05 ak502-06 ak502-23 \
         ak905-03 ak905-04 ak905-05 ak905-06"
    );
    let files =
        cases.iter().map(|case| String::from_utf8(folder.read(&format!("out/{}", text(&case["file"])))).unwrap());
    let controls: HashSet<_> = files.map(|file| file[90..99].to_owned()).collect();
    assert!(controls.len() == cases.len() && !controls.contains("000000101"));
    assert_eq!(
        cases[15]["notes"],
        serde_json::json!(["AK2*810*0116", "AK3*BIG*2**8", "AK4*1*373*8", "AK5*R*5", "AK9*R*1*1*0"])
    );
    let suite = String::from_utf8(folder.read("out/suite.toml")).unwrap();
    assert!(suite.contains("AK502 7: an ST02 that is not valid") && suite.contains("AK905 2: what has no tables"));
}

#[test]
fn cases_keep_the_delimiters_and_encoding_of_their_source() {
    let text = case("clean-810").replace("MAIN", "MÜHLE");
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin = |text: &str| text.chars().map(|c| c as u8).collect();
    type Form<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let forms: [Form; 5] = [
        &utf16,
        &latin,
        &|text| text.replace("~\n", "\r\n").replace('*', "|").into(),
        &|text| text.replace("~\n", "…").into(),
        &|text| text.replace('*', "\x1D").replace('>', "\x1F").replace("~\n", "\x1C").into(),
    ];
    for form in forms {
        let folder = Folder::new();
        assert_eq!(cases(&folder, form(&text), "--with-valid").len(), 29);
        let renumbered = text.replace("000000101", "000000100").replace("*241", "*100").replace("0584", "0100");
        assert_eq!(folder.read("out/valid.edi"), form(&renumbered));
    }
}

#[test]
fn a_later_release_and_rejecting_the_unknown_add_codes() {
    let folder = Folder::new();
    let cases = cases(&folder, case("release-005010"), "--unknown reject --with-valid");
    answer_all(&folder, &cases, "--unknown reject");
    assert_eq!(folder.test("@/out --replies @/replies").0, 0);
    let codes = codes(&cases);
    for code in ["valid", "ak403-12", "ak403-13", "ak502-01", "ak905-01", "ak905-02", "ak905-19"] {
        assert!(codes.contains(code), "{code} in {codes}");
    }
}

#[test]
fn each_rule_of_a_profile_gets_a_case_however_replies_tell_of_it() {
    let replies = ["", "guide-findings = 'reject'", "guide-findings = 'note'\nerrors = 'note'", "kind = '999'"];
    for reply in replies {
        let (folder, profile) = (Folder::new(), format!("{GUIDE}[reply]\n{reply}"));
        let cases = cases(folder.write("partner.toml", &profile), case("clean-814"), "--profile @/partner.toml");
        let files: Vec<_> = cases.iter().map(|case| text(&case["file"])).collect();
        let mut of_profile: Vec<_> =
            files.iter().filter_map(|file| file.strip_prefix("profile-")?.strip_suffix(".edi")).collect();
        of_profile[..5].sort_unstable();
        assert_eq!(
            of_profile.join(" "),
            "GS03 GS08 ISA08 ISA15 ST01 814-CUR-unused 814-BGN01-code 814-BGN02-too-short 814-BGN02-too-long \
             814-BGN04-unused 814-N1-8S-required 814-N1-8S-too-many 814-N1-8S-N104-required 814-LIN-ASI-required \
             814-LIN-REF-12-required 814-LIN-DTM-150-DTM02-required"
        );
        let options = Options::default().with_profile(&Profile::parse("partner", profile.as_bytes()).unwrap());
        for file in files {
            assert_eq!(ack997::check(&folder.read(&format!("out/{file}")), &options).errors, 1, "{file}");
        }
        answer_all(&folder, &cases, "--profile @/out/partner.toml");
        let run = folder.run("test @/out --replies @/replies");
        assert_eq!(run.status, 0, "{reply}\n{}", run.stdout);
    }
}

#[test]
fn a_rule_that_another_overlaps_gets_no_case_and_added_line_items_are_counted() {
    let folder = Folder::new();
    folder.write("p.toml", "[810]\nBIG = { BIG04 = 'required', syntax = ['C0304'] }\nIT1 = { max = 3 }");
    cases(&folder, case("clean-810"), "--profile @/p.toml --guide-findings reject");
    assert!(folder.has("out/profile-810-BIG04-required.edi") && !folder.has("out/profile-810-BIG-C0304.edi"));
    assert!(String::from_utf8(folder.read("out/profile-810-IT1-too-many.edi")).unwrap().contains("CTT*4~"));
}

#[test]
fn replies_without_ak2_loops_are_graded_on_ak9_where_that_is_agreed() {
    let folder = Folder::new();
    let made = cases(&folder, case("clean-814"), "--profile sdge-814-dasr");
    answer_all(&folder, &made, "--profile sdge-814-dasr");
    assert_eq!(folder.test("@/out --replies @/replies").0, 0);

    let folder = Folder::new();
    answer_all(&folder, &cases(&folder, case("clean-814"), ""), "--detail none");
    let (status, graded) = folder.test("@/out --replies @/replies");
    assert!(status == 1 && graded[0]["remarks"][0].to_string().contains("use --detail none"));
    assert_eq!(folder.test("@/out --replies @/replies --detail none").0, 0);
}

#[test]
fn a_file_that_cannot_serve_is_refused_and_nothing_is_written() {
    let fragment = "ST*810*0001~BIG*20260105*INV1~TDS*100~SE*4*0001~".into();
    let inputs = [
        (case("element-8-bad-date"), "1 error. Line 4: BIG01"),
        (case("group-997-unanswered"), "never answered"),
        (fragment, "needs its envelopes"),
        (String::new(), "empty"),
    ];
    for (input, cause) in inputs {
        let folder = Folder::new();
        let run = folder.write("in.edi", input).run("mutate @/in.edi -o @/out");
        assert!(run.status == 2 && run.stderr.contains(cause) && !folder.has("out"), "{}", run.stderr);
    }
}

#[test]
fn files_are_replaced_only_by_force_and_the_source_never() {
    let folder = Folder::new();
    let run = folder.write("in.edi", case("clean-810")).write("suite.toml", "mine").run("mutate @/in.edi -o @");
    assert!(run.status == 2 && run.stderr.contains("--force"), "{}", run.stderr);
    assert!(folder.read("suite.toml") == b"mine" && !folder.has("ak304-01-unknown-segment.edi"));
    assert_eq!(folder.run("mutate @/in.edi -o @ --force --with-valid").status, 0);
    let valid = folder.read("valid.edi");
    assert_eq!(folder.run("mutate @/valid.edi -o @ --force --with-valid").status, 2);
    assert_eq!(folder.read("valid.edi"), valid);
}
