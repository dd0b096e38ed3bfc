//! A class of characters, such as `[a-z_]` or `\d`.

use std::iter::successors;

use itertools::Itertools;

use crate::engine::kinds::chars::{Chars, rank};
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler, Style};
use crate::engine::space::{Candidates, Facts, Kind};

/// Within each of these blocks, [`rank`] orders characters by their code. None has a surrogate.
#[rustfmt::skip]
const BLOCKS: [(char, char); 10] = [
    ('a', 'z'), ('A', 'Z'), ('0', '9'), (' ', '/'), (':', '@'), ('[', '`'), ('{', '~'),
    ('\0', '\u{1F}'), ('\u{7F}', '\u{D7FF}'), ('\u{E000}', char::MAX),
];

pub(super) struct Class {
    /// The first and last character of each range, with the simplest range first.
    ranges: Vec<(char, char)>,
}

impl Class {
    /// The characters in these `ranges`, which must not overlap.
    pub fn new(ranges: &[(char, char)]) -> Self {
        let pairs = BLOCKS.iter().cartesian_product(ranges);
        let overlaps = pairs.map(|(block, range)| (block.0.max(range.0), block.1.min(range.1)));
        let ranges = overlaps.filter(|(first, last)| first <= last).collect();
        Self { ranges }
    }

    fn len(&self) -> usize {
        self.ranges.iter().map(width).sum()
    }

    /// The member at `index`, where the simplest comes first.
    fn member(&self, mut index: usize) -> Option<Raw> {
        for range in &self.ranges {
            match index.checked_sub(width(range)) {
                Some(later) => index = later,
                None => return (range.0..=range.1).nth(index).map(Raw::Char),
            }
        }
        None
    }

    /// How many members are simpler than `c`.
    fn index_of(&self, c: char) -> usize {
        let simpler = self
            .ranges
            .iter()
            .take_while(|range| rank(range.0) < rank(c));
        let counts = simpler.map(|range| match (range.0..=range.1).contains(&c) {
            true => width(&(range.0, c)) - 1,
            false => width(range),
        });
        counts.sum()
    }
}

fn width(&(first, last): &(char, char)) -> usize {
    last as usize - first as usize + 1
}

impl Kind for Class {
    fn facts(&self) -> Facts {
        let ends = self.ranges.iter().flat_map(|&(first, last)| [first, last]);
        Facts {
            count: Some(self.len() as u128),
            ..Facts::new("class", ends.map(u64::from))
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        let has = |c| (self.ranges.iter()).any(|&(first, last)| (first..=last).contains(c));
        matches!(value, Raw::Char(c) if has(c))
    }

    fn simplest(&self) -> Option<Raw> {
        self.member(0)
    }

    /// Draws any character first, which suits a large class such as `.`. If that is not a member,
    /// picks one of the ranges and draws from it, so that a narrow range is not lost beside wide ones.
    fn draw(&self, sampler: &mut Sampler, bias: Bias, fuel: Fuel) -> Raw {
        let any = Chars.draw(sampler, bias, fuel);
        if self.contains(&any) {
            return any;
        }
        let dice = &mut sampler.dice;
        let range = dice.pick(&self.ranges);
        let offset = match bias.style {
            Style::Sparse | Style::Tiny => dice.below(width(range).min(3)),
            Style::Corner => *dice.pick(&[0, width(range) - 1]),
            Style::Small | Style::Scaled | Style::Uniform => dice.below(width(range)),
        };
        Raw::Char((range.0..=range.1).nth(offset).unwrap_or(range.0))
    }

    fn simpler<'a>(&'a self, value: &'a Raw) -> Candidates<'a> {
        let index = self.index_of(value.char());
        let steps = successors(Some(index), |step| Some(step / 2)).take_while(|&step| step > 0);
        let by_index = steps.filter_map(move |step| self.member(index - step));
        let landmarks = Chars.simpler(value).filter(|other| self.contains(other));
        Box::new(self.simplest().into_iter().chain(landmarks).chain(by_index))
    }

    fn nth(&self, index: u128) -> Raw {
        self.member(index as usize)
            .expect("the index is below the count")
    }

    fn successors(&self, value: &Raw) -> Vec<Raw> {
        Vec::from_iter(self.member(self.index_of(value.char()) + 1))
    }

    /// The ends of the ranges, in turns with those corners of all characters that are members.
    fn corners(&self, limit: usize) -> Vec<Raw> {
        let ends = self.ranges.iter().flat_map(|&(first, last)| [first, last]);
        let general = Chars
            .corners(usize::MAX)
            .into_iter()
            .filter(|c| self.contains(c));
        let corners = ends.interleave(general.map(|c| c.char())).unique();
        corners.take(limit).map(Raw::Char).collect()
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        self.member(number.checked_rem(self.len())?)
    }

    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        Chars
            .mutate(value, sampler)
            .filter(|other| self.contains(other))
    }
}

#[test]
fn conforms() {
    use crate::engine::space::{Space, conformance};

    for ranges in [
        &[][..],
        &[('x', 'x')],
        &[('-', '.'), ('0', '9'), ('_', '_'), ('a', 'f')],
        &[('\0', '\t'), ('\u{B}', char::MAX)],
    ] {
        conformance::check(&Space::new(Class::new(ranges)));
    }
}

#[test]
fn members_are_in_the_order_of_shrinking() {
    let all = Class::new(&[('\0', char::MAX)]);
    let start = (0..200).map(|index| all.nth(index).char()).collect_vec();
    assert!(start.is_sorted_by_key(|&c| rank(c)));
    assert!((0..).zip(start).all(|(index, c)| all.index_of(c) == index));
}
