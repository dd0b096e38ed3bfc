//! Works out which run of the tests this process belongs to, so that `merge` can tell the results of
//! the latest run from those that earlier ones have left in the folder.

use std::sync::LazyLock;
use std::time::SystemTime;
use std::{env, path, process};

use itertools::Itertools;

use super::process::Process;
use super::program::Program;
use crate::report::{BuiltFile, Moment, Run, fingerprint};

/// The current run, for a result that is saved now, if that run can be told from others.
pub(super) fn current() -> Option<Run> {
    static RUN: LazyLock<Option<Run>> = LazyLock::new(find);
    Some(Run {
        saved_at: SystemTime::now().into(),
        ..RUN.clone()?
    })
}

fn find() -> Option<Run> {
    let (program, now) = (Program::current(), Moment::from(SystemTime::now()));
    let (id, command) = match runner(program) {
        Some(runner) => {
            let folder = runner.working_folder.display();
            (runner.id, format!("{folder} {}", runner.command.join(" ")))
        }
        // Each doctest has a process, so one could be taken for a later run of another.
        None if program.is_doctest() => return None,
        // With no runner in sight, a run is one process, unless nextest says otherwise.
        None => (
            env::var("NEXTEST_RUN_ID").unwrap_or(format!("{}-{}", process::id(), now.0)),
            env::args_os()
                .map(|word| word.display().to_string())
                .join(" "),
        ),
    };
    let built = program
        .built_file()
        .and_then(|file| path::absolute(file).ok());
    Some(Run {
        id,
        command_hash: format!("{:016x}", fingerprint(command.bytes())),
        program: built.and_then(|file| BuiltFile::at(&file)),
        saved_at: now,
    })
}

/// The process of cargo or nextest that has started the `program`, directly or through rustdoc.
fn runner(program: &Program) -> Option<Process> {
    let is_runner = |process: &Process| process.runs("cargo") || process.runs("cargo-nextest");
    match program.is_doctest() {
        true => Process::ancestors().find(is_runner),
        false => Process::ancestors().next().filter(is_runner),
    }
}
