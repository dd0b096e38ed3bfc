//! Lets an operation say that it has no result in the current case.
//!
//! The families take operations that always give a value. A [partial](crate::laws::partial) one
//! gives a stand-in and sets a flag here, and the case then counts as one that missed its premise.
//! The functions that run for every case are `#[inline]`, like those of [`Cases`](super::Cases).

use std::cell::Cell;

use super::{Outcome, caveats};

thread_local! {
    static IS_UNDEFINED: Cell<bool> = const { Cell::new(false) };
}

/// Marks the current case as one in which an operation had no result.
pub(crate) fn mark() {
    IS_UNDEFINED.set(true);
}

/// Clears the mark, which may come from building the values of a case.
#[inline]
pub(super) fn forget() {
    IS_UNDEFINED.set(false);
}

/// Whether the case is marked. This clears the mark.
#[inline]
pub(super) fn take_mark() -> bool {
    IS_UNDEFINED.replace(false)
}

/// `outcome`, or `Unmet` if the case is marked.
#[inline]
pub(super) fn unmet_if_marked(outcome: Outcome) -> Outcome {
    if !take_mark() {
        return outcome;
    }
    if let Outcome::Broken(_) = outcome {
        // The failure came from a stand-in, and is not one that the law dropped.
        caveats::report_inspected_failure();
    }
    Outcome::Unmet
}

/// The outcome of a law with two equations. Each is checked where its own sides are defined.
pub(crate) fn both_equations(
    first: impl FnOnce() -> Outcome,
    second: impl FnOnce() -> Outcome,
) -> Outcome {
    match unmet_if_marked(first()) {
        Outcome::Holds => second(),
        Outcome::Unmet => unmet_if_marked(second()).and(|| Outcome::Unmet),
        broken @ Outcome::Broken(_) => broken,
    }
}
