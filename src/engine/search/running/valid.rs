//! Keeps some of the *valid* values, of every size: those that met a premise or passed a filter.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::engine::dice::{Dice, mix};
use crate::engine::raw::Raw;

/// How many values of about one size are kept.
const KEPT: usize = 16;
/// A larger value costs too much to mutate.
const LARGEST: usize = 300;
/// A *nesting* is a chain of this many constructors, each in a certain field of the one before.
const NESTING: usize = 5;
/// How many nestings are told apart, which bounds the memory.
const MOST_NESTINGS: usize = 1 << 14;
/// How many values with a new nesting wait for their turn.
const MOST_NOVEL: usize = 256;

#[derive(Default)]
pub(crate) struct ValidValues {
    /// For each [`class`] of size, the latest values, with the oldest first.
    classes: Vec<VecDeque<Raw>>,
    nestings: FxHashSet<u64>,
    /// Values that were the first with some nesting. Without them, mutations drift to the
    /// constructors that are easiest to get right.
    novel: Vec<Raw>,
}

/// Each small size is a class, and larger classes are about a quarter wider than the last.
fn class(size: usize) -> usize {
    match size.checked_ilog2() {
        Some(bits @ 3..) => 4 * (bits as usize - 2) + (size >> (bits - 2)),
        _ => size,
    }
}

impl ValidValues {
    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    /// Lets [`pick_novel`](Self::pick_novel) give `raw`, if it has a nesting that is new.
    pub fn keep_if_novel(&mut self, raw: &Raw) {
        if self.note_nestings(raw, [0; NESTING]) && self.novel.len() < MOST_NOVEL {
            self.novel.push(raw.clone());
        }
    }

    pub fn keep(&mut self, size: usize, raw: Raw) {
        if size > LARGEST {
            return;
        }
        if self.classes.len() <= class(size) {
            self.classes.resize_with(class(size) + 1, Default::default);
        }
        let values = &mut self.classes[class(size)];
        if values.len() == KEPT {
            values.pop_front();
        }
        values.push_back(raw);
    }

    /// Says whether `raw`, below these `outer` constructors, has a nesting that is new.
    fn note_nestings(&mut self, raw: &Raw, mut outer: [u64; NESTING]) -> bool {
        let Raw::Branch(taken) = raw else {
            let parts = raw.parts().iter();
            return parts.fold(false, |is_new, part| {
                self.note_nestings(part, outer) | is_new
            });
        };
        outer.rotate_right(1);
        outer[0] = mix(1, taken.index as u64);
        let mut is_new = self.nestings.len() < MOST_NESTINGS
            && self.nestings.insert(outer.into_iter().fold(0, mix));
        let fields = (taken.inner.as_sequence()).unwrap_or(raw.parts());
        for (position, field) in fields.iter().enumerate() {
            outer[0] = mix(2 + position.min(3) as u64, taken.index as u64);
            is_new |= self.note_nestings(field, outer);
        }
        is_new
    }

    /// Now and then, a value that had a new nesting. Each gets a few turns.
    pub fn pick_novel(&mut self, dice: &mut Dice) -> Option<Raw> {
        if self.novel.is_empty() || dice.percent(50) {
            return None;
        }
        let index = dice.below(self.novel.len());
        Some(match dice.percent(25) {
            true => self.novel.swap_remove(index),
            false => self.novel[index].clone(),
        })
    }

    /// One of the values, no larger than `most` unless all are. Every size has its turn.
    pub fn pick(&self, most: usize, dice: &mut Dice) -> Option<Raw> {
        let filled = self
            .classes
            .iter()
            .positions(|values| !values.is_empty())
            .collect_vec();
        let small_enough = filled.partition_point(|&index| index <= class(most));
        // Large values are favoured, since still larger ones grow from them.
        let rank = dice.below(small_enough).max(dice.below(small_enough));
        let values = &self.classes[*filled.get(rank)?];
        values.get(dice.below(values.len())).cloned()
    }
}
