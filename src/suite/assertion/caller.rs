//! Works out which test has called `.assert()`.

use std::panic::Location;
use std::path::Path;
use std::{env, thread};

use itertools::chain;

use super::cargo::Binary;
use crate::report::Test;

pub(super) struct Caller {
    pub test: Test,
    /// The shell command that runs the test, without the variables that go before it.
    pub command: String,
    /// The same in every run of this test, and different for any other test.
    pub identity: String,
}

/// What the current thread runs.
enum Thread {
    Test(String),
    Main,
    /// A doctest, or a thread that a test has started.
    Unknown,
}

impl Caller {
    /// The test that calls from this `location`, to check these `laws`.
    pub fn at(location: &Location, laws: &str) -> Self {
        let binary = Binary::current();
        let (file, line) = (stable_path(location.file()), location.line());
        let (name, arguments) = match Thread::current(binary) {
            Thread::Test(name) => {
                let is_ignored = has_argument("--ignored") || has_argument("--include-ignored");
                let flag = is_ignored.then_some("--include-ignored");
                let arguments = chain!(["--exact", &name], flag)
                    .map(str::to_owned)
                    .collect();
                (name, arguments)
            }
            Thread::Main => ("main".to_owned(), own_arguments()),
            Thread::Unknown => (format!("{file}:{line}"), Vec::new()),
        };
        let mut identity = binary.target.join(" ");
        // If the target is unknown, the file tells a library's test from a binary's of the same name.
        if binary.target.is_empty() {
            identity += file;
        }
        // Rustdoc may count lines from the start of each doctest, so two may have the same file and line.
        if binary.is_doctest() {
            identity += laws;
        }
        // Nextest gives each test a process. If the thread does not name the test, the arguments do.
        if is_under_nextest() && !has_argument(&name) {
            identity += &own_arguments().join(" ");
        }
        let test = Test {
            name,
            file: file.to_owned(),
            line,
            binary: binary.name.clone(),
        };
        identity += &test.path();
        let command = binary.command(&arguments);
        Self {
            test,
            command,
            identity,
        }
    }
}

impl Thread {
    fn current(binary: &Binary) -> Self {
        match thread::current().name() {
            _ if binary.is_doctest() => Self::Unknown,
            Some("main") => Self::Main,
            Some(name) if may_be_a_test(name) => Self::Test(name.to_owned()),
            _ => Self::Unknown,
        }
    }
}

/// The test harness names each thread after its test, but a test may name a thread of its own too.
fn may_be_a_test(name: &str) -> bool {
    let is_path = name
        .chars()
        .all(|c| c.is_alphanumeric() || "_:#".contains(c));
    let is_ruled_out = is_under_nextest() && !has_argument(name);
    is_path && !is_ruled_out
}

pub(in crate::suite) fn is_under_nextest() -> bool {
    env::var_os("NEXTEST").is_some()
}

fn own_arguments() -> Vec<String> {
    env::args_os()
        .skip(1)
        .map(|argument| argument.display().to_string())
        .collect()
}

fn has_argument(wanted: &str) -> bool {
    env::args_os().any(|argument| argument == wanted)
}

/// Rustdoc may join the doctests into one file, in a folder with a new name each time.
fn stable_path(file: &str) -> &str {
    let name = Path::new(file).file_name().and_then(|name| name.to_str());
    name.filter(|name| name.starts_with("doctest_bundle"))
        .unwrap_or(file)
}
