//! `ack997 explain`

use serde_json::{Value, json};

use super::*;

/// Runs the command on a reply in a file, with the original on standard input.
fn run(reply: &str, original: &str, format: &str) -> support::Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, reply).unwrap();
    support::ack997(&["explain", file.path().to_str().unwrap(), "--original", "-", "--format", format], original)
}

#[test]
fn json_has_the_partners_findings_then_ours_all_placed_in_the_original() {
    let original = invoice("GEORGIA").replace("BIG*20260105", "BIG*20260230");
    let run = run(&rejection("AK3*N4*6**8~AK4*2*156*5*GEORGIA"), &original, "json");
    let document: Value = serde_json::from_str(&run.stdout).unwrap();
    let file = &document["files"][0];
    assert_eq!(
        (run.status, &document["version"], &file["name"], &file["verdict"]),
        (1, &json!(1), &json!("-"), &json!("rejected"))
    );
    let keys =
        ["source", "confirmed", "guessed", "segment", "position", "element", "value", "line", "offset", "length"];
    let found: Vec<_> = file["findings"].as_array().unwrap().iter().map(|it| json!(keys.map(|key| &it[key]))).collect();
    assert_eq!(
        found,
        [
            json!(["partner", true, true, "N4", 7, 2, "GEORGIA", 9, original.find("GEORGIA"), 7]),
            json!(["standard", null, null, "BIG", 2, 1, "20260230", 4, original.find("20260230"), 8]),
        ]
    );
    assert_eq!(file["findings"][0]["reported"]["position"], 6);
}

#[test]
fn text_underlines_the_value() {
    let run = run(&rejection("AK3*N4*7**8~AK4*2*156*5*GEORGIA"), &invoice("GEORGIA"), "text");
    let snippet =
        "9 | N4*ATLANTA*GEORGIA*30303~\n  |            ^^^^^^^ AK4*2*156*5*GEORGIA\n  = Confirmed by our check";
    assert!(run.stdout.contains(snippet), "{}", run.stdout);
    assert!(run.stdout.ends_with("Rejected by the partner · 1 note, 1 confirmed\n"), "{}", run.stdout);
}

#[test]
fn one_input_may_hold_both_in_either_order() {
    let (reply, original) = (rejection("AK3*N4*7**8~AK4*2*156*5"), invoice("GEORGIA"));
    for both in [format!("{reply}{original}"), format!("{original}\n{reply}")] {
        let run = support::ack997(&["explain", "-", "--format", "json"], &both);
        let file = &serde_json::from_str::<Value>(&run.stdout).unwrap()["files"][0];
        assert_eq!(
            (&file["findings"][0]["offset"], &file["reply"]["findings"]),
            (&json!(both.find("GEORGIA")), &json!([]))
        );
    }
}

#[test]
fn exit_statuses() {
    let (accepted, original) = (reply("AK1*IN*241~AK9*A*1*1*1"), invoice("GA"));
    assert_eq!(run(&accepted, &original, "text").status, 0);
    assert_eq!(run(&reply("AK1*IN*241~AK9*E*1*1*1"), &original, "text").status, 0);
    assert_eq!(run(&reply("AK1*IN*241~AK9*A*1*1*2"), &original, "text").status, 1);
    assert_eq!(run(&reply("AK1*IN*242~AK9*A*1*1*1"), &original, "text").status, 1);
    for (reply, original, cause) in
        [("Dear Sir", &*original, "No X12"), (&accepted, "", "empty"), (&original, &accepted, "swapped")]
    {
        let run = run(reply, original, "text");
        assert_eq!((run.status, &*run.stdout, run.stderr.contains(cause)), (2, "", true), "{}", run.stderr);
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let reply = rejection("AK3*N4*7**8~AK4*2*156*5*\x1B[2J\x07").replace("0584~\nAK3", "05\x0784~\nAK3");
    for format in ["text", "json"] {
        assert!(!run(&reply, &invoice("\x1B[2J\x07"), format).stdout.contains(['\x1B', '\x07']));
    }
}
