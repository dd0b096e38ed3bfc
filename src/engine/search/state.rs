//! What the phases and strategies of one search share.

use std::ops::ControlFlow;

use super::limits::{Budget, Stop};
use super::pool::Batch;
use super::runner::Runner;
use super::swarm;
use crate::engine::sampler::Sampler;
use crate::engine::space::Space;

/// The size that lists and terms grow to, however long the search.
const LARGEST_GROWN: u64 = 160;

/// A phase, or one round of a strategy.
pub(super) type Step = fn(&mut Search) -> ControlFlow<Stop>;

pub(super) struct Search<'a> {
    pub runner: Runner<'a>,
    pub sampler: Sampler,
    pub seed_is_used: bool,
    /// The number of cases by which the phases size themselves.
    pub cases: u64,
    /// The space of whole cases.
    pub space: Space,
    /// The most steps in any list of choices that a case may hold, or 0 if it holds none.
    pub most_steps: usize,
    /// Whether evenly spaced numbers have been tried, which is done once.
    pub tried_ladders: bool,
    /// How many grown cases were tried, and how many of them met the premise.
    pub grown: (u64, u64),
    /// Whether the phase of long lists has come to its end.
    pub tried_long_lists: bool,
}

impl<'a> Search<'a> {
    pub fn new(runner: Runner<'a>, budget: Budget) -> Self {
        Self {
            space: runner.property.space(),
            most_steps: runner.spaces().map(swarm::most_steps).max().unwrap_or(0),
            runner,
            sampler: Sampler::new(budget.seed),
            seed_is_used: false,
            cases: budget.time.map_or(budget.cases, |_| Budget::DEFAULT_CASES),
            tried_ladders: false,
            grown: (0, 0),
            tried_long_lists: false,
        }
    }

    /// How many cases of the budget are used.
    pub fn used(&self) -> u64 {
        self.runner.limits.used(self.runner.met)
    }

    /// The size that lists and terms have grown to: 10 after 100 cases, 100 after 10,000.
    pub fn grown_size(&self) -> usize {
        self.used().isqrt().clamp(4, LARGEST_GROWN) as usize
    }

    /// The cases of a round. A small budget is spread over many rounds, to see many biases.
    /// A large one has larger pools, whose values meet in more ways for each that is built.
    pub fn round_cases(&self) -> u64 {
        (self.cases.max(self.used()) / 200).clamp(3, 1_000)
    }

    /// Whether the premise has turned a case away.
    pub fn is_premised(&self) -> bool {
        self.runner.unmet > 0
    }

    /// Whether a filter has turned a value away.
    pub fn is_filtered(&self) -> bool {
        self.runner.pools.iter().any(|pool| pool.rejected > 0)
    }

    /// Gives each variable a pool of `size` random values.
    pub fn draw_pools(&mut self, size: usize) -> ControlFlow<Stop> {
        (self.runner)
            .load_each(|_, space| Batch::without_repeats(self.sampler.pool(space, size)))?;
        // Values that were dropped as repeats cost time too.
        self.runner.spend(size as u64)
    }

    /// `size` random values of `space`.
    pub fn draw(&mut self, space: &Space, size: usize) -> Batch {
        Batch::without_repeats(self.sampler.pool(space, size))
    }

    /// The tuples to look at for so many `cases`.
    pub fn attempts_for(&self, cases: u64) -> u64 {
        if self.is_premised() {
            6 * cases
        } else {
            cases + cases / 2
        }
    }

    /// Tries random tuples of the pools, until so many `cases` met the premise.
    pub fn try_some(&mut self, cases: u64) -> ControlFlow<Stop> {
        let attempts = self.attempts_for(cases);
        self.runner
            .try_some(cases, attempts, &mut self.sampler.dice)
    }

    /// A pool size at which there are enough tuples for so many `cases`, and at least two values.
    pub fn pool_size(&self, cases: u64) -> usize {
        let (arity, attempts) = (self.runner.arity(), self.attempts_for(cases));
        let enough = |size: &usize| (*size as u64).saturating_pow(arity as u32) >= attempts;
        let most = match (arity, attempts as usize) {
            // Such a value is built so quickly that a round would mostly be spent on starting it.
            (1, attempts @ 64..) if !self.runner.has_sizes => attempts.min(32),
            (1, attempts @ ..64) => (attempts / 4).clamp(2, 8),
            (1, attempts) => (attempts / 8).min(24),
            (_, attempts) => attempts.isqrt().clamp(16, 32),
        };
        // With fewer values than variables, some would always be equal.
        (arity.clamp(2, most)..most).find(enough).unwrap_or(most)
    }
}
