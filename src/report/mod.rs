//! One report value, and its formats.
//!
//! Text (`Display`), JSON and baselines are always there. The feature `formats` adds HTML,
//! Markdown and JUnit XML.

mod baseline;
mod cell;
mod combine;
mod crate_audit;
mod detail;
mod folding;
#[cfg(feature = "formats")]
mod formats;
mod general;
mod grid;
mod grounds;
mod json;
mod mixed;
mod runs;
mod shard;
mod shell;
mod story;
mod test;
mod text;
mod totals;

use serde::{Deserialize, Serialize};

#[doc(hidden)]
pub use crate::escape::printable;
pub use baseline::{Baseline, Change, Changes};
pub use cell::{Calculation, CellResult, Expectation, Line};
pub use combine::MergeError;
#[doc(hidden)]
pub use crate_audit::{Cause, Skipped};
pub use detail::Detail;
#[cfg(feature = "formats")]
#[doc(hidden)]
pub use formats::Format;
pub use general::{Class, General};
pub use json::{MAX_FILE_MB, ParseError};
pub use mixed::Mixed;
pub(crate) use runs::{BuiltFile, Moment, Run};
pub use shard::Part;
#[doc(hidden)]
pub use shard::Shard;
pub(crate) use shard::fingerprint;
#[cfg(feature = "finite")]
pub(crate) use shell::shell_bytes;
#[doc(hidden)]
pub use shell::shell_word;
pub use test::Test;
pub use totals::Totals;
#[cfg(feature = "discover")]
pub(crate) use {detail::shorten, totals::counted};

/// The version of the JSON format that this release writes.
pub const FORMAT: u32 = 1;

/// The results of an audit, or of a suite of laws.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of the JSON format.
    pub format: u32,
    /// The seed of the search.
    pub seed: u64,
    /// The cases asked for on each law; `None` for the default budget.
    pub budget: Option<u64>,
    /// Every seed and budget, if this joins reports that differ in them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mixed: Option<Mixed>,
    /// The order up to which the semirings were listed, in a run with `--all-semirings`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub all_semirings: Option<usize>,
    /// Which part of a run this is; `None` for a whole run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<Part>,
    /// How the run differs from its baseline, if it had one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub baseline: Option<Changes>,
    /// The test run that has saved this report, if it is a file of the folder of `LAWCHECK_REPORT`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) run: Option<Run>,
    /// The tests whose results `merge` has left out as outdated, sorted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) outdated: Vec<String>,
    /// What `cargo lawcheck` has left out, and why.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub skipped: Vec<Skipped>,
    /// One result a cell.
    pub results: Vec<CellResult>,
}

impl Report {
    /// A report of `results`, which were found with this seed and budget.
    pub fn new(seed: u64, budget: Option<u64>, results: Vec<CellResult>) -> Self {
        Self {
            format: FORMAT,
            seed,
            budget,
            mixed: None,
            all_semirings: None,
            shard: None,
            baseline: None,
            run: None,
            outdated: Vec::new(),
            skipped: Vec::new(),
            results,
        }
    }

    /// Whether every cell meets its expectation.
    pub fn is_ok(&self) -> bool {
        self.results.iter().all(CellResult::is_ok)
    }

    /// The cells that do not meet their expectation.
    pub fn unexpected(&self) -> impl Iterator<Item = &CellResult> {
        self.results.iter().filter(|result| !result.is_ok())
    }

    /// The passes that rest on little.
    pub(crate) fn weak_passes(&self) -> impl Iterator<Item = &CellResult> {
        self.results.iter().filter(|result| result.weak)
    }

    /// The result of the cell with this id.
    pub fn get(&self, id: &str) -> Option<&CellResult> {
        self.results.iter().find(|result| result.id == id)
    }
}
