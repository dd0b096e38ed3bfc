//! Shows what a law prints on its counterexample, apart from what it printed during the search.

use super::assertion::is_under_nextest;
use crate::engine::search::evaluate_again;
use crate::engine::{Property, Remembered};
use crate::report::CellResult;

/// A counterexample, with all that is needed to evaluate it again.
pub(super) struct FailingCase<'a> {
    /// The [title](CellResult::title) of its result.
    pub title: String,
    pub property: &'a Property,
    pub case: Remembered,
}

impl FailingCase<'_> {
    pub fn is_of(&self, result: &CellResult) -> bool {
        self.title == result.title()
    }

    /// Prints a heading, and then runs the law on this case alone.
    pub fn show_output(&self) {
        let heading = format!("\n---- {}: output for the counterexample ----", self.title);
        println!("{heading}");
        // Nextest shows the two streams apart, whereas `cargo test` joins them.
        if is_under_nextest() {
            eprintln!("{heading}");
        }
        evaluate_again(self.property, &self.case);
    }
}
