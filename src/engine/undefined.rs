//! Lets an operation say that it has no result in the current case.
//!
//! The families take operations that always give a value. A [partial](crate::laws::partial) one
//! gives a stand-in and sets a flag here, and the case then counts as one that missed its premise.

use std::cell::Cell;

use super::{Outcome, caveats};

thread_local! {
    static IS_UNDEFINED: Cell<bool> = const { Cell::new(false) };
}

/// Reports that an operation had no result.
pub(crate) fn report() {
    IS_UNDEFINED.set(true);
}

/// Forgets the reports so far, such as those from building the values of a case.
pub(super) fn forget() {
    IS_UNDEFINED.set(false);
}

/// `outcome`, or `Unmet` if an operation had no result since the flag was last cleared.
pub(super) fn discount(outcome: Outcome) -> Outcome {
    if !IS_UNDEFINED.replace(false) {
        return outcome;
    }
    if let Outcome::Broken(_) = outcome {
        // The failure came from a stand-in, and is not one that the law dropped.
        caveats::report_inspected_failure();
    }
    Outcome::Unmet
}

/// The outcome of a law with two equations. Each is checked where its own sides are defined.
pub(crate) fn both(first: impl FnOnce() -> Outcome, second: impl FnOnce() -> Outcome) -> Outcome {
    match discount(first()) {
        Outcome::Holds => second(),
        Outcome::Unmet => discount(second()).and(|| Outcome::Unmet),
        broken @ Outcome::Broken(_) => broken,
    }
}
