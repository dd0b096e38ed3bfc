//! Tries the counterexamples of earlier runs before any search.

use std::ops::ControlFlow;

use crate::engine::evidence::Evidence;
use crate::engine::panics::quietly;
use crate::engine::raw::Raw;
use crate::engine::search::failures::Failure;
use crate::engine::search::failures::fresh::{self, all_bindings};
use crate::engine::search::running::clock::Clock;
use crate::engine::search::running::limits::{Limits, Stop};
use crate::engine::search::running::runner::Runner;
use crate::engine::stored::{self, Match};
use crate::engine::{Property, Remembered};

const REMEMBERED: &str =
    "This case was remembered from an earlier run, in the file given to `.remember(..)`.";

/// Gives the first of the `cases` that still fails. They are all tried, whatever the budget.
pub(super) fn try_all(
    property: &Property,
    cases: &[Remembered],
    evidence: &mut Evidence,
) -> Option<Failure> {
    let (clock, mut lost) = (Clock::start(None, None), Vec::new());
    for remembered in cases {
        let found = find(property, remembered);
        if !matches!(found, Some(Match::Same(_))) {
            lost.push(remembered.values.clone());
        }
        // A case that prints differently may only have a new field, and fail as before.
        let Some(Match::Same(case) | Match::Changed(case)) = found else {
            continue;
        };
        let mut runner = Runner::new(property, Limits::on_work(None, &clock));
        if let ControlFlow::Break(Stop::Failed(mut failure)) = runner.try_case(&case) {
            runner.record(evidence);
            failure.origin = Some(REMEMBERED.to_owned());
            return Some(*failure);
        }
    }
    evidence.cuts.lost_cases = lost;
    None
}

/// Evaluates the law once on the `case`, for the sake of what it prints.
pub(crate) fn evaluate_again(property: &Property, case: &Remembered) {
    // The failure is known already, so neither the outcome nor a panic is of interest.
    let _ = quietly(|| {
        let case = raw_case(property, case)?;
        fresh::outcome(property, &case)
    });
}

/// The raw values of the case, even if they print differently now.
pub(crate) fn raw_case(property: &Property, case: &Remembered) -> Option<Raw> {
    let (Match::Same(case) | Match::Changed(case)) = find(property, case)?;
    Some(case)
}

/// The raw values of the case, in today's domains.
fn find(property: &Property, case: &Remembered) -> Option<Match> {
    let show = |case: &Raw| Remembered::values_of(&all_bindings(&property.variables, case));
    stored::find(&property.space(), &case.source, &case.values, &show)
}
