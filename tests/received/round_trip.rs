//! Our own reply, explained over its original, gives back our own findings.

use ack997::{Finding, Kind, Rule, Ta1};
use proptest::prelude::*;

use super::*;

fn place(finding: &Finding) -> impl PartialEq + std::fmt::Debug + use<> {
    let Finding { set, segment, position, element, component, offset, length, line, column, .. } = finding.clone();
    (set, segment, position, element, component, offset, length, line, column)
}

/// Returns our errors that the reply has no note for.
fn round_trip(original: &[u8], kind: Kind) -> Vec<Finding> {
    round_trip_with(original, kind, &Options::default())
}

fn round_trip_with(original: &[u8], kind: Kind, checking: &Options) -> Vec<Finding> {
    let (report, mut options) = (ack997::check(original, checking), support::reply_options());
    (options.kind, options.ta1) = (kind, Ta1::Always);
    let reply = ack997::acknowledge(&report, &options).text;
    if reply.is_empty() {
        return Vec::new();
    }
    let explanation = ack997::explain(reply.as_bytes(), Some(original), checking);
    let context = format!("{}\n{reply}{:#?}", String::from_utf8_lossy(original), explanation.notes);
    assert!(explanation.paired && faults(&explanation).is_empty(), "{context}{:#?}", explanation.faults);
    let ours: Vec<_> = report.findings.iter().map(place).collect();
    for note in &explanation.notes {
        assert!(note.confirmed == Some(true) && !note.guessed, "{context}");
        let names_no_place = note.finding.rule == Rule::PartnerNote && note.reply_text[1..].starts_with("K5");
        assert!(names_no_place || note.code.is_empty() || ours.contains(&place(&note.finding)), "{context}");
    }
    explanation.unreported
}

#[test]
fn every_case() {
    let paths = std::fs::read_dir(support::cases()).unwrap().map(|entry| entry.unwrap().path());
    let inputs: Vec<_> = paths.filter(|path| path.extension().is_some_and(|it| it == "edi")).collect();
    assert!(inputs.len() > 50);
    for path in inputs {
        for kind in [Kind::Functional, Kind::Implementation] {
            round_trip(&std::fs::read(&path).unwrap(), kind);
        }
    }
}

#[test]
fn an_empty_surplus_repetition() {
    let original = support::interchange("004030", "IN", "810", "BIG*20260105*A^^B~TDS*1");
    assert_eq!(round_trip(original.as_bytes(), Kind::Functional), []);
}

const GUIDE: &str = r#"
    envelope = { ISA15 = "P", sets = ["810"] }
    reply = { guide-findings = "reject" }
    [810]
    BIG = { BIG02 = { length = "6/8" }, BIG07 = "required", syntax = ["E0304"] }
    CUR = "required"
    REF = { min = 4, REF01 = ["ZZ"] }
    N1 = { min = 2, N3 = "unused", N4 = { N403 = "unused" } }
    IT1.max = 1
"#;

fn under_the_guide() -> Options {
    Options::default().with_profile(&ack997::Profile::parse("guide.toml", GUIDE.as_bytes()).unwrap())
}

#[test]
fn notes_from_a_guide_are_confirmed_only_under_its_profile() {
    let original = invoice("GA");
    assert_eq!(round_trip_with(original.as_bytes(), Kind::Implementation, &under_the_guide()), []);
    let reply = rejection("AK3*N4*7**8~AK4*3*116*10*30303");
    let confirmed = |options| ack997::explain(reply.as_bytes(), Some(original.as_bytes()), &options).notes[0].confirmed;
    assert_eq!([Options::default(), under_the_guide()].map(confirmed), [Some(false), Some(true)]);
}

/// One change to a list of segments: what kind, where, a second place, and a value.
type Change = (u8, usize, usize, String);

fn changes() -> impl Strategy<Value = Vec<Change>> {
    prop::collection::vec((0..8u8, any::<usize>(), any::<usize>(), "|[A-Z0-9]{1,3}|[A-Zé0-9 .>^-]{0,12}|X{120}"), 1..7)
}

fn changed(mut segments: Vec<String>, changes: &[Change]) -> String {
    for (kind, at, other, value) in changes {
        let (at, place) = (at % segments.len(), other % segments.len());
        match kind {
            0 if segments.len() > 1 => drop(segments.remove(at)),
            1 => segments.insert(at, segments[place].clone()),
            2 => segments.swap(at, place),
            3 => segments.insert(at, format!("{}*{value}", ["ZZZ", "BEG", "N3", "HL"][other % 4])),
            _ => {
                let mut values: Vec<_> = segments[at].split('*').collect();
                let position = 1 + other % (values.len() + 2);
                values.resize(values.len().max(position + 1), "");
                values[position] = value;
                segments[at] = values.join("*");
            }
        }
    }
    segments.join("~")
}

fn segments(text: &str) -> Vec<String> {
    text.split('~').map(str::trim).filter(|segment| !segment.is_empty()).map(String::from).collect()
}

proptest! {
    #[test]
    fn any_faults_give_the_same_places_all_confirmed(
        (case, group) in prop::sample::select(&[("810", "IN"), ("814", "GE"), ("850", "PO"), ("856", "SH"), ("867", "PT")]),
        release in prop::sample::select(&["003070", "004010", "004030", "005010"]),
        kind in prop::sample::select(&[Kind::Functional, Kind::Implementation]),
        changes in changes(),
    ) {
        let clean = segments(&support::case(&format!("clean-{case}")));
        let original = support::interchange(release, group, case, &changed(clean[3..clean.len() - 3].to_vec(), &changes));
        let unreported = round_trip(original.as_bytes(), kind);
        prop_assert!(unreported.is_empty(), "{original}{unreported:#?}");
    }

    #[test]
    fn so_do_faults_against_a_guide(
        kind in prop::sample::select(&[Kind::Functional, Kind::Implementation]),
        changes in changes(),
    ) {
        let clean = segments(&support::case("clean-810"));
        let original = support::interchange("004010", "IN", "810", &changed(clean[3..clean.len() - 3].to_vec(), &changes));
        round_trip_with(original.as_bytes(), kind, &under_the_guide());
    }

    #[test]
    fn a_damaged_reply_keeps_its_places_inside_the_files(
        release in prop::sample::select(&["004060", "005010"]),
        changes in changes(),
        number in "[0-9]{0,11}",
    ) {
        let body = format!("AK1*IN*241~AK2*810*0584~IK3*N4*{number}**8~CTX*A>B*N1*6**1~IK4*2*156*5*GEORGIA~IK3*TDS*9**3~IK5*R*4*5~AK9*R*1*1*0*3");
        let (reply, original) = (reply_in(release, &changed(segments(&body), &changes)), invoice("GEORGIA"));
        for note in explain(&reply, Some(&original)).notes {
            let file = if note.in_original { &original } else { &reply };
            prop_assert!(!marked(&note, file).contains('~'));
        }
    }
}
