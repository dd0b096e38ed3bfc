//! Lets the laws cope with a [partial](super::partial) operation, which may have no result.
//!
//! The families take operations that always give a value. So a partial operation gives a stand-in,
//! and reports that it did. The case then counts as one that missed its premise.

use crate::Outcome;
use crate::engine::context;

/// Reports that an operation has had no result in the current case.
pub(super) fn report_undefined() {
    context::observe(|seen| seen.undefined += 1);
    context::discard_case();
}

/// The `outcome` of an equation, or `Unmet` if one of its sides was not defined.
fn where_defined(outcome: Outcome) -> Outcome {
    if context::take_discard() {
        context::forgive_failed_comparisons();
        return Outcome::Unmet;
    }
    outcome
}

/// The outcome of a law with two equations. Each is checked where its own sides are defined.
pub(super) fn both_equations(
    first: impl FnOnce() -> Outcome,
    second: impl FnOnce() -> Outcome,
) -> Outcome {
    match where_defined(first()) {
        Outcome::Holds => second(),
        Outcome::Unmet => where_defined(second()).and(|| Outcome::Unmet),
        broken @ Outcome::Broken(_) => broken,
    }
}

/// Passes on the `outcome` of a case, and reports whether the case `is_trivial`, as `a = b` is for
/// commutativity. A pass is weak if a partial operation leaves only such cases. The engine sees
/// that for itself where the raw values are equal, but two raw values may build equal sets.
pub(super) fn trivial_if(is_trivial: impl FnOnce() -> bool, outcome: Outcome) -> Outcome {
    let outcome = where_defined(outcome);
    if outcome.holds() && context::observe(|seen| seen.is_all_trivial) != Some(false) {
        let is_all_trivial = Some(is_trivial());
        context::observe(|seen| seen.is_all_trivial = is_all_trivial);
    }
    outcome
}
