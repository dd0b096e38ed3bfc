//! The random part of the search: round after round of small pools of related values.

use std::ops::ControlFlow;

use super::pool::Batch;
use super::runner::{Runner, Stop};
use super::{Budget, ladders};
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Sampler, Theme};
use crate::engine::space::Space;

/// The values of a pool whose pairs are chained into triples; at most 32.
const CHAIN_POOL: usize = 20;

/// At least this many cases lie between two rounds of large values.
const CASES_PER_LARGE_ROUND: u64 = 200;

/// Runs rounds until the budget is spent or the law fails.
pub(super) fn run(runner: &mut Runner, budget: Budget) -> ControlFlow<Stop> {
    let mut sampler = Sampler::new(budget.seed);
    let (mut batches, mut scratch) = (Vec::new(), Vec::new());
    // A small budget is spread over many rounds, to see many moods. A large one
    // has larger pools, whose values meet in more ways for each that is built.
    let quota = (budget.cases / 200).clamp(3, 1_000);
    let long_depths = (0..runner.arity()).fold(0, |all, v| all | runner.space(v).long_depths());
    // The seedless cases came first, and a share of those that are left is for large values.
    let mut next_large = runner.met;
    let mut has_climbed = false;
    for round in 0_u64.. {
        // A premise is known only once it has turned a case away.
        let chains = runner.may_chain();
        if chains && !std::mem::replace(&mut has_climbed, true) {
            ladders::try_all(runner, (budget.cases / 16).min(2_000) as usize)?;
        }
        let due = round % 4 == 3 && runner.met >= next_large;
        let theme = match any_bit(long_depths, &mut sampler.dice).filter(|_| due) {
            Some(depth) => {
                next_large = runner.met + CASES_PER_LARGE_ROUND.max(2 * quota);
                let length = large_length(budget, &mut sampler.dice);
                Theme::Large { depth, length }
            }
            None if chains && round % 4 == 2 => Theme::Crowded,
            None if round % 5 == 1 => Theme::Independent,
            None => Theme::Related,
        };
        let large = matches!(theme, Theme::Large { .. });
        let chained = chains && round % 4 != 3;
        let (cases, attempts) = match (large, runner.is_premised()) {
            (true, _) => (quota.min(9), 9),
            (false, true) => (quota, 6 * quota),
            (false, false) => (quota, quota + quota / 2),
        };
        let size = match theme {
            _ if chained => CHAIN_POOL,
            // Values that are not related gain nothing from meeting often.
            Theme::Independent => pool_size(runner.arity(), attempts).max(quota as usize / 5),
            _ => pool_size(runner.arity(), attempts),
        };
        sampler.start_round(theme);
        batches.clear();
        for variable in 0..runner.arity() {
            batches.push(match runner.twin(variable) {
                Some(twin) => Batch::clone(&batches[twin]),
                None => draw(&mut sampler, runner.space(variable), size, &mut scratch),
            });
        }
        if round % 3 == 2 && runner.met > budget.cases / 2 {
            feed_back(runner, &mut sampler, &mut batches, size);
        }
        for (variable, batch) in batches.iter().enumerate() {
            runner.load(variable, batch)?;
        }
        if chained {
            chain(runner, cases, &mut sampler.dice)?;
        } else {
            runner.try_some(cases, attempts, &mut sampler.dice)?;
        }
        // Values that were dropped as repeats cost time too.
        runner.spend(size as u64)?;
    }
    ControlFlow::Continue(())
}

/// A length past the inline buffers and word-sized masks that code tends to have.
/// A law may take cubic time, so only a budget above the default goes far past 256.
fn large_length(budget: Budget, dice: &mut Dice) -> usize {
    match dice.below(16) {
        0..=2 => dice.between(28, 66),
        3..=9 => dice.between(63, 130),
        10..=12 => (32 << dice.below(3)) - 1,
        15 if budget.cases > Budget::DEFAULT_CASES => dice.between(500, 1_100),
        _ => dice.between(255, 260),
    }
}

/// A pool size at which there are about `attempts` tuples, and at least two values.
fn pool_size(arity: usize, attempts: u64) -> usize {
    let enough = |size: &usize| (*size as u64).saturating_pow(arity as u32) >= attempts;
    let most = match (arity, attempts as usize) {
        (1, attempts @ ..64) => (attempts / 4).clamp(2, 8),
        (1, attempts) => (attempts / 8).min(24),
        (_, attempts) => attempts.isqrt().clamp(16, 32),
    };
    // With fewer values than variables, some would always be equal.
    (arity.clamp(2, most)..most).find(enough).unwrap_or(most)
}

fn draw(sampler: &mut Sampler, space: &Space, size: usize, scratch: &mut Vec<Raw>) -> Batch {
    sampler.fill(scratch, space, size);
    Batch::without_repeats(scratch)
}

/// Gives some variables results of the operations. A case is built from at
/// most one value more than with three plain variables, or sums that the
/// domain was sized for would overflow.
fn feed_back(runner: &Runner, sampler: &mut Sampler, batches: &mut [Batch], size: usize) {
    let chosen = sampler.dice.below(batches.len());
    let all = batches.len() <= 2 && sampler.dice.percent(50);
    sampler.results = true;
    for (variable, batch) in batches.iter_mut().enumerate() {
        if (all || variable == chosen) && runner.space(variable).takes_results() {
            *batch = draw(sampler, runner.space(variable), size, &mut Vec::new());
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
        runner.try_rows(cases, 1, |picks| {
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
