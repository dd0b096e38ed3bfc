//! Lets the laws of a suite share the raw values that they draw.
//!
//! Drawing takes much of the time of an unoptimised search. The pools of a round depend on nothing
//! but the seed, the plan and the spaces, so the laws of a suite mostly ask for the same ones. The
//! cache only saves work: with it or without, a law gets the same cases.
//!
//! Typed values are never shared between laws. A law could change a value, and a value may
//! hold something scarce, such as an open file.

use rustc_hash::{FxHashMap, FxHashSet};

use super::round::{Request, Round};
use crate::engine::Property;
use crate::engine::dice::mix;
use crate::engine::sampler::Plan;

/// The most memory that the rounds of one space may take, in nodes of raw values.
const ROOM: usize = 4_000_000;

/// The rounds that are kept for one space.
#[derive(Default)]
struct KeptRounds {
    /// The key of a round is a hash of its seed, its plan and its requests.
    rounds: FxHashMap<u64, Round>,
    nodes: usize,
}

#[derive(Default)]
pub(crate) struct Cache {
    /// A round is filed under the key of the space that it draws from first.
    drawn: FxHashMap<u64, KeptRounds>,
    /// The current round, if it is not worth keeping.
    uncached_round: Option<Round>,
    /// The keys of the spaces that the later laws of the suite draw from.
    later_spaces: FxHashSet<u64>,
}

impl Cache {
    /// Gets ready for the `current` law, and drops what neither it nor the `later` ones need.
    pub fn prepare<'a>(&mut self, current: &Property, later: impl Iterator<Item = &'a Property>) {
        let later_variables = later.flat_map(|law| &law.variables);
        self.later_spaces = later_variables.map(|v| v.space().key()).collect();
        self.drawn.retain(|key, _| {
            let mut variables = current.variables.iter();
            variables.any(|v| v.space().key() == *key) || self.later_spaces.contains(key)
        });
    }

    /// The round with this `seed` and `plan`. Its last pool may be larger than was requested.
    pub(super) fn round(&mut self, seed: u64, plan: Plan, requests: &[Request]) -> &Round {
        // A larger pool begins with the same values, so the last size is left out of the hash.
        let sizes = requests
            .iter()
            .rev()
            .skip(1)
            .map(|request| request.pool_size as u64);
        let spaces = requests
            .iter()
            .map(|request| mix(request.space.key(), request.is_of_results.into()));
        let hash = sizes.chain(spaces).fold(mix(seed, plan.fingerprint()), mix);

        let kept = self
            .drawn
            .entry(requests.first().map_or(0, |first| first.space.key()))
            .or_default();
        // An opaque value is a user's own and may be of any size, and a `flat_map` may hide one.
        let is_worth_keeping = |request: &Request| {
            let facts = request.space.facts();
            self.later_spaces.contains(&facts.key) && !facts.has_opaque && !facts.depends
        };
        if kept.rounds.contains_key(&hash)
            || kept.nodes < ROOM && requests.iter().all(is_worth_keeping)
        {
            let round = kept
                .rounds
                .entry(hash)
                .or_insert_with(|| Round::new(seed, plan));
            kept.nodes += round.fill(requests);
            return round;
        }
        let round = self.uncached_round.insert(Round::new(seed, plan));
        round.fill(requests);
        round
    }
}
