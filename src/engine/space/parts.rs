//! The parts of a value, each with its space.

use std::borrow::Cow;

use super::Space;
use crate::engine::raw::Raw;

/// The way to a part of a value: a position for each level of nesting.
pub(crate) type Path = Vec<usize>;

/// Past this length, trying something at each item of a list would take too long.
pub(crate) const LONG: usize = 320;

/// How many positions at each end of a long list stand for all.
const AT_EACH_END: usize = 8;

/// The most places that are looked for in one space.
const MOST_PLACES: usize = 256;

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

/// A place where a part can stand, in a value that is otherwise as simple as can be.
pub(crate) struct Place {
    /// The space of the part.
    pub space: Space,
    whole_space: Space,
    whole: Raw,
    path: Path,
}

impl Place {
    /// The whole value, with `part` in this place.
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

    /// The places of a value, each before those inside it. The first is the value itself.
    /// Terms are left out, since they have places without end.
    pub fn places(&self) -> Vec<Place> {
        let outermost = self.simplest().map(|whole| Place {
            space: self.clone(),
            whole_space: self.clone(),
            whole,
            path: Path::new(),
        });
        let mut places = Vec::from_iter(outermost);
        let mut expanded = 0;
        while expanded < places.len() && places.len() < MOST_PLACES {
            let inner = places[expanded].inner_places();
            places.extend(inner);
            expanded += 1;
        }
        places
    }
}

impl Place {
    fn inner_places(&self) -> Vec<Self> {
        let mut places = Vec::new();
        let skeletons = self.space.kind().skeletons().into_iter();
        for skeleton in skeletons.filter(|skeleton| !skeleton.parts().is_empty()) {
            let Some(whole) = self.filled(skeleton.clone()) else {
                continue;
            };
            for (index, (space, _)) in self.space.parts(&skeleton).take(MOST_PLACES).enumerate() {
                places.push(Self {
                    space: space.into_owned(),
                    whole_space: self.whole_space.clone(),
                    whole: whole.clone(),
                    path: [&self.path[..], &[index]].concat(),
                });
            }
        }
        places
    }
}
