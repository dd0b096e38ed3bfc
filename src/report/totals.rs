//! How many cells got each verdict.

use std::fmt;

use itertools::Itertools;

use super::{CellResult, Report};
use crate::engine::Verdict;

/// How many cells got each verdict. `Display` gives them on one line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    /// All the cells.
    pub cells: usize,
    /// The cells that are `proved`.
    pub proved: usize,
    /// The cells that are `passed`.
    pub passed: usize,
    /// Those of the `passed` cells whose pass is weak.
    pub weak: usize,
    /// The cells that are `refuted`.
    pub refuted: usize,
    /// The cells that are `inconclusive`.
    pub inconclusive: usize,
    /// The cells that `panicked`.
    pub panicked: usize,
    /// The cells that do not meet their expectation, whatever their verdict.
    pub unexpected: usize,
    /// The cells that come from a test. If all do, `Display` calls them laws.
    from_tests: usize,
    /// The cells that an earlier run of their tests has left.
    from_earlier_runs: usize,
}

impl<'a> FromIterator<&'a CellResult> for Totals {
    fn from_iter<I: IntoIterator<Item = &'a CellResult>>(results: I) -> Self {
        let mut totals = Self::default();
        for result in results {
            totals.cells += 1;
            totals.weak += usize::from(result.weak);
            totals.from_tests += usize::from(result.test.is_some());
            totals.from_earlier_runs += usize::from(result.from_earlier_run);
            totals.unexpected += usize::from(!result.is_ok());
            *match result.verdict {
                Verdict::Proved => &mut totals.proved,
                Verdict::Passed => &mut totals.passed,
                Verdict::Refuted => &mut totals.refuted,
                Verdict::Inconclusive => &mut totals.inconclusive,
                Verdict::Panicked => &mut totals.panicked,
            } += 1;
        }
        totals
    }
}

impl fmt::Display for Totals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [
            (self.proved, Verdict::Proved),
            (self.passed, Verdict::Passed),
            (self.refuted, Verdict::Refuted),
            (self.inconclusive, Verdict::Inconclusive),
            (self.panicked, Verdict::Panicked),
        ];
        let counts = counts.iter().filter(|(count, _)| *count > 0);
        let counts = counts
            .map(|(count, verdict)| match (verdict, self.weak) {
                (Verdict::Passed, weak @ 1..) => format!("{count} {verdict} ({weak} weak)"),
                _ => format!("{count} {verdict}"),
            })
            .join(", ");
        let counts = match self.from_earlier_runs {
            0 => counts,
            earlier => format!("{counts}; {earlier} from an earlier run"),
        };
        let noun = if self.from_tests == self.cells {
            "law"
        } else {
            "cell"
        };
        match (self.cells, self.unexpected) {
            (0, _) => f.write_str("0 cells"),
            (cells, 0) => write!(f, "{}: {counts}; all as expected", counted(cells, noun)),
            (cells, n) => write!(f, "{}: {counts}; {n} unexpected", counted(cells, noun)),
        }
    }
}

impl Report {
    /// How many cells got each verdict.
    pub fn totals(&self) -> Totals {
        self.results.iter().collect()
    }

    /// The seed, and the budget and shard where the run had them.
    pub(super) fn settings(&self) -> String {
        if let Some(mixed) = &self.mixed {
            return mixed.to_string();
        }
        let mut text = format!("seed {}", self.seed);
        if let Some(cases) = self.budget {
            text += &format!(", budget {cases}");
        }
        if let Some(shard) = &self.shard {
            text += &format!(", {shard}");
        }
        text
    }
}

/// `1 cell`, `2 cells`.
pub(crate) fn counted<N: fmt::Display + PartialEq + From<u8>>(count: N, noun: &str) -> String {
    let plural = if count == N::from(1) { "" } else { "s" };
    format!("{count} {noun}{plural}")
}
