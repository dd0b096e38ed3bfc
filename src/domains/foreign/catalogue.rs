//! The small, the special and the related values of a foreign type.
//!
//! The catalogue uses no seed, so what it finds is the same in every run.

use std::cell::OnceCell;

use itertools::Itertools;

use super::repeatability::Repeatability;
use super::similar::{self, Group};
use super::steering;
use super::value::{DEFAULT_SIZE, ForeignValue};
use crate::engine::dice::{Dice, mix};
use crate::engine::panics::catch;

/// How many values are drawn.
const SAMPLES: usize = 600;
/// How many are drawn of a type with no shrinker, where only chance makes values alike.
const SAMPLES_WITHOUT_SHRINKER: usize = 6_000;
/// Sampling stops when the texts of the samples have this many bytes in all.
const SAMPLED_TEXT: usize = 300_000;
/// The length of text past which a value is too large to be worth drawing.
const LARGE_TEXT: usize = 6_000;

/// Takes a size and a seed.
type Generate<'a> = dyn Fn(usize, u64) -> Option<ForeignValue> + 'a;

pub(super) struct Catalogue {
    /// The values that were drawn or steered to, with the plainest first.
    values: Vec<ForeignValue>,
    corners: Vec<ForeignValue>,
    /// Each group is a small value, followed by values that it shrinks to.
    shrink_groups: Vec<Group>,
    similar: OnceCell<Vec<Vec<Group>>>,
    pub repeatability: Repeatability,
    /// The greatest size to ask the generator for.
    pub largest_size: usize,
}

impl Catalogue {
    pub fn of(generate: &Generate) -> Self {
        let largest_size = largest_size(generate);
        let repeatability = Repeatability::of(generate, largest_size);
        let (mut dice, mut text_left) = (Dice::new(0), SAMPLED_TEXT);
        let sizes = [2, 3, 4, 2, 3, 4, 2, 8].map(|size| largest_size.min(size));
        let mut draw = |count: usize| {
            let drawn = sizes.iter().cycle().take(count);
            let drawn = drawn.filter_map(|&size| catch(|| generate(size, dice.bits())).ok()?);
            let affordable = drawn.take_while_inclusive(|sample| {
                text_left = text_left.saturating_sub(sample.text().len());
                text_left > 0
            });
            affordable.collect_vec()
        };
        let mut samples = draw(SAMPLES);
        let may_steer = repeatability != Repeatability::ValuesOnly;
        let shrinks = |sample: &ForeignValue| sample.shrinks().next().is_some();
        if !may_steer || !samples.iter().take(20).any(shrinks) {
            samples.extend(draw(SAMPLES_WITHOUT_SHRINKER - SAMPLES));
        }
        let (corners, mut shrink_groups) = match may_steer {
            true => (
                steering::corners(&samples),
                steering::shrink_groups(&samples),
            ),
            false => Default::default(),
        };
        let mut values = [shrink_groups.concat(), corners.clone(), samples].concat();
        values.sort_by(|s, t| s.debug().precedence(t.debug()));
        values.dedup_by(|s, t| s.text() == t.text());
        shrink_groups.retain(|group| group.len() > 1);
        Self {
            values,
            corners,
            shrink_groups,
            similar: OnceCell::new(),
            repeatability,
            largest_size,
        }
    }

    pub fn smallest(&self) -> impl Iterator<Item = ForeignValue> {
        self.values.iter().cloned()
    }

    pub fn numbered(&self, number: usize) -> Option<ForeignValue> {
        self.values
            .get(number.checked_rem(self.values.len())?)
            .cloned()
    }

    /// The value that is listed after `value`.
    pub fn after(&self, value: &ForeignValue) -> Option<ForeignValue> {
        let is_earlier = |s: &ForeignValue| s.debug().precedence(value.debug()).is_le();
        let next = self.values.partition_point(is_earlier);
        self.values.get(next).cloned()
    }

    pub fn corners(&self) -> impl Iterator<Item = ForeignValue> {
        let corners = self.corners.iter().cloned();
        // After the corners come the heads of the groups, then their second members, and so on.
        let ranked = self
            .shrink_groups
            .iter()
            .flat_map(|group| group.iter().enumerate());
        let members = ranked
            .sorted_by_key(|(rank, _)| *rank)
            .map(|(_, member)| member.clone());
        self.smallest().take(3).interleave(corners).chain(members)
    }

    /// Pairs of small values that are alike.
    pub fn related_pairs(&self) -> impl Iterator<Item = [ForeignValue; 2]> {
        let plainest = self.similar().iter().flat_map(|groups| {
            let by_second = |g: &&Group, h: &&Group| g[1].debug().precedence(h[1].debug());
            groups
                .iter()
                .filter(|group| group.len() > 1)
                .k_smallest_by(32, by_second)
        });
        let pairs = plainest.flat_map(|group| group.iter().take(4).permutations(2));
        pairs.map(|pair| [0, 1].map(|i| pair[i].clone()))
    }

    pub fn small(&self, dice: &mut Dice) -> Option<ForeignValue> {
        let bound = self.values.len().min(16 << dice.below(7));
        self.values.get(dice.below(bound)).cloned()
    }

    pub fn corner(&self, dice: &mut Dice) -> Option<ForeignValue> {
        self.corners.get(dice.below(self.corners.len())).cloned()
    }

    /// One of a few values that are alike. The bits of `which` choose those few.
    pub fn member(&self, which: u64, dice: &mut Dice) -> Option<ForeignValue> {
        fn chosen<T>(items: &[T], bits: u64) -> Option<&T> {
            items.get(usize::from(bits as u16).checked_rem(items.len())?)
        }
        let groups = match which >> 8 & 1 {
            0 if !self.shrink_groups.is_empty() => &self.shrink_groups,
            _ => chosen(self.similar(), which >> 16)?,
        };
        let group = chosen(groups, which >> 32)?;
        // The first members of a group have the most parts, and so are favoured.
        let bound = group.len().min(8 << dice.below(4));
        group.get(dice.below(bound)).cloned()
    }

    fn similar(&self) -> &[Vec<Group>] {
        self.similar.get_or_init(|| similar::groups(&self.values))
    }
}

/// Raises the size until values get large. Small steps keep a generator that
/// grows exponentially from running away.
fn largest_size(generate: &Generate) -> usize {
    let mut size = 4_usize;
    while size < 400 {
        let next = size + size.div_ceil(3);
        let length =
            |seed| catch(|| generate(next, seed).map_or(0, |v| v.text().len())).unwrap_or(0);
        // Users expect quickcheck's default size to be tried, so up to that a text may be longer.
        let limit = LARGE_TEXT * if next <= DEFAULT_SIZE { 4 } else { 1 };
        if (0..3).any(|seed| length(mix(seed, next as u64)) > limit) {
            break;
        }
        size = next;
    }
    size
}
