//! Debug builds also compare each segment that the scanner takes with what `cut` makes of it.

use super::*;

fn separators(window: &[u8]) -> Vec<u64> {
    let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
    let mut cuts = Cuts::default();
    Scanner::new(window, &syntax).plain_run(0, &mut cuts);
    cuts.records
        .iter()
        .filter(|it| it.separators != 0 && it.components == 0 && !it.marks.wrapped)
        .map(|it| it.separators)
        .collect()
}

#[test]
fn components_line_breaks_and_indentation_are_plain_too() {
    let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
    let window =
        format!("SV1*HC>9~  N3*A~N\r\n3*AB\n~MSG*{}~EB*1^2~N3*A ~N3*\nISA*~{}", "A".repeat(70), " ".repeat(100));
    let mut cuts = Cuts::default();
    Scanner::new(window.as_bytes(), &syntax).plain_run(0, &mut cuts);
    let masks: Vec<_> = cuts.records.iter().map(|it| (it.separators, it.components)).collect();
    assert_eq!(masks, [(1 << 3 | 1 << 8, 1 << 6), (1 << 2 | 1 << 4, 0), (1 << 2 | 1 << 5, 0), (0, 0), (0, 0), (0, 0)]);
}

#[test]
fn line_breaks_anywhere_leave_a_segment_its_masks() {
    let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
    let masks = |text: &str| {
        let (window, mut cuts) = (format!("{text}~{}", " ".repeat(200)), Cuts::default());
        Scanner::new(window.as_bytes(), &syntax).plain_run(0, &mut cuts);
        (cuts.records[0].separators, cuts.records[0].components)
    };
    for text in ["SV1*HC>9*A B**C", "N3*A *B", "EB*1^2", &format!("MSG*{}*B>C", "A".repeat(55))] {
        for (first, second) in (1..=text.len()).flat_map(|first| (first..=text.len()).map(move |it| (first, it))) {
            let wrapped = format!("{}\r\n{}\n{}", &text[..first], &text[first..second], &text[second..]);
            assert_eq!(masks(&wrapped), masks(text), "{wrapped:?}");
        }
    }
}

/// The masks of the first segment, as a character for each byte.
fn drawn(text: &[u8]) -> Option<String> {
    let syntax = Syntax { component: Some('>'), repetition: Some('^'), ..Syntax::new('*', '~') };
    let (window, mut cuts) = ([text, b"~\r\n"].concat().repeat(100), Cuts::default());
    Scanner::new(&[&window[..], &[b' '; 300]].concat(), &syntax).plain_run(0, &mut cuts);
    let masks = *cuts.masks.first()?;
    assert_eq!(cuts.masks, [masks; 100], "at every alignment");
    let kinds = [(masks.separators, "*S"), (masks.components, ">C"), (masks.repetitions, "^R")];
    let draw = |at: u32| match kinds.iter().find(|kind| kind.0 >> at & 1 == 1) {
        Some(kind) => char::from(kind.1.as_bytes()[(masks.unusual_values >> at & 1) as usize]),
        None => '.',
    };
    Some((0..u128::BITS - masks.separators.leading_zeros()).map(draw).collect())
}

#[test]
fn other_segments_under_128_bytes_have_masks() {
    let tails: [(&[u8], _); 8] = [
        (b"*B^C>D", Some("*.^.>.*")),
        (b"*B >C ^D *E ", Some("*..C..R..S..S")),
        ("*ÉÉ>A*É*A".as_bytes(), Some("*....C.*..S.*")),
        (b"*\xC9\x80*A", Some("*..S.*")),
        (b"*\xC9A\x80*A", Some("*......S.*")),
        (b"*  *A", None),
        (b"*A\xC2\x85", None),
        (b"*A\x81", None),
    ];
    for (length, (tail, expected)) in (1..130).flat_map(|length| tails.map(|it| (length, it))) {
        let expected = expected.map(|tail| format!("...*{}{tail}", ".".repeat(length))).filter(|it| it.len() <= 128);
        for start in ["MSG*", "MSG*\r\n", "  MSG*"] {
            let text = [start.as_bytes(), &b"A".repeat(length), tail].concat();
            assert_eq!(drawn(&text), expected, "{}", text.escape_ascii());
        }
    }
}

#[test]
fn a_character_that_may_go_on_in_the_next_line_is_left_to_cut() {
    let syntax = Syntax { component: Some('>'), ..Syntax::new('*', '\n') };
    let window = [&b"N3*\xC9A\nN3*\xC3\n\x89\n"[..], &[b' '; 200]].concat();
    assert_eq!(Scanner::new(&window, &syntax).plain_run(0, &mut Cuts::default()), 6);
}

#[test]
fn only_printable_ascii_without_dividers_or_a_last_space_is_plain() {
    for byte in (0..=u8::MAX).filter(|byte| !b"*~".contains(byte)) {
        for at in 4..63 {
            let mut window = [b"MSG*".as_slice(), &[b'A'; 59], b"~", &[b' '; 80]].concat();
            window[at] = byte;
            let plain = (b' '..=b'~').contains(&byte) && !b">^".contains(&byte) && (byte, at) != (b' ', 62);
            assert_eq!(separators(&window), if plain { vec![1 << 3 | 1 << 63] } else { vec![] }, "{byte} at {at}");
        }
    }
}

#[test]
fn segments_are_cut_at_every_alignment_and_across_strips() {
    for length in 1..=60 {
        let window = format!("N3*{}~\r\n", "A".repeat(length)).repeat(500) + &" ".repeat(100);
        assert_eq!(separators(window.as_bytes()), vec![1 << 2 | 1 << (3 + length); 500]);
    }
}
