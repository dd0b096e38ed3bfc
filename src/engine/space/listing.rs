//! The values of a space that need no randomness: all, and the smallest.

use rustc_hash::FxHashSet;

use super::{Kind, Space, own_branches, some_places};
use crate::engine::raw::Raw;
use crate::engine::scalar::chars;
use crate::lean::Lean;

/// The most parts that all values of one listing have together.
const MOST_LISTED_PARTS: usize = 1 << 17;

impl Space {
    /// The value at `index` of a finite space, where simple ones come first.
    pub fn nth(&self, mut index: u128) -> Raw {
        let count = |space: &Self| space.count().expect("a part of a finite space is finite");
        match self.kind() {
            Kind::Ints(ints) => Raw::Int(ints.nth(index)),
            Kind::Tuple(fields) => {
                let mut stride = count(self);
                Raw::from_parts(fields.iter().map(|field| {
                    stride /= count(field);
                    field.nth(index / stride % count(field))
                }))
            }
            Kind::Choice(branches) => {
                for (branch, space) in own_branches(branches) {
                    match index.checked_sub(count(space)) {
                        Some(rest) => index = rest,
                        None => return Raw::branch(branch, space.nth(index)),
                    }
                }
                unreachable!("the index is below the count")
            }
            _ => Raw::Int(index as i128),
        }
    }

    /// The simplest value, if there is any.
    pub fn simplest(&self) -> Option<Raw> {
        let simplest = || match self.kind() {
            _ if !self.inhabited() => None,
            Kind::Ints(ints) => Some(Raw::Int(ints.simplest())),
            Kind::Floats(floats) => floats.simplest().map(Raw::Float),
            Kind::Chars => Some(Raw::Char(chars::SIMPLEST)),
            Kind::Listed(_) => Some(Raw::Int(0)),
            Kind::Tuple(fields) => Raw::from_all(fields.len(), &mut |i| fields[i].simplest()),
            Kind::List(list) => Raw::from_all(list.min, &mut |_| list.item.simplest()),
            Kind::Choice(_) => self.branch_minima().into_iter().min_by(Raw::simplicity),
            Kind::Recursive(level) => level.body.simplest(),
            Kind::Dependent(pair) => {
                let first = pair.first.simplest()?;
                let second = (pair.second)(&first).simplest()?;
                Some(Raw::from_parts([first, second]))
            }
            Kind::Foreign(generator) => generator.catalogue().smallest().next().map(Raw::Foreign),
        };
        self.0.simplest.get_or_init(simplest).clone()
    }

    /// The simplest value of each branch, if this is a choice.
    pub fn branch_minima(&self) -> Vec<Raw> {
        let Kind::Choice(branches) = self.shape() else {
            return Vec::new();
        };
        own_branches(branches)
            .filter_map(|(i, space)| Some(Raw::branch(i, space.simplest()?)))
            .gather()
    }

    /// Up to `limit` values, breadth first from the simplest.
    pub fn smallest(&self, limit: usize) -> Vec<Raw> {
        let limit = self.affordable(limit);
        let mut found = Vec::from_iter(self.simplest());
        let mut seen: FxHashSet<u64> = found.iter().map(Raw::fingerprint).collect();
        let mut grown = 0;
        while grown < found.len() && found.len() < limit {
            let next = self.successors(&found[grown]).into_iter();
            found.extend(next.filter(|raw| seen.insert(raw.fingerprint())));
            grown += 1;
        }
        found.truncate(limit);
        found
    }

    /// `limit`, or less if even the simplest value is very large.
    pub(super) fn affordable(&self, limit: usize) -> usize {
        let least = self.simplest().map_or(1, |simplest| simplest.nodes());
        limit.min((MOST_LISTED_PARTS / least).max(3))
    }

    /// The values that are one step less simple than `raw`.
    pub(super) fn successors(&self, raw: &Raw) -> Vec<Raw> {
        let mut next = match self.shape() {
            Kind::Ints(ints) => Vec::from_iter(ints.after(raw.int()).map(Raw::Int)),
            Kind::Floats(floats) => Vec::from_iter(floats.after(raw.float()).map(Raw::Float)),
            Kind::Chars => Vec::from_iter(chars::after(raw.char()).map(Raw::Char)),
            Kind::Listed(count) => {
                Vec::from_iter((raw.int() + 1 < *count as i128).then(|| Raw::Int(raw.int() + 1)))
            }
            Kind::List(list) if raw.parts().len() < list.max => {
                let longer = |item| Raw::from_parts(raw.parts().iter().cloned().chain([item]));
                Vec::from_iter(list.item.simplest().map(longer))
            }
            Kind::Choice(_) => self.branch_minima(),
            Kind::Foreign(generator) => {
                Vec::from_iter(generator.catalogue().after(raw.foreign()).map(Raw::Foreign))
            }
            _ => Vec::new(),
        };
        let count = raw.parts().len();
        for i in some_places(count, 0..count) {
            for part in self.part(raw, i).successors(&raw.parts()[i]) {
                let grown = raw.replaced(&[i], part);
                match self.shape() {
                    Kind::Dependent(_) => next.extend(self.fit(&grown)),
                    _ => next.push(grown),
                }
            }
        }
        next
    }
}
