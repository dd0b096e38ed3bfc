//! A few varied values of a space, for a question that needs no whole search.

use itertools::{Itertools, chain};

use super::Space;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};

/// A space with up to this many values is listed in full.
const SMALL_SPACE: usize = 256;
/// How many of the smallest values of a larger space are given, and as many corners and random values.
const VALUES_PER_SOURCE: usize = 32;

impl Space {
    /// The smallest values, then the corners, and then random values, each once.
    pub fn varied_values(&self, seed: u64) -> impl Iterator<Item = Raw> {
        let is_small = self
            .count()
            .is_some_and(|count| count <= SMALL_SPACE as u128);
        let smallest = self.smallest(if is_small {
            SMALL_SPACE
        } else {
            VALUES_PER_SOURCE
        });
        let random = self.random_values(seed).take(VALUES_PER_SOURCE);
        chain!(smallest, self.corners(VALUES_PER_SOURCE), random).unique_by(Raw::fingerprint)
    }

    /// Values that are drawn independently. They never end, unless the space is empty.
    pub fn random_values(&self, seed: u64) -> impl Iterator<Item = Raw> {
        let mut sampler = Sampler::new(seed, Plan::Independent);
        std::iter::from_fn(move || {
            self.simplest()?;
            sampler.start_round(Plan::Independent);
            Some(sampler.fresh(self, None))
        })
    }
}
