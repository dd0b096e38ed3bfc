//! Tries the counterexamples of earlier runs before any search.

use itertools::Itertools;

use super::evidence;
use super::failure::{Failure, Fault};
use super::finding::{Finding, Remembered};
use super::limits::Budget;
use crate::engine::panics::catch;
use crate::engine::{Effort, Property, spelling};
use crate::lean::Lean;

/// The finding on the first of `cases` that still fails, or else a note on those that do not fit.
pub(super) fn recall(
    property: &Property,
    cases: &[Remembered],
    budget: Budget,
) -> Result<Finding, Option<String>> {
    let variables = &property.variables;
    let space = property.space();
    let mut misfits = Vec::new();
    for remembered in cases {
        let Some(case) = spelling::read(&space, &remembered.source) else {
            misfits.push(&remembered.values);
            continue;
        };
        let result =
            catch(|| evidence::with_values(variables, &case, |values| property.at(values)));
        let fault = result.transpose().and_then(Fault::of);
        if let Some(failure) = fault.and_then(|fault| Failure::new(property, case.clone(), fault)) {
            let mut finding = evidence::gather(property, failure, 1, budget.shrinks, None);
            finding.effort = Effort::new(1, space.measure(&case, true));
            return Ok(finding);
        }
        // A changed `map` or list builds another value. A hash table only prints in another order.
        let now = Remembered::values_of(&evidence::all_bindings(variables, &case));
        if now.chars().ordered() != remembered.values.chars().ordered() {
            misfits.push(&remembered.values);
        }
    }
    Err((!misfits.is_empty()).then(|| {
        let misfits = misfits.iter().format("; ");
        format!("Remembered, but no longer in the domain, so skipped: {misfits}.")
    }))
}
