//! Moves that put a simpler value in the place of one part, or of all its copies.

use itertools::Itertools;

use super::opaque::own_shrinks;
use super::{Shrinker, Site, identity};
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, List, Space, chars, ints};

impl Shrinker<'_> {
    pub(super) fn shrink_each_part(&mut self) -> bool {
        self.at_each_site(|shrinker, index| {
            let site = shrinker.sites[index].clone();
            shrinker.replace(index, &[site])
        })
    }

    /// Many laws fail only while two parts stay equal.
    pub(super) fn shrink_equal_parts(&mut self) -> bool {
        let label = |site: &Site| (site.space.key(), identity(&site.raw));
        let mut labels = self.sites.iter().map(label).collect_vec();
        self.at_each_site(|shrinker, index| {
            let copies = labels
                .iter()
                .positions(|other| *other == labels[index])
                .collect_vec();
            if copies.len() < 2 || copies[0] != index {
                return false;
            }
            let copies = copies
                .iter()
                .map(|&i| shrinker.sites[i].clone())
                .collect_vec();
            let improved = shrinker.replace(index, &copies);
            if improved {
                labels = shrinker.sites.iter().map(label).collect();
            }
            improved
        })
    }

    /// Tries the simpler values of the site at `index` in all `places` at once.
    fn replace(&mut self, index: usize, places: &[Site]) -> bool {
        let site = self.sites[index].clone();
        let everywhere = |shrinker: &Self, new: Raw| {
            shrinker.edited(places.iter().map(|place| (place, new.clone())))
        };
        let smallest = self.smallest_values(&site.space);
        let subterms = self.subterms(index);
        let mut candidates = smallest
            .into_iter()
            .chain(subterms)
            .chain(simpler(&site.space, &site.raw));
        candidates.any(|new| !self.spent() && self.attempt(everywhere(self, new)))
    }

    /// The first values of a space. They get a case out of a local minimum.
    pub(super) fn smallest_values(&mut self, space: &Space) -> Vec<Raw> {
        let count = if self.sites.len() > 100 { 1 } else { 12 };
        let list = || {
            space
                .smallest(12)
                .into_iter()
                .sorted_by(Raw::simplicity)
                .collect()
        };
        let values = self.smallest.entry(space.key()).or_insert_with(list);
        values.iter().take(count).cloned().collect()
    }

    /// The parts that could stand in the place of the site at `index`.
    fn subterms(&self, index: usize) -> Vec<Raw> {
        let site = &self.sites[index];
        let inside = self.sites[index + 1..]
            .iter()
            .take_while(|s| s.path.starts_with(&site.path));
        match site.space.kind() {
            Kind::Recursive(level) => inside
                .filter(
                    |s| matches!(s.space.kind(), Kind::Recursive(l) if l.family == level.family),
                )
                .map(|s| s.raw.clone())
                .collect(),
            // A result of an operation gives way to its operands.
            Kind::Choice(branches) => inside
                .filter_map(|s| {
                    let branch = branches
                        .iter()
                        .position(|(_, b)| b.key() == s.space.key())?;
                    Some(Raw::branch(branch, s.raw.clone()))
                })
                .collect(),
            _ => Vec::new(),
        }
    }
}

/// Values to try in place of `raw`, the boldest first.
pub(super) fn simpler<'a>(space: &'a Space, raw: &'a Raw) -> Box<dyn Iterator<Item = Raw> + 'a> {
    match space.shape() {
        Kind::Ints(range) => {
            let simpler = ints::simpler(raw.int(), range.simplest()).into_iter();
            Box::new(simpler.filter(|&n| range.contains(n)).map(Raw::Int))
        }
        Kind::Listed(_) => {
            let near = (0..raw.int()).take(256);
            Box::new(
                near.chain(ints::simpler(raw.int(), 0))
                    .filter(|&n| n >= 0)
                    .map(Raw::Int),
            )
        }
        Kind::Floats(floats) => Box::new(floats.simpler(raw.float()).into_iter().map(Raw::Float)),
        Kind::Chars => Box::new(chars::simpler(raw.char()).into_iter().map(Raw::Char)),
        Kind::List(list) => Box::new(shorter(list, raw.parts())),
        Kind::Foreign(_) => Box::new(own_shrinks(raw)),
        Kind::Choice(_) => Box::new(space.branch_minima().into_iter()),
        _ => Box::new(std::iter::empty()),
    }
}

/// The list without a run of its items, with plainer items, or with two items made one.
fn shorter<'a>(list: &'a List, items: &'a [Raw]) -> impl Iterator<Item = Raw> + 'a {
    let length = items.len();
    let spliced = move |start: usize, run: usize, new: Option<Raw>| {
        let (before, after) = (&items[..start], &items[start + run..]);
        Raw::from_parts(
            before
                .iter()
                .cloned()
                .chain(new)
                .chain(after.iter().cloned()),
        )
    };
    let runs = std::iter::successors(Some(length.div_ceil(2)), |run| {
        (*run > 1).then(|| run.div_ceil(2))
    });
    let cuts = runs
        .filter(move |&run| run > 0 && length - run >= list.min)
        .flat_map(move |run| {
            (0..=length - run)
                .step_by(if run > 2 { run } else { 1 })
                .map(move |start| spliced(start, run, None))
        });
    // Long lists usually fail for their length alone, or for having distinct items.
    let plain = std::iter::once_with(move || {
        let same = list.item.simplest().map(|item| vec![item; length]);
        let distinct = Some(list.item.smallest(length)).filter(|items| items.len() == length);
        same.into_iter().chain(distinct).map(Raw::from_parts)
    });
    let merges = (1..length)
        .filter(move |_| length > list.min)
        .filter_map(move |i| {
            Some(spliced(
                i - 1,
                2,
                Some(merged(&list.item, &items[i - 1], &items[i])?),
            ))
        });
    plain.flatten().chain(cuts).chain(merges)
}

/// The sum of two numbers, or two lists joined.
fn merged(space: &Space, first: &Raw, second: &Raw) -> Option<Raw> {
    match space.kind() {
        Kind::Ints(range) => {
            let sum = first.int().saturating_add(second.int());
            Some(Raw::Int(sum.clamp(range.low, range.high)))
        }
        Kind::List(list) if first.parts().len() + second.parts().len() <= list.max => {
            Some(Raw::from_parts([first.parts(), second.parts()].concat()))
        }
        _ => None,
    }
}
