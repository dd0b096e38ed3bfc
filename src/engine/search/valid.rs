//! Keeps some of the values that met a premise or a filter, of every size.

use rustc_hash::FxHashSet;

use crate::engine::dice::{Dice, mix};
use crate::engine::raw::Raw;

/// How many values of about one size are kept.
const KEPT: usize = 16;
/// A larger value costs too much to edit.
const LARGEST: usize = 300;
/// A *nesting* is this many constructors, each directly inside the last, and where they are in it.
const NESTING: usize = 5;
/// How many nestings are told apart, which bounds the memory.
const MOST_NESTINGS: usize = 1 << 14;
/// How many values with a new nesting wait for their turn.
const MOST_NOVEL: usize = 256;

#[derive(Default)]
pub(super) struct ValidValues {
    /// By [`class`] of size: the latest values, and how many there have been.
    classes: Vec<(Vec<Raw>, usize)>,
    nestings: FxHashSet<u64>,
    /// Values that were the first with some nesting. Without them, edits drift to the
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

    /// [`keep`](Self::keep), for values that [`pick_novel`](Self::pick_novel) may give too.
    pub fn keep_with_nestings(&mut self, size: usize, raw: Raw) {
        if size <= LARGEST
            && self.note_nestings(&raw, [0; NESTING])
            && self.novel.len() < MOST_NOVEL
        {
            self.novel.push(raw.clone());
        }
        self.keep(size, raw);
    }

    pub fn keep(&mut self, size: usize, raw: Raw) {
        if size > LARGEST {
            return;
        }
        if self.classes.len() <= class(size) {
            self.classes.resize_with(class(size) + 1, Default::default);
        }
        let (values, count) = &mut self.classes[class(size)];
        match values.get_mut(*count % KEPT) {
            Some(oldest) => *oldest = raw,
            None => values.push(raw),
        }
        *count += 1;
    }

    /// Says whether `raw`, below these `outer` constructors, has a nesting that is new.
    fn note_nestings(&mut self, raw: &Raw, mut outer: [u64; NESTING]) -> bool {
        let Raw::Branch(index, inner, ..) = raw else {
            let parts = raw.parts().iter();
            return parts.fold(false, |is_new, part| {
                self.note_nestings(part, outer) | is_new
            });
        };
        outer.rotate_right(1);
        outer[0] = mix(1, *index as u64);
        let mut is_new = self.nestings.len() < MOST_NESTINGS
            && self.nestings.insert(outer.into_iter().fold(0, mix));
        let fields = match &**inner {
            Raw::Parts(fields, ..) => fields,
            only => std::slice::from_ref(only),
        };
        for (position, field) in fields.iter().enumerate() {
            outer[0] = mix(2 + position.min(3) as u64, *index as u64);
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
            .enumerate()
            .filter(|(_, (values, _))| !values.is_empty());
        let count = filled
            .clone()
            .take_while(|(index, _)| *index <= class(most))
            .count();
        // Valid values grow from the largest ones.
        let index = dice.below(count).max(dice.below(count));
        let (_, (values, _)) = filled.clone().nth(index)?;
        Some(dice.pick(values).clone())
    }
}
