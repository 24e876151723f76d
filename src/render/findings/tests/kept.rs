//! A report that keeps less reads the same as one that keeps everything.

use crate::check::report::{Entry, Group, Kept, Report};
use crate::check::{Options, check};
use crate::finding::Rule;
use crate::profile::{Detail, Kind};
use crate::render::findings::Format;
use crate::render::headline;
use crate::reply::{Reply, ReplyOptions, acknowledge};
use crate::settings::Settings;
use crate::test_inputs::{GS, ISA, cases, set};
use crate::x12::{Timestamp, limits};

fn checked(input: &str, kept: Kept, settings: &Settings) -> Report {
    check(input.as_bytes(), &Options { kept, ..settings.check_options() })
}

/// Returns the reports for a listing and for a reply.
fn assert_alike(input: &str, settings: &Settings) -> [Report; 2] {
    let [whole, listing, answered, cases] =
        [Kept::Everything, Kept::ForListing, Kept::ForReply, Kept::ForCases].map(|kept| checked(input, kept, settings));
    for (format, name, _) in Format::ALL {
        let [expected, found] = [&whole, if format == Format::Junit { &cases } else { &listing }].map(|report| {
            let mut text = Vec::new();
            format.write_file("in.edi", report, settings, &mut text).unwrap();
            String::from_utf8(text).unwrap()
        });
        let difference = expected.lines().zip(found.lines()).find(|(expected, found)| expected != found);
        assert!(expected == found, "{name}: {difference:?}");
    }
    let options = settings.reply_options(1, Timestamp::EPOCH);
    let (Reply { text: expected, remarks, .. }, mut found) = (acknowledge(&whole, &options), Vec::<u8>::new());
    let reply = acknowledge(&answered, &options);
    assert!(expected == reply.text && remarks == reply.remarks);
    acknowledge(&answered, &ReplyOptions { is_compact: true, ..options })
        .for_each_chunk(&mut |chunk| found.extend_from_slice(chunk));
    assert!(expected.as_bytes() == found && headline::totals(&whole) == headline::totals(&answered));
    [listing, answered]
}

fn interchange(sets: &str, count: usize) -> String {
    format!("{ISA}{GS}{sets}GE*{count}*241~\nIEA*1*000000101~\n")
}

fn numbered(count: usize, mut change: impl FnMut(String) -> String) -> String {
    interchange(&(1..=count).map(|number| change(set(&format!("{number:04}")))).collect::<String>(), count)
}

#[test]
fn sets_with_all_manner_of_faults() {
    let changes = [
        ("*GA", "*GEORGIA"),
        ("*GA", "*GEORGIAN"),
        ("ACME", "ACME "),
        ("INV1", "INV2"),
        ("BIG*20260105", "BIG*20260230"),
        ("TDS*600~\n", ""),
        ("SE*9", "ZZ*9"),
        ("ST*810", "ST*850"),
        ("ST*810", "ST*799"),
    ];
    let mut random = fastrand::Rng::with_seed(997);
    for (max_findings, detail) in [(limits::FINDINGS, Detail::All), (1100, Detail::Errors), (1, Detail::All)] {
        let mut chosen = Vec::new();
        let once = numbered(1200, |set| {
            if random.bool() {
                chosen = changes.iter().filter(|_| random.u8(..5) == 0).collect();
            }
            chosen.iter().fold(set, |set, (old, new)| set.replace(old, new))
        });
        let settings = Settings { max_findings: Some(max_findings), detail: Some(detail), ..Settings::default() };
        // The second copy gets a warning that is inserted among packed findings.
        let [listing, _] = assert_alike(&once.repeat(2), &settings);
        assert_eq!(listing.findings.len() < listing.listed_count(), max_findings > 1);
    }
}

#[test]
fn sets_with_the_same_fault_share_an_entry() {
    let input = numbered(3000, |set| set.replace("*GA", "*GEORGIA").replace("ACME", "ACME "));
    for (report, listed) in assert_alike(&input, &Settings::default()).into_iter().zip([6000, 0]) {
        assert_eq!((report.sets.len(), report.notes.len(), report.listed_count()), (1, 1, listed));
        assert!(report.findings.len() <= 2000);
    }
}

#[test]
fn sets_that_differ_are_packed_for_a_reply() {
    let mut count = 0;
    let input = numbered(5000, |set| {
        count += 1;
        let set = if count % 1000 < 3 { set.replace("ST*810", "ST*850") } else { set };
        if count % 5 < 3 { set.replace("*GA", &format!("*GA{count}")) } else { set }
    });
    let [_, answered] = assert_alike(&input, &Settings::default());
    assert!(answered.sets.len() < 20 && answered.notes.is_empty() && answered.note_count() > 3000);
    let options = ReplyOptions { is_compact: true, ..ReplyOptions::new(1, Timestamp::EPOCH) };
    assert!(acknowledge(&answered, &options).text.len() < 70_000);
}

#[test]
fn a_set_with_thousands_of_findings_names_its_document_in_each() {
    let long = |control| set(control).replace("TDS", &("IT1*1*X*EA*3~\n".repeat(4500) + "TDS"));
    let input = interchange(&(long("0001") + &long("0002").replace("INV1", "INV2")), 2);
    let [listing, _] = assert_alike(&input, &Settings::default());
    let of = |number| listing.listed().filter(|finding| finding.document.as_deref() == Some(number)).count();
    assert!(of("INV1") > 4500 && of("INV1") == of("INV2"));
}

#[test]
fn thousands_of_groups_and_interchanges() {
    let faults = [
        ("*GA", "*GEORGIA"),
        ("*GA", "*GA "),
        ("GE*1", "GE*2"),
        ("GS*IN", "GS*FA"),
        ("*NORTH", "*SOUTH"),
        ("*X*004010", "*X*005010"),
    ];
    let (mut random, mut input) = (fastrand::Rng::with_seed(997), String::new());
    for number in 0..1200 {
        let count = if number % 400 == 7 { 1100 } else { random.u32(..3) };
        let groups = (0..count).map(|control| {
            let group = format!("{GS}{}GE*1*241~\n", set("0001")).replace("*241", &format!("*{}", control % 1090));
            faults.iter().filter(|_| random.u8(..6) == 0).fold(group, |group, (old, new)| group.replace(old, new))
        });
        let groups: String = groups.collect();
        // One of the long ones is cut short, which rejects its packed groups too.
        let trailer = if number == 407 { String::new() } else { format!("IEA*{count}*000000101~\n") };
        input += &format!("{ISA}{groups}{trailer}").replace("000000101", &format!("{:09}", number % 1190));
    }
    for report in assert_alike(&input, &Settings::default()) {
        assert!(report.interchanges.len() + report.groups.len() + report.sets.len() < 2048);
        assert_eq!(report.all_interchanges().filter(|it| !it.packed.is_empty()).count(), 3);
        assert_eq!(report.listed().filter(|it| it.rule == Rule::DuplicateInterchange).count(), 10);
    }
}

#[test]
fn the_notes_of_one_long_set_are_packed_with_their_claims() {
    let text = include_str!("../../../../tests/cases/hipaa-valid-837p.edi");
    let (start, end) = (text.find("CLM*").unwrap(), text.find("\nSE*").unwrap() + 1);
    let claim = |number| {
        text[start..end]
            .replacen("CLM*", &format!("CLM*{number}"), 1)
            .replace("*D8*2", "*D8*X")
            .replace("LX*", "ZZ*1~LX*")
    };
    let input = [&text[..start], &(0..2000).map(claim).collect::<String>(), &text[end..]].concat();
    for kind in [Kind::Auto, Kind::Functional] {
        let [_, answered] = assert_alike(&input, &Settings { kind: Some(kind), ..Settings::default() });
        let blocks = |group: Entry<Group>| group.all_sets().map(|set| set.all_notes(&group).count()).sum::<usize>();
        assert!(answered.all_interchanges().next().unwrap().all_groups().map(blocks).sum::<usize>() > 1);
    }
}

#[test]
fn the_reason_for_a_refusal_outlasts_packed_findings() {
    let input = numbered(2500, |set| set.replace("*GA", "*GEORGIA")).replace("GE*2500", &"X".repeat(2 << 20));
    for report in assert_alike(&input, &Settings::default()) {
        assert!(report.unreadable_because().is_some_and(|cause| cause.message.contains("over the limit")));
    }
}

#[test]
fn each_case_with_its_sets_twice() {
    for (_, bytes) in cases() {
        let text = String::from_utf8_lossy(&bytes);
        let Some((start, end)) = text.find("\nST*").zip(text.find("\nGE*")).filter(|(start, end)| start < end) else {
            continue;
        };
        let input = [&text[..end], &text[start..end].replace("*0584", "*0585"), &text[end..]].concat();
        assert_alike(&input, &Settings { kind: Some(Kind::Auto), ..Settings::default() });
    }
}

/// Warnings past the limit are counted by the fast check, and those within it by the full one.
#[test]
fn warnings_on_text_are_counted_alike_listed_or_not() {
    let endings =
        ["É", " ", "É ", "  É", "\u{A0}", "\u{85}", "中文", "😀", ">É", "^ ", &"É".repeat(30), &" ".repeat(140)];
    let mut random = fastrand::Rng::with_seed(997);
    for (name, bytes) in cases() {
        let mut text = String::new();
        for piece in String::from_utf8_lossy(&bytes).split_inclusive(['*', '~']) {
            let is_changed = text.contains("ST*") && piece.len() > 4 && random.u8(..4) == 0;
            let (value, divider) = piece.split_at(piece.len() - usize::from(piece.ends_with(['*', '~'])));
            text.extend([value, if is_changed { random.choice(endings).unwrap() } else { "" }, divider]);
        }
        let latin: Vec<_> = text.chars().map(|c| u8::try_from(c).unwrap_or(0x80)).collect();
        for input in [text.as_bytes(), &latin] {
            let counts = |max_findings, kept| {
                let report = check(input, &Options { max_findings, kept, ..Options::default() });
                (report.errors, report.warnings, report.verdict)
            };
            let expected = counts(limits::FINDINGS, Kept::Everything);
            assert_eq!(
                [counts(1, Kept::Everything), counts(limits::FINDINGS, Kept::ForReply)],
                [expected; 2],
                "{name:?}"
            );
        }
    }
}
