//! One report value, and its formats.

mod cell;
mod escape;

use std::fmt;

use serde::{Deserialize, Serialize};

pub use cell::{Calculation, CellResult, Expectation, Line};
pub use escape::{printable, shell_word};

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
    #[serde(default)]
    pub budget: Option<u64>,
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
            results,
        }
    }

    /// Whether every cell meets its expectation.
    pub fn is_ok(&self) -> bool {
        self.results.iter().all(CellResult::is_ok)
    }

    /// The report as JSON.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a report has only string keys")
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for result in &self.results {
            writeln!(
                f,
                "{} {} {:?}",
                result.verdict, result.id, result.counterexample
            )?;
        }
        Ok(())
    }
}
