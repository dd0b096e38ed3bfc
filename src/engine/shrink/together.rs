//! Moves that change several different parts at once.

use itertools::Itertools;

use super::shrinker::{Shrinker, Site, text_fingerprint};
use crate::engine::kinds::ints::Ints;
use crate::engine::kinds::list::List;
use crate::engine::kinds::runs::{run_lengths, spliced};
use crate::engine::raw::Raw;
use crate::engine::space::some_positions;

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
        .collect_vec()
}

/// Deletes an item from all lists at once: the same value, or the same position.
pub(super) fn delete_from_all_lists(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let Some(list) = site.space.as_kind::<List>() else {
            return false;
        };
        let mut all = peers(shrinker, &site);
        all.push(site.clone());
        let without = |shrinker: &Shrinker, find: &dyn Fn(&[Raw]) -> Option<usize>| {
            shrinker.edited(all.iter().filter_map(|other| {
                let mut items = other.value.parts().to_vec();
                let position =
                    find(&items).filter(|&i| i < items.len() && items.len() > list.min)?;
                items.remove(position);
                Some((other, Raw::from_parts(items)))
            }))
        };
        let items = site.value.parts();
        some_positions(items.len(), 0..items.len()).any(|i| {
            let item = &items[i];
            let same = |items: &[Raw]| {
                items
                    .iter()
                    .position(|other| text_fingerprint(other) == text_fingerprint(item))
            };
            shrinker.attempt(without(shrinker, &same))
                || shrinker.attempt(without(shrinker, &|_| Some(i)))
                || shrinker.attempt(without(shrinker, &|items| items.len().checked_sub(i + 1)))
        })
    })
}

/// Deletes a run of items, and subtracts its length from an integer that may be a position or a count.
pub(super) fn delete_and_count_down(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let (Some(list), items) = (site.space.as_kind::<List>(), site.value.parts()) else {
            return false;
        };
        let may_count = |other: &&Site| {
            other.space.as_kind::<Ints>().is_some()
                && (1..=items.len() as i128).contains(&other.value.int())
                && other.is_apart_from(&site)
                && !other.in_long_list
        };
        let counters = shrinker
            .sites
            .iter()
            .filter(may_count)
            .take(4)
            .cloned()
            .collect_vec();
        // The bounds of a dependent list may change with the integer.
        let least = if shrinker.space.facts().depends {
            0
        } else {
            list.min
        };
        for counter in &counters {
            for run in run_lengths(items.len()) {
                let fewer = Raw::Int(counter.value.int() - run as i128);
                if items.len() - run < least || !counter.space.contains(&fewer) {
                    continue;
                }
                for start in some_positions(items.len(), (0..=items.len() - run).step_by(run)) {
                    let shorter = spliced(items, start, run, None);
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
            let (mine, theirs) = (&site.value, &peer.value);
            let mut pairs = vec![
                (theirs.clone(), mine.clone()),
                (theirs.clone(), theirs.clone()),
            ];
            if let Some(list) = site.space.as_kind::<List>()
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
pub(super) fn swap_values_everywhere(shrinker: &mut Shrinker) -> bool {
    let is_leaf = |site: &&Site| site.value.parts().is_empty() && !site.in_long_list;
    let leaves = shrinker.sites.iter().filter(is_leaf).cloned().collect_vec();
    let labels = leaves.iter().map(Site::label).collect_vec();
    // One leaf stands for each of the first few values.
    let firsts = (0..leaves.len()).unique_by(|&leaf| labels[leaf]).take(8);
    firsts.array_combinations().any(|[one, other]| {
        let mut edits = Vec::new();
        for (leaf, label) in leaves.iter().zip(&labels) {
            for (old, new) in [(one, other), (other, one)] {
                if *label == labels[old] {
                    edits.push((leaf, leaves[new].value.clone()));
                }
            }
        }
        labels[one].0 == labels[other].0 && shrinker.attempt(shrinker.edited(edits))
    })
}

/// Gives two parts small values at once, so that one may grow while an
/// earlier one shrinks.
pub(super) fn shrink_one_grow_another(shrinker: &mut Shrinker) -> bool {
    let is_leaf = |site: &&Site| {
        !site.in_long_list && (site.value.parts().is_empty() || site.path.len() == 1)
    };
    let leaves = shrinker
        .sites
        .iter()
        .filter(is_leaf)
        .take(12)
        .cloned()
        .collect_vec();
    let choices = leaves
        .iter()
        .map(|site| {
            let mut choices = shrinker.smallest_values(&site.space);
            choices.truncate(6);
            // Corners are tried too, since one value at its maximum may let the other become small.
            choices.extend(
                site.space
                    .corners(if site.value.size() > 8 { 0 } else { 8 }),
            );
            choices
        })
        .collect_vec();
    for [i, j] in (0..leaves.len()).array_combinations() {
        let (first, second) = (&leaves[i], &leaves[j]);
        if !first.is_apart_from(second) {
            continue;
        }
        let smaller = choices[i]
            .iter()
            .filter(|new| new.simplicity(&first.value).is_lt());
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

/// The ways to move one item of `from` to an end of `to`, each as the two new lists.
fn transfers(from: &[Raw], to: &[Raw]) -> Vec<(Raw, Raw)> {
    let mut pairs = Vec::new();
    for (i, item) in from.iter().enumerate().take(8) {
        for end in [0, to.len()] {
            let longer = spliced(to, end, 0, Some(item.clone()));
            pairs.push((spliced(from, i, 1, None), longer));
        }
    }
    pairs
}
