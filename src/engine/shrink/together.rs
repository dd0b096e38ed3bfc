//! Moves that change several different parts at once.

use super::shrinker::{Shrinker, Site, identity};
use super::{lists, pairs_below};
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, some_places};
use crate::lean::Lean;

/// The most sites that are paired with one another.
pub(super) const MOST_PAIRED: usize = 32;

/// The sites that are over the same space as `site`, and apart from it.
pub(super) fn peers(shrinker: &Shrinker, site: &Site) -> Vec<Site> {
    let same = shrinker
        .sites
        .iter()
        .filter(|other| other.space.key() == site.space.key());
    same.filter(|other| other.is_apart_from(site) && !other.in_long_list && !site.in_long_list)
        .take(MOST_PAIRED)
        .cloned()
        .gather()
}

/// Deletes an item from all lists at once: the same value, or the same position.
pub(super) fn delete_from_all_lists(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let Kind::List(list) = site.space.kind() else {
            return false;
        };
        let mut all = peers(shrinker, &site);
        all.push(site.clone());
        let without = |shrinker: &Shrinker, find: &dyn Fn(&[Raw]) -> Option<usize>| {
            shrinker.edited(all.iter().filter_map(|other| {
                let mut items = other.raw.parts().to_vec();
                let position =
                    find(&items).filter(|&i| i < items.len() && items.len() > list.min)?;
                items.remove(position);
                Some((other, Raw::from_parts(items)))
            }))
        };
        let items = site.raw.parts();
        some_places(items.len(), 0..items.len())
            .into_iter()
            .any(|i| {
                let item = &items[i];
                let same = |items: &[Raw]| {
                    items
                        .iter()
                        .position(|other| identity(other) == identity(item))
                };
                shrinker.attempt(without(shrinker, &same))
                    || shrinker.attempt(without(shrinker, &|_| Some(i)))
                    || shrinker.attempt(without(shrinker, &|items| items.len().checked_sub(i + 1)))
            })
    })
}

/// Deletes a run of items, and takes their number from an integer that may be a position or a length.
pub(super) fn delete_and_count_down(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let (Kind::List(list), items) = (site.space.kind(), site.raw.parts()) else {
            return false;
        };
        let may_count = |other: &&Site| {
            matches!(other.space.kind(), Kind::Ints(_))
                && (1..=items.len() as i128).contains(&other.raw.int())
                && other.is_apart_from(&site)
                && !other.in_long_list
        };
        let counters = shrinker
            .sites
            .iter()
            .filter(may_count)
            .take(4)
            .cloned()
            .gather();
        // The bounds of a dependent list follow from the rest.
        let least = if shrinker.space.depends() {
            0
        } else {
            list.min
        };
        for counter in &counters {
            for run in lists::runs(items.len()) {
                let fewer = Raw::Int(counter.raw.int() - run as i128);
                if items.len() - run < least || !counter.space.admits(&fewer) {
                    continue;
                }
                for start in some_places(items.len(), (0..=items.len() - run).step_by(run)) {
                    let shorter = lists::spliced(items, start, run, None);
                    if shrinker
                        .attempt(shrinker.edited([(&site, shorter), (counter, fewer.clone())]))
                    {
                        return true;
                    }
                }
            }
        }
        false
    })
}

/// Swaps two parts, copies one over another, or moves an item between lists.
pub(super) fn rearrange(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        peers(shrinker, &site).iter().any(|peer| {
            let (mine, theirs) = (&site.raw, &peer.raw);
            let mut pairs = vec![
                (theirs.clone(), mine.clone()),
                (theirs.clone(), theirs.clone()),
            ];
            if let Kind::List(list) = site.space.kind()
                && mine.parts().len() > list.min
                && theirs.parts().len() < list.max
            {
                pairs.extend(transfers(mine.parts(), theirs.parts()));
            }
            pairs
                .into_iter()
                .any(|(a, b)| shrinker.attempt(shrinker.edited([(&site, a), (peer, b)])))
        })
    })
}

/// Exchanges two values wherever they occur, which keeps what is equal to what.
pub(super) fn exchange(shrinker: &mut Shrinker) -> bool {
    let is_leaf = |site: &&Site| site.raw.parts().is_empty() && !site.in_long_list;
    let leaves = shrinker.sites.iter().filter(is_leaf).cloned().gather();
    let label = |site: &Site| (site.space.key(), identity(&site.raw));
    let labels = leaves.iter().map(label).gather();
    // The first leaf with each of a few values.
    let firsts = (0..leaves.len()).filter(|&i| !labels[..i].contains(&labels[i]));
    let firsts = firsts.take(8).gather();
    pairs_below(firsts.len()).into_iter().any(|(i, j)| {
        let (one, other, mut edits) = (firsts[i], firsts[j], Vec::new());
        for (leaf, label) in leaves.iter().zip(&labels) {
            for (old, new) in [(one, other), (other, one)] {
                if *label == labels[old] {
                    edits.push((leaf, leaves[new].raw.clone()));
                }
            }
        }
        labels[one].0 == labels[other].0 && shrinker.attempt(shrinker.edited(edits))
    })
}

/// Gives two parts small values at once, so that one may grow while an
/// earlier one shrinks.
pub(super) fn trade(shrinker: &mut Shrinker) -> bool {
    let is_leaf =
        |site: &&Site| !site.in_long_list && (site.raw.parts().is_empty() || site.path.len() == 1);
    let leaves = shrinker
        .sites
        .iter()
        .filter(is_leaf)
        .take(12)
        .cloned()
        .gather();
    let choices = leaves
        .iter()
        .map(|site| {
            let mut choices = shrinker.smallest_values(&site.space);
            choices.truncate(6);
            // A limit may do the work of two large numbers.
            choices.extend(site.space.corners(if site.raw.size() > 8 { 0 } else { 8 }));
            choices
        })
        .gather();
    for (i, j) in pairs_below(leaves.len()) {
        let (first, second) = (&leaves[i], &leaves[j]);
        if !first.is_apart_from(second) {
            continue;
        }
        let smaller = choices[i]
            .iter()
            .filter(|new| new.simplicity(&first.raw).is_lt());
        for a in smaller.take(4) {
            for b in &choices[j] {
                if shrinker.attempt(shrinker.edited([(first, a.clone()), (second, b.clone())])) {
                    return true;
                }
            }
        }
    }
    false
}

/// Both lists after one item of `from` moved to an end of `to`.
fn transfers(from: &[Raw], to: &[Raw]) -> Vec<(Raw, Raw)> {
    let mut pairs = Vec::new();
    for (i, item) in from.iter().enumerate().take(8) {
        for end in [0, to.len()] {
            let longer = lists::spliced(to, end, 0, Some(item.clone()));
            pairs.push((lists::spliced(from, i, 1, None), longer));
        }
    }
    pairs
}
