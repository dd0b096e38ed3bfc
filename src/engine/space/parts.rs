//! The parts of a value, each with its space.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::{Kind, Role, Space};
use crate::engine::raw::Raw;

/// The way to a part: a position among the parts at each level.
pub(crate) type Path = SmallVec<[usize; 8]>;

/// Past this length, to try something at each item would take too long.
pub(crate) const LONG: usize = 320;

/// How many places at each end of a long list stand for all.
const AT_EACH_END: usize = 8;

/// All `places` in a list of this `length`, or just the first and last few if it is long.
pub(crate) fn some_places(length: usize, places: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut places = Vec::from_iter(places);
    if length > LONG && places.len() > 2 * AT_EACH_END {
        places.drain(AT_EACH_END..places.len() - AT_EACH_END);
    }
    places
}

impl Space {
    /// The space of `raw.parts()[index]`.
    #[inline(always)]
    pub fn part(&self, raw: &Raw, index: usize) -> Cow<'_, Self> {
        Cow::Borrowed(match self.shape() {
            Kind::Tuple(fields) => &fields[index],
            Kind::List(list) => &list.item,
            Kind::Choice(branches) => &branches[raw.taken().0].space,
            Kind::Dependent(pair) if index == 0 => &pair.first,
            Kind::Dependent(pair) => return Cow::Owned((pair.second)(&raw.parts()[0])),
            _ => unreachable!("a value with parts has a space for each"),
        })
    }

    /// The values directly inside `raw`, with their spaces.
    pub fn parts<'a>(&'a self, raw: &'a Raw) -> impl Iterator<Item = (Cow<'a, Self>, &'a Raw)> {
        let parts = raw.parts().iter().enumerate();
        parts.map(move |(index, part)| (self.part(raw, index), part))
    }

    /// The space of `raw.at(path)`.
    pub fn at(&self, raw: &Raw, path: &[usize]) -> Self {
        match path.split_first() {
            Some((&step, rest)) => self.part(raw, step).at(&raw.parts()[step], rest),
            None => self.clone(),
        }
    }

    /// Whether `raw` holds a result of an operation under test.
    pub fn has_result(&self, raw: &Raw) -> bool {
        matches!(self.shape(), Kind::Choice(branches) if branches[raw.taken().0].role == Role::Result)
            || self.parts(raw).any(|(space, part)| space.has_result(part))
    }

    /// How large a user would call `raw`: the items of its lists, and the nodes of its terms
    /// that have a subterm. A foreign value counts the numbers, letters and names in its text,
    /// if it is to be `read`.
    pub fn measure(&self, raw: &Raw, read: bool) -> usize {
        let sum = |item: &Self, least: usize| {
            let sizes = raw
                .parts()
                .iter()
                .map(|part| item.measure(part, read).max(least));
            sizes.sum()
        };
        match (self.kind(), raw) {
            _ if !self.has_sizes() => 0,
            (Kind::List(list), _) if !list.item.has_sizes() => raw.parts().len(),
            (Kind::List(list), _) => sum(&list.item, usize::from(!list.item.recurses())),
            (Kind::Choice(branches), Raw::Branch(index, inner, ..)) => {
                branches[*index].space.measure(inner, read)
            }
            (Kind::Recursive(level), _) => {
                usize::from(level.body.has_subterm(raw)) + level.body.measure(raw, read)
            }
            (Kind::Foreign(_), _) if read => raw.size() - 1,
            _ => (self
                .parts(raw)
                .map(|(space, part)| space.measure(part, read)))
            .sum(),
        }
    }

    fn has_subterm(&self, raw: &Raw) -> bool {
        matches!(self.kind(), Kind::Recursive(_))
            || self.recurses() && self.parts(raw).any(|(space, part)| space.has_subterm(part))
    }
}
