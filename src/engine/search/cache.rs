//! Lets the laws of a suite share the raw values that they draw.
//!
//! Drawing takes much of the time of an unoptimised search. The pools of a round depend on nothing
//! but the seed, the plan and the spaces, so the laws of a suite mostly ask for the same ones. The
//! cache only saves work: with it or without, a law gets the same cases, unless a time limit
//! stops the search.
//!
//! Typed values are never shared between laws. A law could change a value, and a value may
//! hold something scarce, such as an open file.

use rustc_hash::FxHashMap;

use super::round::{Request, Round};
use crate::engine::Property;
use crate::engine::dice::mix;
use crate::engine::raw::Raw;
use crate::engine::sampler::Plan;
use crate::engine::space::Space;

/// The most memory that the values of one space may take, in nodes of raw values. Their memos
/// are not counted.
const ROOM: usize = 4_000_000;

/// What is kept for one space.
#[derive(Default)]
struct Kept {
    /// The key of a round is a hash of its seed, its plan and its requests.
    rounds: FxHashMap<u64, Round>,
    /// The values that hold a very long list, by the seed of their items.
    long_values: FxHashMap<u64, Raw>,
    nodes: usize,
}

#[derive(Default)]
pub(crate) struct Cache {
    /// A round is filed under the key of the space that it draws from first.
    drawn: FxHashMap<u64, Kept>,
    /// The current round, if it is not worth keeping.
    uncached_round: Option<Round>,
    /// For the key of each space, the position of the last law that draws from it.
    last_users: FxHashMap<u64, usize>,
    /// The position of the law that is being searched.
    current_law: usize,
}

impl Cache {
    /// An empty cache for these `laws`, which will be searched in this order.
    pub fn for_laws<'a>(laws: impl Iterator<Item = &'a Property>) -> Self {
        let uses = laws.enumerate().flat_map(|(position, law)| {
            (law.variables.iter()).map(move |variable| (variable.space().key(), position))
        });
        Self {
            last_users: uses.collect(),
            ..Self::default()
        }
    }

    /// An empty cache for any number of laws whose variables have the domains of this `law`.
    #[cfg(feature = "discover")]
    pub fn for_variables_of(law: &Property) -> Self {
        let keys = law.variables.iter().map(|variable| variable.space().key());
        Self {
            last_users: keys.map(|key| (key, usize::MAX)).collect(),
            ..Self::default()
        }
    }

    /// Gets ready for the law at this `position`, and drops what neither it nor a later one needs.
    pub fn begin_law(&mut self, position: usize) {
        self.current_law = position;
        let is_needed = |key: &u64| self.last_users.get(key) >= Some(&position);
        self.drawn.retain(|key, _| is_needed(key));
    }

    /// The value that is kept for this `space` and `seed`, or else the one that `make` gives. `make`
    /// must depend on nothing else, or a law's cases would depend on the laws before it.
    pub(super) fn long_value(
        &mut self,
        space: &Space,
        seed: u64,
        make: impl FnOnce() -> Option<Raw>,
    ) -> Option<Raw> {
        let is_worth_keeping = self.is_worth_keeping(space);
        let kept = self.drawn.entry(space.key()).or_default();
        if let Some(known) = kept.long_values.get(&seed) {
            return Some(known.clone());
        }
        let value = make()?;
        if is_worth_keeping && kept.nodes < ROOM {
            kept.nodes += value.nodes();
            kept.long_values.insert(seed, value.clone());
        }
        Some(value)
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

        let is_worth_keeping =
            (requests.iter()).all(|request| self.is_worth_keeping(request.space));
        let kept = self
            .drawn
            .entry(requests.first().map_or(0, |first| first.space.key()))
            .or_default();
        if kept.rounds.contains_key(&hash) || is_worth_keeping && kept.nodes < ROOM {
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

    fn is_worth_keeping(&self, space: &Space) -> bool {
        let facts = space.facts();
        let is_used_later = self.last_users.get(&facts.key) > Some(&self.current_law);
        // An opaque value is a user's own and may be of any size, and a `flat_map` may hide one.
        is_used_later && !facts.has_opaque && !facts.depends
    }
}
