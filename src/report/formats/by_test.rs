//! Arranges the results of a test run by test, for the page, Markdown and JUnit.

use itertools::Itertools;

use crate::report::{CellResult, Report, Test, Totals};

/// How much of a reader's attention a result or a test needs, with the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Urgency {
    Failed,
    Weak,
    Passed,
}

impl Urgency {
    pub fn of(result: &CellResult) -> Self {
        if !result.is_ok() {
            Self::Failed
        } else if result.weak {
            Self::Weak
        } else {
            Self::Passed
        }
    }
}

/// The results of one test. `test` is its first call of `.assert()`.
pub(super) struct TestResults<'a> {
    pub test: &'a Test,
    pub results: Vec<&'a CellResult>,
}

impl TestResults<'_> {
    pub fn urgency(&self) -> Urgency {
        let urgencies = self.results.iter().copied().map(Urgency::of);
        urgencies.min().unwrap_or(Urgency::Passed)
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
        });
        results.collect()
    }
}
