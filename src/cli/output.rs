//! Standard output, standard error, and files written whole or not at all.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::{Failure, input};
use crate::text::printable;

/// Tells the user something on standard error. Nothing more can be done where that fails.
pub(super) fn say(message: &str) {
    let lines: Vec<_> = message.split('\n').map(printable).collect();
    let _ = writeln!(io::stderr(), "{}", lines.join("\n"));
}

/// Why standard output took no more.
pub(super) fn unwritten(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure("the output is incomplete: its pipe was closed".into()),
        _ => Failure(format!("the output cannot be written: {error}")),
    }
}

/// Writes text that is known to be safe on a terminal.
pub(super) fn print(bytes: &[u8]) -> Result<(), Failure> {
    deliver_unbuffered(&|out| out.write_all(bytes))
}

fn deliver_unbuffered(content: Content) -> Result<(), Failure> {
    content(&mut io::stdout().lock()).and_then(|()| io::stdout().flush()).map_err(unwritten)
}

/// Writes a report, keeping its colours only on a terminal.
pub(super) fn print_styled(text: &str) -> Result<(), Failure> {
    print_styled_content(&|out| out.write_all(text.as_bytes()))
}

pub(super) fn print_styled_content(content: Content) -> Result<(), Failure> {
    match anstream::AutoStream::choice(&io::stdout()) {
        anstream::ColorChoice::Never => print_content(&|out| content(&mut Uncoloured { out, is_in_code: false })),
        _ => buffered(anstream::stdout().lock(), content),
    }
}

/// Leaves out the colour codes of a report, which has no other escapes. `anstream` takes several times as long for that.
struct Uncoloured<'a> {
    out: &'a mut dyn Write,
    is_in_code: bool,
}

impl Write for Uncoloured<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut rest = bytes;
        while !rest.is_empty() {
            let end = memchr::memchr(if self.is_in_code { b'm' } else { 0x1B }, rest);
            if !self.is_in_code {
                self.out.write_all(&rest[..end.unwrap_or(rest.len())])?;
            }
            self.is_in_code ^= end.is_some();
            rest = &rest[end.map_or(rest.len(), |end| end + 1)..];
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Writes a long text that is known to be safe on a terminal.
pub(super) fn print_content(content: Content) -> Result<(), Failure> {
    buffered(io::stdout().lock(), content)
}

fn buffered(out: impl Write, content: Content) -> Result<(), Failure> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    content(&mut out).and_then(|()| out.flush()).map_err(unwritten)
}

/// Writes X12 to `path` or standard output: byte for byte, except that a terminal gets control characters as escapes.
pub(super) fn deliver(path: Option<&Path>, bytes: &[u8]) -> Result<(), Failure> {
    deliver_content(path, &|out| out.write_all(bytes))
}

/// What writes a file's bytes, so that they need not all be held.
type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

pub(super) fn deliver_content(path: Option<&Path>, content: Content) -> Result<(), Failure> {
    match path.filter(|&path| path != Path::new("-")) {
        Some(path) => save_content(path, content),
        None if is_watched() => {
            let mut bytes = Vec::new();
            content(&mut bytes).map_err(unwritten)?;
            let text = String::from_utf8_lossy(&bytes);
            print(text.lines().map(|line| format!("{}\n", printable(line))).collect::<String>().as_bytes())
        }
        None => deliver_unbuffered(content),
    }
}

/// Whether two paths lead to the same existing file.
pub(super) fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// Writes a file whole, or leaves it as it was.
pub(super) fn save(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    save_content(path, &|out| out.write_all(bytes))
}

fn save_content(path: &Path, content: Content) -> Result<(), Failure> {
    replace(path, content).map_err(|error| Failure(format!("{} cannot be written: {error}", input::name(path))))
}

fn replace(path: &Path, content: Content) -> io::Result<()> {
    let existing = path.metadata().ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // A device or a pipe cannot be replaced.
        return content(&mut fs::File::create(path)?);
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.into());
    draft(&target, content, existing)?.persist(target).map(drop).map_err(|failed| failed.error)
}

/// Writes a new file whole, and fails where there is one of that name.
pub(super) fn create(path: &Path, content: Content) -> io::Result<()> {
    draft(path, content, None)?.persist_noclobber(path).map(drop).map_err(|failed| failed.error)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn draft(target: &Path, content: Content, existing: Option<fs::Metadata>) -> io::Result<tempfile::NamedTempFile> {
    // The draft is hidden, so that whatever collects files from the folder never takes half of one.
    let create = |draft: &Path| fs::File::create_new(draft);
    let mut draft = tempfile::Builder::new().prefix(".ack997-").make_in(folder_of(target), create)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    content(draft.as_file_mut())?;
    draft.as_file().sync_all().map(|()| draft)
}

/// Whether results go to a terminal.
pub(super) fn is_watched() -> bool {
    io::stdout().is_terminal()
}
