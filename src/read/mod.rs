//! Bytes to segments: encodings, delimiters, wrapped lines, scanning.
//!
//! The reader keeps one window of the input. It cuts the window into a batch of segments, offers the batch to a
//! sink, and cuts again later what the sink left for want of lookahead.

mod batch;
mod characters;
mod cut;
mod encoding;
mod header;
mod locate;
mod opening;
mod reply_lines;
mod scan;
mod seek;
mod segment;
mod sniff;
mod syntax;

pub(crate) use batch::{Batch, Record, SegmentFlags, valid_start};
pub(crate) use characters::{CP1252, Characters, is_filler, is_line_break};
pub(crate) use encoding::{CP037, Encoding};
pub(crate) use header::BrokenIsa;
pub(crate) use opening::{Opening, starts_segment};
pub(crate) use reply_lines::reply_lines;
pub(crate) use scan::{ByteMasks, SegmentMasks};
pub(crate) use segment::{Parts, Segment, Value, unwrap_into};
pub(crate) use sniff::{foreign_format, is_json, is_markup, is_office_document};
pub(crate) use syntax::Syntax;

use crate::x12::{Point, SegmentId};
use batch::{Cuts, PointFinder};
use cut::{Cut, SegmentBounds, Window};
use seek::{Found, Seeker};

/// How much is gathered before it is cut: little enough to stay in the processor's cache.
pub(crate) const WINDOW: usize = 32 * 1024;

/// Something about the input that is not a segment.
pub(crate) enum Notice {
    /// The file has a byte-order mark, or is not ASCII-compatible.
    Encoded(Encoding),
    TextOutside,
    BrokenIsa(BrokenIsa),
    /// The input is something else, named here. Nothing more is read.
    NotX12(&'static str),
    /// A segment is over the limit. Nothing more is read.
    TooLong,
    /// Too many ISAs cannot be read. Nothing more is read.
    TooBroken,
}

/// Takes what the reader finds.
pub(crate) trait Sink {
    /// An interchange or a fragment begins.
    fn open(&mut self, syntax: &Syntax);
    /// Returns how many of the segments it used: all of them in a closing batch. An ISA comes alone.
    fn segments(&mut self, batch: &Batch) -> usize;
    /// The interchange or fragment is over.
    fn close(&mut self);
    fn notice(&mut self, notice: Notice, at: Point);
}

enum State {
    /// The encoding is not known yet.
    Starting,
    Outside(Seeker),
    Inside(Syntax),
    Stopped,
}

/// Cuts chunks of any size into segments.
pub(crate) struct Reader {
    state: State,
    encoding: Encoding,
    /// Bytes not yet decoded.
    held: Vec<u8>,
    window: Vec<u8>,
    /// How far the window has been used.
    at: usize,
    finder: PointFinder,
    window_size: usize,
    /// The window's length at which it is cut next.
    due: usize,
    cuts: Cuts,
    broken_isas: u32,
    /// What the input is, should it turn out to hold no X12.
    otherwise: Option<&'static str>,
}

impl Reader {
    pub(crate) fn new(window_size: usize) -> Self {
        Self {
            state: State::Starting,
            encoding: Encoding::Bytes,
            held: Vec::new(),
            window: Vec::new(),
            at: 0,
            finder: PointFinder::new(Point::first(0)),
            window_size,
            due: window_size,
            cuts: Cuts::default(),
            broken_isas: 0,
            otherwise: None,
        }
    }

    /// Whether further input would be ignored.
    pub(crate) fn has_stopped(&self) -> bool {
        matches!(self.state, State::Stopped)
    }

    pub(crate) fn push(&mut self, chunk: &[u8], sink: &mut impl Sink) {
        for bounds in chunk.chunks(self.window_size) {
            match self.state {
                State::Stopped => return,
                State::Starting => {
                    self.held.extend_from_slice(bounds);
                    if self.held.len() >= 4 * encoding::HEAD + 4 {
                        self.start(sink);
                    }
                }
                _ if self.encoding == Encoding::Bytes => self.window.extend_from_slice(bounds),
                _ => {
                    self.held.extend_from_slice(bounds);
                    self.decode();
                }
            }
            if self.window.len() >= self.due {
                self.work(false, sink);
                self.finder = PointFinder::new(self.point());
                self.window.drain(..std::mem::take(&mut self.at));
                // What is left is cut again, so a long segment must double the wait to keep time linear.
                self.due = self.window_size.max(2 * self.window.len());
            }
        }
    }

    pub(crate) fn finish(mut self, sink: &mut impl Sink) {
        if matches!(self.state, State::Starting) {
            self.start(sink);
        }
        self.work(true, sink);
        if let Some(name) = self.otherwise {
            sink.notice(Notice::NotX12(name), Point::first(0));
        }
    }

    fn decode(&mut self) {
        let used = self.encoding.decode(&self.held, &mut self.window);
        self.held.drain(..used);
    }

    fn start(&mut self, sink: &mut impl Sink) {
        let (encoding, mark) = Encoding::detect(&self.held);
        let binary = sniff::container(&self.held[..self.held.len().min(encoding::HEAD)]);
        self.encoding = encoding;
        self.finder = PointFinder::new(Point::first(mark));
        self.held.drain(..mark);
        self.decode();
        let head = &self.window[..self.window.len().min(encoding::HEAD)];
        if let Some(name) = binary.or_else(|| sniff::container(head)) {
            (self.state, self.otherwise) = (State::Stopped, Some(name));
            return;
        }
        (self.state, self.otherwise) = (State::Outside(Seeker::default()), Some(sniff::other(head)));
        if mark > 0 || encoding != Encoding::Bytes {
            sink.notice(Notice::Encoded(encoding), Point::first(0));
        }
    }

    fn point(&self) -> Point {
        self.finder.point(&self.window, self.at, self.encoding)
    }

    fn work(&mut self, complete: bool, sink: &mut impl Sink) {
        while match self.state {
            State::Outside(_) => self.seek(complete, sink),
            State::Inside(syntax) => self.cut(&syntax, complete, sink),
            State::Starting | State::Stopped => false,
        } {}
    }

    /// Returns whether the window may hold more.
    fn seek(&mut self, complete: bool, sink: &mut impl Sink) -> bool {
        let State::Outside(seeker) = &mut self.state else { return false };
        let window = Window { bytes: &self.window, encoding: self.encoding, complete };
        match seeker.next(window, &mut self.at, &mut self.broken_isas) {
            Found::Nothing => return false,
            Found::Text => {
                sink.notice(Notice::TextOutside, self.point());
                return true;
            }
            Found::Hopeless => {
                self.state = State::Stopped;
                sink.notice(Notice::TooBroken, self.point());
            }
            Found::Broken(cause) => sink.notice(Notice::BrokenIsa(cause), self.point()),
            Found::Fragment(syntax) => {
                self.state = State::Inside(syntax);
                sink.open(&syntax);
            }
            Found::Isa(header) => {
                self.state = State::Inside(header.syntax);
                sink.open(&header.syntax);
                let wrapped = memchr::memchr2(b'\r', b'\n', &self.window[self.at..header.end]).is_some();
                let marks = SegmentFlags { wrapped, ..SegmentFlags::default() };
                self.cuts.add(
                    &self.window,
                    &SegmentBounds { start: self.at, end: header.end, next: header.next, marks },
                    &header.syntax,
                );
                self.offer(&header.syntax, false, sink);
            }
        }
        self.otherwise = None;
        true
    }

    /// Cuts and offers one batch. Returns whether the window may hold more.
    fn cut(&mut self, syntax: &Syntax, complete: bool, sink: &mut impl Sink) -> bool {
        let (mut next, mut scanner) = (self.at, scan::Scanner::new(&self.window, syntax));
        let outcome = loop {
            next = scanner.plain_run(next, &mut self.cuts);
            match cut::next(Window { bytes: &self.window, encoding: self.encoding, complete }, next, syntax) {
                Cut::Segment(bounds) if self.cuts.add(&self.window, &bounds, syntax) == Some(SegmentId::IEA) => {
                    break Cut::End(bounds.next);
                }
                Cut::Segment(bounds) => next = bounds.next,
                outcome => break outcome,
            }
        };
        self.offer(syntax, !matches!(outcome, Cut::More), sink);
        match outcome {
            Cut::End(at) => {
                (self.state, self.at) = (State::Outside(Seeker::default()), at);
                sink.close();
                return true;
            }
            Cut::TooLong(at) => {
                (self.state, self.at) = (State::Stopped, at);
                sink.notice(Notice::TooLong, self.point());
            }
            Cut::More | Cut::Segment(_) => {}
        }
        false
    }

    fn offer(&mut self, syntax: &Syntax, closing: bool, sink: &mut impl Sink) {
        let Self { cuts: Cuts { records, masks, unwrapped, blanked, .. }, window, finder, .. } = self;
        let (valid, encoding) = (batch::valid_text(window, records, blanked), self.encoding);
        let used = sink.segments(&Batch {
            records,
            syntax,
            closing,
            sources: [window, unwrapped],
            masks,
            valid,
            encoding,
            finder,
        });
        if let Some(last) = records[..used].last() {
            self.at = last.next as usize;
        }
        self.cuts.records.clear();
        self.cuts.masks.clear();
        self.cuts.unwrapped.clear();
    }
}
