//! The case that is being shrunk, its parts, and the candidates that were tried.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::dice::{hash_text, mix};
use crate::engine::raw::Raw;
use crate::engine::space::{LONG, Path, Space, some_positions};

/// Shrinking stops when the sizes of the evaluated candidates add up to this.
const MOST_WORK: usize = 20_000_000;

/// A part of the case, at any depth.
#[derive(Clone)]
pub(crate) struct Site {
    pub path: Path,
    pub space: Space,
    pub value: Raw,
    /// Such a part is not tried in pairs with others, which would take too long.
    pub in_long_list: bool,
}

impl Site {
    /// Equal for two sites that hold the same value of the same space.
    pub fn label(&self) -> (u64, u64) {
        (self.space.key(), text_fingerprint(&self.value))
    }

    /// Whether neither site is inside the other.
    pub fn is_apart_from(&self, other: &Self) -> bool {
        !self.path.starts_with(&other.path) && !other.path.starts_with(&self.path)
    }
}

/// The parts of `case`, in preorder. A large case would have too many, so its parts that can get no
/// simpler are left out, and so are most items of a long list.
fn sites(space: &Space, case: &Raw) -> Vec<Site> {
    let is_large = case.nodes() > LONG;
    let mut sites = Vec::new();
    let mut pending = vec![Site {
        path: Path::new(),
        space: space.clone(),
        value: case.clone(),
        in_long_list: false,
    }];
    while let Some(site) = pending.pop() {
        let parts = site.value.parts();
        let may_shrink = |&index: &usize| {
            !is_large
                || site.space.part(&site.value, index).simplest().as_ref() != Some(&parts[index])
        };
        let positions = some_positions(parts.len(), (0..parts.len()).filter(may_shrink));
        for index in positions.rev() {
            let mut path = site.path.clone();
            path.push(index);
            pending.push(Site {
                path,
                space: site.space.part(&site.value, index).into_owned(),
                value: parts[index].clone(),
                in_long_list: site.in_long_list || parts.len() > LONG,
            });
        }
        sites.push(site);
    }
    sites
}

/// Like a fingerprint, but opaque values that have the same text count as equal.
pub(crate) fn text_fingerprint(value: &Raw) -> u64 {
    match value {
        _ if !value.has_opaque() => value.fingerprint(),
        Raw::Opaque(opaque) => hash_text(opaque.text()),
        Raw::Branch(taken) => mix(taken.index as u64, text_fingerprint(&taken.inner)),
        _ => value.parts().iter().map(text_fingerprint).fold(4, mix),
    }
}

pub(crate) struct Shrinker<'a> {
    pub space: &'a Space,
    /// The failing case that the moves work on.
    pub current: Raw,
    /// The simplest failing case so far: `current`, unless a move was taken on trust.
    pub simplest: Raw,
    /// The parts of `current`.
    pub sites: Vec<Site>,
    fails: &'a mut dyn FnMut(&Raw) -> bool,
    tried: FxHashSet<u64>,
    /// The smallest values of each space, by its key.
    smallest: FxHashMap<u64, Vec<Raw>>,
    /// Keeps moves that are taken on trust from growing the case without end.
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
            tried: FxHashSet::from_iter([text_fingerprint(&start)]),
            size_limit: 2 * start.size() + 64,
            simplest: start.clone(),
            current: start,
            fails,
            smallest: FxHashMap::default(),
            trials,
            work: 0,
        }
    }

    /// The smallest values of a space, which can get a case out of a local minimum.
    pub fn smallest_values(&mut self, space: &Space) -> Vec<Raw> {
        let count = if self.sites.len() > 100 { 1 } else { 12 };
        let list = || {
            let mut values = space.smallest(12);
            values.sort_by(Raw::simplicity);
            values
        };
        let values = self.smallest.entry(space.key()).or_insert_with(list);
        values.iter().take(count).cloned().collect()
    }

    pub fn is_spent(&self) -> bool {
        self.tried.len() as u64 > self.trials || self.work > MOST_WORK
    }

    /// The current case with new values at some sites, none of them inside another.
    pub fn edited<'s>(&self, edits: impl IntoIterator<Item = (&'s Site, Raw)>) -> Raw {
        let edits = edits.into_iter().map(|(site, new)| (&site.path[..], new));
        self.current.edited(&edits.collect_vec())
    }

    /// Keeps `candidate` if it is simpler and still fails.
    pub fn attempt(&mut self, candidate: Raw) -> bool {
        let candidate = self.space.repaired(candidate).filter(|_| !self.is_spent());
        candidate
            .is_some_and(|new| new.simplicity(&self.current).is_lt() && self.keep_if_failing(new))
    }

    /// Whether `candidate` is new and fails too. It is not kept.
    pub fn fails_too(&mut self, candidate: Raw) -> bool {
        (self.space.repaired(candidate)).is_some_and(|new| self.is_new_failure(&new))
    }

    /// Keeps `candidate` if it is new and still fails, even if it does not look simpler.
    pub fn attempt_on_trust(&mut self, candidate: Raw) -> bool {
        (self.space.repaired(candidate)).is_some_and(|new| self.keep_if_failing(new))
    }

    fn is_new_failure(&mut self, candidate: &Raw) -> bool {
        let size = candidate.size();
        self.work += size;
        !self.is_spent()
            && size <= self.size_limit
            && self.tried.insert(text_fingerprint(candidate))
            && (self.fails)(candidate)
    }

    fn keep_if_failing(&mut self, candidate: Raw) -> bool {
        let kept = self.is_new_failure(&candidate);
        if kept {
            self.sites = sites(self.space, &candidate);
            if candidate.simplicity(&self.simplest).is_lt() {
                self.simplest = candidate.clone();
            }
            self.current = candidate;
        }
        kept
    }

    /// Calls `improve` with the index of each site in turn, and again while it succeeds there.
    pub fn at_each_site(&mut self, mut improve: impl FnMut(&mut Self, usize) -> bool) -> bool {
        let (mut index, mut helped) = (0, false);
        while index < self.sites.len() && !self.is_spent() {
            if improve(self, index) {
                helped = true;
            } else {
                index += 1;
            }
        }
        helped
    }
}
