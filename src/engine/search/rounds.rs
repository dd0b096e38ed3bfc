//! The random part of the search: round after round of small pools of related values.

use std::ops::ControlFlow;

use super::Budget;
use super::runner::{Runner, Stop};
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Sampler, Theme};

/// The values of a pool whose pairs are chained into triples; at most 32.
const CHAIN_POOL: usize = 20;

/// Runs rounds until the budget is spent or the law fails.
pub(super) fn run(runner: &mut Runner, budget: Budget) -> ControlFlow<Stop> {
    let mut sampler = Sampler::new(budget.seed);
    let mut pools = vec![Vec::new(); runner.arity()];
    // A small budget is spread over many rounds, to see many moods.
    let quota = (budget.cases / 200).clamp(3, 64);
    let one_space = (1..runner.arity()).all(|v| runner.space(v).key() == runner.space(0).key());
    for round in 0_u64.. {
        let chains = runner.is_premised() && one_space && runner.arity() == 3;
        let theme = match round % 16 {
            3 => Theme::Large(usize::from(round % 64 == 35)),
            1 | 7 | 13 => Theme::Independent,
            2 | 6 | 10 | 14 if chains => Theme::Crowded,
            _ => Theme::Related,
        };
        let large = matches!(theme, Theme::Large(_));
        let chained = chains && round % 4 != 3;
        let (cases, attempts) = match (large, runner.is_premised()) {
            (true, _) => (quota.min(9), 18),
            (false, true) => (quota, 6 * quota),
            (false, false) => (quota, quota + quota / 2),
        };
        let size = if chained {
            CHAIN_POOL
        } else {
            pool_size(runner.arity(), attempts)
        };
        sampler.start_round(theme);
        fill(runner, &mut sampler, &mut pools, size);
        if round % 3 == 2 && runner.met > budget.cases / 2 {
            feed_back(runner, &mut sampler, &mut pools, size);
        }
        for (variable, pool) in pools.iter().enumerate() {
            runner.load(variable, pool)?;
        }
        if chained {
            chain(runner, cases, &mut sampler.dice)?;
        } else {
            runner.try_some(cases, attempts, &mut sampler.dice)?;
        }
        runner.spend(1)?;
    }
    ControlFlow::Continue(())
}

/// A pool size at which there are about `attempts` tuples, and at least two values.
fn pool_size(arity: usize, attempts: u64) -> usize {
    let enough = |size: &usize| (*size as u64).saturating_pow(arity as u32) >= attempts;
    let most = if arity == 1 {
        (attempts as usize / 4).clamp(2, 8)
    } else {
        16
    };
    // With fewer values than variables, some would always be equal.
    (arity.clamp(2, most)..most).find(enough).unwrap_or(most)
}

/// Draws a pool for each variable. Variables over one space share theirs.
fn fill(runner: &Runner, sampler: &mut Sampler, pools: &mut [Vec<Raw>], size: usize) {
    for variable in 0..pools.len() {
        let space = runner.space(variable);
        let (earlier, rest) = pools.split_at_mut(variable);
        match (0..variable).find(|&v| runner.space(v).key() == space.key()) {
            Some(twin) => rest[0].clone_from(&earlier[twin]),
            None => {
                rest[0].clear();
                sampler.fill(&mut rest[0], space, size);
            }
        }
    }
}

/// Gives some variables results of the operations. A case is built from at
/// most one value more than with three plain variables, or sums that the
/// domain was sized for would overflow.
fn feed_back(runner: &Runner, sampler: &mut Sampler, pools: &mut [Vec<Raw>], size: usize) {
    let chosen = sampler.dice.below(pools.len());
    let all = pools.len() <= 2 && sampler.dice.percent(50);
    sampler.results = true;
    for (variable, pool) in pools.iter_mut().enumerate() {
        if (all || variable == chosen) && runner.space(variable).takes_results() {
            pool.clear();
            sampler.fill(pool, runner.space(variable), size);
        }
    }
    sampler.results = false;
}

/// For a premise on three variables: finds the pairs `a, b` for which
/// `a, b, b` meets it, and joins them into triples. Those whose ends are not
/// linked go first, so n² probes stand for all n³ triples of a transitive law.
fn chain(runner: &mut Runner, cases: u64, dice: &mut Dice) -> ControlFlow<Stop> {
    let size = (0..3)
        .map(|variable| runner.pool_size(variable))
        .min()
        .unwrap_or(0);
    let mut links = [0_u32; CHAIN_POOL];
    for (a, linked) in links[..size].iter_mut().enumerate() {
        for b in 0..size {
            *linked |= u32::from(runner.probe([a, b, b])?) << b;
        }
    }
    runner.spend((size * size) as u64)?;
    let (mut open, mut closed) = (Vec::new(), Vec::new());
    for a in 0..size {
        for b in (0..size).filter(|&b| links[a] >> b & 1 == 1) {
            if let Some(c) = any_bit(links[b] & !links[a], dice) {
                open.push([a, b, c]);
            } else if let Some(c) = any_bit(links[b], dice) {
                closed.push([a, b, c]);
            }
        }
    }
    if open.is_empty() && closed.is_empty() {
        // A strict order links no value to itself.
        return runner.try_some(cases, 6 * cases, dice);
    }
    // The probes have all but settled the closed triples, so more pools are worth more.
    for (mut triples, cases) in [(open, cases.max(size as u64)), (closed, cases.div_ceil(3))] {
        runner.try_each(cases, |picks| {
            let found = !triples.is_empty();
            if found {
                picks.copy_from_slice(&triples.swap_remove(dice.below(triples.len())));
            }
            found
        })?;
    }
    ControlFlow::Continue(())
}

/// The position of one of the set bits.
fn any_bit(bits: u32, dice: &mut Dice) -> Option<usize> {
    (bits != 0).then(|| {
        let turn = dice.below(32) as u32;
        ((bits.rotate_right(turn).trailing_zeros() + turn) % 32) as usize
    })
}
