//! Arranges the results of a test run by test, for the page, Markdown and JUnit.

use itertools::Itertools;

use super::standing::Standing;
use crate::report::{CellResult, Changes, Report, Test, Totals};

/// The results of one test. `test` is its first call of `.assert()`.
pub(super) struct TestResults<'a> {
    pub test: &'a Test,
    pub results: Vec<&'a CellResult>,
    changes: Option<&'a Changes>,
}

impl TestResults<'_> {
    /// The results with their standings, of which the most urgent comes first.
    pub fn by_standing(&self) -> Vec<(Standing, &CellResult)> {
        let results = self.results.iter();
        let ranked = results.map(|&result| (Standing::of(result, self.changes), result));
        ranked.sorted_by_key(|(standing, _)| *standing).collect()
    }

    /// The standing of the test, which is that of its most urgent law.
    pub fn standing(&self) -> Standing {
        self.by_standing()[0].0
    }

    pub fn totals(&self) -> Totals {
        self.results.iter().copied().collect()
    }
}

impl Report {
    /// The results of each test, sorted by the test's binary and name.
    pub(super) fn by_test(&self) -> Vec<TestResults<'_>> {
        let tested = (self.results.iter()).filter_map(|r| Some((r.test.as_ref()?, r)));
        let groups = tested.into_group_map_by(|(test, _)| (&test.binary, &test.name));
        let sorted = groups.into_iter().sorted_by_key(|(path, _)| *path);
        let results = sorted.map(|(_, group)| TestResults {
            test: group[0].0,
            results: group.into_iter().map(|(_, result)| result).collect(),
            changes: self.baseline.as_ref(),
        });
        results.collect()
    }
}
