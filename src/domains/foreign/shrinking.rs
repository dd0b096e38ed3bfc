//! Shrink moves for foreign values, which can only be replaced whole.

use itertools::Itertools;

use super::generator::Generator;
use super::value::ForeignValue;
use crate::engine::raw::Raw;
use crate::engine::shrink::{Shrinker, Site};

/// How many of the smallest values are tried alone, and how many in pairs.
const ALONE: usize = 600;
const PAIRED: usize = 80;

/// What the type's own shrinker gives for `raw`, if that is foreign.
pub(super) fn own_shrinks(raw: &Raw) -> impl Iterator<Item = Raw> + use<> {
    let shrinks = ForeignValue::of(raw).map(|value| value.shrinks());
    shrinks.into_iter().flatten().map(ForeignValue::into_raw)
}

/// The positions of the first few foreign sites.
fn foreign_sites(shrinker: &Shrinker, most: usize) -> Vec<usize> {
    let is_foreign = |site: &Site| matches!(site.value, Raw::Opaque(_));
    shrinker
        .sites
        .iter()
        .positions(is_foreign)
        .take(most)
        .collect_vec()
}

/// Takes the same shrink of several values at once, since halving them all keeps their ratio.
pub(super) fn shrink_in_step(shrinker: &mut Shrinker) -> bool {
    let mut helped = false;
    for group in foreign_sites(shrinker, 4)
        .into_iter()
        .powerset()
        .filter(|g| g.len() > 1)
    {
        while step_together(shrinker, &group) {
            helped = true;
        }
    }
    helped
}

fn step_together(shrinker: &mut Shrinker, group: &[usize]) -> bool {
    let sites = group
        .iter()
        .map(|&i| shrinker.sites[i].clone())
        .collect_vec();
    let shrinks = |site: &Site| own_shrinks(&site.value).take(100).collect_vec();
    let shrinks = sites.iter().map(shrinks).collect_vec();
    for position in 0..shrinks[0].len() {
        // quickcheck first shrinks a negative number to its absolute value, so matching shrinks
        // may be one position apart.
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

/// Tries the smallest values of the catalogue. For a type with no shrinker, nothing else helps.
pub(super) fn take_from_catalogue(shrinker: &mut Shrinker) -> bool {
    let mut helped = false;
    for index in foreign_sites(shrinker, 8) {
        let site = shrinker.sites[index].clone();
        for new in smaller_than(&site, ALONE) {
            helped |= shrinker.attempt(shrinker.edited([(&site, new)]));
        }
    }
    helped
}

/// Puts two small values, or two that are alike, in the place of two others.
pub(super) fn replace_pairs(shrinker: &mut Shrinker) -> bool {
    let mut helped = false;
    let sites = foreign_sites(shrinker, 3);
    for [i, j] in (0..sites.len()).array_combinations() {
        let (first, second) = (
            shrinker.sites[sites[i]].clone(),
            shrinker.sites[sites[j]].clone(),
        );
        let (Some(generator), Some(other)) = (
            first.space.as_kind::<Generator>(),
            second.space.as_kind::<Generator>(),
        ) else {
            continue;
        };
        let firsts = smaller_than(&first, PAIRED);
        if firsts.is_empty() {
            continue;
        }
        let mut attempt =
            |a, b| helped |= shrinker.attempt(shrinker.edited([(&first, a), (&second, b)]));
        let seconds = other.catalogue().smallest().take(PAIRED).collect_vec();
        for a in &firsts {
            for b in &seconds {
                attempt(a.clone(), b.clone().into_raw());
            }
        }
        if generator.key == other.key {
            for [a, b] in generator.catalogue().related_pairs() {
                attempt(a.into_raw(), b.into_raw());
            }
        }
    }
    helped
}

/// Takes a foreign type's own shrinks, even those that do not look simpler.
pub(super) fn trust_own_shrinks(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let mut shrinks = own_shrinks(&site.value);
        shrinks.any(|new| shrinker.attempt_on_trust(shrinker.edited([(&site, new)])))
    })
}

/// The values that are simpler than the one at `site`, among the first `count` of its catalogue.
fn smaller_than(site: &Site, count: usize) -> Vec<Raw> {
    let Some(generator) = site.space.as_kind::<Generator>() else {
        return Vec::new();
    };
    let smallest = generator
        .catalogue()
        .smallest()
        .take(count)
        .map(ForeignValue::into_raw);
    smallest
        .filter(|new| new.simplicity(&site.value).is_lt())
        .collect_vec()
}
