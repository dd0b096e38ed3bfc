//! Pairs in which the first part decides the space of the second, as `flat_map` makes them.

use std::borrow::Cow;

use itertools::Itertools;

use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler, Width};
use crate::engine::space::{Candidates, Facts, Kind, Space, interleaved};
use crate::engine::stored::{Reader, Stored};

/// Nothing is known of the second spaces, so they are taken to allow lists of up to this length.
const ASSUMED_LENGTH: usize = 256;

pub(crate) struct Dependent {
    /// Stands for the closure `second`, which cannot be compared.
    pub id: u64,
    pub first: Space,
    /// Gives the space of the second part, which is never empty.
    pub second: Box<dyn Fn(&Raw) -> Space>,
}

impl Dependent {
    /// The pair of `first` and the value that `choose` takes from the space that follows from it.
    fn pair(&self, first: Raw, choose: impl FnOnce(&Space) -> Option<Raw>) -> Option<Raw> {
        let second = choose(&(self.second)(&first))?;
        Some(Raw::from_parts([first, second]))
    }

    /// Like [`pair`](Self::pair), for many second values.
    fn pairs(&self, first: Raw, choose: impl FnOnce(&Space) -> Vec<Raw>) -> Vec<Raw> {
        let seconds = choose(&(self.second)(&first)).into_iter();
        seconds
            .map(|second| Raw::from_parts([first.clone(), second]))
            .collect()
    }
}

impl Kind for Dependent {
    fn facts(&self) -> Facts {
        let facts = Facts::of_parts("dependent", [&self.first]);
        Facts {
            key: Facts::new("dependent", [self.id]).key,
            inner_forms: u64::MAX,
            count: Facts::uncounted(self.first.is_empty()),
            is_choice: false,
            has_sizes: true,
            depends: true,
            longest_list_anywhere: facts.longest_list_anywhere.max(ASSUMED_LENGTH),
            list_levels: facts.list_levels + 1,
            longest_list: facts.longest_list.max(ASSUMED_LENGTH),
            ..facts
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        matches!(value.as_sequence(), Some([first, second])
            if self.first.contains(first) && (self.second)(first).contains(second))
    }

    fn simplest(&self) -> Option<Raw> {
        self.pair(self.first.simplest()?, Space::simplest)
    }

    fn draw(&self, sampler: &mut Sampler, _: Bias, fuel: Fuel) -> Raw {
        let first = sampler.draw_part(&self.first, None);
        let second = sampler.draw_part(&(self.second)(&first), fuel);
        Raw::from_parts([first, second])
    }

    fn draw_wide(&self, sampler: &mut Sampler, width: Width) -> Option<Raw> {
        let is_first_wide = width.weight_of_part(&self.first) > 0 && sampler.dice.percent(50);
        let mut draw = |space: &Space, is_wide| match is_wide {
            true => sampler.wide(space, width),
            false => sampler.draw_part(space, None),
        };
        let first = draw(&self.first, is_first_wide);
        self.pair(first, |second| Some(draw(second, !is_first_wide)))
    }

    /// The second part follows a simpler first one, into whatever space that gives it.
    fn simpler<'a>(&'a self, value: &'a Raw) -> Candidates<'a> {
        let firsts = self.first.kind().simpler(&value.parts()[0]);
        Box::new(
            firsts.flat_map(|first| self.pairs(first, |space| space.fittings(&value.parts()[1]))),
        )
    }

    fn corners(&self, limit: usize) -> Vec<Raw> {
        // A term's corners are those of its leaves, and this pair may look like one of them.
        // Going on into its subterms would multiply the work at each level.
        let seconds = |space: &Space| match space.recurses() {
            true => space.smallest(4),
            false => space.corners(limit),
        };
        // The first part may be a length, so only small ones are sure to be affordable.
        let firsts = self.first.smallest(4).into_iter();
        interleaved(&firsts.map(|first| self.pairs(first, seconds)).collect_vec())
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        let first = self.first.kind().numbered(number % 16)?;
        self.pair(first, |space| space.kind().numbered(number))
    }

    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        let index = usize::from(sampler.dice.percent(70));
        let part = sampler.mutate(&self.part(value, index), &value.parts()[index]);
        self.nearest(&value.replaced(&[index], part))
    }

    fn nearest(&self, value: &Raw) -> Option<Raw> {
        let parts = value.as_sequence()?;
        let fit = |space: &Space, index: usize| match parts.get(index) {
            Some(part) => space.fit(part),
            None => space.simplest(),
        };
        self.pair(fit(&self.first, 0)?, |space| fit(space, 1))
    }

    fn part(&self, value: &Raw, index: usize) -> Cow<'_, Space> {
        match index {
            0 => Cow::Borrowed(&self.first),
            _ => Cow::Owned((self.second)(&value.parts()[0])),
        }
    }

    fn read(&self, stored: &Stored, _: &Space, reader: &mut Reader) -> Option<Raw> {
        let [first, second] = stored.as_parts()? else {
            return None;
        };
        let first = reader.read(&self.first, first)?;
        self.pair(first, |space| reader.read(space, second))
    }
}

#[test]
fn conforms() {
    let lists_of_a_length = |length: &Raw| {
        let length = length.int();
        Space::list(Space::ints(0, length), length as usize, length as usize)
    };
    crate::engine::space::conformance::check(&Space::new(Dependent {
        id: 0,
        first: Space::ints(0, 9),
        second: Box::new(lists_of_a_length),
    }));
}
