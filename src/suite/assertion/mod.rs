//! What `.assert()` does besides the search: it names the running test in each result, says how to
//! run it again, and leaves the results for [a report of the whole run](folder).

mod build_record;
mod caller;
mod doctest;
mod folder;
mod manifest;
mod process;
mod program;
mod replay_command;
mod run;

use std::io::{self, Write};
use std::panic::Location;

use itertools::{Itertools, chain};

use super::{environment, isolation};
use crate::Report;
use crate::engine::panics::is_searching;
use crate::files::FileError;
use crate::report::{CellResult, Test, printable};
use caller::Caller;
pub(super) use caller::is_under_nextest;
use folder::Slot;

/// One call of `.assert()`, from before its search until its verdict.
pub(crate) struct Assertion {
    /// This is `None` inside the body of a law, and in an isolated child that runs the test again.
    caller: Option<Caller>,
    /// Where the report is to be saved, if anywhere.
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
        let (is_top_level, location) = (
            !is_searching() && !isolation::is_child(),
            Location::caller(),
        );
        let caller = is_top_level.then(|| Caller::at(location));
        match caller.as_ref().map_or(Ok(None), Slot::reserve) {
            Ok(slot) => Self { caller, slot },
            Err(error) => panic!("{}", unwritable(&error)),
        }
    }

    /// Whether the test made this call directly, so that its reader will see what the call prints.
    pub fn is_top_level(&self) -> bool {
        self.caller.is_some()
    }

    /// Adds the test and the command to each result, and saves the `report`.
    ///
    /// # Panics
    ///
    /// With the report, if it cannot be saved.
    #[track_caller]
    pub fn record(&self, report: &mut Report) {
        let Some(caller) = &self.caller else {
            return;
        };
        for result in &mut report.results {
            result.test = Some(caller.test.clone());
            // Working out the command runs `cargo metadata`, so skip it for a pass that is not saved.
            if self.slot.is_some() || result.calls_for_replay() {
                let variables = environment::assignments(&result.law);
                result.command = Some(format!("{variables} {}", caller.command()));
            }
            if let Some(doctest) = &caller.doctest {
                texts_with_places(result).for_each(|text| doctest.relocate(text));
            }
        }
        if let Some(Err(error)) = self.slot.as_ref().map(|slot| slot.fill(report)) {
            panic!("\n{report}\n{}", unwritable(&error));
        }
    }

    /// Prints the `report`, and warns of those of its passes that are `doubtful`.
    ///
    /// # Panics
    ///
    /// With the report, if a law misses its expectation.
    #[track_caller]
    pub fn end<'a>(self, report: &Report, doubtful: impl Iterator<Item = &'a CellResult>) {
        assert!(report.is_ok(), "\n{report}");
        if let Some(caller) = self.caller {
            warn_of(&caller.test, &doubtful.collect_vec());
            eprint!("{report}");
        }
    }
}

/// The texts of a `result` that may name a place in the source.
fn texts_with_places(result: &mut CellResult) -> impl Iterator<Item = &mut String> {
    let of_failure = (result.counterexample.iter_mut())
        .flat_map(|found| chain!(&mut found.panic, &mut found.backtrace, &mut found.raised_at));
    chain!([&mut result.source], &mut result.note, of_failure)
}

fn unwritable(error: &FileError) -> String {
    format!(
        "the results cannot be saved for {}: {error}",
        folder::VARIABLE
    )
}

/// `cargo test` hides what a passing test prints with `eprintln!`, so this writes to `io::stderr()`,
/// which it does not capture.
fn warn_of(test: &Test, passes: &[&CellResult]) {
    let Some(first) = passes.first() else {
        return;
    };
    let others = match passes.len() - 1 {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    let note = printable(first.note.as_deref().unwrap_or_default());
    let warning = format!("lawcheck: in {test}, {}{others}: {note}\n", first.title());
    let _ = io::stderr().write_all(warning.as_bytes());
}
