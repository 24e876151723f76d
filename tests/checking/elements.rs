use crate::support::{check, interchange, notes, rules};

/// The AK4s for a segment that follows BIG in an invoice.
fn ak4(release: &str, segment: &str) -> Vec<String> {
    let date = if release < "004010" { "260105" } else { "20260105" };
    let notes = notes(interchange(release, "IN", "810", &format!("BIG*{date}*INV1~{segment}~TDS*100")));
    notes.into_iter().filter(|note| note.starts_with("AK4")).collect()
}

#[test]
fn decimals_take_a_minus_a_point_and_an_exponent() {
    for valid in ["0", "-0", ".5", "4.", "-.5", "1E2", "1.5E-2", "1234567890", "12345.67890", "-12345.67890"] {
        assert!(ak4("004010", &format!("IT1*1*{valid}*EA*1")).is_empty(), "{valid}");
    }
    for invalid in ["+1", "1,5", ".", "-", "1.2.3", "1..", "1E", "E2", "1e2", "1E+2", "1-", " 1", "1 ", "--1"] {
        assert_eq!(ak4("004010", &format!("IT1*1*{invalid}*EA*1")), [format!("AK4*2*358*6*{invalid}")]);
    }
    assert_eq!(ak4("004010", "IT1*1*123456.78901*EA*1"), ["AK4*2*358*5*123456.78901"]);
}

#[test]
fn dates_and_times_must_exist() {
    for valid in ["20000229*0000", "20261231*2359", "20260430*235959", "20260131*2359599", "20260831*23595999"] {
        assert!(ak4("004010", &format!("DTM*011*{valid}")).is_empty(), "{valid}");
    }
    for date in ["21000229", "20260431", "20261131", "20261301", "20260001", "20260100", "00000101", "2026010A"] {
        assert_eq!(ak4("004010", &format!("DTM*011*{date}")), [format!("AK4*2*373*8*{date}")]);
    }
    for time in ["2400", "0960", "09300", "093060", "9:30"] {
        assert_eq!(ak4("004010", &format!("DTM*011*20260105*{time}")), [format!("AK4*3*337*9*{time}")]);
    }
    assert!(ak4("003070", "DTM*011*000229").is_empty());
}

#[test]
fn a_control_character_is_not_copied() {
    assert_eq!(ak4("004010", "NTE**A\tB"), ["AK4*2*352*6"]);
}

#[test]
fn surplus_components_and_repetitions_have_their_codes_from_005010() {
    let reference = "REF*12*1**12>1>12>1>12>1>X";
    assert_eq!(ak4("004010", reference), ["AK4*4:7**3"]);
    assert_eq!(ak4("005010", reference), ["AK4*4:7**13"]);
    assert_eq!(ak4("004030", "REF*12*1^2"), ["AK4*2::2**3*2"]);
}

#[test]
fn a_value_cut_by_the_repetition_separator_is_one_fault() {
    assert_eq!(ak4("005010", "N1*RE*US~N4*A^B"), ["AK4*1::2*19*12*B"]);
}

#[test]
fn each_repetition_of_a_repeating_element_is_checked() {
    let input = interchange("005010", "HB", "271", "BHT*0022*11~HL*1**20~NM1*IL*1~EB*1**30^Q9^33");
    assert_eq!(notes(input), ["AK3*EB*5**8", "AK4*3::2*1365*7*Q9"]);
}

#[test]
fn a_trailing_separator_is_an_error_from_005010() {
    assert!(ak4("004030", "NTE**A****").is_empty());
    assert_eq!(ak4("005010", "REF*12*1*"), ["AK4*3**3"]);
    assert_eq!(ak4("005010", "N1*RE*US*1*"), ["AK4*4*67*2"]);
}

#[test]
fn a_likely_value_is_offered() {
    let report = check(interchange("004010", "IN", "810", "BIG*260105*INV1~IT1*1*1*EACH*1~TDS*1.5"));
    let offers: Vec<_> = report.findings.iter().map(|finding| finding.suggestion.as_deref()).collect();
    assert_eq!(offers, [Some("20260105"), Some("EA"), Some("150")]);
}

#[test]
fn padding_is_a_warning_only_where_it_is_surplus() {
    let report =
        |name: &str| check(interchange("004010", "IN", "810", &format!("BIG*20260105*INV1~N1*RE*US~N4*{name}~TDS*1")));
    assert!(report("A ").findings.is_empty());
    assert_eq!(rules(&report("AB ")), ["trailing-spaces"]);
}
