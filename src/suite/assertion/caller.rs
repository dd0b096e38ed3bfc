//! Works out which test has called `.assert()`.

use std::panic::Location;
use std::{env, thread};

use itertools::chain;

use super::doctest::Doctest;
use super::program::Program;
use super::replay_command::ReplayCommand;
use crate::report::Test;

pub(super) struct Caller {
    pub test: Test,
    pub doctest: Option<Doctest>,
    /// The arguments with which the program runs this test again.
    arguments: Vec<String>,
}

/// What the current thread runs.
enum Thread {
    Test(String),
    Main,
    /// A doctest, or a thread that a test has started.
    Unknown,
}

impl Caller {
    /// The test that calls from this `location`.
    pub fn at(location: &Location) -> Self {
        let program = Program::current();
        let doctest = (program.is_doctest()).then(|| Doctest::current(&program.path, location));
        let (file, line) = match &doctest {
            Some(doctest) => (doctest.file.clone(), doctest.line),
            None => (location.file().to_owned(), location.line()),
        };
        let (name, arguments) = match Thread::current(program) {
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
        let test = Test {
            name,
            file,
            line,
            binary: program.name(),
            is_type: false,
        };
        Self {
            test,
            doctest,
            arguments,
        }
    }

    /// The shell command that runs the test, without the variables that go before it.
    pub fn command(&self) -> String {
        ReplayCommand::current().with_arguments(&self.arguments)
    }

    /// A text that is the same in every run of this test, and different for any other test.
    pub fn identity(&self) -> String {
        let mut identity = ReplayCommand::current().target_flags.join(" ");
        // If the target is unknown, the file tells a library's test from a binary's of the same name.
        if identity.is_empty() {
            identity += &self.test.file;
        }
        if let Some(doctest) = &self.doctest {
            identity += &doctest.disambiguator;
        }
        // Nextest gives each test a process. If the thread does not name the test, the arguments do.
        if is_under_nextest() && !has_argument(&self.test.name) {
            identity += &own_arguments().join(" ");
        }
        identity + &self.test.path()
    }
}

impl Thread {
    fn current(program: &Program) -> Self {
        match thread::current().name() {
            _ if program.is_doctest() => Self::Unknown,
            Some("main") => Self::Main,
            Some(name) if may_be_a_test(name) => Self::Test(name.to_owned()),
            _ => Self::Unknown,
        }
    }
}

/// The test harness names each thread after its test, but a test may name a thread of its own too.
fn may_be_a_test(name: &str) -> bool {
    // Outside ASCII, an identifier may have characters that are no letters, such as Hindi's virama.
    let is_path = name
        .chars()
        .all(|c| !c.is_ascii() || c.is_ascii_alphanumeric() || "_:#".contains(c));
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
