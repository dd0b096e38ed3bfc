//! What `.assert()` does besides the search: it names the running test in each result, says how to
//! run it again, and leaves the results for [a report of the whole run](folder).

mod cargo;
mod folder;

use std::io::{self, Write};
use std::panic::Location;
use std::{env, thread};

use itertools::Itertools;

use super::{environment, isolation};
use crate::Report;
use crate::engine::panics::is_searching;
use crate::files::FileError;
use crate::report::{Test, printable, shell_word};
use cargo::Binary;
use folder::Slot;

/// One call of `.assert()`, from before its search until its verdict.
pub(crate) struct Assertion {
    /// This is `None` if the call is only a step of another search. It may be part of a law's body,
    /// or of a test that an isolated child runs again.
    own: Option<OwnCall>,
}

/// A call that the test makes for its own sake.
struct OwnCall {
    test: Test,
    /// The command that runs the test, without the variables that go before it.
    command: String,
    slot: Option<Slot>,
}

impl Assertion {
    /// Notes the test and the line of the caller.
    ///
    /// # Panics
    ///
    /// If the folder of `LAWCHECK_REPORT` cannot be written.
    #[track_caller]
    pub fn begin() -> Self {
        if is_searching() || isolation::is_child() {
            return Self { own: None };
        }
        let (binary, caller) = (Binary::current(), Location::caller());
        let (name, filter) = name_and_filter(binary, caller);
        let test = Test {
            name,
            file: caller.file().to_owned(),
            line: caller.line(),
            binary: binary.name.clone(),
        };
        let slot = match Slot::reserve(&test, filter.is_some()) {
            Ok(slot) => slot,
            Err(error) => panic!("{}", unwritable(&error)),
        };
        let command = binary.command(filter.as_deref());
        Self {
            own: Some(OwnCall {
                test,
                command,
                slot,
            }),
        }
    }

    /// Whether the test's reader will see what this call prints.
    pub fn is_own(&self) -> bool {
        self.own.is_some()
    }

    /// Saves and prints the `report`.
    ///
    /// # Panics
    ///
    /// With the report, if a law misses its expectation or the report cannot be saved.
    #[track_caller]
    pub fn end(self, mut report: Report) {
        let Some(OwnCall {
            test,
            command,
            slot,
        }) = self.own
        else {
            return assert!(report.is_ok(), "\n{report}");
        };
        for result in &mut report.results {
            let variables = environment::assignments(&result.law);
            result.command = Some(format!("{variables} {command}"));
            result.test = Some(test.clone());
        }
        if let Some(Err(error)) = slot.map(|slot| slot.fill(&report)) {
            panic!("\n{report}\n{}", unwritable(&error));
        }
        warn_of_weak_passes(&test, &report);
        assert!(report.is_ok(), "\n{report}");
        eprint!("{report}");
    }
}

/// The name of the running test, and the arguments with which its harness runs it alone.
/// The arguments are `None` if the thread does not tell the test.
fn name_and_filter(binary: &Binary, caller: &Location) -> (String, Option<String>) {
    let is_path = |name: &&str| {
        let mut characters = name.chars();
        characters.all(|c| c.is_alphanumeric() || "_:#".contains(c))
    };
    // The test harness names each thread after its test.
    match thread::current().name().filter(is_path) {
        Some("main") if !binary.is_doctest => ("main".to_owned(), Some(String::new())),
        Some(name) if name != "main" => {
            let is_ignored = env::args_os().any(|a| a == "--ignored" || a == "--include-ignored");
            let ignored = if is_ignored { " --include-ignored" } else { "" };
            let filter = format!("--exact {}{ignored}", shell_word(name));
            (name.to_owned(), Some(filter))
        }
        _ => (format!("{}:{}", caller.file(), caller.line()), None),
    }
}

fn unwritable(error: &FileError) -> String {
    format!(
        "the results cannot be saved for {}: {error}",
        folder::VARIABLE
    )
}

/// `cargo test` hides what a passing test prints with `eprintln!`, so this writes to the stream.
fn warn_of_weak_passes(test: &Test, report: &Report) {
    let weak = report.weak_passes().collect_vec();
    let Some(first) = weak.first() else {
        return;
    };
    let others = match weak.len() - 1 {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    let note = printable(first.note.as_deref().unwrap_or_default());
    let warning = format!("lawcheck: in {test}, {}{others}: {note}\n", first.title());
    let _ = io::stderr().write_all(warning.as_bytes());
}
