//! Tries the counterexamples of earlier runs before any search.

use super::counterexample::{all_bindings, explain, with_values};
use super::failure::{Failure, Fault};
use super::finding::{Finding, Remembered};
use super::limits::Budget;
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::stored::{self, Match};
use crate::engine::{Effort, Property};

/// The finding on the first of `cases` that still fails. If none does, the error has the values
/// of those that the domains no longer build.
pub(super) fn recall<'a>(
    property: &Property,
    cases: &'a [Remembered],
    budget: Budget,
) -> Result<Finding, Vec<&'a str>> {
    let variables = &property.variables;
    let space = property.space();
    let show = |case: &Raw| Remembered::values_of(&all_bindings(variables, case));
    let mut skipped = Vec::new();
    for remembered in cases {
        let found = stored::find(&space, &remembered.source, &remembered.values, &show);
        if !matches!(found, Some(Match::Same(_))) {
            skipped.push(remembered.values.as_str());
        }
        // A case that prints differently may only have a new field, and fail as before.
        let Some(Match::Same(case) | Match::Changed(case)) = found else {
            continue;
        };
        let result = catch(|| with_values(variables, &case, |values| property.at(values)));
        let fault = result.transpose().and_then(Fault::of);
        if let Some(failure) = fault.and_then(|fault| Failure::new(property, case.clone(), fault)) {
            let mut finding = explain(property, failure, budget.shrinks, None);
            finding.effort = Effort::new(1, space.measure(&case));
            return Ok(finding);
        }
    }
    Err(skipped)
}
