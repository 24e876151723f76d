//! Holds the layers of `docs/architecture.md`: a folder imports only from rows below its own, and from none beside it.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up.
const ROWS: [&[&str]; 10] = [
    &["x12", "text", "packed", "sorting"],
    &["dictionary", "finding"],
    &["read", "profile"],
    &["unwrap"],
    &["check"],
    &["reply", "edit", "document"],
    &["settings"],
    &["explain", "reconcile", "suite", "mutate", "fix", "mask", "show", "draft", "mailbox"],
    &["render"],
    &["cli", "web"],
];

fn row(folder: &str) -> Option<usize> {
    ROWS.iter().position(|row| row.contains(&folder))
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_code = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "rs");
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).filter(is_code).collect()
}

/// Each file in a folder of `src/` that is not a test: its folder, its path from `src/`, and its code without comments.
fn sources() -> Vec<(String, PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let source = |file: PathBuf| {
        let path = file.strip_prefix(&root).unwrap().to_owned();
        let folder = path.parent()?.iter().next()?.to_str()?.to_owned();
        let text = fs::read_to_string(&file).unwrap();
        let lines = text.split("#[cfg(test)]\nmod tests {").next()?.lines();
        let code = lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n");
        (folder != "bin" && !path.with_extension("").iter().any(|part| part == "tests")).then_some((folder, path, code))
    };
    files(&root).into_iter().filter_map(source).collect()
}

/// The first name of each path that starts at the crate's root, also in a list such as `crate::{a, b::{c, d}}`.
fn imports(code: &str) -> Vec<&str> {
    fn name(path: &str) -> &str {
        path.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
    }
    let mut found = Vec::new();
    for path in code.split("crate::").skip(1) {
        let mut depth = 0;
        found.extend((!path.starts_with('{')).then(|| name(path)));
        for (at, c) in path.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match (depth, c) {
                (0, _) => break,
                (1, '{' | ',') => found.push(name(&path[at + 1..])),
                _ => {}
            }
        }
    }
    found.retain(|name| !name.is_empty());
    found
}

#[test]
fn imports_are_read_from_paths_and_lists() {
    assert_eq!(imports("use crate::{a, b::{c, d}, e,};\nlet x = crate::f::g({ h });"), ["a", "b", "e", "f"]);
}

#[test]
fn a_folder_imports_only_from_the_rows_below_it() {
    let (sources, mut wrong) = (sources(), Vec::new());
    assert!(sources.len() > 150);
    for (folder, path, code) in &sources {
        let own = row(folder).unwrap_or_else(|| panic!("give src/{folder} a row here and in docs/architecture.md"));
        // A name that is no folder is one of the root's re-exports, which hide where a thing lives. Shells may use them.
        let is_allowed = |name: &str| name == folder || row(name).map_or(own == ROWS.len() - 1, |row| row < own);
        wrong
            .extend(imports(code).into_iter().filter(|name| !is_allowed(name)).map(|name| format!("{path:?}: {name}")));
        let depth = path.iter().count() - usize::from(path.ends_with("mod.rs"));
        wrong.extend(code.contains(&"super::".repeat(depth)).then(|| format!("{path:?} leaves its folder by super")));
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_core_is_the_same_in_every_build() {
    for (_, path, code) in sources().iter().filter(|(folder, ..)| !matches!(folder.as_str(), "cli" | "web")) {
        assert!(!code.contains("feature =") && !code.contains("dead_code"), "{path:?}");
    }
}
