//! Finds the variables of a counterexample whose values do not matter to the failure.

use itertools::{Itertools, chain};

use super::fresh;
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};
use crate::engine::space::Space;
use crate::engine::variable::Variable;

/// A space with up to this many values is tried in full.
const SMALL_SPACE: usize = 256;
/// How many of the smallest values of a larger space are tried, and as many corners and random values.
const VALUES_PER_SOURCE: usize = 32;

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
        let mut others = chain(of_case.cloned(), varied_values(variable.space(), seed))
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

/// The smallest values of a `space`, then its corners, and then random values.
fn varied_values(space: &Space, seed: u64) -> impl Iterator<Item = Raw> {
    let is_small = space
        .count()
        .is_some_and(|count| count <= SMALL_SPACE as u128);
    let smallest = space.smallest(if is_small {
        SMALL_SPACE
    } else {
        VALUES_PER_SOURCE
    });
    let random = random_values(space, seed).take(VALUES_PER_SOURCE);
    chain!(smallest, space.corners(VALUES_PER_SOURCE), random)
}

/// Values of a `space` that are drawn independently, without end.
pub(crate) fn random_values(space: &Space, seed: u64) -> impl Iterator<Item = Raw> {
    let mut sampler = Sampler::new(seed, Plan::Independent);
    std::iter::repeat_with(move || {
        sampler.start_round(Plan::Independent);
        sampler.fresh(space, None)
    })
}
