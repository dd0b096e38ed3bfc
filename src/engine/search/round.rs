//! The raw values of one round: a pool for each different space.

use super::running::pool::Entry;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};
use crate::engine::space::Space;

/// Keeping a value takes as much memory as its own nodes and this many more.
const NODES_OF_BOOKKEEPING: usize = 8;

/// One pool that a round needs.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub space: &'a Space,
    pub pool_size: usize,
    /// Whether the values are to be results of the operations under test.
    pub is_of_results: bool,
}

pub(crate) struct Round {
    /// It is kept so that the last pool can grow, if a later law needs a larger one.
    sampler: Sampler,
    pub pools: Vec<DrawnPool>,
}

#[derive(Default)]
pub(crate) struct DrawnPool {
    values: Vec<Raw>,
    /// The fingerprints of the values. They are kept apart, since they are searched for each new value.
    fingerprints: Vec<u64>,
    /// The entry of each value, or `None` if the value repeats an earlier one.
    pub entries: Vec<Option<Entry>>,
}

impl Round {
    pub fn new(seed: u64, plan: Plan) -> Self {
        Self {
            sampler: Sampler::new(seed, plan),
            pools: Vec::new(),
        }
    }

    /// Draws the values that the `requests` ask for and the round lacks, and says how much memory
    /// they take, in nodes.
    pub fn fill(&mut self, requests: &[Request]) -> usize {
        let mut added = 0;
        for (position, request) in requests.iter().enumerate() {
            if position == self.pools.len() {
                self.lend_last_pool(&requests[..position]);
                self.pools.push(DrawnPool::default());
            }
            let DrawnPool {
                values,
                fingerprints,
                entries,
            } = &mut self.pools[position];
            let missing = request.pool_size.saturating_sub(values.len());
            values.reserve(missing);
            fingerprints.reserve(missing);
            entries.reserve(missing);
            self.sampler.wants_results = request.is_of_results;
            while values.len() < request.pool_size {
                self.sampler.extend_pool(request.space, values);
                let value = &values[entries.len()];
                added += value.nodes() + NODES_OF_BOOKKEEPING;
                let fingerprint = value.fingerprint();
                let is_new = !fingerprints.contains(&fingerprint);
                fingerprints.push(fingerprint);
                entries.push(is_new.then(|| Entry::new(request.space, value.clone())));
            }
        }
        added
    }

    /// In a round of grown or wide values, a later pool borrows from the lists and terms of earlier ones.
    fn lend_last_pool(&mut self, requests: &[Request]) {
        if let Some((request, pool)) = requests.last().zip(self.pools.last())
            && request.space.has_sizes()
            && matches!(self.sampler.plan(), Plan::Grown { .. } | Plan::Wide(_))
        {
            pool.values
                .iter()
                .for_each(|value| self.sampler.lend(request.space, value));
        }
    }
}
