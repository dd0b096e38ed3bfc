//! The parts of a value, each with its space.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::Space;
use crate::engine::raw::Raw;

/// The way to a part of a value: a position for each level of nesting.
pub(crate) type Path = Vec<usize>;

/// Past this length, trying something at each item of a list would take too long.
pub(crate) const LONG: usize = 320;

/// How many positions at each end of a long list stand for all.
const AT_EACH_END: usize = 8;

/// The most slots that are looked for in one space.
const MOST_SLOTS: usize = 256;

/// All the `positions` in a list of this `length`, or just the first and last few if it is long.
pub(crate) fn some_positions(
    length: usize,
    positions: impl Iterator<Item = usize>,
) -> std::vec::IntoIter<usize> {
    let mut positions = Vec::from_iter(positions);
    if length > LONG && positions.len() > 2 * AT_EACH_END {
        positions.drain(AT_EACH_END..positions.len() - AT_EACH_END);
    }
    positions.into_iter()
}

/// How large a value is, in the ways that a user would count.
#[derive(Clone, Copy, Default)]
pub(crate) struct Dimensions {
    /// The items of its innermost lists and the inner nodes of its terms, all together.
    pub size: usize,
    /// The items of its longest list.
    pub width: usize,
    /// The most levels of lists and terms that enclose each other.
    pub depth: usize,
}

impl Dimensions {
    /// The dimensions of a list of so many items, none of which has a size of its own.
    pub fn flat(length: usize) -> Self {
        Self {
            size: length,
            width: length,
            depth: 1,
        }
    }

    /// The dimensions of a value that has two parts with these dimensions.
    pub fn combined(self, other: Self) -> Self {
        Self {
            size: self.size + other.size,
            width: self.width.max(other.width),
            depth: self.depth.max(other.depth),
        }
    }
}

/// A position where a part can stand, in a value that is otherwise as simple as can be.
pub(crate) struct Slot {
    /// The space of the part.
    pub space: Space,
    whole_space: Space,
    whole: Raw,
    path: Path,
}

impl Slot {
    /// The part that stands at this slot's path in another `whole` value.
    #[cfg(test)]
    pub fn part_of<'a>(&self, whole: &'a Raw) -> Option<&'a Raw> {
        (self.path.iter()).try_fold(whole, |value, &index| value.parts().get(index))
    }

    /// The whole value, with `part` in this slot.
    pub fn filled(&self, part: Raw) -> Option<Raw> {
        let whole = self.whole.replaced(&self.path, part);
        self.whole_space.repaired(whole)
    }
}

impl Space {
    /// The space of `value.parts()[index]`.
    pub fn part(&self, value: &Raw, index: usize) -> Cow<'_, Self> {
        self.kind().part(value, index)
    }

    /// The values directly inside `value`, with their spaces.
    pub fn parts<'a>(&'a self, value: &'a Raw) -> impl Iterator<Item = (Cow<'a, Self>, &'a Raw)> {
        let parts = value.parts().iter().enumerate();
        parts.map(move |(index, part)| (self.part(value, index), part))
    }

    /// The space of `value.at(path)`.
    pub fn at(&self, value: &Raw, path: &[usize]) -> Self {
        match path.split_first() {
            Some((&index, rest)) => self.part(value, index).at(&value.parts()[index], rest),
            None => self.clone(),
        }
    }

    /// The slots of a value, each before those inside it. The first is the value itself.
    /// A recursive type has too many slots to list, so only those in its top node are given.
    pub fn slots(&self) -> Vec<Slot> {
        let outermost = self.simplest().map(|whole| Slot {
            space: self.clone(),
            whole_space: self.clone(),
            whole,
            path: Path::new(),
        });
        let mut slots = Vec::from_iter(outermost);
        let (mut expanded, mut terms) = (0, FxHashSet::default());
        while expanded < slots.len() && slots.len() < MOST_SLOTS {
            let space = &slots[expanded].space;
            let is_term = space.recurses() && space.kind().wrapped().is_some();
            if !is_term || terms.insert(space.unwrapped().facts().form) {
                let inner = slots[expanded].inner_slots();
                slots.extend(inner);
            }
            expanded += 1;
        }
        slots
    }
}

impl Slot {
    fn inner_slots(&self) -> Vec<Self> {
        let mut slots = Vec::new();
        let skeletons = self.space.unwrapped().kind().skeletons().into_iter();
        for skeleton in skeletons.filter(|skeleton| !skeleton.parts().is_empty()) {
            let Some(whole) = self.filled(skeleton.clone()) else {
                continue;
            };
            for (index, (space, _)) in self.space.parts(&skeleton).take(MOST_SLOTS).enumerate() {
                slots.push(Self {
                    space: space.into_owned(),
                    whole_space: self.whole_space.clone(),
                    whole: whole.clone(),
                    path: [&self.path[..], &[index]].concat(),
                });
            }
        }
        slots
    }
}
