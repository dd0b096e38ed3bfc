//! Shrinks a failing case until no move makes it simpler.
//!
//! A move is kept only if it lowers [`Raw::simplicity`], so shrinking ends. A
//! foreign type's own shrinks are taken on trust, which a limit makes safe.

mod alone;
mod foreign;
mod histories;
mod lists;
mod numbers;
mod random;
mod shrinker;
mod together;

use std::iter::{FromFn, from_fn};

use super::raw::Raw;
use super::space::Space;
use shrinker::{Shrinker, Site};

/// Says whether it made the case simpler.
type Move = fn(&mut Shrinker) -> bool;

/// Values that are made as they are asked for. A `dyn Iterator` would compile more than `next`.
type Candidates<'a> = FromFn<Box<dyn FnMut() -> Option<Raw> + 'a>>;

fn lazily<'a>(mut values: impl Iterator<Item = Raw> + 'a) -> Candidates<'a> {
    from_fn(Box::new(move || values.next()))
}

/// Each two positions below `count`, the lower first.
fn pairs_below(count: usize) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    for first in 0..count {
        for second in first + 1..count {
            pairs.push((first, second));
        }
    }
    pairs
}

/// Each sweep makes all of these.
const SINGLE_MOVES: &[Move] = &[alone::simplify_equal_parts, alone::simplify_each_part];

/// Every other sweep makes these: two parts that must stay close only creep while they move by turns.
const JOINT_MOVES: &[Move] = &[
    together::delete_from_all_lists,
    together::delete_and_count_down,
    numbers::shift,
    foreign::shrink_in_step,
];

/// When all else fails, these are made until one helps.
const LAST_RESORTS: &[Move] = &[
    histories::delete_and_renumber,
    histories::delete_two,
    together::rearrange,
    together::trade,
    together::exchange,
    random::vary,
    histories::wander,
    foreign::take_from_catalogue,
    foreign::replace_pairs,
    foreign::trust_own_shrinks,
];

pub(super) struct Shrunk {
    pub value: Raw,
    /// Whether a limit ended the shrinking.
    pub cut_off: bool,
}

/// Shrinks `start`, a value of `space`, while `fails` says that it still
/// fails, and asks it up to `trials` times.
pub(super) fn shrink(
    space: &Space,
    start: Raw,
    trials: u64,
    fails: &mut dyn FnMut(&Raw) -> bool,
) -> Shrunk {
    let shrinker = &mut Shrinker::new(space, start, trials, fails);
    let make_all = |moves: &[Move], shrinker: &mut Shrinker| {
        moves.iter().filter(|make| make(shrinker)).count() > 0
    };
    let is_float = |site: &Site| matches!(site.raw, Raw::Float(_));
    while shrinker.sites.iter().any(is_float) && alone::simplify_coarsely(shrinker) {}
    for sweep in 1_usize.. {
        let mut improved = make_all(SINGLE_MOVES, shrinker);
        if !improved || sweep % 2 == 0 {
            improved |= make_all(JOINT_MOVES, shrinker);
        }
        if shrinker.spent() || !improved && !LAST_RESORTS.iter().any(|make| make(shrinker)) {
            break;
        }
    }
    Shrunk {
        cut_off: shrinker.spent(),
        value: shrinker.simplest.clone(),
    }
}
