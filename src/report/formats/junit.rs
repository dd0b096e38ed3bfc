//! The report as JUnit XML. Each result is a test case, in the suite of its test or else of its law.

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::standing::Standing;
use crate::report::{CellResult, Report, printable};

impl Report {
    /// The report as JUnit XML. Only a cell that does not meet its expectation is a failure.
    pub fn to_junit(&self) -> String {
        let mut xml = quick_junit::Report::new("lawcheck");
        let seeds = match &self.mixed {
            Some(mixed) => &mixed.seeds[..],
            None => &[self.seed],
        };
        for (name, results) in self.junit_suites() {
            let name = printable(&name);
            let mut suite = TestSuite::new(&*name);
            for seed in seeds {
                suite.add_property(("seed".to_owned(), seed.to_string()));
            }
            // JUnit has no status for a weak pass, and `skipped` would say that the law did not run.
            for weak in results.iter().filter(|result| result.weak) {
                suite.add_property(("weak pass".to_owned(), case_name(weak)));
            }
            // The status says only whether a law meets its expectation, so a law that is excused
            // passes and a mended one fails.
            for result in results.iter().filter(|result| result.test.is_some()) {
                let standing = Standing::of(result, self.baseline.as_ref());
                if !matches!(
                    standing,
                    Standing::Failing | Standing::Weak | Standing::Passing
                ) {
                    suite.add_property((standing.label().to_owned(), case_name(result)));
                }
            }
            suite.add_test_cases(results.into_iter().map(|result| test_case(&name, result)));
            xml.add_test_suite(suite);
        }
        for test in &self.outdated {
            let mut suite = TestSuite::new(&*printable(test));
            suite.add_property((
                "outdated",
                "its results are from an earlier run, and are left out",
            ));
            xml.add_test_suite(suite);
        }
        if !self.skipped.is_empty() {
            let mut suite = TestSuite::new("left out");
            for item in &self.skipped {
                suite.add_property((&*printable(&item.name), &*printable(&item.reason)));
            }
            xml.add_test_suite(suite);
        }
        let text = xml.to_string();
        // Jenkins's schema forbids `skipped` on `<testsuites>`, which holds its first occurrence.
        text.expect("writing XML to a string cannot fail")
            .replacen(" skipped=\"0\"", "", 1)
    }

    fn junit_suites(&self) -> Vec<(String, Vec<&CellResult>)> {
        if self.is_test_run() {
            let tests = self.by_test().into_iter();
            return tests
                .map(|group| (group.test.path(), group.results))
                .collect();
        }
        let laws = self.by_law().into_iter();
        laws.map(|cells| (cells[0].law.clone(), cells)).collect()
    }
}

/// The result's id, without the test that its class names already.
fn case_name(result: &CellResult) -> String {
    let id = result.qualified_id();
    let test = result.test.as_ref().map(|test| test.path() + "/");
    let name = test.and_then(|test| id.strip_prefix(&test));
    printable(name.unwrap_or(&id)).into_owned()
}

fn test_case(class: &str, result: &CellResult) -> TestCase {
    let mut case = TestCase::new(case_name(result), status(result));
    case.set_classname(class);
    let is_plain_pass = result.verdict.holds()
        && result.general.is_none()
        && result.unmet.is_empty()
        && result.note.is_none()
        && result.samples.is_empty()
        && result.test.is_none();
    // A failure has its text already, and Jenkins's schema allows no properties in a test case.
    if result.is_ok() {
        let evidence = result.evidence().filter(|_| is_plain_pass);
        case.set_system_out(evidence.unwrap_or_else(|| result.to_string()));
    }
    case
}

fn status(result: &CellResult) -> TestCaseStatus {
    if result.is_ok() {
        return TestCaseStatus::success();
    }
    let verdict = result.verdict;
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status
        .set_type(verdict.to_string())
        .set_message(format!(
            "{verdict} ({})",
            result.remark().unwrap_or_default()
        ))
        .set_description(result.to_string());
    status
}
