//! Works out which test has called `.assert()`.

use std::panic::Location;
use std::path::Path;
use std::{env, thread};

use itertools::Itertools;

use super::cargo::Binary;
use crate::report::{Test, shell_word};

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
    pub fn at(location: &Location) -> Self {
        let binary = Binary::current();
        let (file, line) = (stable_path(location.file()), location.line());
        let (mut command, mut identity) = (binary.command.clone(), binary.target.join(" "));
        // A library and a program may have one name, and without a target only the file differs.
        if binary.target.is_empty() {
            identity += file;
        }
        let name = match Thread::current(binary) {
            Thread::Test(name) => {
                command += &format!("{}--exact {}", binary.separator, shell_word(&name));
                if has_argument("--ignored") || has_argument("--include-ignored") {
                    command += " --include-ignored";
                }
                name
            }
            Thread::Main => "main".to_owned(),
            Thread::Unknown => {
                // Nextest gives each test a process, whose arguments have the test's name.
                if env::var_os("NEXTEST").is_some() {
                    identity += &env::args_os()
                        .skip(1)
                        .map(|a| a.display().to_string())
                        .join(" ");
                }
                format!("{file}:{line}")
            }
        };
        let test = Test {
            name,
            file: file.to_owned(),
            line,
            binary: binary.name.clone(),
        };
        identity += &test.path();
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
    let is_ruled_out = env::var_os("NEXTEST").is_some() && !has_argument(name);
    is_path && !is_ruled_out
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
