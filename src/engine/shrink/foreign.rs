//! Moves on foreign values, which can only be replaced whole.

use itertools::Itertools;

use super::pairs_below;
use super::shrinker::{Shrinker, Site};
use crate::engine::raw::Raw;
use crate::engine::space::Kind;
use crate::lean::Lean;

/// How many of the smallest values are tried alone, and how many in pairs.
const ALONE: usize = 600;
const PAIRED: usize = 80;

/// What the type's own shrinker gives for `raw`, if that is foreign.
pub(super) fn own_shrinks(raw: &Raw) -> impl Iterator<Item = Raw> + use<> {
    let shrinks = match raw {
        Raw::Foreign(value) => Some(value.shrinks()),
        _ => None,
    };
    shrinks.into_iter().flatten().map(Raw::Foreign)
}

/// The positions of the first few foreign sites.
fn foreign_sites(shrinker: &Shrinker, most: usize) -> Vec<usize> {
    let is_foreign = |site: &Site| matches!(site.raw, Raw::Foreign(_));
    shrinker
        .sites
        .iter()
        .positions(is_foreign)
        .take(most)
        .gather()
}

/// Takes the same shrink of several values at once: halving all keeps their ratio.
pub(super) fn shrink_in_step(shrinker: &mut Shrinker) -> bool {
    let mut improved = false;
    for group in foreign_sites(shrinker, 4)
        .into_iter()
        .powerset()
        .filter(|g| g.len() > 1)
    {
        while step_together(shrinker, &group) {
            improved = true;
        }
    }
    improved
}

fn step_together(shrinker: &mut Shrinker, group: &[usize]) -> bool {
    let sites = group.iter().map(|&i| shrinker.sites[i].clone()).gather();
    let shrinks = |site: &Site| own_shrinks(&site.raw).take(100).gather();
    let shrinks = sites.iter().map(shrinks).gather();
    for position in 0..shrinks[0].len() {
        // A negative number has one shrink more than a positive one.
        for offset in [0, 1, -1] {
            let mut edits = Vec::new();
            for (i, site) in sites.iter().enumerate() {
                let position = position.wrapping_add_signed(if i == 0 { 0 } else { offset });
                edits.extend(shrinks[i].get(position).map(|new| (site, new.clone())));
            }
            if edits.len() == sites.len() && shrinker.attempt(shrinker.edited(edits)) {
                return true;
            }
        }
    }
    false
}

/// Tries the smallest values of the catalogue: with no shrinker, they are all there is.
pub(super) fn take_from_catalogue(shrinker: &mut Shrinker) -> bool {
    let mut improved = false;
    for index in foreign_sites(shrinker, 8) {
        let site = shrinker.sites[index].clone();
        for new in smaller_than(&site, ALONE) {
            improved |= shrinker.attempt(shrinker.edited([(&site, new)]));
        }
    }
    improved
}

/// Puts two small values, or two that are alike, in the place of two others.
pub(super) fn replace_pairs(shrinker: &mut Shrinker) -> bool {
    let mut improved = false;
    let sites = foreign_sites(shrinker, 3);
    for (i, j) in pairs_below(sites.len()) {
        let (first, second) = (
            shrinker.sites[sites[i]].clone(),
            shrinker.sites[sites[j]].clone(),
        );
        let (Kind::Foreign(generator), Kind::Foreign(other)) =
            (first.space.kind(), second.space.kind())
        else {
            continue;
        };
        let firsts = smaller_than(&first, PAIRED);
        if firsts.is_empty() {
            continue;
        }
        let mut attempt =
            |a, b| improved |= shrinker.attempt(shrinker.edited([(&first, a), (&second, b)]));
        let seconds = other.catalogue().smallest().take(PAIRED).gather();
        for a in &firsts {
            for b in &seconds {
                attempt(a.clone(), Raw::Foreign(b.clone()));
            }
        }
        if generator.key == other.key {
            for [a, b] in generator.catalogue().related_pairs() {
                attempt(Raw::Foreign(a), Raw::Foreign(b));
            }
        }
    }
    improved
}

/// Takes a foreign type's own shrinks, even those that do not look simpler.
pub(super) fn trust_own_shrinks(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let mut shrinks = own_shrinks(&site.raw);
        shrinks.any(|new| shrinker.attempt_on_trust(shrinker.edited([(&site, new)])))
    })
}

/// Those of the `count` first values of a foreign site's catalogue that are simpler than its own.
fn smaller_than(site: &Site, count: usize) -> Vec<Raw> {
    let Kind::Foreign(generator) = site.space.kind() else {
        return Vec::new();
    };
    let smallest = generator
        .catalogue()
        .smallest()
        .take(count)
        .map(Raw::Foreign);
    smallest
        .filter(|new| new.simplicity(&site.raw).is_lt())
        .gather()
}
