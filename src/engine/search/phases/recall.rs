//! Tries the counterexamples of earlier runs before any search.

use crate::engine::panics::{catch, quietly};
use crate::engine::raw::Raw;
use crate::engine::search::failures::counterexample::{all_bindings, explain, with_values};
use crate::engine::search::failures::{Failure, Fault};
use crate::engine::search::finding::{Finding, Remembered};
use crate::engine::search::running::limits::Budget;
use crate::engine::stored::{self, Match};
use crate::engine::{Effort, Property};

/// The finding on the first of `cases` that still fails. If none does, the error has the values
/// of those that the domains no longer build.
pub(crate) fn recall<'a>(
    property: &Property,
    cases: &'a [Remembered],
    budget: Budget,
) -> Result<Finding, Vec<&'a str>> {
    let variables = &property.variables;
    let mut skipped = Vec::new();
    for remembered in cases {
        let found = find(property, remembered);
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
            finding.effort = Effort::new(1, property.space().measure(&case));
            finding.remark(
                "This case was remembered from an earlier run, in the file given to `.remember(..)`."
                    .to_owned(),
            );
            return Ok(finding);
        }
    }
    Err(skipped)
}

/// Evaluates the law once on the `case`, for the sake of what it prints.
pub(crate) fn evaluate_again(property: &Property, case: &Remembered) {
    // The failure is known already, so neither the outcome nor a panic is of interest.
    let _ = quietly(|| {
        let case = raw_case(property, case)?;
        with_values(&property.variables, &case, |values| property.at(values))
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
