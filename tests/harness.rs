//! `ack997 mutate`, `ack997 test` and the examples, as a user runs them.
#![cfg(feature = "cli")]

#[path = "harness/mutate.rs"]
mod mutate;
#[path = "harness/suite.rs"]
mod suite;
mod support;

use std::path::Path;

use serde_json::Value;
use support::{Run, ack997};

/// A temporary folder. In a command's arguments, `@` stands for it.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
        self
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    fn has(&self, name: &str) -> bool {
        self.0.path().join(name).exists()
    }

    fn run(&self, arguments: &str) -> Run {
        let words = arguments.split_whitespace().map(|word| word.replace('@', self.0.path().to_str().unwrap()));
        ack997(&words.collect::<Vec<_>>().iter().map(String::as_str).collect::<Vec<_>>(), "")
    }

    /// The exit status and the cases of `ack997 test`.
    fn test(&self, arguments: &str) -> (i32, Vec<Value>) {
        let run = self.run(&format!("test {arguments} --format json"));
        let results: Value = serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{}", run.stderr));
        (run.status, results["cases"].as_array().unwrap().clone())
    }
}

#[test]
fn the_examples_pass_on_our_replies_and_on_their_own() {
    for (example, cases) in [("sdge-814", 4), ("southern-810", 5)] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").join(example);
        let (suite, replies) = (folder.join("suite.toml"), folder.join("replies"));
        for more in [&[][..], &["--replies", replies.to_str().unwrap()]] {
            let run = ack997(&[&["test", suite.to_str().unwrap()], more].concat(), "");
            assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
            assert!(run.stdout.ends_with(&format!("Passed: {cases} of {cases} cases passed\n")), "{}", run.stdout);
        }
    }
}
