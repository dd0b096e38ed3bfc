//! Finds the variables of a counterexample whose values do not matter to the failure.

use itertools::{Itertools, chain};

use super::fresh;
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::variable::Variable;

/// The positions of the variables for which the law `fails` on every other value that is tried.
/// A value that misses the premise counts as one on which it does not fail.
///
/// Each variable is also varied together with those that were found before it. So if `a * b > 0` fails at
/// `a = 0, b = 0`, then `a` does not matter, but `b` does.
pub(super) fn irrelevant_variables(
    variables: &[Variable],
    case: &Raw,
    seed: u64,
    fails: &mut dyn FnMut(&Raw) -> bool,
) -> Vec<usize> {
    let mut dice = Dice::new(seed);
    let mut irrelevant: Vec<(usize, Vec<Raw>)> = Vec::new();
    for (position, variable) in variables.iter().enumerate() {
        let own = &case.parts()[position];
        // The other variables' values come first, because a law may hold only where two are equal.
        let of_case = case
            .parts()
            .iter()
            .filter(|raw| variable.space().contains(raw));
        let mut others = chain(of_case.cloned(), variable.space().varied_values(seed))
            .unique_by(Raw::fingerprint)
            .filter(|raw| raw != own && fresh::is_accepted(variable, raw));

        let mut tried = Vec::new();
        let always_fails = others.all(|value| {
            let alone = case.replaced(&[position], value.clone());
            let together = irrelevant
                .iter()
                .fold(alone.clone(), |case, (earlier, values)| {
                    case.replaced(&[*earlier], dice.pick(values).clone())
                });
            tried.push(value);
            fails(&alone) && (irrelevant.is_empty() || fails(&together))
        });
        if always_fails && !tried.is_empty() {
            irrelevant.push((position, tried));
        }
    }
    irrelevant
        .into_iter()
        .map(|(position, _)| position)
        .collect()
}
