//! Works out which doctest is running, and how rustdoc built it.
//!
//! `Location` is of little use in a doctest. Rustdoc either *merges* the doctests into one temporary
//! file, or compiles each alone and counts the lines from the start of the code that it generated.
//! So the doctest's place is taken from the names that rustdoc gives that code.

use std::backtrace::Backtrace;
use std::hash::BuildHasher;
use std::panic::Location;
use std::path::{Path, PathBuf};
use std::{env, fs};

use rustc_hash::FxBuildHasher;

use super::process::Process;
use crate::files::{entries, file_name};

/// The variable by which rustdoc tells a program of merged doctests which one to run.
const NUMBER_VARIABLE: &str = "RUSTDOC_DOCTEST_RUN_NB_TEST";

pub(super) struct Doctest {
    pub file: String,
    /// The line where the doctest starts, if that was found, and otherwise the line of the call.
    pub line: u32,
    /// This is empty if the start was found. Otherwise it is the doctest's number, or a hash of its program.
    pub disambiguator: String,
    /// The path of the temporary file of merged doctests.
    merged_file: Option<String>,
}

impl Doctest {
    /// The doctest that the `program` is running. `call` is the location of its `.assert()`.
    pub fn current(program: &Path, call: &Location) -> Self {
        let generated = |prefix: &str| {
            entries(program.parent()?).find(|path| {
                let name = file_name(path);
                name.starts_with(prefix) && name.ends_with(".rs")
            })
        };
        let number = env::var(NUMBER_VARIABLE).ok();
        let start = match &number {
            Some(number) => {
                generated("doctest_runner").and_then(|runner| start_of_merged(&runner, number))
            }
            None => start_of_single(call.file()).map(|line| (call.file().to_owned(), line)),
        };
        let disambiguator = match (&start, number) {
            (Some(_), _) => String::new(),
            (None, Some(number)) => number,
            // A doctest that is compiled alone has a program of its own, so a hash of that file identifies it.
            (None, None) => FxBuildHasher.hash_one(fs::read(program).ok()).to_string(),
        };
        let merged_file = generated("doctest_bundle").map(|path| path.display().to_string());
        let (file, line) = start.unwrap_or_else(|| match &merged_file {
            Some(merged) if merged == call.file() => ("doctests".to_owned(), call.line()),
            _ => (call.file().to_owned(), call.line()),
        });
        Self {
            file,
            line,
            disambiguator,
            merged_file,
        }
    }

    /// Rewrites each place in rustdoc's temporary file that the `text` names, as the start of this doctest.
    pub fn relocate(&self, text: &mut String) {
        let Some(merged_file) = &self.merged_file else {
            return;
        };
        let mut pieces = text.split(merged_file);
        let mut relocated = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let rest = without_number(without_number(piece));
            relocated += &format!("{}:{}{rest}", self.file, self.line);
        }
        *text = relocated;
    }
}

/// The `text` without the line or column, such as `:12`, at its start.
fn without_number(text: &str) -> &str {
    let is_digit = |c: char| c.is_ascii_digit();
    let number = text.strip_prefix(':').filter(|n| n.starts_with(is_digit));
    number.map_or(text, |number| number.trim_start_matches(is_digit))
}

/// The `runner` is the source of a program with a module for each merged doctest. The first string in
/// such a module is the doctest's name, such as `"src/lib.rs - Price (line 12)"`.
fn start_of_merged(runner: &Path, number: &str) -> Option<(String, u32)> {
    let source = fs::read_to_string(runner).ok()?;
    let (_, module) = source.split_once(&format!("mod __doctest_{number} {{"))?;
    let (name, _) = module.split_once('"')?.1.split_once(")\"")?;
    let ((file, _), (_, line)) = (name.split_once(" - ")?, name.rsplit_once("(line ")?);
    Some((file.to_owned(), line.parse().ok()?))
}

/// Rustdoc wraps a single doctest in a function such as `_doctest_main_src_lib_rs_12_0`, unless the
/// doctest has a `main` of its own.
fn start_of_single(file: &str) -> Option<u32> {
    let file = file.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let frames = Backtrace::force_capture().to_string();
    let (_, rest) = frames.split_once(&format!("_doctest_main_{file}_"))?;
    rest.split('_').next()?.parse().ok()
}

/// The library that rustdoc is testing, as cargo describes it on rustdoc's command line.
pub(super) struct Library {
    pub path: PathBuf,
    pub features: Vec<String>,
}

impl Library {
    pub fn under_test() -> Option<Self> {
        let rustdoc = Process::ancestors().find(|process| process.runs("rustdoc"))?;
        let name = rustdoc.values_of("--crate-name").next()?;
        let path = (rustdoc.values_of("--extern"))
            .find_map(|value| value.strip_prefix(name)?.strip_prefix('='))?;
        let features = (rustdoc.values_of("--cfg"))
            .filter_map(|value| value.strip_prefix("feature=\"")?.strip_suffix('"'));
        Some(Self {
            path: path.into(),
            features: features.map(str::to_owned).collect(),
        })
    }
}
