//! The test that a result comes from, in a report of a whole test run.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Report, printable};

/// The call of `.assert()` that gave a result.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Test {
    /// The test's name, as `cargo test` prints it.
    pub name: String,
    /// The file of the call, from the root of the workspace.
    pub file: String,
    /// The line of the call.
    pub line: u32,
    /// The package, followed by the test's crate if that has another name: `shop::orders`.
    #[serde(default)]
    pub binary: String,
    /// Whether this is no test, but a type that `cargo lawcheck` has checked, with its definition.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_type: bool,
}

impl Test {
    /// Stands for the type with this `name`, which a `package` defines at a `line` of a `file`.
    #[doc(hidden)]
    pub fn of_type(package: &str, name: &str, file: &str, line: u32) -> Self {
        Self {
            name: name.to_owned(),
            file: file.to_owned(),
            line,
            binary: package.to_owned(),
            is_type: true,
        }
    }

    /// What a report calls it.
    pub(super) fn noun(&self) -> &'static str {
        if self.is_type { "type" } else { "test" }
    }

    /// The name with its binary, which tells it from the other tests of a workspace.
    pub(crate) fn path(&self) -> String {
        match self.binary.as_str() {
            "" => self.name.clone(),
            binary => format!("{binary}::{}", self.name),
        }
    }

    /// The file and the line, as printable text.
    pub(super) fn place(&self) -> String {
        format!("{}:{}", printable(&self.file), self.line)
    }
}

/// Such as `money::adds (tests/run.rs:12)`.
impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", printable(&self.name), self.place())
    }
}

impl Report {
    /// Whether every result comes from a test. Such a report is arranged by test.
    pub(super) fn is_test_run(&self) -> bool {
        !self.results.is_empty() && self.results.iter().all(|result| result.test.is_some())
    }

    /// What the report calls one result.
    pub(super) fn noun(&self) -> &'static str {
        if self.is_test_run() { "law" } else { "cell" }
    }
}
