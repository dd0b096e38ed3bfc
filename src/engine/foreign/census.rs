//! The small, the special and the related values of a foreign type.
//!
//! The census uses no seed, so what it finds is the same in every run.

use std::cell::OnceCell;

use itertools::Itertools;

use super::kin::{self, Group};
use super::{Colony, DEFAULT_SIZE, Specimen, guide};
use crate::engine::dice::{Dice, mix};
use crate::engine::panics::catch;
use crate::engine::raw::Raw;

/// How many values are drawn.
const SAMPLES: usize = 600;
/// How many are drawn of a type with no shrinker, where only chance makes values alike.
const SAMPLES_WITHOUT_SHRINKER: usize = 6_000;
/// The most that the lengths of the samples' texts add up to.
const SAMPLED_TEXT: usize = 300_000;
/// The length of text past which a value is too large to be worth drawing.
const LARGE_TEXT: usize = 6_000;

pub(in crate::engine) struct Census {
    /// Plainest first.
    values: Vec<Specimen>,
    corners: Vec<Specimen>,
    /// Small values, each with what it shrinks to.
    families: Vec<Group>,
    kin: OnceCell<Vec<Vec<Group>>>,
    /// The greatest size to ask the generator for.
    pub largest_size: usize,
}

impl Census {
    pub(super) fn take(colony: &Colony) -> Self {
        let largest_size = largest_size(colony);
        let (mut dice, mut text_left) = (Dice::new(0), SAMPLED_TEXT);
        let sizes = [2, 3, 4, 2, 3, 4, 2, 8].map(|size| largest_size.min(size));
        let mut draw = |count: usize| {
            let drawn = sizes.iter().cycle().take(count);
            let drawn = drawn.filter_map(|&size| catch(|| colony.specimen(size, dice.bits())).ok());
            let affordable = drawn.take_while_inclusive(|sample| {
                text_left = text_left.saturating_sub(sample.text().len());
                text_left > 0
            });
            affordable.collect_vec()
        };
        let mut samples = draw(SAMPLES);
        if samples
            .iter()
            .take(20)
            .all(|s| s.shrinks().next().is_none())
        {
            samples.extend(draw(SAMPLES_WITHOUT_SHRINKER - SAMPLES));
        }
        let corners = guide::corners(&samples);
        let mut families = guide::small_families(&samples);
        let mut values = [families.concat(), corners.clone(), samples].concat();
        values.sort_by(|s, t| s.reading().precedence(t.reading()));
        values.dedup_by(|s, t| s.text() == t.text());
        families.retain(|family| family.len() > 1);
        Self {
            values,
            corners,
            families,
            kin: OnceCell::new(),
            largest_size,
        }
    }

    pub fn smallest(&self) -> impl Iterator<Item = Raw> {
        self.values.iter().cloned().map(Raw::Foreign)
    }

    /// The value that is listed after `raw`.
    pub fn after(&self, raw: &Raw) -> Option<Raw> {
        let Raw::Foreign(specimen) = raw else {
            return None;
        };
        let is_earlier = |s: &Specimen| s.reading().precedence(specimen.reading()).is_le();
        let next = self.values.partition_point(is_earlier);
        self.values.get(next).cloned().map(Raw::Foreign)
    }

    pub fn corners(&self) -> impl Iterator<Item = Raw> {
        let corners = self.corners.iter().cloned().map(Raw::Foreign);
        // With room left, the head of each family, then the second of each, and so on.
        let ranked = self
            .families
            .iter()
            .flat_map(|family| family.iter().enumerate());
        let members = ranked
            .sorted_by_key(|(rank, _)| *rank)
            .map(|(_, member)| member.clone());
        self.smallest()
            .take(3)
            .interleave(corners)
            .chain(members.map(Raw::Foreign))
    }

    /// Pairs of small values that are alike.
    pub fn related_pairs(&self) -> impl Iterator<Item = [Raw; 2]> {
        let plainest = self.kin().iter().flat_map(|groups| {
            let by_second = |g: &&Group, h: &&Group| g[1].reading().precedence(h[1].reading());
            groups
                .iter()
                .filter(|group| group.len() > 1)
                .k_smallest_by(32, by_second)
        });
        let pairs = plainest.flat_map(|group| group.iter().take(4).permutations(2));
        pairs.map(|pair| [0, 1].map(|i| Raw::Foreign(pair[i].clone())))
    }

    pub(super) fn small(&self, dice: &mut Dice) -> Option<Specimen> {
        let bound = self.values.len().min(16 << dice.below(7));
        self.values.get(dice.below(bound)).cloned()
    }

    pub(super) fn corner(&self, dice: &mut Dice) -> Option<Specimen> {
        self.corners.get(dice.below(self.corners.len())).cloned()
    }

    /// One of a few values that are alike; `anchor` says which few.
    pub(super) fn relative(&self, anchor: u64, dice: &mut Dice) -> Option<Specimen> {
        fn chosen<T>(items: &[T], bits: u64) -> Option<&T> {
            items.get(usize::from(bits as u16).checked_rem(items.len())?)
        }
        let groups = match anchor >> 8 & 1 {
            0 if !self.families.is_empty() => &self.families,
            _ => chosen(self.kin(), anchor >> 16)?,
        };
        let group = chosen(groups, anchor >> 32)?;
        // The first of a family are the richest.
        let bound = group.len().min(8 << dice.below(4));
        group.get(dice.below(bound)).cloned()
    }

    fn kin(&self) -> &[Vec<Group>] {
        self.kin.get_or_init(|| kin::groups(&self.values))
    }
}

/// Raises the size until values get large. Small steps keep a generator that
/// grows exponentially from running away.
fn largest_size(colony: &Colony) -> usize {
    let mut size = 4_usize;
    while size < 400 {
        let next = size + size.div_ceil(3);
        let length = |seed| catch(|| colony.specimen(next, seed).text().len()).unwrap_or(0);
        // A generator has to bear quickcheck's default size.
        let limit = LARGE_TEXT * if next <= DEFAULT_SIZE { 4 } else { 1 };
        if (0..3).any(|seed| length(mix(seed, next as u64)) > limit) {
            break;
        }
        size = next;
    }
    size
}
