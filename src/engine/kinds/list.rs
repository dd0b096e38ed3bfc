//! Lists, which also stand for strings, sets and maps.

use std::borrow::Cow;
use std::iter::{once_with, repeat_n};

use super::chars::{self, Chars};
use super::ints::Ints;
use super::recursive::draw_sharing_fuel;
use super::runs::{SHORT, run_lengths, spliced, with_runs_reset, without_a_repeat};
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Plan, Sampler, Width};
use crate::engine::shrink::text_fingerprint;
use crate::engine::space::{Candidates, Dimensions, Facts, Kind, LONG, Space, some_positions};
use crate::engine::stored::{Reader, Stored};

/// A list that can have no more items than this has no need of long values.
pub(crate) const NEVER_LONG: usize = 24;
/// A [numbered](Kind::numbered) list of small items spells its number with these many hex digits.
const DIGITS: usize = 4;

/// The lists with `min..=max` items.
pub(crate) struct List {
    pub item: Space,
    pub min: usize,
    pub max: usize,
}

impl List {
    pub fn new(item: Space, min: usize, max: usize) -> Self {
        let max = if item.is_empty() { 0 } else { max };
        Self { item, min, max }
    }

    pub fn is_text(&self) -> bool {
        self.item.as_kind::<Chars>().is_some()
    }

    /// Whether this is a text, or bytes that may be one.
    fn has_words(&self) -> bool {
        self.is_text() || self.item.is_byte()
    }

    /// The characters or the bytes of a `word`.
    fn spelt(&self, word: &str) -> Vec<Raw> {
        match self.is_text() {
            true => word.chars().map(Raw::Char).collect(),
            false => word.bytes().map(|byte| Raw::Int(byte.into())).collect(),
        }
    }

    /// Whether the items are like the actions of a history, in that each is one of a few variants.
    pub fn is_history(&self) -> bool {
        self.max > 1 && self.item.facts().is_choice && !self.item.recurses()
    }

    pub fn has_bound(&self) -> bool {
        self.max < usize::MAX
    }

    pub fn allows(&self, length: usize) -> bool {
        self.min <= length && length <= self.max
    }

    fn random_length(&self, sampler: &mut Sampler, typical: usize, fuel: Fuel) -> usize {
        let length = match (fuel, sampler.planned_length()) {
            (Some(0), _) => 0,
            (Some(_), _) => *sampler.dice.pick(&[0, 1, 1, 1, 2, 2, 2, 3]),
            (None, Some(length)) if self.max > NEVER_LONG => length.min(self.max),
            (None, Some(length)) => length,
            // Inner lists stay short, or sizes would multiply. A wide value has the longer ones.
            _ if sampler.nesting() > 0 || sampler.plan() != Plan::Related && typical > 20 => {
                sampler.dice.between(0, typical.min(6))
            }
            _ => sampler.dice.between(0, typical),
        };
        match length > self.max {
            true => sampler.dice.between(self.min, self.max),
            false => length.max(self.min),
        }
    }

    /// Makes one random change to a list that is not empty.
    fn change(&self, items: &mut Vec<Raw>, sampler: &mut Sampler) {
        let length = items.len();
        let (anywhere, other) = (sampler.dice.below(length), sampler.dice.below(length));
        // Faults gather at the ends.
        let at = *sampler.dice.pick(&[0, length - 1, anywhere, anywhere]);
        match sampler.dice.below(18) {
            0..=2 => items.push(sampler.small_part(&self.item)),
            3 | 4 => items.insert(at, sampler.small_part(&self.item)),
            5 => items.insert(at, items[at].clone()),
            6 | 7 => drop(items.remove(at)),
            8 => items.truncate(anywhere),
            9 => drop(items.drain(..=anywhere)),
            10 if length > 1 => items.swap(at, other),
            11 if length > 1 => items.reverse(),
            12 if length <= SHORT && !self.item.recurses() => {
                let copy = items.clone();
                match sampler.dice.percent(70) {
                    true => drop(items.splice(at..at, copy)),
                    false => items.extend(copy.into_iter().rev()),
                }
            }
            13 if self.is_text() => {
                for item in items {
                    *item = Raw::Char(chars::other_case(item.char()));
                }
            }
            14 if self.has_words() => {
                let at = *sampler.dice.pick(&[at, length]);
                let word = *sampler.dice.pick(&chars::WORDS);
                items.splice(at..at, self.spelt(word));
            }
            _ => items[at] = sampler.mutate_or_redraw(&self.item, &items[at]),
        }
    }

    /// Lists of this `length` with plain items. A long list usually fails for its length alone,
    /// or for having distinct items.
    fn plain_lists(&self, length: usize) -> Vec<Raw> {
        let all_simplest = self
            .item
            .simplest()
            .map(|item| repeat_n(item, length).collect());
        let smallest = Some(self.item.smallest(length)).filter(|items| items.len() == length);
        let numbered =
            (length > SHORT).then(|| (0..length).map(|n| self.item.kind().numbered(n)).collect());
        let lists = [
            all_simplest,
            smallest.map(Raw::from_parts),
            numbered.flatten(),
        ];
        lists.into_iter().flatten().collect()
    }

    /// The integers without the first `run` of them, whose sum goes to the last ones that have room.
    fn keeping_the_sum(&self, items: &[Raw], run: usize) -> Option<Raw> {
        let Ints { low, high } = *self.item.as_kind()?;
        let mut removed = items[..run].iter();
        let mut left_over = removed.try_fold(0_i128, |sum, item| sum.checked_add(item.int()))?;
        let mut kept = items[run..].to_vec();
        for item in kept.iter_mut().rev() {
            let filled = item.int().saturating_add(left_over).clamp(low, high);
            left_over -= filled - item.int();
            *item = Raw::Int(filled);
        }
        (left_over == 0).then(|| Raw::from_parts(kept))
    }

    /// One item in place of two: the sum of two numbers, or two lists joined.
    fn merged(&self, first: &Raw, second: &Raw) -> Option<Raw> {
        let merged = match (first, second) {
            _ if self.item.as_kind::<Self>().is_some() => {
                Raw::from_parts([first.parts(), second.parts()].concat())
            }
            (Raw::Int(m), Raw::Int(n)) if self.item.facts().is_number => {
                Raw::Int(m.saturating_add(*n))
            }
            (Raw::Float(x), Raw::Float(y)) => Raw::Float(x + y),
            _ => return None,
        };
        self.item.kind().nearest(&merged)
    }

    /// Simplifies all copies of the middle item of a long list at once, since the shrinker
    /// itself visits only the items at the ends.
    fn with_copies_simpler<'a>(&'a self, items: &'a [Raw]) -> impl Iterator<Item = Raw> + 'a {
        let middle = items.get(items.len() / 2).filter(|_| items.len() > LONG);
        middle.into_iter().flat_map(move |old| {
            let old_fingerprint = text_fingerprint(old);
            self.item.kind().simpler(old).map(move |new| {
                let replaced = |item| {
                    if text_fingerprint(item) == old_fingerprint {
                        &new
                    } else {
                        item
                    }
                };
                items.iter().map(replaced).cloned().collect()
            })
        })
    }
}

impl Kind for List {
    fn facts(&self) -> Facts {
        let (item, facts) = (self.item.facts(), Facts::of_parts("list", [&self.item]));
        Facts {
            key: Facts::new("list", [item.key, self.min as u64, self.max as u64]).key,
            count: Facts::uncounted(self.min > self.max),
            is_choice: false,
            has_sizes: true,
            fewest_subterms: item.fewest_subterms.saturating_mul(self.min),
            longest_list_anywhere: item.longest_list_anywhere.max(self.max),
            list_levels: item.list_levels + 1,
            longest_list: if item.recurses { 0 } else { self.max },
            longest_history: if self.is_history() { self.max } else { 0 },
            ..facts
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        value.as_sequence().is_some_and(|items| {
            self.allows(items.len()) && items.iter().all(|item| self.item.contains(item))
        })
    }

    fn simplest(&self) -> Option<Raw> {
        (0..self.min).map(|_| self.item.simplest()).collect()
    }

    fn draw(&self, sampler: &mut Sampler, bias: Bias, fuel: Fuel) -> Raw {
        if let Some(list) = sampler.planned_list(self) {
            return list;
        }
        let fuel = fuel.filter(|_| self.item.recurses());
        let length = self.random_length(sampler, bias.length, fuel);
        let list = sampler.nested(|sampler| match fuel {
            Some(fuel) => draw_sharing_fuel(repeat_n(&self.item, length), sampler, fuel),
            None => sampler.items(&self.item, length),
        });
        bias.order.applied_to(list)
    }

    fn draw_wide(&self, sampler: &mut Sampler, width: Width) -> Option<Raw> {
        let of_item = width.weight_of_part(&self.item) * self.max.min(1);
        let weights = [width.weight_of_list(self.max), of_item];
        let is_wide_itself = sampler.dice.weighted(2, |choice| weights[choice])? == 0;
        sampler.nested(|sampler| {
            if is_wide_itself {
                // A size past the bound gives the bound, or its neighbour.
                let most = self.max - sampler.dice.below(2);
                return sampler.wide_list(
                    &self.item,
                    width.size.min(most).max(self.min),
                    width.items,
                );
            }
            let length = (*sampler.dice.pick(&[1, 2, 2, 3, 3, 4, 6, 9])).clamp(self.min, self.max);
            let chosen = sampler.dice.below(length);
            let item = |position| match position == chosen {
                true => sampler.wide(&self.item, width),
                false => sampler.draw_part(&self.item, None),
            };
            Some((0..length).map(item).collect())
        })
    }

    fn simpler<'a>(&'a self, value: &'a Raw) -> Candidates<'a> {
        let (items, length) = (value.parts(), value.parts().len());
        let runs = run_lengths(length).filter(move |&run| length - run >= self.min);
        let plain = once_with(move || self.plain_lists(length)).flatten();
        let without_a_run = runs.clone().flat_map(move |run| {
            let starts = (0..=length - run).step_by(if run > 2 { run } else { 1 });
            some_positions(length, starts).map(move |start| spliced(items, start, run, None))
        });
        let with_the_sum = runs.filter_map(move |run| self.keeping_the_sum(items, run));
        let mergeable = some_positions(length, 1..length).filter(move |_| length > self.min);
        let with_two_merged = mergeable.filter_map(move |index| {
            let merged = self.merged(&items[index - 1], &items[index])?;
            Some(spliced(items, index - 1, 2, Some(merged)))
        });
        Box::new(
            plain
                .chain(without_a_run)
                .chain(without_a_repeat(items, length - self.min))
                .chain(with_the_sum)
                .chain(with_two_merged)
                .chain(with_runs_reset(items, |_| self.item.simplest()))
                .chain(self.with_copies_simpler(items)),
        )
    }

    fn successors(&self, value: &Raw) -> Vec<Raw> {
        let items = value.parts();
        let another = self.item.simplest().filter(|_| items.len() < self.max);
        Vec::from_iter(another.map(|item| spliced(items, items.len(), 0, Some(item))))
    }

    fn corners(&self, limit: usize) -> Vec<Raw> {
        let mut corners = Vec::from_iter(self.simplest());
        let items = self.item.corners(if self.max > 0 { limit } else { 0 });
        corners.extend(
            items
                .iter()
                .map(|item| repeat_n(item, self.min.max(1)).cloned().collect::<Raw>()),
        );
        if self.has_words() {
            let words = chars::WORDS.iter().map(|word| self.spelt(word));
            corners.extend(
                words
                    .filter(|word| self.allows(word.len()))
                    .map(Raw::from_parts),
            );
        }
        if self.allows(2) {
            // Each corner stands beside the simplest item, and beside itself.
            let pairs = items
                .iter()
                .flat_map(|item| [[&items[0], item], [item, &items[0]], [item, item]]);
            corners.extend(
                pairs
                    .take(limit)
                    .map(|pair| Raw::from_parts(pair.map(Raw::clone))),
            );
        }
        corners
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        let item = self.item.kind();
        if self.item.has_sizes() {
            // A list of subterms is as short as it may be, so that the term ends.
            let length = usize::from(!self.item.recurses());
            return (0..length.clamp(self.min, self.max))
                .map(|_| item.numbered(number))
                .collect();
        }
        let digit = |place: usize| (number >> (4 * place.min(DIGITS))) % 16;
        let places = (0..DIGITS.clamp(self.min, self.max)).rev();
        places.map(|place| item.numbered(digit(place))).collect()
    }

    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        if self.max == 0 {
            return None;
        }
        let mut items = value.parts().to_vec();
        sampler.nested(|sampler| match items.is_empty() {
            true => items.push(sampler.small_part(&self.item)),
            false => self.change(&mut items, sampler),
        });
        Some(match self.allows(items.len()) {
            true => Raw::from_parts(items),
            false => value.clone(),
        })
    }

    fn nearest(&self, value: &Raw) -> Option<Raw> {
        let items = value.as_sequence()?;
        let kept = items.iter().take(self.max).map(|item| self.item.fit(item));
        let added = (items.len()..self.min).map(|_| self.item.simplest());
        kept.chain(added).collect()
    }

    fn part(&self, _: &Raw, _: usize) -> Cow<'_, Space> {
        Cow::Borrowed(&self.item)
    }

    fn skeletons(&self) -> Vec<Raw> {
        let items = (0..1.clamp(self.min, self.max)).map(|_| self.item.simplest());
        Vec::from_iter(items.collect::<Option<Raw>>())
    }

    fn dimensions(&self, value: &Raw) -> Dimensions {
        let length = value.parts().len();
        if !self.item.has_sizes() {
            return Dimensions::flat(length);
        }
        // An item counts even if it is empty, unless it is a leaf of a term. And the list of a
        // term's subterms is no level of its own.
        let own = usize::from(!self.item.recurses());
        let mut all = Dimensions::default();
        for item in value.parts() {
            let mut item = self.item.dimensions(item);
            item.size = item.size.max(own);
            all = all.combined(item);
        }
        (all.width, all.depth) = (all.width.max(length), all.depth + own);
        all
    }

    fn show(&self, value: &Raw, items: String) -> String {
        match self.is_text() {
            true => format!(
                "{:?}",
                String::from_iter(value.parts().iter().map(Raw::char))
            ),
            false => format!("[{items}]"),
        }
    }

    fn read(&self, stored: &Stored, _: &Space, reader: &mut Reader) -> Option<Raw> {
        let items = stored.as_parts().filter(|items| self.allows(items.len()))?;
        items
            .iter()
            .map(|item| reader.read(&self.item, item))
            .collect()
    }
}

#[test]
fn conforms() {
    let actions = Space::choice([Space::tuple([]), Space::ints(0, 9)]);
    for (item, min, max) in [
        (Space::ints(-5, 1_000), 0, usize::MAX),
        (Space::new(Chars), 2, 30),
        (actions, 0, 40),
        (Space::ints(1, 0), 0, 5),
        (Space::ints(1, 0), 1, 5),
    ] {
        crate::engine::space::conformance::check(&Space::list(item, min, max));
    }
}
