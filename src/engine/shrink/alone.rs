//! Moves that put a simpler value in the place of one part, or of all its copies.

use itertools::Itertools;

use super::foreign::own_shrinks;
use super::lists;
use super::shrinker::{Shrinker, Site, identity};
use super::{Candidates, lazily};
use crate::engine::raw::Raw;
use crate::engine::scalar::{chars, ints};
use crate::engine::space::{Kind, Space, own_branches};
use crate::lean::Lean;

/// How many of a float's simpler values a coarse sweep tries.
const BOLDEST: usize = 24;

/// Gives each float only the few simplest values. It has hundreds of simpler ones, which are
/// wasted on a part that is yet to be cut away.
pub(super) fn simplify_coarsely(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let most = match site.raw {
            Raw::Float(_) => BOLDEST,
            _ => usize::MAX,
        };
        replace(shrinker, index, &[site], most)
    })
}

pub(super) fn simplify_each_part(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        replace(shrinker, index, &[site], usize::MAX)
    })
}

/// Many laws fail only while two parts stay equal.
pub(super) fn simplify_equal_parts(shrinker: &mut Shrinker) -> bool {
    let label = |site: &Site| (site.space.key(), identity(&site.raw));
    let group = |sites: &[Site]| sites.iter().map(label).zip(0..).into_group_map();
    let mut groups = group(&shrinker.sites);
    shrinker.at_each_site(|shrinker, index| {
        let copies: &[usize] = &groups[&label(&shrinker.sites[index])];
        if copies.len() < 2 || copies[0] != index {
            return false;
        }
        let copies = copies.iter().map(|&i| shrinker.sites[i].clone()).gather();
        let improved = replace(shrinker, index, &copies, usize::MAX);
        if improved {
            groups = group(&shrinker.sites);
        }
        improved
    })
}

/// Tries at `most` so many simpler values of the site at `index`, in all `places` at once.
fn replace(shrinker: &mut Shrinker, index: usize, places: &[Site], most: usize) -> bool {
    let site = shrinker.sites[index].clone();
    let everywhere = |shrinker: &Shrinker, new: Raw| {
        shrinker.edited(places.iter().map(|place| (place, new.clone())))
    };
    let smallest = shrinker.smallest_values(&site.space);
    let subterms = subterms(shrinker, index);
    let candidates = smallest.into_iter().chain(subterms);
    for new in candidates.chain(simpler(&site.space, &site.raw)).take(most) {
        if shrinker.spent() {
            break;
        }
        if shrinker.attempt(everywhere(shrinker, new)) {
            return true;
        }
    }
    false
}

/// The parts that could stand in the place of the site at `index`.
fn subterms(shrinker: &Shrinker, index: usize) -> Vec<Raw> {
    let site = &shrinker.sites[index];
    let inside = shrinker.sites[index + 1..]
        .iter()
        .take_while(|s| s.path.starts_with(&site.path));
    match site.space.kind() {
        Kind::Recursive(level) => inside
            .filter(|s| matches!(s.space.kind(), Kind::Recursive(l) if l.family == level.family))
            .map(|s| s.raw.clone())
            .gather(),
        // A result of an operation gives way to its operands.
        Kind::Choice(branches) => inside
            .filter_map(|s| {
                let branch = branches
                    .iter()
                    .position(|b| b.space.key() == s.space.key())?;
                Some(Raw::branch(branch, s.raw.clone()))
            })
            .gather(),
        _ => Vec::new(),
    }
}

/// Values to try in place of `raw`, the boldest first.
pub(super) fn simpler<'a>(space: &'a Space, raw: &'a Raw) -> Candidates<'a> {
    let mut all = Vec::new();
    match space.shape() {
        Kind::Ints(range) => {
            for n in ints::simpler(raw.int(), range.simplest()) {
                all.extend(range.contains(n).then_some(Raw::Int(n)));
            }
        }
        Kind::Listed(_) => {
            for n in (0..raw.int().min(256)).chain(ints::simpler(raw.int(), 0)) {
                all.extend((n >= 0).then_some(Raw::Int(n)));
            }
        }
        Kind::Floats(floats) => {
            return lazily(floats.simpler(raw.float()).into_iter().map(Raw::Float));
        }
        Kind::Chars => return lazily(chars::simpler(raw.char()).into_iter().map(Raw::Char)),
        Kind::List(list) => {
            let items = raw.parts();
            let copies = lists::with_copies_simpler(items, |item| simpler(&list.item, item));
            let shorter = lists::shorter(list, items);
            return lazily(
                shorter
                    .chain(lists::with_runs_reset(space, raw))
                    .chain(copies),
            );
        }
        Kind::Tuple(_) => return lists::with_runs_reset(space, raw),
        // The second part goes with the first, into whatever space that gives it.
        Kind::Dependent(pair) => {
            return lazily(simpler(&pair.first, &raw.parts()[0]).flat_map(|first| {
                let mut pairs = Vec::new();
                for second in (pair.second)(&first).fittings(&raw.parts()[1]) {
                    pairs.push(Raw::from_parts([first.clone(), second]));
                }
                pairs
            }));
        }
        Kind::Foreign(_) => return lazily(own_shrinks(raw)),
        Kind::Choice(branches) => {
            let (taken, inner) = raw.taken();
            let form = branches[taken].space.form();
            all = space.branch_minima();
            // Another branch of the same form, or with parts, may take the value over.
            for (index, other) in own_branches(branches) {
                if index != taken && (other.form() == form || !inner.parts().is_empty()) {
                    for fitted in other.fittings(inner) {
                        all.push(Raw::branch(index, fitted));
                    }
                }
            }
        }
        Kind::Recursive(_) => unreachable!("a shape is below all levels"),
    }
    lazily(all.into_iter())
}
