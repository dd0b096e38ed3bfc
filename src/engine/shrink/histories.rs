//! Moves for histories, whose later steps depend on the earlier ones.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::shrinker::{Shrinker, Site};
use crate::engine::kinds::ints::Ints;
use crate::engine::kinds::list::List;
use crate::engine::kinds::runs::spliced;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};
use crate::engine::space::Space;

/// A longer history has too many pairs of steps to try.
const LONGEST_PAIRED: usize = 64;
/// The most different numbers that are tried as the first to be lowered.
const MOST_THRESHOLDS: usize = 16;
/// Below these lengths little can be gained, and above them there are too many variations to try.
const WANDERING_LENGTHS: RangeInclusive<usize> = 6..=30;
/// How many neighbours are tried before a history is taken to be as short as it can be.
const WANDERINGS: usize = 5_000;

/// Calls `improve` on each history that stays within its bounds without `removed` steps.
fn at_each_history(
    shrinker: &mut Shrinker,
    removed: usize,
    improve: fn(&mut Shrinker, &Site) -> bool,
) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let length = site.value.parts().len();
        (site.space.as_kind())
            .is_some_and(|list: &List| list.is_history() && length >= list.min + removed)
            && improve(shrinker, &site)
    })
}

/// Deletes a step, and lowers by one the numbers of the later steps from some threshold up.
///
/// If the deleted step opened the third file, a later pick of the fifth must become the fourth,
/// while a pick of the first stays as it is.
pub(super) fn delete_and_renumber(shrinker: &mut Shrinker) -> bool {
    at_each_history(shrinker, 1, |shrinker, history| {
        let step_of = |site: &Site| site.path[history.path.len()];
        let numbers = shrinker.sites.iter().filter(|site| {
            site.path.starts_with(&history.path)
                && (site.space.as_kind())
                    .is_some_and(|ints: &Ints| site.value.int() > ints.origin())
        });
        let numbers = numbers.cloned().collect_vec();
        (0..history.value.parts().len()).any(|deleted| {
            let later = || numbers.iter().filter(|site| step_of(site) > deleted);
            let thresholds = later()
                .map(|site| (site.space.key(), site.value.int()))
                .unique();
            thresholds.take(MOST_THRESHOLDS).any(|(key, least)| {
                let lowered =
                    later().filter(|site| site.space.key() == key && site.value.int() >= least);
                let case =
                    shrinker.edited(lowered.map(|site| (site, Raw::Int(site.value.int() - 1))));
                let shorter = spliced(case.at(&history.path).parts(), deleted, 1, None);
                shrinker.attempt(case.replaced(&history.path, shorter))
            })
        })
    })
}

/// Deletes two steps that may undo each other, such as an insertion and its removal.
pub(super) fn delete_two(shrinker: &mut Shrinker) -> bool {
    at_each_history(shrinker, 2, |shrinker, history| {
        let steps = history.value.parts();
        steps.len() <= LONGEST_PAIRED
            && (0..steps.len())
                .array_combinations()
                .any(|[first, second]| {
                    let rest = [
                        &steps[..first],
                        &steps[first + 1..second],
                        &steps[second + 1..],
                    ];
                    shrinker.attempt(shrinker.edited([(history, Raw::from_parts(rest.concat()))]))
                })
    })
}

/// Wanders among failing histories of the same length, until one of them can lose a step.
///
/// A history may need all its steps, though one with other keys or another order would not. The
/// other moves accept only simpler cases, so they cannot reach that shorter history.
pub(super) fn wander(shrinker: &mut Shrinker) -> bool {
    at_each_history(shrinker, 1, |shrinker, history| {
        let (Some(list), length) = (history.space.as_kind::<List>(), history.value.parts().len())
        else {
            return false;
        };
        if !WANDERING_LENGTHS.contains(&length) {
            return false;
        }
        // The seed is fixed, so that a case shrinks in the same way whichever seed found it.
        let mut sampler = Sampler::new(0, Plan::Mutations);
        let mut steps = history.value.parts().to_vec();
        (0..WANDERINGS).any(|_| {
            let varied = varied(&list.item, &history.space, &steps, &mut sampler);
            if !shrinker.fails_too(shrinker.edited([(history, Raw::from_parts(varied.clone()))])) {
                return false;
            }
            steps = varied;
            let shorter = spliced(&steps, sampler.dice.below(length), 1, None);
            shrinker.attempt(shrinker.edited([(history, shorter)]))
        })
    })
}

/// `steps` with one of them moved, or changed with the help of the parts of the others.
fn varied(step: &Space, history: &Space, steps: &[Raw], sampler: &mut Sampler) -> Vec<Raw> {
    let mut varied = steps.to_vec();
    let [from, to] = [(); 2].map(|()| sampler.dice.below(steps.len()));
    if sampler.dice.percent(40) {
        let moved = varied.remove(from);
        varied.insert(to, moved);
    } else {
        sampler.start_round(Plan::Mutations);
        sampler.lend(history, &Raw::from_parts(varied.clone()));
        varied[from] = sampler.nested(|sampler| sampler.mutate(step, &steps[from]));
    }
    varied
}
