//! The last move, for a case that no orderly move makes simpler.

use super::Shrinker;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Sampler, Theme};

/// How many random variations of a case are looked at.
const VARIATIONS: usize = 1_500;
/// A case with more parts than this is not varied.
const MOST_PARTS: usize = 40;

impl Shrinker<'_> {
    /// Changes a few parts at random, in the same way whatever the search's seed.
    pub(super) fn wander(&mut self) -> bool {
        let is_leaf = |raw: &Raw| raw.parts().is_empty();
        let is_opaque = |raw: &Raw| matches!(raw, Raw::Foreign(_));
        let leaves = self.sites.iter().filter(|site| is_leaf(&site.raw)).count();
        if leaves < 2
            || self.sites.len() > MOST_PARTS
            || self.sites.iter().any(|s| is_opaque(&s.raw))
        {
            return false;
        }
        let mut sampler = Sampler::new(0);
        // A small case has few variations.
        (0..VARIATIONS.min(40 * leaves * leaves)).any(|turn| {
            if turn % 8 == 0 {
                sampler.start_round(Theme::Related);
            }
            let mut candidate = self.best.clone();
            for _ in 0..2 + turn % 3 {
                candidate = sampler.near(self.space, &candidate);
            }
            self.attempt(candidate)
        })
    }
}
