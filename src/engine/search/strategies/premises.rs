//! Strategies that learn from a premise or a filter, by changing the *valid* cases that got past it.

use std::ops::ControlFlow;

use crate::engine::dice::Dice;
use crate::engine::kinds::ints::Ints;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler, Style};
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;
use crate::engine::space::Path;

/// How many mutations of one case a round tries.
const MUTATIONS: usize = 12;

/// Whether chance seldom meets the premise, with large values if there are any.
fn has_hard_premise(search: &Search) -> bool {
    let is_seldom_met = match search.facts().has_sizes {
        // Small values meet most premises easily, so only grown ones count. They are counted against
        // the cases that were wanted, since `a == b` rejects most tuples and is still easy to meet.
        true => search.progress.grown_met < search.progress.grown_wanted / 5,
        false => {
            search.runner.counts.met < (search.runner.counts.met + search.runner.counts.unmet) / 12
        }
    };
    is_seldom_met && !search.runner.valid.is_empty()
}

/// A filter that lets most values through leaves nothing to learn.
fn has_hard_filter(search: &Search) -> bool {
    let mut pools = search.runner.pools.iter();
    pools.any(|pool| pool.record.rejected > pool.record.accepted / 4 && !pool.valid.is_empty())
}

pub(crate) fn are_hard_to_meet(search: &Search) -> bool {
    has_hard_premise(search) || has_hard_filter(search)
}

pub(crate) fn mutations_share(search: &Search) -> u64 {
    if has_hard_premise(search) {
        150
    } else if has_hard_filter(search) {
        100
    } else if search.runner.valid.is_empty() {
        0
    } else {
        4
    }
}

/// Mutates a valid case, with parts borrowed from itself and from another.
/// A mutant that is valid too is mutated in turn, so that valid values grow.
pub(crate) fn mutate_valid_case(search: &mut Search) -> Flow {
    let size = search.grown_size() / search.dice.pick(&[1, 2, 4, 8]);
    let novel = search.runner.valid.pick_novel(&mut search.dice);
    let case = novel.or_else(|| valid_case(search, size));
    let Some((mut case, other)) = case.zip(valid_case(search, size)) else {
        return ControlFlow::Continue(());
    };
    let (space, runner) = (&search.space, &mut search.runner);
    let mut sampler = Sampler::new(search.dice.bits(), Plan::Mutations);
    sampler.lend(space, &case);
    sampler.lend(space, &other);
    let most_nodes = 2 * case.nodes() + 32;
    for _ in 0..MUTATIONS {
        // As inner parts, the lists of a mutant stay short and are seldom borrowed whole.
        let mutant = sampler.nested(|sampler| sampler.mutate(space, &case));
        let met_before = runner.counts.met;
        runner.try_case(&mutant)?;
        if runner.counts.met > met_before && mutant.nodes() <= most_nodes {
            runner.valid.keep_if_novel(&mutant);
            case = mutant;
        }
    }
    ControlFlow::Continue(())
}

pub(crate) fn edges_share(search: &Search) -> u64 {
    let has_valid_values = search
        .runner
        .pools
        .iter()
        .any(|pool| !pool.valid.is_empty());
    if has_valid_values || !search.runner.valid.is_empty() {
        2
    } else {
        0
    }
}

/// Bisects between an integer of a valid case and a random one, and tries the last that is valid.
/// That finds the ends of a valid range, and of each gap in it.
pub(crate) fn find_edge(search: &mut Search) -> Flow {
    let Some(case) = valid_case(search, search.grown_size() / 4) else {
        return ControlFlow::Continue(());
    };
    let (space, runner) = (&search.space, &mut search.runner);
    let path = random_path(&case, &mut search.dice);
    let Some(&ints) = space.at(&case, &path).as_kind::<Ints>() else {
        return runner.spend(4);
    };
    let style = *search
        .dice
        .pick(&[Style::Small, Style::Corner, Style::Scaled]);
    let (mut valid, mut invalid) = (case.at(&path).int(), ints.random(style, &mut search.dice));
    let with = |n| {
        space
            .repaired(case.replaced(&path, Raw::Int(n)))
            .unwrap_or_else(|| case.clone())
    };
    let mut next = invalid;
    while valid.abs_diff(invalid) > 1 {
        match runner.load_case(&with(next))? && runner.probe(&vec![0; runner.arity()])?[0] {
            true => valid = next,
            false => invalid = next,
        }
        next = valid.midpoint(invalid);
    }
    runner.try_case(&with(valid))
}

/// The path of a random node of `value`.
fn random_path(mut value: &Raw, dice: &mut Dice) -> Path {
    let (mut path, mut node) = (Path::new(), dice.below(value.nodes()));
    while let Some((index, inner_node)) = value.locate(node) {
        path.push(index);
        (value, node) = (&value.parts()[index], inner_node);
    }
    path
}

/// A case of up to this `size` that met the premise, or else one whose values passed the filters.
fn valid_case(search: &mut Search, size: usize) -> Option<Raw> {
    let (grown_size, dice) = (search.grown_size(), &mut search.dice);
    search.runner.valid.pick(size, dice).or_else(|| {
        let values = search.runner.pools.iter().map(|pool| {
            let any_current = || pool.entries.first().map(|entry| entry.raw.clone());
            pool.valid.pick(grown_size, dice).or_else(any_current)
        });
        values.collect()
    })
}
