//! Moves that put a simpler value in the place of one part, or of all its copies.

use itertools::Itertools;

use super::foreign::own_shrinks;
use super::lists;
use super::shrinker::{Shrinker, Site, identity};
use crate::engine::raw::Raw;
use crate::engine::scalar::{chars, ints};
use crate::engine::space::{Kind, Space, own_branches};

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
        let copies = copies
            .iter()
            .map(|&i| shrinker.sites[i].clone())
            .collect_vec();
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
    let mut candidates = smallest
        .into_iter()
        .chain(subterms)
        .chain(simpler(&site.space, &site.raw))
        .take(most);
    candidates.any(|new| !shrinker.spent() && shrinker.attempt(everywhere(shrinker, new)))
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
            .collect(),
        // A result of an operation gives way to its operands.
        Kind::Choice(branches) => inside
            .filter_map(|s| {
                let branch = branches
                    .iter()
                    .position(|b| b.space.key() == s.space.key())?;
                Some(Raw::branch(branch, s.raw.clone()))
            })
            .collect(),
        _ => Vec::new(),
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
        Kind::List(list) => Box::new(
            lists::shorter(list, raw.parts())
                .chain(lists::with_runs_reset(space, raw))
                .chain(lists::with_copies_simpler(raw.parts(), |item| {
                    simpler(&list.item, item)
                })),
        ),
        Kind::Tuple(_) => Box::new(lists::with_runs_reset(space, raw)),
        // The second part goes with the first, into whatever space that gives it.
        Kind::Dependent(pair) => {
            Box::new(simpler(&pair.first, &raw.parts()[0]).flat_map(|first| {
                let fitted = (pair.second)(&first)
                    .fittings(&raw.parts()[1])
                    .collect_vec();
                fitted
                    .into_iter()
                    .map(move |second| Raw::from_parts([first.clone(), second]))
            }))
        }
        Kind::Foreign(_) => Box::new(own_shrinks(raw)),
        Kind::Choice(branches) => {
            let (taken, inner) = raw.taken();
            let form = branches[taken].space.form();
            // Another branch of the same form, or with parts, may take the value over.
            let others = own_branches(branches).filter(move |&(index, other)| {
                index != taken && (other.form() == form || !inner.parts().is_empty())
            });
            let carried = others.flat_map(move |(index, other)| {
                other
                    .fittings(inner)
                    .map(move |fitted| Raw::branch(index, fitted))
            });
            Box::new(space.branch_minima().into_iter().chain(carried))
        }
        Kind::Recursive(_) => unreachable!("a shape is below all levels"),
    }
}
