//! What the phases and strategies of one search share.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::round::Request;
use super::running::limits::Flow;
use super::running::runner::Runner;
use super::{Budget, Cache};
use crate::engine::dice::{Dice, mix};
use crate::engine::kinds::list::NEVER_LONG;
use crate::engine::sampler::Plan;
use crate::engine::space::{Facts, Space};

/// The size that lists and terms grow to, however long the search.
const LARGEST_GROWN: u64 = 160;

pub(crate) struct Search<'a> {
    pub runner: Runner<'a>,
    /// The space of whole cases.
    pub space: Space,
    /// The number of cases by which the phases size themselves.
    pub cases: u64,
    /// Makes the choices of the strategies. The values of the pools do not come from it.
    pub dice: Dice,
    /// Chooses the widths of wide values. It serves nothing else, so each law gets the same widths.
    pub dice_of_widths: Dice,
    pub seed: u64,
    /// How many rounds there have been of each plan, by its fingerprint.
    rounds: FxHashMap<u64, u64>,
    pub cache: &'a mut Cache,
    pub progress: Progress,
}

/// What has been done so far, as far as a later step needs to know.
#[derive(Default)]
pub(crate) struct Progress {
    pub has_begun_rounds: bool,
    pub has_tried_ladders: bool,
    pub has_tried_long_lists: bool,
    /// The first length of list that was left out to save time.
    pub first_skipped_length: Option<usize>,
    /// A bound on the length of a list that was left out to save memory.
    pub length_out_of_memory: Option<usize>,
    /// The length at which the outermost lists stopped growing, because the law was slow on them.
    pub longest_length_tried: Option<usize>,
    /// How many cases of grown values the rounds were to give, and how many they gave.
    pub grown_wanted: u64,
    pub grown_met: u64,
}

impl<'a> Search<'a> {
    pub fn new(mut runner: Runner<'a>, budget: Budget, cache: &'a mut Cache) -> Self {
        // An allowance of work may end the search before any variant has had its turn.
        if runner.limits.allowance.is_none() {
            runner
                .pools
                .iter_mut()
                .for_each(|pool| pool.undrawn = pool.space.variants());
        }
        Self {
            space: runner.property.space(),
            runner,
            cases: budget.time.map_or(budget.cases, |_| Budget::DEFAULT_CASES),
            dice: Dice::new(budget.seed),
            dice_of_widths: Dice::new(!budget.seed),
            seed: budget.seed,
            rounds: FxHashMap::default(),
            cache,
            progress: Progress::default(),
        }
    }

    /// What is known of whole cases.
    pub fn facts(&self) -> &Facts {
        self.space.facts()
    }

    /// How many cases of the budget are used.
    pub fn used(&self) -> u64 {
        self.runner.limits.used(self.runner.counts.met)
    }

    /// Whether the premise has turned a case away.
    pub fn has_rejected_cases(&self) -> bool {
        self.runner.counts.unmet > 0
    }

    /// Whether a filter has turned a value away.
    pub fn is_filtered(&self) -> bool {
        self.runner
            .pools
            .iter()
            .any(|pool| pool.record.rejected > 0)
    }

    /// How many variables may hold a list or a term.
    pub fn containers(&self) -> usize {
        self.runner
            .spaces()
            .filter(|space| space.has_sizes())
            .count()
    }

    /// The size that lists and terms have grown to: 10 after 100 cases, and 100 after 10,000.
    pub fn grown_size(&self) -> usize {
        self.used().isqrt().clamp(4, LARGEST_GROWN) as usize
    }

    /// The cases of a round. A small budget is spread over many rounds, to see many biases.
    /// A large one has larger pools, whose values meet in more ways for each that is built.
    pub fn round_cases(&self) -> u64 {
        (self.cases.max(self.used()) / 200).clamp(3, 1_000)
    }

    /// The tuples to look at for so many `cases`.
    fn attempts_for(&self, cases: u64) -> u64 {
        if self.has_rejected_cases() {
            6 * cases
        } else {
            cases + cases / 2
        }
    }

    /// Tries random tuples of the pools, until so many `cases` have met the premise.
    pub fn try_some(&mut self, cases: u64) -> Flow {
        let attempts = self.attempts_for(cases);
        self.runner
            .try_random_tuples(cases, attempts, &mut self.dice)
    }

    /// A pool size that gives enough tuples for so many `cases`.
    pub fn pool_size(&self, cases: u64) -> usize {
        let (arity, attempts) = (self.runner.arity(), self.attempts_for(cases) as usize);
        let largest = match arity {
            1 if attempts < 64 => (attempts / 4).clamp(2, 8),
            // A number is so quick to build that a small round would be spent on starting it.
            1 if !self.facts().has_sizes => 32,
            1 => (attempts / 8).min(24),
            _ => attempts.isqrt().clamp(16, 32),
        };
        let is_enough = |size: &usize| size.saturating_pow(arity as u32) >= attempts;
        // With fewer values than variables, some variables would always be equal.
        (arity.clamp(2, largest)..largest)
            .find(is_enough)
            .unwrap_or(largest)
    }

    /// Starts the next round of this `plan`, with a pool of `size` values for each variable.
    pub fn draw_pools(&mut self, plan: Plan, size: usize) -> Flow {
        let requests = self.requests(|_| size);
        self.draw(self.seed, plan, &requests)
    }

    /// For each variable, a request for as many plain values as `size_for` gives for its space.
    pub fn requests(&self, size_for: impl Fn(&Space) -> usize) -> Vec<Request<'a>> {
        let request = |space| Request {
            space,
            pool_size: size_for(space),
            is_of_results: false,
        };
        self.runner.spaces().map(request).collect()
    }

    /// Starts the next round of this `plan`, given a request for each variable.
    ///
    /// The values depend on the number of the round among those of its plan, and not on what the
    /// law has done in between. That is what lets the laws of a suite [share](Cache) them.
    pub fn draw(&mut self, seed: u64, plan: Plan, requests: &[Request]) -> Flow {
        let number = self.rounds.entry(plan.fingerprint()).or_default();
        *number += 1;
        let seed = mix(mix(seed, plan.fingerprint()), *number);

        // Variables over one space share a pool, so that they are often equal or alike.
        let label = |request: &Request| (request.space.key(), request.is_of_results);
        let mut distinct: Vec<Request> = Vec::new();
        for request in requests {
            if distinct.iter().all(|known| label(known) != label(request)) {
                distinct.push(*request);
            }
        }
        distinct.sort_by_key(|request| (request.is_of_results, Reverse(richness(request.space))));
        let round = self.cache.round(seed, plan, &distinct);
        for (request, pool) in distinct.iter().zip(&round.pools) {
            for variable in requests
                .iter()
                .positions(|own| label(own) == label(request))
            {
                let mut entries = pool.entries[..request.pool_size].iter().flatten();
                self.runner.load_entries(variable, &mut entries)?;
            }
            // The values that were dropped as repeats took time too.
            self.runner.spend(request.pool_size as u64)?;
        }
        ControlFlow::Continue(())
    }
}

/// Greater for a space whose values may have those of another as their parts. Such a space is
/// drawn from first, so that the other can borrow from it.
pub(super) fn richness(space: &Space) -> (bool, usize, bool) {
    (
        space.recurses(),
        space.facts().list_levels * usize::from(space.facts().longest_list_anywhere > NEVER_LONG),
        space.has_sizes(),
    )
}
