//! `ack997 fix`, `ack997 mask`, and the forms of `ack997 check` that are made for sharing.
#![cfg(feature = "cli")]

mod support;

use std::fs;

use support::{ack997, case, cases, check, interchange, rules};

fn invoice() -> String {
    interchange("004010", "IN", "810", "BIG*20260105*INV1~N1*RE*NORTHFIELD~IT1*1*2*EA*3~TDS*600")
}

#[test]
fn fix_writes_the_result_to_stdout_and_its_account_to_stderr() {
    let run = ack997(&["fix", "-"], invoice().replace("SE*6", "SE*5"));
    assert_eq!((run.status, run.stdout), (0, invoice()));
    assert!(run.stderr.contains("group 241, set 0584: SE01 was 5, now 6"), "{}", run.stderr);
    let run = ack997(&["fix", "-"], invoice());
    assert_eq!((run.status, run.stdout, run.stderr.contains("Nothing was changed")), (0, invoice(), true));
}

#[test]
fn a_likely_value_is_only_offered() {
    let faulty = invoice().replace("*EA*", "*ea*");
    let run = ack997(&["fix", "-"], &faulty);
    assert_eq!((run.status, run.stdout, run.stderr.contains("Did you mean EA?")), (1, faulty, true));
}

#[test]
fn a_file_cut_short_is_closed_only_when_asked() {
    let cut = &invoice()[..invoice().find("SE*6").unwrap()];
    let run = ack997(&["fix", "-"], cut);
    assert_eq!((run.status, run.stdout.as_str(), run.stderr.contains("--close")), (1, cut, true));
    let run = ack997(&["fix", "-", "--close"], cut);
    assert_eq!((run.status, run.stdout), (0, invoice()));
}

#[test]
fn the_input_is_written_over_only_when_told() {
    let folder = tempfile::tempdir().unwrap();
    let [input, output] = ["in.edi", "out.edi"].map(|name| folder.path().join(name).display().to_string());
    let (faulty, read) = (invoice().replace("GE*1", "GE*2"), |path| fs::read_to_string(path).unwrap());
    fs::write(&input, &faulty).unwrap();
    assert_eq!(ack997(&["fix", &input], "").stdout, invoice());
    assert_eq!(ack997(&["fix", &input, "-o", &output], "").stdout, "");
    assert_eq!(ack997(&["mask", &input, "-o", &input], "").status, 2);
    assert_eq!((read(&input), read(&output)), (faulty.clone(), invoice()));
    for told in [&["--in-place"][..], &["-o", &input]] {
        fs::write(&input, &faulty).unwrap();
        assert_eq!(ack997(&[&["fix", &input], told].concat(), "").status, 0);
        assert_eq!(read(&input), invoice());
    }
}

#[test]
fn what_is_not_x12_gives_no_output() {
    for command in ["fix", "mask"] {
        let run = ack997(&[command, "-"], "UNB+UNOA:1+A+B'");
        assert_eq!((run.status, run.stdout.as_str(), run.stderr.contains("EDIFACT")), (2, "", true));
    }
}

#[test]
fn mask_draws_new_stand_ins_each_time() {
    let faulty = invoice().replace("20260105*INV1", "20260230*INV1");
    let [one, other] = [(); 2].map(|()| ack997(&["mask", "-"], &faulty));
    assert_eq!((one.status, rules(&check(&one.stdout))), (0, vec!["invalid-date"]));
    assert!(one.stdout != other.stdout && !one.stdout.contains("NORTHFIELD"));
    assert!(one.stderr.contains("Masked 1 name") && one.stderr.contains("Free text"), "{}", one.stderr);
}

#[test]
fn several_files_make_one_document() {
    let other = cases().join("element-8-bad-date.edi").display().to_string();
    for (format, frame) in [("csv", "file,verdict,"), ("html", "</html>"), ("junit", "</testsuites>")] {
        let run = ack997(&["check", "-", &other, "--format", format], case("element-5-too-long"));
        assert_eq!((run.status, run.stdout.matches(frame).count()), (1, 1), "{}", run.stdout);
        assert!(run.stdout.contains("element-too-long") && run.stdout.contains("invalid-date"), "{}", run.stdout);
    }
}
