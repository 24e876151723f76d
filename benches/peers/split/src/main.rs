//! Walks every element of a file with x12-stream-parser, and prints the seconds that the walk alone took.

use std::hint::black_box;
use std::time::Instant;

use x12_stream_parser::{Delimiters, Parser};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(std::env::args().nth(1).ok_or("usage: split FILE")?)?;
    let isa: &[u8; 106] = bytes.first_chunk().ok_or("the file starts with no ISA")?;
    let delimiters = Delimiters::new(isa[105], isa[3], isa[104]);
    let start = Instant::now();
    let mut length = 0;
    for segment in Parser::new(&bytes, delimiters) {
        // The line end after the last terminator is an error to this parser.
        let Ok(segment) = segment else { break };
        length += segment.id().len() + segment.elements().map(<[u8]>::len).sum::<usize>();
    }
    if black_box(length) < bytes.len() / 2 {
        return Err("the parser stopped early".into());
    }
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}
