//! `ack997 reconcile`

use serde_json::Value;

use super::*;

/// Group 241, with the sets 0001 to 0003.
fn sent() -> String {
    let sets: String =
        (1..=3).map(|set| format!("ST*810*000{set}~BIG*20260105*INV{set}~TDS*1~SE*4*000{set}~\n")).collect();
    format!("{}{sets}GE*3*241~IEA*1*000000101~", invoice("GA").split("ST*").next().unwrap())
}

/// The file with another date and time, such as `260106*0800`, and so with another ISA13.
fn at(stamp: &str, file: &str) -> String {
    let control = stamp[1..].replace('*', "");
    file.replace("260105*0930", stamp).replace("260105*1000", stamp).replace("000000101", &control)
}

fn answer(rest: &str) -> String {
    reply(&format!("AK1*IN*241~{rest}"))
}

fn run(files: &[&str], arguments: &[&str]) -> support::Run {
    let folder = tempfile::tempdir().unwrap();
    for (index, text) in files.iter().enumerate() {
        std::fs::write(folder.path().join(format!("{index}.edi")), text).unwrap();
    }
    support::ack997(&[&["reconcile", folder.path().to_str().unwrap()], arguments].concat(), "")
}

fn json(files: &[&str], arguments: &[&str]) -> Value {
    serde_json::from_str(&run(files, &[arguments, &["--format", "json"]].concat()).stdout).unwrap()
}

/// A letter for each set's status, `!` after one with contradicting replies, and `+` for each unmatched reply.
fn letters(document: &Value) -> String {
    let letter = |set: &Value| {
        let letter = match set["status"].as_str().unwrap() {
            "accepted" => "A",
            "accepted-with-errors" => "E",
            "rejected" => "R",
            "undetermined" => "?",
            "unanswered" => "-",
            "overdue" => "O",
            other => panic!("{other}"),
        };
        letter.to_owned() + if set["conflict"] == true { "!" } else { "" }
    };
    document["sets"].as_array().unwrap().iter().map(letter).collect::<String>()
        + &"+".repeat(document["unmatched"].as_array().unwrap().len())
}

fn statuses(files: &[&str]) -> String {
    letters(&json(files, &[]))
}

#[test]
fn replies_list_every_set_some_or_none() {
    for (rest, expected) in [
        ("AK2*810*0001~AK5*A~AK2*810*0002~AK5*R*5~AK2*810*0003~AK5*E*5~AK9*P*3*3*2", "ARE"),
        ("AK2*810*0002~AK5*R*5~AK9*P*3*3*2", "ARA"),
        ("AK2*810*0002~AK5*E*5~AK9*E*3*3*3", "AEA"),
        ("AK2*810*0002~AK5*A~AK9*P*3*3*1", "RAR"),
        ("AK2*810*0002~AK5*R*5~AK9*P*3*3*1", "?R?"),
        ("AK9*A*3*3*3", "AAA"),
        ("AK9*E*3*3*3", "EEE"),
        ("AK9*P*3*3*2", "???"),
        ("AK9*R*3*3*0", "RRR"),
        ("AK9*M*3*3*0", "RRR"),
        ("AK2*810*0001~AK5*A~AK2*810*0002~AK5*A~AK2*810*0003~AK5*A~AK9*R*4*3*0*5", "RRR"),
        ("AK2*810*0001~AK5*A~AK2*810*0002~AK5*A~AK9*A*2*2*2", "AA-"),
        ("AK2*810*0001~AK5*A~AK2*810*0009~AK5*R*5~AK9*P*3*3*2", "A??+"),
        ("AK2*810*0002~AK5*R*5~AK9*A*3*3*3", "?R?"),
        ("AK9*A*2*2*2", "???"),
        ("AK2*810*0001~AK5*A~AK2*810*0002~AK5*R*5", "?R?"),
    ] {
        assert_eq!(statuses(&[&answer(rest), &sent()]), expected, "{rest}");
    }
}

#[test]
fn a_match_takes_both_parties_the_kind_and_the_numbers() {
    let accepted = answer("AK9*A*3*3*3");
    assert_eq!(statuses(&[&(sent() + &accepted.replace("AK1*IN*241", "AK1*IN*000000241"))]), "AAA");
    for (from, to) in [
        ("AK1*IN*241", "AK1*IN*242"),
        ("AK1*IN", "AK1*PO"),
        ("POWERAPP", "OTHERAPP"),
        ("NORTHAPP", "OTHERAPP"),
        ("EXAMPLEPOWER", "ANOTHERPOWER"),
        ("POWERAPP*NORTHAPP", "NORTHAPP*POWERAPP"),
        ("AK9", "AK2*810*0009~AK5*A~AK9"),
    ] {
        assert_eq!(statuses(&[&sent(), &accepted.replace(from, to)]), "---+", "{to}");
    }
}

#[test]
fn only_a_rejecting_ta1_settles_sets() {
    assert_eq!(statuses(&[&sent(), &ta1("000000101*260105*0930*R*023")]), "RRR");
    assert_eq!(statuses(&[&sent(), &ta1("000000101*260105*0930*A*000")]), "---");
    assert_eq!(statuses(&[&sent(), &ta1("000000102*260105*0930*R*023")]), "---+");
    assert_eq!(statuses(&[&sent(), &ta1("000000101*260105*0930*E*021"), &answer("AK9*A*3*3*3")]), "AAA");
    let again = sent().replace("260105*0930", "260105*0945");
    assert_eq!(statuses(&[&sent(), &again, &ta1("000000101*260105*0930*R*023")]), "RRR---");
}

#[test]
fn numbers_that_are_used_again() {
    let (accepted, rejected) = (answer("AK9*A*3*3*3"), answer("AK9*R*3*3*0"));
    let (first, later, soon) = (sent(), at("260601*0930", &sent()), at("260105*0940", &sent()));
    assert_eq!(statuses(&[&first, &later, &rejected]), "RRR---");
    assert_eq!(statuses(&[&first, &later, &at("260601*1000", &accepted)]), "---AAA");
    assert_eq!(statuses(&[&later, &at("260601*1000", &accepted), &first, &rejected]), "AAARRR");
    assert_eq!(statuses(&[&later, &accepted]), "---+");
    // The partner's clock is three hours behind.
    assert_eq!(statuses(&[&first, &later, &rejected, &at("260601*0635", &accepted)]), "RRRAAA");
    // It was sent again just after its rejection.
    assert_eq!(statuses(&[&first, &rejected, &at("260105*1005", &sent())]), "RRR---");
    // Both were sent before either reply came.
    assert_eq!(statuses(&[&first, &soon, &rejected, &at("260105*1010", &accepted)]), "RRRAAA");
    assert_eq!(statuses(&[&first, &soon, &accepted, &accepted]), "---AAA");
    // The sets tell them apart.
    let named = answer("AK2*810*0002~AK5*R*5~AK9*P*3*3*2");
    assert_eq!(statuses(&[&first, &soon.replace("*0002~", "*0007~"), &named]), "ARA---");
    // A copy is the same sending.
    assert_eq!(statuses(&[&first, &first, &accepted]), "AAAAAA");
}

#[test]
fn the_latest_reply_decides_and_a_contradiction_is_marked() {
    let (accepted, rejected) = (answer("AK9*A*3*3*3"), answer("AK9*R*3*3*0"));
    let twice = json(&[&sent(), &accepted, &accepted], &[]);
    assert!(letters(&twice) == "AAA" && twice["sets"][0]["note"].as_str().unwrap().contains("duplicate"));
    assert_eq!(statuses(&[&sent(), &at("260106*0800", &rejected), &accepted]), "R!R!R!");
    assert_eq!(statuses(&[&sent(), &at("260106*0800", &accepted), &rejected]), "A!A!A!");
    assert_eq!(statuses(&[&sent(), &rejected, &accepted]), "R!R!R!");
    let (named, bare) = (answer("AK2*810*0002~AK5*R*5~AK9*P*3*3*2"), answer("AK9*P*3*3*2"));
    assert_eq!(statuses(&[&sent(), &named, &at("260106*0800", &bare)]), "ARA");
}

#[test]
fn a_repeated_set_number_is_told_from_its_first_use() {
    let sent = sent().replace("*0003~", "*0001~");
    assert_eq!(statuses(&[&sent, &answer("AK2*810*0001~AK5*R*23~AK9*P*3*3*2")]), "AAR");
}

#[test]
fn overdue_after_so_many_hours() {
    let by = |now| letters(&json(&[&sent()], &["--overdue", "24", "--now", now]));
    assert_eq!([by("2026-01-06T09:30"), by("2026-01-06T09:31"), by("2026-01-01T00:00")], ["---", "OOO", "---"]);
    assert_eq!(letters(&json(&[&sent(), &answer("AK9*P*3*3*2")], &["--overdue", "0.5"])), "???");
}

#[test]
fn other_files_are_skipped_and_counted() {
    let (files, accepted) = (["%PDF-1.7", ""], answer("AK9*A*3*3*3"));
    let all = [files[0], files[1], &sent(), &accepted];
    let document = json(&all, &[]);
    let first = ["group", "set", "type", "status"].map(|key| document["sets"][0][key].as_str().unwrap());
    assert_eq!((first, document["skipped"].as_u64()), (["241", "0001", "810", "accepted"], Some(2)));
    assert!(document["sets"][0]["file"].as_str().unwrap().ends_with("2.edi"));
    assert!(run(&all, &[]).stdout.ends_with("3 sets: 3 accepted · 2 files skipped\n"));
    let statuses = [run(&all, &[]), run(&all[..3], &[]), run(&files, &[]), run(&all, &["no-such-file"])];
    assert_eq!(statuses.map(|run| run.status), [0, 1, 2, 2]);
}

#[test]
fn csv_has_no_formulas() {
    let csv = run(&[&sent().replace("*0002~", "*=1+1~").replace("POWERAPP", "@SUM,A")], &["--format", "csv"]).stdout;
    let lines: Vec<_> = csv.lines().collect();
    assert!(lines.len() == 4 && lines[0].starts_with("file,group,set,type,status,"), "{csv}");
    assert!(lines[2].contains(",241,'=1+1,810,unanswered,000000101,NORTHAPP,\"'@SUM,A\","), "{csv}");
}
