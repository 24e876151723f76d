//! Takes an interchange's delimiters from its ISA, or a fragment's from its GS or ST.

use arrayvec::ArrayVec;

use super::Syntax;
use super::characters::{Characters, is_filler, is_line_break};
use crate::x12::Release;

/// No decision of the reader looks further ahead than this: an ISA wrapped after every character fits.
pub(super) const LOOK: usize = 1024;

/// An ISA that could be read.
pub(super) struct Header {
    pub syntax: Syntax,
    /// Where ISA16 ends.
    pub end: usize,
    /// Where the terminator ends.
    pub next: usize,
}

/// Why an ISA cannot be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum BrokenIsa {
    #[error("it ends after {0} of its 16 elements")]
    Ends(usize),
    #[error("it has only {0} elements; an ISA has 16, the last being the component separator")]
    Short(usize),
    #[error("it has more than 16 elements, or an ID in it holds the element separator {0:?}")]
    Long(char),
    #[error("it has no ISA16: the component separator must stand between the last {0:?} and the segment terminator")]
    NoComponent(char),
    #[error("ISA16 is {0:?}, and a letter or digit cannot be the component separator")]
    LetterComponent(char),
    #[error("no segment terminator follows ISA16")]
    NoTerminator,
    #[error("its {0} and its {1} are both {2:?}; the delimiters must differ")]
    LikeFindings(&'static str, &'static str, char),
}

fn can_delimit(c: char) -> bool {
    !c.is_ascii_alphanumeric() && c != ' ' && c != '\u{A0}'
}

/// Whether the text here is meant as an ISA, readable or not, and is not a word in a mail.
pub(super) fn resembles_isa(text: Characters) -> bool {
    let mut text = text.limited(LOOK);
    let Some(separator) = text.eat("ISA").then(|| text.next_unwrapped()).flatten().filter(|&c| can_delimit(c)) else {
        return false;
    };
    let digits = (0..2).all(|_| text.next_unwrapped().is_some_and(|c| c.is_ascii_digit()));
    "*|~^".contains(separator) || (digits && text.next_unwrapped() == Some(separator))
}

/// Reads the ISA at `at` by counting separators and not columns, since padding gets lost.
pub(super) fn read_isa(bytes: &[u8], at: usize) -> Result<Header, BrokenIsa> {
    let header = read_as(Characters::new(bytes, at, false).limited(LOOK));
    // A delimiter that is one byte above ASCII could pass for part of a UTF-8 character.
    let is_utf8 = |header: &Header| {
        let unwrapped = bytes[at..header.next].iter().copied().filter(|&byte| !is_line_break(byte.into()));
        bytes[at..header.next].is_ascii() || std::str::from_utf8(&unwrapped.collect::<Vec<_>>()).is_ok()
    };
    match header {
        Ok(header) if is_utf8(&header) => Ok(header),
        header => match read_as(Characters::new(bytes, at, true).limited(LOOK)) {
            Ok(single) if !is_utf8(&single) => {
                Ok(Header { syntax: Syntax { single_byte: true, ..single.syntax }, ..single })
            }
            _ => header,
        },
    }
}

fn read_as(mut text: Characters) -> Result<Header, BrokenIsa> {
    text.eat("ISA");
    let element = text.next_unwrapped().filter(|&c| can_delimit(c)).ok_or(BrokenIsa::Ends(0))?;
    let mut starts = ArrayVec::<_, 15>::new();
    let value =
        |start: &Characters| start.filter(|&c| !is_line_break(c)).take_while(|&c| c != element).collect::<String>();
    let shortfall = |starts: &[Characters]| shortfall(starts.iter().map(value));
    while !starts.is_full() {
        starts.push(text);
        if !text.any(|c| c == element) {
            return Err(shortfall(&starts).unwrap_or(BrokenIsa::Ends(starts.len())));
        }
    }
    let component = text.next_unwrapped().ok_or(BrokenIsa::NoComponent(element))?;
    if !can_delimit(component) {
        return Err(shortfall(&starts).unwrap_or(match text.next_unwrapped() {
            Some(c) if c == element => BrokenIsa::Long(element),
            Some(c) if component.is_ascii_alphanumeric() && can_delimit(c) => BrokenIsa::LetterComponent(component),
            _ => BrokenIsa::NoComponent(element),
        }));
    }
    let end = text.at;
    let space_after_isa = text.peek() == Some(' ');
    let mut syntax = Syntax { space_after_isa, ..read_terminator(&mut text, element, component)? };
    syntax.component = Some(component);
    let release = Release::of_interchange(value(&starts[11]).trim());
    if release.is_none_or(Release::has_repetitions) {
        syntax.repetition = value(&starts[10]).parse().ok().filter(|&c| can_delimit(c));
    }
    distinct(&syntax)?;
    if release.is_some_and(Release::has_isx) {
        syntax.release_character = release_character(text, &syntax);
    }
    Ok(Header { syntax, end, next: text.at })
}

/// ISX01, if an ISX comes next and that element is one character that can serve.
fn release_character(mut text: Characters, syntax: &Syntax) -> Option<char> {
    text.pass(|c| is_filler(c) || c == '>');
    if !text.eat("ISX") || text.next_unwrapped() != Some(syntax.element) {
        return None;
    }
    let named = text.next_unwrapped().filter(|&c| can_delimit(c) && !syntax.delimits(c))?;
    let next = if syntax.ends_at_lines() { text.next() } else { text.next_unwrapped() }?;
    (next == syntax.element || syntax.terminates(next)).then_some(named)
}

/// An ISA with too few elements runs on into the next segment: finds where it really ended.
fn shortfall(values: impl Iterator<Item = String>) -> Option<BrokenIsa> {
    let runs_on = |value: String| ["GS", "TA1", "IEA"].iter().any(|id| value.ends_with(id) && value.len() <= 12);
    values.skip(8).position(runs_on).map(|index| BrokenIsa::Short(index + 9))
}

fn read_terminator(text: &mut Characters, element: char, component: char) -> Result<Syntax, BrokenIsa> {
    let after_component = text.at;
    text.pass(|c| c == ' ');
    let padded = text.at > after_component;
    let first = match text.next() {
        None => return Err(BrokenIsa::NoTerminator),
        Some(c) if c.is_ascii_alphanumeric() && component == '~' => return Err(BrokenIsa::NoComponent(element)),
        Some(c) if c.is_ascii_alphanumeric() => return Err(BrokenIsa::NoTerminator),
        Some(c) if !is_line_break(c) => return Ok(Syntax::new(element, c)),
        Some(c) => c,
    };
    // The line may have been wrapped just before the terminator.
    let mut ahead = *text;
    if let Some(c) = ahead.next_unwrapped().filter(|&c| can_delimit(c) && !is_filler(c) && c != component) {
        let mut beyond = ahead;
        beyond.pass(is_filler);
        if beyond.peek().is_none_or(|c| c.is_ascii_uppercase()) {
            *text = ahead;
            return Ok(Syntax::new(element, c));
        }
    }
    // Where the next line ends as this one does, what looked like ISA16 is the terminator.
    let mut line = *text;
    line.pass(is_filler);
    if line.take_while(|&c| !is_line_break(c)).last() == Some(component) {
        return Err(BrokenIsa::NoComponent(element));
    }
    Ok(Syntax { crlf: first == '\r' && text.peek() == Some('\n'), padded, ..Syntax::new(element, first) })
}

fn distinct(syntax: &Syntax) -> Result<(), BrokenIsa> {
    let delimiters = [
        ("element separator", Some(syntax.element)),
        ("repetition separator (ISA11)", syntax.repetition),
        ("component separator (ISA16)", syntax.component),
        ("segment terminator", Some(syntax.terminator)),
    ];
    for (index, &(name, delimiter)) in delimiters.iter().enumerate() {
        let twin = delimiters[index + 1..].iter().find(|other| other.1 == delimiter);
        if let (Some(c), Some(&(other, _))) = (delimiter, twin) {
            return Err(BrokenIsa::LikeFindings(name, other, c));
        }
    }
    Ok(())
}

/// The syntax of a fragment whose GS or ST stands here.
pub(super) fn read_fragment(text: Characters) -> Option<Syntax> {
    let mut text = text.limited(LOOK);
    let (code_length, elements) = [("GS", (2, 8)), ("ST", (3, 2))].into_iter().find(|(id, _)| text.eat(id))?.1;
    let element = text.next().filter(|&c| can_delimit(c) && !is_line_break(c) && !",.:-/".contains(c))?;
    let is_code = (0..code_length).all(|_| text.next().is_some_and(|c| c.is_ascii_uppercase() || c.is_ascii_digit()));
    if !is_code || text.next() != Some(element) {
        return None;
    }
    for _ in 2..elements {
        text.find(|&c| c == element)?;
    }
    text.pass(|c| c.is_ascii_alphanumeric() || c == element || c == '-');
    let before_spaces = text.at;
    text.pass(|c| c == ' ');
    let padded = text.at > before_spaces;
    match text.next().unwrap_or('\n') {
        c if is_line_break(c) => Some(Syntax { padded, ..Syntax::new(element, c) }),
        c if padded => (c == '~').then(|| Syntax::new(element, c)),
        c => Some(Syntax::new(element, c)),
    }
}
