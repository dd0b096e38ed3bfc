//! Finds the small and the special values of a foreign type.
//!
//! Generators rarely give small values, but shrinkers lead to them. The census
//! steers a shrinker by reading the numbers and letters in the `Debug` text.
//! It uses no seed, so what it finds is the same in every run.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::reading::{Atom, Reading};
use super::{Colony, Specimen};
use crate::engine::dice::{Dice, mix};
use crate::engine::panics::catch;
use crate::engine::raw::Raw;

/// How many values are drawn; four times as many of a type with no shrinker.
const SAMPLES: usize = 384;
/// How many bytes of text may be read while steering.
const READING_BUDGET: usize = 250_000;
/// The length of text past which a value is too large to be worth drawing.
const LARGE_TEXT: usize = 6_000;

pub(in crate::engine) struct Census {
    /// Shortest text first.
    by_size: Vec<Specimen>,
    /// In the order of their text without case, where neighbours are alike.
    by_text: Vec<Specimen>,
    corners: Vec<Specimen>,
    /// The greatest size to ask the generator for.
    pub largest_size: usize,
}

impl Census {
    pub(super) fn take(colony: &Colony) -> Self {
        let mut dice = Dice::new(0);
        let mut sample = |i: usize| catch(|| colony.specimen(2 + i % 3, dice.bits())).ok();
        let mut samples = (0..SAMPLES).filter_map(&mut sample).collect_vec();
        if samples
            .iter()
            .take(20)
            .all(|s| s.shrinks().next().is_none())
        {
            samples.extend((0..3 * SAMPLES).filter_map(sample));
        }
        let mut guide = Guide(READING_BUDGET / 4);
        let corners = guide.corners(&samples);
        guide.0 += READING_BUDGET;
        let small = guide.small_values(&samples);

        let all = small.into_iter().chain(corners.clone()).chain(samples);
        let mut by_size = all.sorted_by(Specimen::simplicity).collect_vec();
        by_size.dedup_by(|s, t| s.text() == t.text());
        let mut by_text = by_size.clone();
        by_text.sort_by_cached_key(|specimen| specimen.text().to_lowercase());
        Self {
            by_size,
            by_text,
            corners,
            largest_size: largest_size(colony),
        }
    }

    pub fn smallest(&self) -> impl Iterator<Item = Raw> {
        self.by_size.iter().cloned().map(Raw::Foreign)
    }

    /// The next larger value than `raw`.
    pub fn after(&self, raw: &Raw) -> Option<Raw> {
        let Raw::Foreign(specimen) = raw else {
            return None;
        };
        let next = self
            .by_size
            .partition_point(|s| s.simplicity(specimen).is_le());
        self.by_size.get(next).cloned().map(Raw::Foreign)
    }

    pub fn corners(&self) -> impl Iterator<Item = Raw> {
        let corners = self.corners.iter().cloned().map(Raw::Foreign);
        self.smallest().take(3).interleave(corners)
    }

    pub(super) fn small(&self, dice: &mut Dice) -> Option<Specimen> {
        let bound = self.by_size.len().min(16 << dice.below(6));
        self.by_size.get(dice.below(bound)).cloned()
    }

    pub(super) fn corner(&self, dice: &mut Dice) -> Option<Specimen> {
        self.corners.get(dice.below(self.corners.len())).cloned()
    }

    /// One of a few values whose texts start alike; `anchor` says which few.
    pub(super) fn around(&self, anchor: u64, dice: &mut Dice) -> Option<Specimen> {
        let index = (anchor >> 40) as usize + dice.below(12);
        self.by_text
            .get(index.checked_rem(self.by_text.len())?)
            .cloned()
    }
}

/// Raises the size until values get large. Small steps keep a generator that
/// grows exponentially from running away.
fn largest_size(colony: &Colony) -> usize {
    let mut size = 4_usize;
    while size < 600 {
        let next = size + size.div_ceil(3);
        let length = |seed| catch(|| colony.specimen(next, seed).text().len()).unwrap_or(0);
        // quickcheck's default size is 100, so a generator has to bear that much.
        let limit = if next <= 100 {
            4 * LARGE_TEXT
        } else {
            LARGE_TEXT
        };
        if (0..3).any(|seed| length(mix(seed, next as u64)) > limit) {
            break;
        }
        size = next;
    }
    size
}

/// Steers shrinkers, and holds the number of bytes that it may still read.
struct Guide(usize);

impl Guide {
    fn read(&mut self, specimen: &Specimen) -> Option<Reading> {
        let text = specimen.text();
        self.0 = self.0.checked_sub(text.len() + 16)?;
        Some(Reading::of(text))
    }

    /// Shrinks `start` towards the atoms that `aim` gives, keeping its form.
    fn steer(&mut self, start: &Specimen, mut aim: impl FnMut(Atom) -> Atom) -> Specimen {
        let mut here = Reading::of(start.text());
        let reachable = |&atom: &Atom| Some(aim(atom)).filter(|&t| atom.reaches(t)).unwrap_or(atom);
        let targets = here.atoms.iter().map(reachable).collect_vec();
        let mut current = start.clone();
        while here.atoms != targets {
            let mut read = current.shrinks().map_while(|s| Some((self.read(&s)?, s)));
            let Some(step) = read.find(|(next, _)| {
                next.skeleton == here.skeleton
                    && next.atoms != here.atoms
                    && next
                        .atoms
                        .iter()
                        .zip(&targets)
                        .all(|(atom, t)| atom.reaches(*t))
            }) else {
                break;
            };
            (here, current) = step;
        }
        current
    }

    /// A few values of each form, steered to small atoms, and what they shrink to.
    fn small_values(&mut self, samples: &[Specimen]) -> Vec<Specimen> {
        let form = |specimen: &&Specimen| {
            let reading = Reading::of(specimen.text());
            let class = |atom: &Atom| match *atom {
                Atom::Number(x) => u64::from(x.abs() > 3.0) + 2 * u64::from(x < 0.0),
                Atom::Letter(c) => u64::from(c >= 'b'),
            };
            reading.atoms.iter().map(class).fold(reading.skeleton, mix)
        };
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        for start in samples.iter().unique_by(form).take(24) {
            let small = self.steer(start, |atom| match atom {
                Atom::Number(x) => Atom::Number(3_f64.copysign(x)),
                Atom::Letter(_) => Atom::Letter('b'),
            });
            let letters = ['a', 'B', 'A', '0'].map(|letter| {
                self.steer(&small, |atom| match atom {
                    Atom::Letter(_) => Atom::Letter(letter),
                    number => number,
                })
            });
            let mut family = vec![small];
            family.extend(
                letters
                    .into_iter()
                    .filter(|s| seen.insert(s.text().to_owned())),
            );
            let mut expanded = 0;
            while expanded < family.len() && family.len() < 64 {
                let shrinks = family[expanded].shrinks().take(40);
                let legible = shrinks.take_while(|s| self.read(s).is_some());
                family.extend(legible.filter(|s| seen.insert(s.text().to_owned())));
                expanded += 1;
            }
            found.append(&mut family);
        }
        found.extend(samples.first().map(|start| self.bottom(start)));
        found
    }

    /// Follows the first shrink to its end.
    fn bottom(&mut self, start: &Specimen) -> Specimen {
        self.0 += 4_000;
        let first = |s: &Specimen| s.shrinks().next().filter(|next| self.read(next).is_some());
        let descent = std::iter::successors(Some(start.clone()), first);
        descent.last().unwrap_or_else(|| start.clone())
    }

    /// Values with a number that the generator favours, or a form of their
    /// own (as NaN has), and with their other numbers at zero.
    fn corners(&mut self, samples: &[Specimen]) -> Vec<Specimen> {
        let readings = samples.iter().map(|s| Reading::of(s.text())).collect_vec();
        let mut counts = FxHashMap::<u64, usize>::default();
        for atom in readings.iter().flat_map(|reading| &reading.atoms) {
            *counts.entry(atom.bits()).or_default() += 1;
        }
        let favoured = |atom: Atom| match atom {
            Atom::Number(x) => {
                counts[&atom.bits()] >= 3 && (x.abs() > 100.0 || x.to_bits() << 1 == 0)
            }
            Atom::Letter(_) => false,
        };
        let kind = |(_, reading): &(&Specimen, &Reading)| {
            let special = reading
                .atoms
                .iter()
                .map(|&a| if favoured(a) { a.bits() } else { 0 });
            special.fold(reading.skeleton, mix)
        };
        let novel = samples.iter().zip(&readings).unique_by(kind).take(48);
        let plain = |atom| match atom {
            Atom::Number(_) if !favoured(atom) => Atom::Number(0.0),
            _ => atom,
        };
        novel.map(|(start, _)| self.steer(start, plain)).collect()
    }
}
