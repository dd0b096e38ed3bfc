//! Shrinks a failing case until no move makes it simpler.
//!
//! A *move* proposes changed cases. One is kept only if it still fails and is lower in the order of
//! [`Raw::simplicity`], so shrinking ends. The exception is an opaque type's own shrinks, which are
//! taken on trust and bounded by the limits of the [`Shrinker`].
//!
//! The first moves change one part at a time, to the values
//! that its kind calls [simpler](super::space::Kind::simpler). The later ones change several parts
//! together, which gets a case out of a local minimum.

mod alone;
mod histories;
mod long_lists;
mod numbers;
mod random;
mod shrinker;
mod together;

use std::any::Any;

use itertools::Itertools;

use super::raw::Raw;
use super::space::Space;
pub(crate) use shrinker::{Shrinker, Site, text_fingerprint};

/// Tries to make the case simpler, and says whether it did.
pub(crate) type Move = fn(&mut Shrinker) -> bool;

/// When a move is made.
#[derive(Clone, Copy)]
pub(crate) enum Stage {
    /// In each pass. Such a move changes one part, or its copies.
    Single,
    /// In every other pass, and when no single move helps. Two values that must stay close shrink
    /// very slowly one at a time.
    Joint,
    /// When no other move helps, and only until one of these does.
    LastResort,
}

impl Stage {
    /// The moves for any case, followed by those of the kinds that this case holds.
    fn moves(self, shrinker: &Shrinker) -> Vec<Move> {
        let general: &[Move] = match self {
            Self::Single => &[
                long_lists::bisect,
                alone::simplify_equal_parts,
                alone::simplify_each_part,
            ],
            Self::Joint => &[
                together::delete_from_all_lists,
                together::delete_and_count_down,
                numbers::shift,
            ],
            Self::LastResort => &[
                histories::delete_and_renumber,
                histories::delete_two,
                together::rearrange,
                together::shrink_one_grow_another,
                together::swap_values_everywhere,
                random::mutate,
                histories::wander,
            ],
        };
        let kinds = shrinker.sites.iter().map(|site| site.space.kind());
        let kinds = kinds.unique_by(|&kind| (kind as &dyn Any).type_id());
        let special = kinds.flat_map(|kind| kind.moves(self));
        general.iter().chain(special).copied().collect()
    }

    /// Makes the moves, and says whether any helped.
    fn run(self, shrinker: &mut Shrinker) -> bool {
        let mut outcomes = self.moves(shrinker).into_iter().map(|make| make(shrinker));
        match self {
            Self::Single | Self::Joint => outcomes.filter(|&helped| helped).count() > 0,
            Self::LastResort => outcomes.any(|helped| helped),
        }
    }
}

pub(super) struct Shrunk {
    pub value: Raw,
    /// Whether a limit ended the shrinking.
    pub is_cut_off: bool,
}

/// Shrinks `start`, which is a value of `space`. It asks up to `trials` times whether a candidate
/// still `fails`.
pub(super) fn shrink(
    space: &Space,
    start: Raw,
    trials: u64,
    fails: &mut dyn FnMut(&Raw) -> bool,
) -> Shrunk {
    let shrinker = &mut Shrinker::new(space, start, trials, fails);
    long_lists::bisect(shrinker);
    while alone::simplify_coarsely(shrinker) {}
    for pass in 1_usize.. {
        let mut helped = Stage::Single.run(shrinker);
        if !helped || pass % 2 == 0 {
            helped |= Stage::Joint.run(shrinker);
        }
        if shrinker.is_spent() || !helped && !Stage::LastResort.run(shrinker) {
            break;
        }
    }
    Shrunk {
        is_cut_off: shrinker.is_spent(),
        value: shrinker.simplest.clone(),
    }
}
