//! Which values are masked. They are known by their element numbers, so sets without tables are covered.

use std::sync::LazyLock;

use crate::profile::code_word;
use crate::read::Segment;
use crate::sorting::Arrange;

/// What a masked value is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Address,
    Contact,
    Account,
    Birth,
    Password,
    Party,
    /// What a reply copies from the set it answers. It may be any value of that set.
    Copied,
    Misplaced,
    /// Text that is masked only where it repeats a masked value.
    Echo,
    Outside,
}

/// The qualifiers (element 128) of numbers that name an account, a person, a business or premises.
const ACCOUNTS: &str = "01 02 03 04 0B 0F 11 12 13 14 1A 1B 1C 1D 1E 1F 1G 1H 1I 1J 1L 1W 23 28 2U 3H 45 46 49 4A 60 6O 6P \
                        8M 9V ABB ACT AJ AP B3 BAA BQ CR D3 EA EI EJ EL EM F6 FH G2 G5 GT HH HJ HPI IA IF IG IT JD LU MG \
                        MRC N5 N6 N7 NF NQ PB PQ PSM PY Q4 Q5 RT SY TJ TX U3 VR VX WF X5 Y4 ZH";

/// The qualifiers (element 374) of birth and death.
const LIFE_DATES: [&str; 2] = ["222", "442"];

pub(super) const PERSONAL: [&str; 11] = ["N1", "N4", "NM1", "PER", "G61", "COM", "DMG", "REF", "N9", "BPR", "ENT"];
pub(super) const NOTES: [&str; 4] = ["AK4", "IK4", "CTX", "TED"];

pub(super) fn by_element(id: &str) -> Option<Kind> {
    Some(match id {
        "93" | "867" | "1035" | "1036" | "1037" | "1038" | "1039" => Kind::Name,
        "19" | "116" | "166" | "1654" | "1655" => Kind::Address,
        "63" | "364" | "443" => Kind::Contact,
        "7" | "20" | "67" | "325" | "507" | "508" | "509" | "510" | "539" | "817" | "1028" | "1050" => Kind::Account,
        "124" | "142" => Kind::Party,
        "724" | "961" | "9998" => Kind::Copied,
        _ => return None,
    })
}

/// Where the element's number alone does not say what it holds.
pub(super) fn by_position(id: &str, position: usize) -> Option<Kind> {
    Some(match (id, position) {
        ("ISA", 2 | 4) => Kind::Password,
        ("ISA", 6 | 8) | ("GS", 2 | 3) => Kind::Party,
        ("N4", 6 | 8) | ("MS1", 9 | 10) | ("PPA", 7 | 8) => Kind::Address,
        ("SBR", 3) | ("PLB" | "TS3", 1) => Kind::Account,
        ("DMG", 2) | ("INS", 12) | ("PAT", 6) => Kind::Birth,
        _ => return None,
    })
}

/// A value of which another element of its segment says what it holds.
#[derive(Clone, Copy)]
pub(super) enum Qualified {
    Description,
    Date,
    Copy,
}

impl Qualified {
    pub fn at(id: &str, position: usize) -> Option<Self> {
        Some(match (id, position) {
            ("REF" | "N9", 3) => Self::Description,
            ("DTP", 3) | ("DTM", 2 | 6 | 7) => Self::Date,
            ("AK4" | "IK4", 4) => Self::Copy,
            _ => return None,
        })
    }

    pub fn kind(self, segment: &Segment) -> Option<Kind> {
        match self {
            Self::Description => is_account(segment.element(1)).then_some(Kind::Account),
            Self::Date => LIFE_DATES.contains(&segment.element(1).trim()).then_some(Kind::Birth),
            Self::Copy => by_element(segment.element(2)),
        }
    }
}

pub(super) fn is_account(qualifier: &str) -> bool {
    static CODES: LazyLock<Vec<u32>> = LazyLock::new(|| {
        let mut codes: Vec<_> = ACCOUNTS.split(' ').filter_map(|code| code_word(code.as_bytes())).collect();
        codes.arrange();
        codes
    });
    let in_capitals = |word: u32| u32::from_ne_bytes(word.to_ne_bytes().map(|byte| byte.to_ascii_uppercase()));
    code_word(qualifier.trim().as_bytes()).is_some_and(|word| CODES.binary_search(&in_capitals(word)).is_ok())
}
