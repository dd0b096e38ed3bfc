//! The values of a space that need no randomness: all, the smallest, the corners.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Kind, Role, Space, own_branches, some_places};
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
            Kind::Tuple(fields) => fields
                .iter()
                .map(Self::simplest)
                .collect::<Option<_>>()
                .map(Raw::of_parts),
            Kind::List(list) => {
                let items = (0..list.min).map(|_| list.item.simplest());
                items.collect::<Option<_>>().map(Raw::of_parts)
            }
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
            .collect()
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
    fn affordable(&self, limit: usize) -> usize {
        let least = self.simplest().map_or(1, |simplest| simplest.nodes());
        limit.min((MOST_LISTED_PARTS / least).max(3))
    }

    /// The values that are one step less simple than `raw`.
    fn successors(&self, raw: &Raw) -> Vec<Raw> {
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
            let grown = self.part(raw, i).successors(&raw.parts()[i]).into_iter();
            let grown = grown.map(|part| raw.replaced(&[i], part));
            match self.shape() {
                Kind::Dependent(_) => next.extend(grown.filter_map(|raw| self.fit(&raw))),
                _ => next.extend(grown),
            }
        }
        next
    }

    /// Up to `limit` values that are special, or have a special part.
    pub fn corners(&self, limit: usize) -> Vec<Raw> {
        let Some(simplest) = self.simplest() else {
            return Vec::new();
        };
        let limit = self.affordable(limit);
        let corners = match self.kind() {
            Kind::Ints(ints) => ints.corners().map(Raw::Int).collect(),
            Kind::Floats(floats) => floats.corners().map(Raw::Float).collect(),
            Kind::Chars => chars::corners().take(limit).map(Raw::Char).collect(),
            Kind::Listed(count) => (0..limit.min(*count) as i128).map(Raw::Int).collect(),
            Kind::Tuple(fields) => {
                let all_ones = vec![self.stepped(&simplest)];
                interleave([tuple_corners(fields, &simplest, limit), all_ones].into_iter())
            }
            Kind::List(list) if list.max > 0 => {
                let repeat = |item| Raw::from_parts(vec![item; list.min.max(1)]);
                let items = list.item.corners(limit);
                let filled = items.iter().cloned().map(repeat);
                // With room left, a corner beside the simplest item, and beside itself.
                let pairs = items
                    .iter()
                    .flat_map(|c| [[&items[0], c], [c, &items[0]], [c, c]]);
                let pairs = pairs.filter(|_| (list.min..=list.max).contains(&2));
                let pairs = pairs.map(|pair| Raw::from_parts(pair.into_iter().cloned()));
                let words = chars::WORDS.iter().filter(|word| {
                    matches!(list.item.kind(), Kind::Chars)
                        && (list.min..=list.max).contains(&word.len())
                });
                std::iter::once(simplest)
                    .chain(list.samples.iter().cloned())
                    .chain(filled)
                    .chain(words.map(|word| Raw::from_parts(word.chars().map(Raw::Char))))
                    .chain(pairs)
                    .take(2 * limit)
                    .collect()
            }
            Kind::List(_) => vec![simplest],
            Kind::Choice(branches) => {
                let of_role = |role| {
                    let chosen = own_branches(branches).filter(|(i, _)| branches[*i].role == role);
                    interleave(chosen.map(|(i, space)| {
                        let corners = space.corners(limit).into_iter();
                        corners.map(|raw| Raw::branch(i, raw)).collect()
                    }))
                };
                [of_role(Role::Corner), of_role(Role::Plain)].concat()
            }
            // Each level would multiply the work, so only the leaves have corners.
            Kind::Recursive(_) => [self.branch_minima(), self.leaf_corners(limit)].concat(),
            // A first part may be a length, so only the small ones are sure to be affordable.
            Kind::Dependent(pair) => interleave(pair.first.smallest(4).into_iter().map(|first| {
                let seconds = (pair.second)(&first).corners(limit).into_iter();
                seconds
                    .map(|second| Raw::from_parts([first.clone(), second]))
                    .collect()
            })),
            Kind::Foreign(generator) => {
                let corners = generator.catalogue().corners();
                corners.take(2 * limit).map(Raw::Foreign).collect()
            }
        };
        let distinct = corners.into_iter().unique_by(Raw::fingerprint);
        distinct.take(limit).collect()
    }

    fn leaf_corners(&self, limit: usize) -> Vec<Raw> {
        let Kind::Choice(branches) = self.shape() else {
            return Vec::new();
        };
        interleave(own_branches(branches).map(|(i, space)| {
            let corners = match space.kind() {
                _ if !space.recurses() => space.corners(limit),
                Kind::Choice(_) => space.leaf_corners(limit),
                _ => Vec::new(),
            };
            corners.into_iter().map(|raw| Raw::branch(i, raw)).collect()
        }))
    }

    /// `raw` with every number, however deep, one step less simple.
    fn stepped(&self, raw: &Raw) -> Raw {
        match (self.shape(), raw) {
            (Kind::Dependent(_), _) => raw.clone(),
            (_, Raw::Parts(..) | Raw::Branch(..)) => {
                raw.with_parts(self.parts(raw).map(|(space, part)| space.stepped(part)))
            }
            _ => self.successors(raw).pop().unwrap_or_else(|| raw.clone()),
        }
    }
}

/// One field at a corner and the rest simplest, all fields at the same corner,
/// or each field at one of its limits.
fn tuple_corners(fields: &[Space], simplest: &Raw, limit: usize) -> Vec<Raw> {
    let corners = fields
        .iter()
        .map(|field| field.corners(limit))
        .collect_vec();
    let alone = (0..fields.len()).take(limit).map(|i| {
        let placed = corners[i]
            .iter()
            .take(4 * limit / fields.len() + 2)
            .map(|corner| simplest.replaced(&[i], corner.clone()));
        placed.collect_vec()
    });
    let most = corners.iter().map(Vec::len).max().unwrap_or(1);
    let together = (0..most)
        .filter_map(|n| {
            corners
                .iter()
                .map(|c| c.iter().cycle().nth(n).cloned())
                .collect()
        })
        .map(Raw::of_parts);
    // The first corner is the simplest value, and the next two are the limits.
    let limits = corners
        .iter()
        .map(|c| c.iter().cycle().skip(1).take(2).cloned());
    let vertices = limits
        .multi_cartesian_product()
        .take(limit)
        .map(Raw::from_parts);
    interleave(
        [together.collect(), vertices.collect()]
            .into_iter()
            .chain(alone),
    )
}

/// The first of each list, then the second of each, and so on.
fn interleave(lists: impl Iterator<Item = Vec<Raw>>) -> Vec<Raw> {
    in_turn(&lists.gather())
}

fn in_turn(lists: &[Vec<Raw>]) -> Vec<Raw> {
    let mut all = Vec::new();
    for rank in 0..lists.iter().map(Vec::len).max().unwrap_or(0) {
        all.extend(lists.iter().filter_map(|list| list.get(rank).cloned()));
    }
    all
}
