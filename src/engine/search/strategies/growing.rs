//! The strategy for lists and terms of middle size, which grow through the search.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::premises;
use crate::engine::sampler::Plan;
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::{Search, richness};
use crate::engine::space::Space;

pub(crate) fn share(search: &Search) -> u64 {
    if !search.facts().has_sizes {
        0
    } else if search.facts().has_opaque {
        // An opaque value may have no size at all, and no other variable can borrow from it.
        5
    } else if premises::are_hard_to_meet(search) {
        15
    } else if search.containers() == 1 {
        // The many shapes of one list or term matter more than how small values relate.
        120
    } else {
        35
    }
}

/// Draws new values for every few cases. The other variables are often parts of the largest one.
pub(crate) fn round(search: &mut Search) -> Flow {
    // Smaller sizes keep their turn, so that a slow law is not asked for the largest too often.
    let most = search.grown_size();
    let bound = *search.dice.pick(&[most / 4, most / 2, most]);
    let size = search.dice.between(4, bound.max(4));

    let twins = |space: &Space| {
        search
            .runner
            .spaces()
            .filter(|other| other.key() == space.key())
            .count()
    };
    let Some(leader) = search
        .runner
        .spaces()
        .min_by_key(|space| Reverse(richness(space)))
    else {
        return ControlFlow::Continue(());
    };
    let cases = match search.runner.arity() {
        // A long search has rounds enough, so a few values may share the cost of one.
        1 => (search.round_cases() as usize / 8).clamp(1, 3),
        _ => 3 * twins(leader),
    };
    let requests = search.requests(|space| match twins(space) {
        _ if search.runner.arity() == 1 => cases,
        1 if space.key() == leader.key() => 1,
        twins if space.has_sizes() => twins + 1,
        _ => 3,
    });
    search.draw(search.seed, Plan::Grown { size }, &requests)?;

    let met_before = search.runner.counts.met;
    search.try_some(cases as u64)?;
    search.progress.grown_met += search.runner.counts.met - met_before;
    search.progress.grown_wanted += cases as u64;
    ControlFlow::Continue(())
}
