//! The search for a counterexample. It runs cases and records [`Evidence`], and gives no verdict.
//!
//! | module | its job |
//! |---|---|
//! | [`phases`] | chooses the cases, and the order in which they are tried |
//! | [`strategies`] | draws the cases of the random phases, one *round* at a time |
//! | [`running`] | builds the values, runs the law on them, and counts |
//! | [`failures`] | shrinks and describes the case that failed |

mod cache;
mod failures;
pub(super) mod options;
mod phases;
mod round;
mod running;
mod state;
mod strategies;

use super::evidence::{Evidence, ShrunkFailure};
use super::panics::{Panic, quietly};
use super::{Counterexample, Property, context};
pub(crate) use cache::Cache;
use failures::counterexample::explain;
pub(crate) use options::{Allowance, Budget, Options};
pub(crate) use phases::literals::{Literal, LiteralSource, Literals};
pub(crate) use phases::recall::evaluate_again;
#[cfg(feature = "discover")]
pub(crate) use phases::recall::raw_case;
use running::clock::Clock;
pub(crate) use running::clock::Timing;

/// Tries cases until one fails or the budget is spent, and shrinks the case that failed.
pub(crate) fn search(property: &Property, mut options: Options) -> Evidence {
    let mut evidence = Evidence::default();
    let clock = Clock::start(options.budget.time, options.timing_to_replay.take());
    let find = || phases::find_failure(property, &mut options, &clock, &mut evidence);
    let (failure, observations) = context::scoped(|| quietly(find));

    // Shrinking has a context of its own, so that its cases are not counted.
    let (explained, _) = context::scoped(|| {
        let failure = failure?;
        quietly(|| failure.map(|failure| explain(property, failure, &options, &clock)))
    });
    Evidence {
        failure: explained.unwrap_or_else(|panic| Some(panic_outside_the_law(&panic))),
        observations,
        doubts: options.doubts,
        timing: clock.into_timing(),
        ..evidence
    }
}

fn panic_outside_the_law(panic: &Panic) -> ShrunkFailure {
    ShrunkFailure {
        counterexample: Counterexample {
            panic: Some(panic.to_string()),
            backtrace: panic.backtrace(),
            ..Counterexample::default()
        },
        remarks: vec!["The panic came while a value was generated or printed.".to_owned()],
        ..ShrunkFailure::default()
    }
}
