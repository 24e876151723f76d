//! The profiles under `profiles/`.

use ack997::{Profile, Verdict};

use crate::support::{case, cases, interchange};
use crate::{NONE, check, errors, reply};

fn built_in(name: &str) -> Profile {
    Profile::built_in(name).unwrap()
}

#[test]
fn every_file_is_built_in() {
    let mut names = Vec::new();
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/profiles")).unwrap() {
        let path = entry.unwrap().path();
        names.push(Profile::parse(path.to_str().unwrap(), &std::fs::read(&path).unwrap()).unwrap().name().to_owned());
    }
    names.sort();
    assert_eq!(names, Profile::built_in_names().collect::<Vec<_>>());
}

#[test]
fn every_reply_passes_under_its_profile() {
    let paths = std::fs::read_dir(cases()).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "edi"));
    let mut inputs: Vec<_> = paths.map(|path| std::fs::read(path).unwrap()).collect();
    // The same faults in groups that San Diego answers, and from parties that Southern does not know.
    let texts: Vec<_> = inputs.iter().filter_map(|input| String::from_utf8(input.clone()).ok()).collect();
    for (from, to) in [("GS*IN", "GS*GE"), ("GS*PO", "GS*GE"), ("*ZZ*", "*30*"), ("*T*", "*I*"), ("*004010", "*004060")]
    {
        inputs.extend(texts.iter().filter(|text| text.contains(from)).map(|text| text.replace(from, to).into_bytes()));
    }
    for profile in Profile::built_in_names().map(built_in) {
        let mut replies: Vec<_> = inputs.iter().map(|input| reply(&profile, input).text).collect();
        replies.retain(|reply| !reply.is_empty());
        assert!(replies.len() > 60);
        replies.iter().for_each(|reply| assert_eq!(errors(&profile, reply), NONE, "{reply}"));
    }
}

#[test]
fn southern_gets_its_release_and_its_qualifiers_whatever_came() {
    let input = interchange("005010", "IN", "810", "BIG*20260105*1~TDS*1").replace("*01*", "*08*");
    let southern = built_in("southern-company");
    assert_eq!(check(&southern, &input).verdict, Verdict::Accepted);
    let reply = reply(&southern, &input);
    for part in ["*ZZ*123456789      *", "*U*00401*", "*X*004010~", "AK1*IN*241~"] {
        assert!(reply.text.contains(part), "{part} in {}", reply.text);
    }
    assert_eq!(reply.remarks, ["The reply's ISA07 is ZZ: profile southern-company does not allow 08"]);
}

#[test]
fn southern_checks_a_997_of_someone_else() {
    let good = interchange("004010", "FA", "997", "AK1*IN*1~AK2*810*0001~AK5*R*5~AK9*R*1*1*0*5");
    let southern = built_in("southern-company");
    assert_eq!(errors(&southern, &good), NONE);
    for (from, to, want) in [
        ("ISA*00", "ISA*03", "envelope-mismatch ISA01"),
        ("*01*", "*08*", "envelope-mismatch ISA05"),
        ("*00401*", "*00400*", "envelope-mismatch ISA12"),
        ("*T*", "*I*", "envelope-mismatch ISA15"),
        ("*X*", "*T*", "envelope-mismatch GS07"),
        ("*004010", "*004010VICS", "envelope-mismatch GS08"),
        ("AK5*R*5", "AK5*M*5", "invalid-code AK501@4"),
        ("AK5*R*5", "AK5*R*5*8", "invalid-code AK503@4"),
        ("AK9*R", "AK9*X", "invalid-code AK901@5"),
        ("*0*5", "*0*10", "invalid-code AK905@5"),
    ] {
        assert_eq!(errors(&southern, good.replace(from, to)), [want]);
    }
}

#[test]
fn san_diego_takes_ak1_and_ak9_for_an_814_only() {
    let sdge = built_in("sdge-814-dasr");
    let answer = |release, body| errors(&sdge, interchange(release, "FA", "997", body));
    assert_eq!(answer("003070", "AK1*GE*1~AK9*X*1*1*0*10"), NONE);
    assert_eq!(answer("003070", "AK1*GE*1~AK2*814*0001~AK5*A~AK9*A*1*1*1"), ["unused-segment AK2@3"]);
    assert_eq!(answer("004010", "AK1*IN*1~AK9*R*1*1*0*24"), ["invalid-code AK101@2", "invalid-code AK905@3"]);
    assert_eq!(answer("005010", "AK1*GE*1*005010~AK9*A*1*1*1"), ["unused-element AK103@2"]);
    assert_eq!(check(&sdge, case("profile-sdge-accepted")).verdict, Verdict::Accepted);
    let invoice = reply(&sdge, case("profile-southern"));
    assert!(invoice.text.is_empty() && invoice.remarks[0].contains("GS01 is IN gets no reply"), "{invoice:?}");
}

#[cfg(feature = "cli")]
#[test]
fn flags_override_the_profile() {
    use crate::support::ack997;

    let input = case("profile-sdge-accepted");
    let run = ack997(&["ack", "-", "--profile", "sdge-814-dasr", "--detail", "all"], &input);
    assert!(run.stdout.contains("AK2*814*0584~") && run.stderr.contains("does not keep to its profile"));
    let run = ack997(&["check", "-", "--profile", "sdge-814-dasr", "--format", "json"], &run.stdout);
    assert!(
        run.status == 1 && run.stdout.contains("\"source\":\"profile\"") && run.stdout.contains("accepted-with-errors")
    );
    let run = ack997(&["ack", "-", "--profile", "southern-company", "--kind", "999"], &input);
    assert!(run.stdout.contains("ST*999*0001*005010X231A1~"));
    let run = ack997(&["check", "-", "--profile", "southern"], &input);
    assert!(run.status == 2 && run.stderr.contains("southern-company"));
}
