//! The report as JUnit XML: a suite for each law, and a test case for each cell.

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use crate::report::{CellResult, Report, printable};

impl Report {
    /// The report as JUnit XML. Only a cell that does not meet its expectation is a failure.
    pub fn to_junit(&self) -> String {
        let mut xml = quick_junit::Report::new("lawcheck");
        let seeds = match &self.mixed {
            Some(mixed) => &mixed.seeds[..],
            None => &[self.seed],
        };
        for cells in self.by_law() {
            let mut suite = TestSuite::new(printable(&cells[0].law));
            for seed in seeds {
                suite.add_property(("seed".to_owned(), seed.to_string()));
            }
            suite.add_test_cases(cells.into_iter().map(test_case));
            xml.add_test_suite(suite);
        }
        let text = xml.to_string();
        // Jenkins's schema forbids `skipped` on `<testsuites>`, which holds its first occurrence.
        text.expect("writing XML to a string cannot fail")
            .replacen(" skipped=\"0\"", "", 1)
    }
}

fn test_case(result: &CellResult) -> TestCase {
    let mut case = TestCase::new(printable(&result.qualified_id()), status(result));
    case.set_classname(printable(&result.law));
    let is_plain_pass = result.verdict.holds()
        && result.general.is_none()
        && result.unmet.is_empty()
        && result.note.is_none();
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
