//! The values of a round of long lists.
//!
//! All outermost lists of a value are long. With most patterns, a pool has three values: one whose lists are whole, one whose lists are a
//! single item of those, and one whose lists are empty or half overlap the whole ones.

use super::{Plan, Sampler};
use crate::engine::dice::mix;
use crate::engine::kinds::list::List;
use crate::engine::raw::Raw;
use crate::engine::space::{Facts, Kind, Space};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct LongLists {
    pub length: usize,
    pub pattern: Pattern,
    /// Whether a whole list and a shorter one meet within each value. They must if the law has
    /// no second variable with lists.
    pub is_mixed: bool,
}

/// What the items of a long list are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pattern {
    /// Copies of the item's second corner, which for an integer is its maximum.
    Extreme,
    Consecutive,
    Descending,
    Shuffled,
}

/// A part of a pattern: so many items, whose numbers are raised by an offset.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Cut {
    items: usize,
    offset: usize,
}

#[derive(Default)]
pub(super) struct PatternState {
    /// The position in its pool of the value that is being drawn.
    position: usize,
    /// How many lists that value has so far.
    lists: usize,
    /// The lists of this round, by the key of their items. Each is slow to make.
    made: Vec<(u64, Cut, Raw)>,
}

impl LongLists {
    pub(super) fn fingerprint(self) -> u64 {
        let numbers = [self.length, self.pattern as usize, self.is_mixed.into()];
        numbers.into_iter().fold(6, |hash, n| mix(hash, n as u64))
    }

    /// The [number](crate::engine::space::Kind::numbered) of the item at `position`.
    fn number(self, position: usize) -> usize {
        match self.pattern {
            Pattern::Extreme => 0,
            Pattern::Consecutive => position,
            Pattern::Descending => 2 * self.length.saturating_sub(position + 1),
            // An odd factor permutes the numbers below a power of two.
            Pattern::Shuffled => {
                3 * (position.wrapping_mul(0x9E37) % self.length.next_power_of_two())
            }
        }
    }

    fn cut(self, state: &PatternState) -> Cut {
        let is_first_of_two = self.is_mixed && state.lists.is_multiple_of(2);
        let (items, offset) = match state.position {
            _ if is_first_of_two => (self.length, 0),
            0 => (self.length, 0),
            1 => (1, 0),
            _ if self.pattern == Pattern::Shuffled => (self.length, 3 * (self.length / 2)),
            _ => (0, 0),
        };
        Cut { items, offset }
    }
}

impl Plan {
    /// Whether a space with these `facts`, inside so many lists, can hold the long lists that this
    /// plan wants. It is true if the plan wants none there.
    pub fn suits(self, facts: &Facts, nesting: usize) -> bool {
        match self {
            Self::Long(long) if nesting == 0 => facts.longest_list >= long.length / 2,
            _ => true,
        }
    }
}

impl Sampler {
    /// The value at `position` in a pool of patterned lists.
    pub(super) fn long_value(&mut self, space: &Space, position: usize) -> Raw {
        self.long_lists.position = position;
        self.long_lists.lists = 0;
        self.fresh(space, None)
    }

    /// A value without lists that stands beside a patterned list. It is the last item of that
    /// list, its first item, or the first number past the end of a consecutive list.
    pub(super) fn beside_long_lists(&self, space: &Space) -> Option<Raw> {
        let Plan::Long(long) = self.plan else {
            return None;
        };
        match long.pattern {
            _ if self.nesting > 0 || space.has_sizes() => None,
            Pattern::Extreme => space.simplest(),
            _ => {
                let numbers = [long.number(long.length - 1), long.number(0), long.length];
                space
                    .kind()
                    .numbered(numbers[self.long_lists.position % numbers.len()])
            }
        }
    }

    pub(super) fn patterned_list(&mut self, list: &List, long: LongLists) -> Option<Raw> {
        if list.item.recurses() {
            return None;
        }
        if list.max < long.length / 2 {
            return list.simplest();
        }
        let state = &mut self.long_lists;
        let mut cut = long.cut(state);
        cut.items = cut.items.clamp(list.min, list.max);
        state.lists += 1;
        let mut made = state.made.iter();
        if let Some((.., known)) = made.find(|made| (made.0, made.1) == (list.item.key(), cut)) {
            return Some(known.clone());
        }
        let items: Raw = match long.pattern {
            Pattern::Extreme => Raw::from_parts(vec![list.item.corners(2).pop()?; cut.items]),
            _ => (0..cut.items)
                .map(|position| {
                    list.item
                        .kind()
                        .numbered(long.number(position) + cut.offset)
                })
                .collect::<Option<_>>()?,
        };
        state.made.push((list.item.key(), cut, items.clone()));
        Some(items)
    }
}
