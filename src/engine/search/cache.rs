//! Lets the laws of a suite share the values that they draw and build.
//!
//! Those two steps take most of the time of an unoptimised search. The pools of a round depend on
//! nothing but the seed, the plan and the spaces, so the laws of a suite mostly ask for the same
//! ones. The cache only saves work: with it or without, a law gets the same cases.

use rustc_hash::{FxHashMap, FxHashSet};

use super::round::{Request, Round};
use super::running::typed_values::TypedValues;
use crate::engine::Property;
use crate::engine::dice::mix;
use crate::engine::sampler::Plan;
use crate::engine::variable::{DomainId, Variable};

/// The most raw values that are kept for one space, by their [weight](super::running::pool::weight).
const ROOM: usize = 4_000_000;

/// The rounds whose first pool is of one space, each by a hash of all that its values depend on.
#[derive(Default)]
struct KeptRounds {
    rounds: FxHashMap<u64, Round>,
    weight: usize,
}

/// A domain, and how many earlier variables of the law range over it. Each variable needs values
/// of its own, since two that were built apart may differ, as hash tables do in their order.
type VariableId = (DomainId, usize);

#[derive(Default)]
pub(crate) struct Cache {
    /// The raw values, by the key of their space.
    drawn: FxHashMap<u64, KeptRounds>,
    /// The current round, if it is not one of those.
    passing_round: Option<Round>,
    built: FxHashMap<VariableId, TypedValues>,
    later_spaces: FxHashSet<u64>,
    later_variables: FxHashSet<VariableId>,
    /// The domains whose values a law may change. They are no longer shared.
    mutable_domains: FxHashSet<DomainId>,
    has_shared: bool,
    has_seen_a_change: bool,
}

impl Cache {
    /// Gets ready for the `current` law, and drops what neither it nor the `later` ones need.
    pub fn prepare<'a>(&mut self, current: &Property, later: impl Iterator<Item = &'a Property>) {
        self.later_spaces.clear();
        self.later_variables.clear();
        for law in later {
            self.later_spaces
                .extend(law.variables.iter().map(|variable| variable.space().key()));
            self.later_variables.extend(ids(&law.variables));
        }
        let own_ids = Vec::from_iter(ids(&current.variables));
        self.built
            .retain(|id, _| own_ids.contains(id) || self.later_variables.contains(id));
        let own_spaces = Vec::from_iter(
            current
                .variables
                .iter()
                .map(|variable| variable.space().key()),
        );
        self.drawn
            .retain(|key, _| own_spaces.contains(key) || self.later_spaces.contains(key));
        (self.has_shared, self.has_seen_a_change) = (false, false);
    }

    /// Whether the current law has used values that are kept.
    pub(super) fn has_shared(&self) -> bool {
        self.has_shared
    }

    /// Whether some of those may no longer be as they were built. The law must then be searched
    /// again without the cache.
    pub(super) fn has_seen_a_change(&self) -> bool {
        self.has_seen_a_change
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
            || kept.weight < ROOM && requests.iter().all(is_worth_keeping)
        {
            let round = kept
                .rounds
                .entry(hash)
                .or_insert_with(|| Round::new(seed, plan));
            kept.weight += round.fill(requests);
            return round;
        }
        let round = self.passing_round.insert(Round::new(seed, plan));
        round.fill(requests);
        round
    }

    /// The typed values of each variable, for a search to use and [give back](Self::give_back).
    pub(super) fn check_out(&mut self, variables: &[Variable]) -> Vec<TypedValues> {
        let lent = ids(variables).zip(variables).map(|(id, variable)| {
            let mut values = self
                .built
                .remove(&id)
                .unwrap_or_else(|| TypedValues::new(variable));
            values.keeps_more = variable.profile.is_plain_data
                && self.later_variables.contains(&id)
                && !self.mutable_domains.contains(&variable.domain_id);
            values
        });
        lent.collect()
    }

    pub(super) fn give_back(
        &mut self,
        variables: &[Variable],
        lent: impl Iterator<Item = TypedValues>,
    ) {
        for (id, values) in ids(variables)
            .zip(lent)
            .filter(|(_, values)| values.has_kept_any())
        {
            self.has_shared = true;
            if values.may_have_changed() {
                self.has_seen_a_change = true;
                self.mutable_domains.insert(id.0);
            }
            self.built.insert(id, values);
        }
        self.built
            .retain(|(domain, _), _| !self.mutable_domains.contains(domain));
    }
}

fn ids(variables: &[Variable]) -> impl Iterator<Item = VariableId> {
    variables.iter().enumerate().map(|(position, variable)| {
        let twins = variables[..position]
            .iter()
            .filter(|other| other.domain_id == variable.domain_id);
        (variable.domain_id, twins.count())
    })
}
