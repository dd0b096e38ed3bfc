//! The case that is being shrunk, its parts, and the candidates that were tried.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::dice::{hash_text, mix};
use crate::engine::raw::Raw;
use crate::engine::space::{LONG, Path, Space, some_places};
use crate::lean::{Lean, sort_by};

/// The most that the sizes of the evaluated candidates add up to.
const MOST_WORK: usize = 20_000_000;

/// A part of the case, at any depth.
#[derive(Clone)]
pub(super) struct Site {
    pub path: Path,
    pub space: Space,
    pub raw: Raw,
    /// Such a part is not tried in pairs with others, which would take too long.
    pub in_long_list: bool,
}

impl Site {
    /// Whether neither site is inside the other.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        !self.path.starts_with(&other.path) && !other.path.starts_with(&self.path)
    }
}

/// The parts of `raw`, each before its own parts. Of a large value, those that can be
/// no simpler are left out, and most items of a long list.
fn sites(space: &Space, raw: &Raw) -> Vec<Site> {
    let is_large = raw.nodes() > LONG;
    let mut sites = Vec::new();
    let mut pending = vec![Site {
        path: Path::new(),
        space: space.clone(),
        raw: raw.clone(),
        in_long_list: false,
    }];
    while let Some(site) = pending.pop() {
        let parts = site.raw.parts();
        let may_shrink = |&index: &usize| {
            !is_large
                || site.space.part(&site.raw, index).simplest().as_ref() != Some(&parts[index])
        };
        let places = some_places(parts.len(), (0..parts.len()).filter(may_shrink));
        for index in places.into_iter().rev() {
            let mut path = site.path.clone();
            path.push(index);
            pending.push(Site {
                path,
                space: site.space.part(&site.raw, index).into_owned(),
                raw: parts[index].clone(),
                in_long_list: site.in_long_list || parts.len() > LONG,
            });
        }
        sites.push(site);
    }
    sites
}

/// Like a fingerprint, but foreign values with the same text are the same.
pub(super) fn identity(raw: &Raw) -> u64 {
    match raw {
        _ if !raw.has_foreign() => raw.fingerprint(),
        Raw::Foreign(value) => hash_text(value.text()),
        Raw::Branch(index, inner, ..) => mix(*index as u64, identity(inner)),
        _ => raw.parts().iter().map(identity).fold(4, mix),
    }
}

pub(super) struct Shrinker<'a> {
    pub space: &'a Space,
    pub best: Raw,
    /// The simplest failing case so far: `best`, unless a move was taken on trust.
    pub simplest: Raw,
    /// The parts of `best`.
    pub sites: Vec<Site>,
    fails: &'a mut dyn FnMut(&Raw) -> bool,
    tried: FxHashSet<u64>,
    /// The smallest values of each space, by its key, which is its own only while it lives.
    smallest: FxHashMap<u64, (Space, Vec<Raw>)>,
    /// Keeps a foreign shrinker from growing its value without end.
    size_limit: usize,
    trials: u64,
    work: usize,
}

impl<'a> Shrinker<'a> {
    pub fn new(
        space: &'a Space,
        start: Raw,
        trials: u64,
        fails: &'a mut dyn FnMut(&Raw) -> bool,
    ) -> Self {
        Self {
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
        }
    }

    /// The first values of a space. They get a case out of a local minimum.
    pub fn smallest_values(&mut self, space: &Space) -> Vec<Raw> {
        let count = if self.sites.len() > 100 { 1 } else { 12 };
        let list = || {
            let mut values = space.smallest(12);
            sort_by(&mut values, &Raw::simplicity);
            values
        };
        let values = self
            .smallest
            .entry(space.key())
            .or_insert_with(|| (space.clone(), list()));
        values.1[..count.min(values.1.len())].to_vec()
    }

    pub fn spent(&self) -> bool {
        self.tried.len() as u64 > self.trials || self.work > MOST_WORK
    }

    /// `best` with new values at some sites, none of them inside another.
    pub fn edited<'s>(&self, edits: impl IntoIterator<Item = (&'s Site, Raw)>) -> Raw {
        let edits = edits.into_iter().map(|(site, new)| (&site.path[..], new));
        self.best.with_edits(&edits.gather())
    }

    /// Keeps `candidate` if it is simpler and still fails.
    pub fn attempt(&mut self, candidate: Raw) -> bool {
        let candidate = self.space.mended(candidate).filter(|_| !self.spent());
        candidate.is_some_and(|new| new.simplicity(&self.best).is_lt() && self.keep_if_failing(new))
    }

    /// Whether `candidate` is new and fails too. It is not kept.
    pub fn fails_too(&mut self, candidate: Raw) -> bool {
        (self.space.mended(candidate)).is_some_and(|new| self.is_new_failure(&new))
    }

    /// Keeps `candidate` if it is new and still fails.
    pub fn attempt_on_trust(&mut self, candidate: Raw) -> bool {
        (self.space.mended(candidate)).is_some_and(|new| self.keep_if_failing(new))
    }

    fn is_new_failure(&mut self, candidate: &Raw) -> bool {
        let size = candidate.size();
        self.work += size;
        !self.spent()
            && size <= self.size_limit
            && self.tried.insert(identity(candidate))
            && (self.fails)(candidate)
    }

    fn keep_if_failing(&mut self, candidate: Raw) -> bool {
        let kept = self.is_new_failure(&candidate);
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
    pub fn at_each_site(&mut self, mut improve: impl FnMut(&mut Self, usize) -> bool) -> bool {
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
