//! The move for a small case that no orderly move makes simpler.

use super::shrinker::Shrinker;
use crate::engine::sampler::{Plan, Sampler};

/// The most random mutations of a case that are looked at.
const MOST_MUTANTS: usize = 1_500;
/// A case with more nodes than this is not mutated.
const MOST_NODES: usize = 40;

/// Changes a few parts at random. The seed is fixed, so that a case shrinks in the same way
/// whichever seed found it.
pub(super) fn mutate(shrinker: &mut Shrinker) -> bool {
    let leaves = shrinker
        .sites
        .iter()
        .filter(|site| site.value.parts().is_empty())
        .count();
    if leaves < 2 || shrinker.current.nodes() > MOST_NODES || shrinker.current.has_opaque() {
        return false;
    }
    let mut sampler = Sampler::new(0, Plan::Related);
    // A small case has few mutants. Each turn tries three: after two, three and four changes.
    (0..MOST_MUTANTS.min(40 * leaves * leaves) / 3).any(|turn| {
        if turn % 4 == 0 {
            sampler.start_round(Plan::Related);
        }
        let mut candidate = sampler.mutate(shrinker.space, &shrinker.current);
        (0..3).any(|_| {
            candidate = sampler.mutate(shrinker.space, &candidate);
            shrinker.attempt(candidate.clone())
        })
    })
}
