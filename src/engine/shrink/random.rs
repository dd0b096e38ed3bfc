//! The last move, for a case that no orderly move makes simpler.

use super::shrinker::Shrinker;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};

/// How many random variations of a case are looked at.
const VARIATIONS: usize = 1_500;
/// A case with more parts than this is not varied.
const MOST_PARTS: usize = 40;

/// Changes a few parts at random, in the same way whatever the search's seed.
pub(super) fn vary(shrinker: &mut Shrinker) -> bool {
    let is_leaf = |raw: &Raw| raw.parts().is_empty();
    let leaves = shrinker
        .sites
        .iter()
        .filter(|site| is_leaf(&site.raw))
        .count();
    if leaves < 2 || shrinker.best.nodes() > MOST_PARTS || shrinker.best.has_foreign() {
        return false;
    }
    let mut sampler = Sampler::new(0);
    // A small case has few variations. Each turn tries three: after two, three and four changes.
    (0..VARIATIONS.min(40 * leaves * leaves) / 3).any(|turn| {
        if turn % 4 == 0 {
            sampler.start_round(Plan::Related);
        }
        let mut candidate = sampler.near(shrinker.space, &shrinker.best);
        (0..3).any(|_| {
            candidate = sampler.near(shrinker.space, &candidate);
            shrinker.attempt(candidate.clone())
        })
    })
}
