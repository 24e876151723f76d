//! The folder of replies, in which no file is ever replaced.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use crate::cli::{Failure, input, output};
use crate::mailbox::{ReplyName, says_the_same};
use crate::reply::Reply;

pub(super) struct Outbox {
    pub folder: PathBuf,
    /// The names that this run has given out.
    given: HashSet<String>,
    /// For a first choice of name, how many choices are spent.
    spent: HashMap<String, usize>,
}

/// Where a reply belongs.
pub(super) enum Place {
    /// Under this name, which is the second choice or later if `is_renamed`.
    Free { path: PathBuf, is_renamed: bool },
    /// An earlier run has written the same reply.
    Answered,
}

impl Outbox {
    pub fn new(folder: &Path) -> Result<Self, Failure> {
        let made = fs::create_dir_all(folder);
        made.map_err(|error| Failure(format!("the folder {} cannot be made: {error}", input::name(folder))))?;
        Ok(Self { folder: folder.into(), given: HashSet::new(), spent: HashMap::new() })
    }

    /// The replies that are there already.
    pub fn replies(&self) -> Vec<PathBuf> {
        let paths = fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let is_reply =
            |path: &PathBuf| path.extension().is_some_and(|end| end == "997" || end == "999" || end == "ta1");
        paths.filter(|path| is_reply(path) && path.is_file()).collect()
    }

    /// A partner may send the same name and numbers every day, so a reply that is older than its input answers another.
    pub fn place(&mut self, name: &ReplyName, reply: &Reply, received: Option<SystemTime>) -> Place {
        let spent = self.spent.entry(name.choice(1)).or_default();
        loop {
            *spent += 1;
            let choice = name.choice(*spent);
            let path = self.folder.join(&choice);
            if !self.given.insert(choice) {
                continue;
            }
            let Ok(there) = path.symlink_metadata() else { return Place::Free { path, is_renamed: *spent > 1 } };
            let is_later = received.zip(there.modified().ok()).is_some_and(|(received, written)| written >= received);
            if is_later && holds(&path, reply) {
                return Place::Answered;
            }
        }
    }
}

fn holds(path: &Path, reply: &Reply) -> bool {
    let reply = reply.whole_text();
    let is_near_in_size = path.metadata().is_ok_and(|file| file.is_file() && file.len() <= 2 * reply.len() as u64);
    is_near_in_size && fs::read_to_string(path).is_ok_and(|there| says_the_same(&there, &reply))
}

/// Writes a reply. Returns false where another run has just written the same one.
pub(super) fn write(path: &Path, reply: &Reply) -> Result<bool, Failure> {
    match output::create(path, &|out| reply.try_for_each_chunk(&mut |chunk| out.write_all(chunk))) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists && holds(path, reply) => Ok(false),
        Err(error) => Err(Failure(format!("{} cannot be written: {error}", input::name(path)))),
    }
}
