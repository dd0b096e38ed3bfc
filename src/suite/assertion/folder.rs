//! The folder of `LAWCHECK_REPORT`, in which each call of `.assert()` leaves one JSON report.
//!
//! A file is named after its test and the number of the call within that test. So tests in
//! different processes never share a file, and a test that runs again can find its old ones.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use itertools::Itertools;

use super::caller::Caller;
use super::manifest::workspace_root;
use super::run;
use crate::Report;
use crate::files::{Draft, FileError};
use crate::report::fingerprint;

pub(super) const VARIABLE: &str = "LAWCHECK_REPORT";
/// How many characters of a test's path go into the names of its files.
const READABLE_LENGTH: usize = 100;

/// How many calls each test has made in this process, by the prefix of its files.
static CALLS: Mutex<BTreeMap<String, usize>> = Mutex::new(BTreeMap::new());

/// The file for the report of one call.
pub(super) struct Slot(PathBuf);

impl Slot {
    /// The caller's next file, if a folder is asked for.
    ///
    /// A test's first call deletes the files of its earlier run. That comes before the search, so
    /// that a search which ends the process leaves no outdated pass behind.
    pub fn reserve(caller: &Caller) -> Result<Option<Self>, FileError> {
        let Some(folder) = env::var_os(VARIABLE).filter(|folder| !folder.is_empty()) else {
            return Ok(None);
        };
        // Cargo runs each test in its package's folder. A relative path is resolved from the root of
        // the workspace, so that all packages use the same one.
        let folder = workspace_root().join(folder);
        let prefix = file_prefix(caller);
        let file = |call: usize| folder.join(format!("{prefix}-{call:04}.json"));

        let mut calls = CALLS.lock().unwrap_or_else(PoisonError::into_inner);
        let call = *calls
            .entry(prefix.clone())
            .and_modify(|n| *n += 1)
            .or_insert(1);
        if call == 1 {
            let prepared =
                fs::create_dir_all(&folder).and_then(|()| delete_until_missing((1..).map(file)));
            prepared.map_err(|error| FileError::unwritable(&folder, error))?;
        }
        Ok(Some(Self(file(call))))
    }

    pub fn fill(&self, report: &Report) -> Result<(), FileError> {
        let mut report = report.clone();
        report.run = run::current();
        let written =
            Draft::lock(&self.0).and_then(|draft| draft.replace(&(report.to_json() + "\n")));
        written.map_err(|error| FileError::unwritable(&self.0, error))
    }
}

/// The test's path in letters that every file system takes, and a fingerprint to keep it distinct.
fn file_prefix(caller: &Caller) -> String {
    let path = caller.test.path();
    let words = path.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let mut readable = words.filter(|word| !word.is_empty()).join("-");
    readable.truncate(READABLE_LENGTH);
    format!("{readable}-{:016x}", fingerprint(caller.identity().bytes()))
}

/// Deletes the `files` up to the first that does not exist.
fn delete_until_missing(mut files: impl Iterator<Item = PathBuf>) -> io::Result<()> {
    match files.try_for_each(fs::remove_file) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        other => other,
    }
}
