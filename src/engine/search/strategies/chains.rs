//! The strategy for a premise that links three variables, as that of transitivity does.
//!
//! Few random triples meet such a premise. So it is first asked about each pair of a pool, and the
//! linked pairs are joined into triples. That way n² probes stand for all n³ triples.

use std::ops::ControlFlow;

use itertools::iproduct;

use super::ladders;
use crate::engine::sampler::Plan;
use crate::engine::search::running::limits::Flow;
use crate::engine::search::state::Search;

/// The size of the pool. The links of one value are the bits of a `u32`.
const POOL: usize = 20;

pub(crate) fn share(search: &Search) -> u64 {
    let key = |variable| search.runner.space(variable).key();
    let has_three_alike = search.runner.arity() == 3 && key(1) == key(0) && key(2) == key(0);
    if has_three_alike && search.has_rejected_cases() {
        75
    } else {
        0
    }
}

pub(crate) fn round(search: &mut Search) -> Flow {
    if !std::mem::replace(&mut search.progress.has_tried_ladders, true) {
        return ladders::try_all(&mut search.runner, (search.cases / 16).min(2_000) as usize);
    }
    let plan = match search.dice.below(15) {
        0..8 => Plan::Related,
        8..13 => Plan::Crowded,
        _ => Plan::Independent,
    };
    let cases = search.round_cases();
    search.draw_pools(plan, POOL)?;
    let size = search.runner.pool_sizes().into_iter().min().unwrap_or(0);
    let links = links(search, size)?;

    // A triple is open if its ends are not linked, which is how transitivity fails.
    let (mut open, mut closed) = (Vec::new(), Vec::new());
    for a in 0..size {
        for b in (0..size).filter(|&b| links[a] >> b & 1 == 1) {
            if let Some(c) = search.dice.any_bit(links[b] & !links[a]) {
                open.push([a, b, c]);
            } else if let Some(c) = search.dice.any_bit(links[b]) {
                closed.push([a, b, c]);
            }
        }
    }
    if open.is_empty() && closed.is_empty() {
        // A strict order links no value to itself, so the probes have told nothing.
        return search.try_some(cases);
    }
    // The probes have all but settled the closed triples, so a few of those are enough.
    for (mut triples, cases) in [(open, cases.max(size as u64)), (closed, cases.div_ceil(3))] {
        let shuffled = std::iter::from_fn(|| {
            (!triples.is_empty()).then(|| triples.swap_remove(search.dice.below(triples.len())))
        });
        search.runner.try_given_tuples(cases, shuffled)?;
    }
    ControlFlow::Continue(())
}

/// For each of the first `size` values `a`, a bit for each `b` such that `a, b, b` meets the premise.
fn links(search: &mut Search, size: usize) -> Flow<[u32; POOL]> {
    let tuples = Vec::from_iter(iproduct!(0..size, 0..size).map(|(a, b)| [a, b, b]));
    let met = search.runner.probe(tuples.as_flattened())?;
    search.runner.spend(tuples.len() as u64)?;
    let mut links = [0; POOL];
    for (&[a, b, _], is_met) in tuples.iter().zip(met) {
        links[a] |= u32::from(is_met) << b;
    }
    ControlFlow::Continue(links)
}
