//! The move for a long list. Each candidate is costly there, so its length is found by bisection.

use super::shrinker::Shrinker;
use crate::engine::kinds::list::List;
use crate::engine::kinds::runs::spliced;
use crate::engine::space::LONG;

/// The first steps of a history often set up what the later ones need.
const SET_UP: usize = 8;

/// Deletes as many items as it can from the end of each long list, from its start, and after its
/// first few items.
pub(super) fn bisect(shrinker: &mut Shrinker) -> bool {
    shrinker.at_each_site(|shrinker, index| {
        let site = shrinker.sites[index].clone();
        let (items, case) = (site.value.parts(), shrinker.current.clone());
        let Some(list) = site.space.as_kind::<List>().filter(|_| items.len() > LONG) else {
            return false;
        };
        for start in [None, Some(0), Some(SET_UP)] {
            let mut fails_without = |count: usize| {
                let shorter = spliced(items, start.unwrap_or(items.len() - count), count, None);
                shrinker.attempt(case.replaced(&site.path, shorter))
            };
            let spare = items.len() - list.min.max(start.unwrap_or(0));
            // If not even one item can go, then bisection is unlikely to find more that can.
            if spare == 0 || !fails_without(1) {
                continue;
            }
            let (mut deleted, mut too_many) = (1, spare + 1);
            while deleted + 1 < too_many {
                let count = deleted.midpoint(too_many);
                match fails_without(count) {
                    true => deleted = count,
                    false => too_many = count,
                }
            }
            return true;
        }
        false
    })
}
