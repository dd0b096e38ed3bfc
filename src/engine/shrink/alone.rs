//! Moves that put a simpler value in the place of one part, or of all copies of that part.

use itertools::Itertools;

use super::shrinker::{Shrinker, Site};
use crate::engine::kinds::choice::Choice;
use crate::engine::kinds::recursive::Recursive;
use crate::engine::raw::Raw;

/// How many of a float's simpler values a coarse pass tries.
const COARSE_CANDIDATES: usize = 24;

/// Like [`simplify_each_part`], but gives each float only a few candidates. A float has hundreds,
/// which are wasted on a part that is later deleted.
pub(super) fn simplify_coarsely(shrinker: &mut Shrinker) -> bool {
    let is_float = |site: &Site| matches!(site.value, Raw::Float(_));
    shrinker.sites.iter().any(is_float)
        && shrinker.at_each_site(|shrinker, index| {
            let most = if is_float(&shrinker.sites[index]) {
                COARSE_CANDIDATES
            } else {
                usize::MAX
            };
            simplify(shrinker, &[index], most)
        })
}

pub(super) fn simplify_each_part(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| simplify(shrinker, &[index], usize::MAX))
}

/// Simplifies all copies of a part at once, since many laws fail only while two parts are equal.
pub(super) fn simplify_equal_parts(shrinker: &mut Shrinker) -> bool {
    let group = |sites: &[Site]| sites.iter().map(Site::label).zip(0..).into_group_map();
    let mut groups = group(&shrinker.sites);
    shrinker.at_each_site(|shrinker, index| {
        let copies: &[usize] = &groups[&shrinker.sites[index].label()];
        let helped =
            copies.len() > 1 && copies[0] == index && simplify(shrinker, copies, usize::MAX);
        if helped {
            groups = group(&shrinker.sites);
        }
        helped
    })
}

/// Tries at `most` so many simpler values in the sites at all these `indices`, which are equal.
fn simplify(shrinker: &mut Shrinker, indices: &[usize], most: usize) -> bool {
    let copies = indices
        .iter()
        .map(|&index| shrinker.sites[index].clone())
        .collect_vec();
    let Site { space, value, .. } = &copies[0];
    let candidates = (shrinker.smallest_values(space).into_iter())
        .chain(descendants(shrinker, indices[0]))
        .chain(space.kind().simpler(value));
    for new in candidates.take(most) {
        if shrinker.is_spent() {
            break;
        }
        if shrinker.attempt(shrinker.edited(copies.iter().map(|copy| (copy, new.clone())))) {
            return true;
        }
    }
    false
}

/// The parts inside the site at `index` that could stand in its place: the subterms of a term, and
/// the operands of a result.
fn descendants(shrinker: &Shrinker, index: usize) -> Vec<Raw> {
    let site = &shrinker.sites[index];
    let inside = shrinker.sites[index + 1..]
        .iter()
        .take_while(|inner| inner.path.starts_with(&site.path));
    let recursion_id = |site: &Site| {
        site.space
            .as_kind()
            .map(|level: &Recursive| level.recursion_id)
    };
    if recursion_id(site).is_some() {
        let subterms = inside.filter(|inner| recursion_id(inner) == recursion_id(site));
        return subterms.map(|inner| inner.value.clone()).collect();
    }
    let Some(Choice(branches)) = site.space.as_kind() else {
        return Vec::new();
    };
    let operands = inside.filter_map(|inner| {
        let branch = branches
            .iter()
            .position(|branch| branch.space.key() == inner.space.key())?;
        Some(Raw::branch(branch, inner.value.clone()))
    });
    operands.collect()
}
