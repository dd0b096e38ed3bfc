//! Lists and terms of middle size, which grow through the search.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::limits::Stop;
use super::pool::Batch;
use super::premises;
use super::runner::Runner;
use super::state::Search;
use crate::engine::sampler::Plan;
use crate::engine::space::Space;
use crate::lean::Lean;

pub(super) fn has_sizes(search: &Search) -> bool {
    search.runner.has_sizes
}

/// A foreign type may have no sizes at all, and no other variable can be among its parts.
pub(super) fn gains_by_size(search: &Search) -> bool {
    has_sizes(search) && search.space.generators().next().is_none()
}

/// Whether large values get past the premise and the filters, so that more are worth drawing.
pub(super) fn is_unhindered(search: &Search) -> bool {
    gains_by_size(search)
        && !premises::has_hard_premise(search)
        && !premises::has_accepted_values(search)
}

/// Whether the law is about one list or term, whose many shapes then matter
/// more than how small values relate.
pub(super) fn has_one_container(search: &Search) -> bool {
    is_unhindered(search) && containers(&search.runner) == 1
}

/// How many variables may hold a list or a term.
pub(super) fn containers(runner: &Runner) -> usize {
    runner.spaces().filter(|space| space.has_sizes()).count()
}

/// New values for every few cases. Those that have parts are drawn first, and
/// the others are often among those parts.
pub(super) fn growing_values(search: &mut Search) -> ControlFlow<Stop> {
    let most = search.grown_size();
    let dice = &mut search.sampler.dice;
    // Each smaller size keeps its turn, and a slow law is not asked for the largest too often.
    let bound = *dice.pick(&[most / 4, most / 2, most]);
    let size = dice.between(4, bound.max(4));
    search.sampler.start_round(Plan::Grown { size });

    let cases = if search.runner.arity() == 1 {
        // A long search has rounds enough, so a few values may share the cost of one.
        let cases = (search.round_cases() / 8).clamp(1, 3);
        let values = (0..cases).map(|_| search.sampler.another(search.runner.space(0)));
        let batch = Batch::without_repeats(values.collect());
        search.runner.load(0, &batch)?;
        cases
    } else {
        load_richest_first(search)?
    };
    let (met, unmet) = (search.runner.met, search.runner.unmet);
    search.try_some(cases)?;
    let (met, unmet) = (search.runner.met - met, search.runner.unmet - unmet);
    search.grown = (search.grown.0 + met + unmet, search.grown.1 + met);
    ControlFlow::Continue(())
}

/// Draws a few values for each variable, and gives the number of cases to try on them.
fn load_richest_first(search: &mut Search) -> ControlFlow<Stop, u64> {
    let spaces = Vec::from_iter(search.runner.spaces());
    let first = search.sampler.dice.below(spaces.len());
    let in_order = (first..spaces.len()).chain(0..first);
    let in_order = in_order.ordered_by_key(|&variable| Reverse(richness(spaces[variable])));

    let (mut batches, mut cases) = (vec![None; spaces.len()], 3);
    for (position, &variable) in in_order.iter().enumerate() {
        let space = spaces[variable];
        if batches[variable].is_some() {
            continue;
        }
        let twins = (0..spaces.len()).filter(|&v| spaces[v].key() == space.key());
        let count = match twins.clone().count() {
            1 if position == 0 => 1,
            twins if position == 0 => {
                cases = 3 * twins as u64;
                twins + 1
            }
            twins if space.has_sizes() => twins + 1,
            _ => 3,
        };
        let batch = search.draw(space, count);
        twins.for_each(|twin| batches[twin] = Some(batch.clone()));
        if space.has_sizes() && batches.iter().any(Option::is_none) {
            (batch.values()).for_each(|raw| search.sampler.lend(space, raw));
        }
    }
    let batch = |variable: usize, _: &Space| batches[variable].take().unwrap_or_default();
    search.runner.load_each(batch)?;
    ControlFlow::Continue(cases)
}

/// Greater for a space whose values may have those of another as their parts.
fn richness(space: &Space) -> (bool, u32, bool) {
    (space.recurses(), space.long_depths(), space.has_sizes())
}
