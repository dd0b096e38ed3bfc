//! Shrinks a failing case until no move makes it simpler.
//!
//! A move is kept only if it lowers [`Raw::simplicity`], so shrinking ends. A
//! foreign type's own shrinks are taken on trust, which a limit makes safe.

mod alone;
mod opaque;
mod together;
mod wander;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::dice::{hash_text, mix};
use super::raw::Raw;
use super::space::Space;

/// The most that the sizes of the evaluated candidates add up to.
const MOST_WORK: usize = 20_000_000;

pub(super) struct Shrunk {
    pub value: Raw,
    /// Whether a limit ended the shrinking.
    pub cut_off: bool,
}

/// Shrinks `start`, a value of `space`, while `fails` says that it still
/// fails, and asks it up to `trials` times.
pub(super) fn shrink(
    space: &Space,
    start: Raw,
    trials: u64,
    fails: &mut dyn FnMut(&Raw) -> bool,
) -> Shrunk {
    let mut shrinker = Shrinker {
        space,
        sites: sites(space, &start),
        tried: FxHashSet::from_iter([identity(&start)]),
        size_limit: 2 * start.size() + 64,
        simplest: start.clone(),
        best: start,
        fails,
        smallest: FxHashMap::default(),
        trials,
        work: 0,
    };
    let last_resorts = [
        Shrinker::rearrange,
        Shrinker::trade,
        Shrinker::exchange,
        Shrinker::wander,
        Shrinker::consult_census,
        Shrinker::replace_pairs,
        Shrinker::trust_shrinkers,
    ];
    for sweep in 1_usize.. {
        let mut improved = shrinker.shrink_equal_parts() | shrinker.shrink_each_part();
        // Two parts that must stay close only creep while they move by turns.
        if !improved || sweep % 2 == 0 {
            improved |= shrinker.delete_together() | shrinker.shift_together();
            improved |= shrinker.shrink_in_step();
        }
        if shrinker.spent() || !improved && !last_resorts.iter().any(|pass| pass(&mut shrinker)) {
            break;
        }
    }
    Shrunk {
        cut_off: shrinker.spent(),
        value: shrinker.simplest,
    }
}

/// A part of the case, at any depth.
#[derive(Clone)]
struct Site {
    path: SmallVec<[usize; 8]>,
    space: Space,
    raw: Raw,
}

impl Site {
    /// Whether neither site is inside the other.
    fn is_apart_from(&self, other: &Self) -> bool {
        !self.path.starts_with(&other.path) && !other.path.starts_with(&self.path)
    }
}

/// All parts of `raw`, each before its own parts.
fn sites(space: &Space, raw: &Raw) -> Vec<Site> {
    let mut sites = Vec::new();
    let mut pending = vec![Site {
        path: SmallVec::new(),
        space: space.clone(),
        raw: raw.clone(),
    }];
    while let Some(site) = pending.pop() {
        for (index, part) in site.raw.parts().iter().enumerate().rev() {
            let mut path = site.path.clone();
            path.push(index);
            pending.push(Site {
                path,
                space: site.space.part(&site.raw, index).clone(),
                raw: part.clone(),
            });
        }
        sites.push(site);
    }
    sites
}

/// Like a fingerprint, but foreign values with the same text are the same.
fn identity(raw: &Raw) -> u64 {
    match raw {
        Raw::Foreign(specimen) => hash_text(specimen.text()),
        Raw::Parts(parts) => parts.iter().map(identity).fold(4, mix),
        Raw::Branch(index, inner) => mix(*index as u64, identity(inner)),
        _ => raw.fingerprint(),
    }
}

struct Shrinker<'a> {
    space: &'a Space,
    best: Raw,
    /// The simplest failing case so far: `best`, unless a move was taken on trust.
    simplest: Raw,
    /// The parts of `best`.
    sites: Vec<Site>,
    fails: &'a mut dyn FnMut(&Raw) -> bool,
    tried: FxHashSet<u64>,
    /// The smallest values of each space, by its key.
    smallest: FxHashMap<u64, Vec<Raw>>,
    /// Keeps a foreign shrinker from growing its value without end.
    size_limit: usize,
    trials: u64,
    work: usize,
}

impl Shrinker<'_> {
    fn spent(&self) -> bool {
        self.tried.len() as u64 > self.trials || self.work > MOST_WORK
    }

    /// `best` with new values at some sites, none of them inside another.
    fn edited<'s>(&self, edits: impl IntoIterator<Item = (&'s Site, Raw)>) -> Raw {
        let replace = |case: Raw, (site, new): (&Site, Raw)| case.replaced(&site.path, new);
        edits.into_iter().fold(self.best.clone(), replace)
    }

    /// Keeps `candidate` if it is simpler and still fails.
    fn attempt(&mut self, candidate: Raw) -> bool {
        !self.spent()
            && candidate.simplicity(&self.best).is_lt()
            && self.attempt_on_trust(candidate)
    }

    /// Keeps `candidate` if it is new and still fails.
    fn attempt_on_trust(&mut self, candidate: Raw) -> bool {
        let size = candidate.size();
        self.work += size;
        let kept = !self.spent()
            && size <= self.size_limit
            && self.tried.insert(identity(&candidate))
            && (self.fails)(&candidate);
        if kept {
            self.sites = sites(self.space, &candidate);
            if candidate.simplicity(&self.simplest).is_lt() {
                self.simplest = candidate.clone();
            }
            self.best = candidate;
        }
        kept
    }

    /// Calls `improve` on each site in turn, and again while it succeeds there.
    fn at_each_site(&mut self, mut improve: impl FnMut(&mut Self, usize) -> bool) -> bool {
        let (mut index, mut improved) = (0, false);
        while index < self.sites.len() && !self.spent() {
            if improve(self, index) {
                improved = true;
            } else {
                index += 1;
            }
        }
        improved
    }
}
