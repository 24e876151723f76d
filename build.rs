//! Compiles the text under `dictionary/` to static arrays. The format is in `docs/dictionary.md`.

mod build {
    pub mod compile;
    pub mod elements;
    pub mod labels;
    pub mod layouts;
    pub mod rows;
    pub mod sets;
    pub mod source;
}
#[path = "src/dictionary/usage.rs"]
mod usage;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=dictionary");
    let target = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR")).join("tables.rs");
    let written = build::compile::compile(Path::new("dictionary"))
        .and_then(|tables| fs::write(&target, tables).map_err(|error| format!("{}: {error}", target.display())));
    match written {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}
