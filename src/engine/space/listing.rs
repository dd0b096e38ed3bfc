//! The values of a space that need no randomness: the smallest ones, and the corners.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Space, some_positions};
use crate::engine::raw::Raw;

/// The most nodes that the values of one listing have together.
const MOST_LISTED_NODES: usize = 1 << 17;

impl Space {
    /// The simplest value, unless the space is empty.
    pub fn simplest(&self) -> Option<Raw> {
        if self.is_empty() {
            return None;
        }
        let simplest = self.0.simplest.get_or_init(|| self.kind().simplest());
        simplest.clone()
    }

    /// Up to `limit` values, found breadth first from the simplest.
    pub fn smallest(&self, limit: usize) -> Vec<Raw> {
        let limit = self.affordable(limit);
        let mut found = Vec::from_iter(self.simplest());
        let mut seen: FxHashSet<u64> = found.iter().map(Raw::fingerprint).collect();
        let mut expanded = 0;
        while expanded < found.len() && found.len() < limit {
            let next = self.successors(&found[expanded]).into_iter();
            found.extend(next.filter(|value| seen.insert(value.fingerprint())));
            expanded += 1;
        }
        found.truncate(limit);
        found
    }

    /// The values that are one step less simple than `value`, at its top or in one of its parts.
    pub fn successors(&self, value: &Raw) -> Vec<Raw> {
        let mut next = self.kind().successors(value);
        let parts = value.parts();
        for index in some_positions(parts.len(), 0..parts.len()) {
            let grown = self.part(value, index).successors(&parts[index]);
            let grown = grown.into_iter().map(|part| value.replaced(&[index], part));
            next.extend(grown.filter_map(|grown| self.repaired(grown)));
        }
        next
    }

    /// Up to `limit` different corners.
    pub fn corners(&self, limit: usize) -> Vec<Raw> {
        if self.simplest().is_none() {
            return Vec::new();
        }
        let limit = self.affordable(limit);
        if let Some((_, known)) = self.0.corners.borrow().iter().find(|(n, _)| *n == limit) {
            return known.clone();
        }
        let corners = self.kind().corners(limit).into_iter();
        let corners = Vec::from_iter(corners.unique_by(Raw::fingerprint).take(limit));
        self.0.corners.borrow_mut().push((limit, corners.clone()));
        corners
    }

    /// `limit`, or less if even the simplest value is very large.
    fn affordable(&self, limit: usize) -> usize {
        let least = self.simplest().map_or(1, |simplest| simplest.nodes());
        limit.min((MOST_LISTED_NODES / least).max(3))
    }
}

/// The first value of each list, then the second of each, and so on.
pub(crate) fn interleaved<T: Clone>(lists: &[Vec<T>]) -> Vec<T> {
    let longest = lists.iter().map(Vec::len).max().unwrap_or(0);
    let at = |rank: usize| lists.iter().filter_map(move |list| list.get(rank));
    (0..longest).flat_map(at).cloned().collect()
}
