//! The values of a space that are special, or have a special part.

use rustc_hash::FxHashSet;

use super::{Branch, Kind, List, Role, Space, own_branches};
use crate::engine::raw::Raw;
use crate::engine::scalar::chars;
use crate::lean::Lean;

/// Where the values of a space stand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    OutsideTerms,
    /// In what looks like a leaf of a term. A `flat_map` may still have subterms there.
    InLeaf,
}

impl Space {
    /// Up to `limit` corners.
    pub fn corners(&self, limit: usize) -> Vec<Raw> {
        self.corners_at(Place::OutsideTerms, limit)
    }

    fn corners_at(&self, place: Place, limit: usize) -> Vec<Raw> {
        let Some(simplest) = self.simplest() else {
            return Vec::new();
        };
        let limit = self.affordable(limit);
        let mut corners = match self.kind() {
            Kind::Ints(ints) => ints.corners().map(Raw::Int).gather(),
            Kind::Floats(floats) => floats.corners().map(Raw::Float).gather(),
            Kind::Chars => chars::corners().take(limit).map(Raw::Char).gather(),
            Kind::Listed(count) => (0..limit.min(*count) as i128).map(Raw::Int).gather(),
            Kind::Tuple(fields) => {
                let all_ones = vec![self.stepped(&simplest)];
                in_turn(&[tuple_corners(fields, &simplest, place, limit), all_ones])
            }
            Kind::List(list) if list.max > 0 => list_corners(list, simplest, place, limit),
            Kind::List(_) => vec![simplest],
            Kind::Choice(branches) => {
                let of_role = |role| {
                    in_branches(branches, &|branch| match branch.role == role {
                        true => branch.space.corners_at(place, limit),
                        false => Vec::new(),
                    })
                };
                [of_role(Role::Corner), of_role(Role::Plain)].concat()
            }
            // Each level would multiply the work, so only the leaves have corners.
            Kind::Recursive(_) if place == Place::InLeaf => vec![simplest],
            Kind::Recursive(_) => [self.branch_minima(), self.leaf_corners(limit)].concat(),
            // A first part may be a length, so only the small ones are sure to be affordable.
            Kind::Dependent(pair) => {
                let mut lists = Vec::new();
                for first in pair.first.smallest(4) {
                    let seconds = (pair.second)(&first).corners_at(place, limit).into_iter();
                    let pairs = seconds.map(|second| Raw::from_parts([first.clone(), second]));
                    lists.push(pairs.gather());
                }
                in_turn(&lists)
            }
            Kind::Foreign(generator) => {
                let corners = generator.catalogue().corners();
                corners.take(2 * limit).map(Raw::Foreign).gather()
            }
        };
        let mut seen = FxHashSet::default();
        corners.retain(|raw| seen.insert(raw.fingerprint()));
        corners.truncate(limit);
        corners
    }

    fn leaf_corners(&self, limit: usize) -> Vec<Raw> {
        let Kind::Choice(branches) = self.shape() else {
            return Vec::new();
        };
        in_branches(branches, &|Branch { space, .. }| match space.kind() {
            _ if !space.recurses() => space.corners_at(Place::InLeaf, limit),
            Kind::Choice(_) => space.leaf_corners(limit),
            _ => Vec::new(),
        })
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

/// What `values` gives for each of the domain's own branches, in turn.
fn in_branches(branches: &[Branch], values: &dyn Fn(&Branch) -> Vec<Raw>) -> Vec<Raw> {
    let mut lists = Vec::new();
    for (index, _) in own_branches(branches) {
        let inner = values(&branches[index]).into_iter();
        lists.push(inner.map(|raw| Raw::branch(index, raw)).gather());
    }
    in_turn(&lists)
}

fn list_corners(list: &List, simplest: Raw, place: Place, limit: usize) -> Vec<Raw> {
    let (items, lengths) = (list.item.corners_at(place, limit), list.min..=list.max);
    let mut corners = [&[simplest], &list.samples[..]].concat();
    for item in &items {
        corners.push(Raw::from_parts(vec![item.clone(); list.min.max(1)]));
    }
    for word in chars::WORDS {
        if matches!(list.item.kind(), Kind::Chars) && lengths.contains(&word.len()) {
            corners.push(Raw::from_parts(word.chars().map(Raw::Char).gather()));
        }
    }
    // With room left, a corner beside the simplest item, and beside itself.
    for item in &items {
        if lengths.contains(&2) && corners.len() < 2 * limit {
            for [a, b] in [[&items[0], item], [item, &items[0]], [item, item]] {
                corners.push(Raw::from_parts([a.clone(), b.clone()]));
            }
        }
    }
    corners.truncate(2 * limit);
    corners
}

/// All fields at the same corner, each field at one of its limits, or one field at a corner
/// and the rest simplest.
fn tuple_corners(fields: &[Space], simplest: &Raw, place: Place, limit: usize) -> Vec<Raw> {
    let corners = fields
        .iter()
        .map(|field| field.corners_at(place, limit))
        .gather();
    let with = |position: &dyn Fn(usize) -> usize| {
        Raw::from_all(fields.len(), &mut |field| {
            let own = &corners[field];
            Some(own[position(field).checked_rem(own.len())?].clone())
        })
    };
    let mut lists = vec![Vec::new(), Vec::new()];
    for position in 0..corners.iter().map(Vec::len).max().unwrap_or(1) {
        lists[0].extend(with(&|_| position));
    }
    // The first corner is the simplest value, and the next two are the limits.
    for vertex in 0..limit.min(1 << fields.len().min(30)) {
        let bit = |field: usize| (vertex >> (fields.len() - 1 - field).min(30)) & 1;
        lists[1].extend(with(&|field| 1 + bit(field)));
    }
    for (field, own) in corners.iter().enumerate().take(limit) {
        let alone = own.iter().take(4 * limit / fields.len() + 2);
        lists.push(
            alone
                .map(|corner| simplest.replaced(&[field], corner.clone()))
                .gather(),
        );
    }
    in_turn(&lists)
}

/// The first of each list, then the second of each, and so on.
fn in_turn(lists: &[Vec<Raw>]) -> Vec<Raw> {
    let mut all = Vec::new();
    for rank in 0..lists.iter().map(Vec::len).max().unwrap_or(0) {
        for list in lists {
            all.extend(list.get(rank).cloned());
        }
    }
    all
}
