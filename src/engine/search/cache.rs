//! Lets the laws of a suite share the values that they draw and build.
//!
//! Those two steps take most of the time of an unoptimised search. The pools of a round depend on
//! nothing but the seed, the plan and the spaces, so the laws of a suite mostly ask for the same
//! ones. The cache only saves work: with it or without, a law gets the same cases.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pool::Entry;
use super::typed_values::TypedValues;
use crate::engine::Property;
use crate::engine::dice::mix;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};
use crate::engine::space::Space;
use crate::engine::variable::{DomainId, Variable};

/// The most nodes of raw values that are kept.
const ROOM: usize = 4_000_000;

/// One pool that a round needs.
#[derive(Clone, Copy)]
pub(super) struct Request<'a> {
    pub space: &'a Space,
    pub size: usize,
    /// Whether the values are to be results of the operations under test.
    pub is_of_results: bool,
}

/// The pools of one round. A value that repeats an earlier one of its pool is `None`.
pub(super) type Pools = Rc<[Vec<Option<Entry>>]>;

/// A domain, and how many earlier variables of the law range over it. Each variable needs values
/// of its own, since two that were built apart may differ, as hash tables do in their order.
type VariableId = (DomainId, usize);

#[derive(Default)]
pub(crate) struct Cache {
    /// The pools of each round, with the key of the space that they begin with.
    drawn: FxHashMap<u64, (u64, Pools)>,
    drawn_nodes: usize,
    built: FxHashMap<VariableId, TypedValues>,
    later_spaces: FxHashSet<u64>,
    later_variables: FxHashSet<VariableId>,
    /// The domains whose values a law was seen to change. They are no longer shared.
    mutable_domains: FxHashSet<DomainId>,
    /// Whether the current law has used kept values, and whether it has changed any.
    has_shared: bool,
    has_changed: bool,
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
        self.drawn.retain(|_, (key, pools)| {
            let is_needed = self.later_spaces.contains(key)
                || current
                    .variables
                    .iter()
                    .any(|variable| variable.space().key() == *key);
            if !is_needed {
                self.drawn_nodes -= nodes(pools);
            }
            is_needed
        });
        (self.has_shared, self.has_changed) = (false, false);
    }

    /// Whether the current law must be searched again without the cache, since it may have met
    /// values that were no longer as they were built. A counterexample that `is_flaky` is a sign.
    pub(super) fn may_have_misled(&self, is_flaky: bool) -> bool {
        self.has_changed || self.has_shared && is_flaky
    }

    /// The pools of the round with this `seed` and `plan`. The last may be larger than requested.
    pub(super) fn pools(&mut self, seed: u64, plan: Plan, requests: &[Request]) -> Pools {
        let (Some(first), Some((last, others))) = (requests.first(), requests.split_last()) else {
            return Pools::default();
        };
        // A larger pool begins with the same values, so the last size need not be in the key.
        let sizes = others.iter().map(|request| request.size as u64);
        let spaces = requests
            .iter()
            .map(|request| mix(request.space.key(), request.is_of_results.into()));
        let round = sizes.chain(spaces).fold(mix(seed, plan.fingerprint()), mix);
        if let Some((_, pools)) = self.drawn.get(&round)
            && pools[others.len()].len() >= last.size
        {
            return Rc::clone(pools);
        }
        let pools = draw(Sampler::new(seed, plan), requests);
        // An opaque value is a user's own, and may be of any size.
        let is_worth_keeping = |request: &Request| {
            self.later_spaces.contains(&request.space.key()) && !request.space.facts().has_opaque
        };
        if self.drawn_nodes < ROOM && requests.iter().all(is_worth_keeping) {
            self.drawn_nodes += nodes(&pools);
            if let Some((_, smaller)) = self
                .drawn
                .insert(round, (first.space.key(), Rc::clone(&pools)))
            {
                self.drawn_nodes -= nodes(&smaller);
            }
        }
        pools
    }

    /// The typed values of each variable, for a search to use and [give back](Self::give_back).
    pub(super) fn lend(&mut self, variables: &[Variable]) -> Vec<TypedValues> {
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
            if values.have_changed() {
                self.has_changed = true;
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

fn nodes(pools: &Pools) -> usize {
    let entries = pools.iter().flatten().flatten();
    entries.map(|entry| entry.raw.nodes()).sum()
}

/// Draws the pools in order. In a round of grown values, the later ones borrow from the earlier.
fn draw(mut sampler: Sampler, requests: &[Request]) -> Pools {
    let pools = requests.iter().map(|request| {
        sampler.wants_results = request.is_of_results;
        let values = sampler.pool(request.space, request.size);
        if matches!(sampler.plan(), Plan::Grown { .. }) && request.space.has_sizes() {
            values
                .iter()
                .for_each(|value| sampler.lend(request.space, value));
        }
        let fingerprints = Vec::from_iter(values.iter().map(Raw::fingerprint));
        let is_new = |position: usize| !fingerprints[..position].contains(&fingerprints[position]);
        let numbered = values.into_iter().enumerate();
        numbered
            .map(|(position, value)| is_new(position).then(|| Entry::new(request.space, value)))
            .collect()
    });
    pools.collect()
}
