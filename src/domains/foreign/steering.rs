//! Steers a foreign type's shrinker to small and special values, by reading
//! the numbers and letters in the `Debug` text of each shrink.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::text::{Atom, DebugText};
use super::value::ForeignValue;
use crate::engine::dice::{Dice, hash_text, mix};

/// How many bytes of text may be read on the way from one sample.
const ALLOWANCE: usize = 24_000;
/// How many bytes may be read for the small values, and half as many for the corners.
const BUDGET: usize = 240_000;
/// The most values that are kept of those that one steered value shrinks to.
const GROUP: usize = 48;

/// The number of bytes that may still be read.
struct Steering(usize);

impl Steering {
    /// Calls `visit` on each of `starts` until `budget` bytes were read.
    fn tour<'a, R>(
        mut budget: usize,
        starts: impl Iterator<Item = &'a ForeignValue>,
        mut visit: impl FnMut(&mut Self, &ForeignValue) -> R,
    ) -> Vec<R> {
        let visits = starts.map_while(|start| {
            let mut steering = Self(ALLOWANCE);
            let result = (budget > 0).then(|| visit(&mut steering, start));
            budget = budget.saturating_sub(ALLOWANCE - steering.0);
            result
        });
        visits.collect_vec()
    }

    fn may_read(&mut self, value: &ForeignValue) -> bool {
        self.0 = self.0.saturating_sub(value.text().len() + 16);
        self.0 > 0
    }

    /// Shrinks `start` towards the atoms that `aim` gives, keeping its form.
    fn steer(&mut self, start: &ForeignValue, mut aim: impl FnMut(Atom) -> Atom) -> ForeignValue {
        let reachable = |&atom: &Atom| Some(aim(atom)).filter(|&t| atom.reaches(t)).unwrap_or(atom);
        let targets = start.debug().atoms.iter().map(reachable).collect_vec();
        let (mut current, mut resume) = (start.clone(), 0);
        while current.debug().atoms != targets {
            let here = current.debug();
            let is_on_the_way = |next: &DebugText| {
                let mut pairs = next.atoms.iter().zip(&targets);
                next.skeleton == here.skeleton
                    && next.atoms != here.atoms
                    && pairs.all(|(atom, target)| atom.reaches(*target))
            };
            let shrinks = current.shrinks().enumerate().skip(resume);
            let mut legible = shrinks.take_while(|(_, next)| self.may_read(next));
            match legible.find(|(_, next)| is_on_the_way(next.debug())) {
                // The next step is mostly to be found where this one was.
                Some((position, next)) => (current, resume) = (next, position.saturating_sub(1)),
                None if resume > 0 => resume = 0,
                None => break,
            }
        }
        current
    }

    /// `heads`, and those of their shrinks that were not seen yet, breadth first.
    fn descendants(
        &mut self,
        heads: Vec<ForeignValue>,
        seen: &mut FxHashSet<u64>,
    ) -> Vec<ForeignValue> {
        let mut is_new = |value: &ForeignValue| seen.insert(hash_text(value.text()));
        let mut group = heads.into_iter().filter(&mut is_new).collect_vec();
        let mut expanded = 0;
        while expanded < group.len() && group.len() < GROUP {
            let shrinks = group[expanded].shrinks().take(40);
            group.extend(shrinks.take_while(|s| self.may_read(s)).filter(&mut is_new));
            expanded += 1;
        }
        group
    }

    /// Follows the first shrink to its end.
    fn bottom(&mut self, start: &ForeignValue) -> ForeignValue {
        let first = |s: &ForeignValue| s.shrinks().next().filter(|next| self.may_read(next));
        let descent = std::iter::successors(Some(start.clone()), first);
        descent.last().unwrap_or_else(|| start.clone())
    }
}

/// For a few samples of each form: that form with small atoms, and what it shrinks to.
pub(super) fn shrink_groups(samples: &[ForeignValue]) -> Vec<Vec<ForeignValue>> {
    let form = |value: &&ForeignValue| {
        let class = |atom: &Atom| match *atom {
            Atom::Number(x) => u64::from(x.abs() > 3.0) + 2 * u64::from(x < 0.0),
            Atom::Letter(c) => u64::from(c >= 'b'),
        };
        let text = value.debug();
        text.atoms.iter().map(class).fold(text.skeleton, mix)
    };
    let (mut seen, mut dice) = (FxHashSet::default(), Dice::new(0));
    let starts = samples.iter().unique_by(form).take(40);
    let mut shrink_groups = Steering::tour(BUDGET, starts, |steering, start| {
        // Equal atoms make ties, and different ones show a mix-up.
        let most = *dice.pick(&[3, 3, 3, 6, 20]);
        let small = steering.steer(start, |atom| match atom {
            Atom::Number(x) => Atom::Number((dice.between(3, most) as f64).copysign(x)),
            Atom::Letter(_) => Atom::Letter('b'),
        });
        let mut heads = vec![small.clone()];
        heads.extend(['a', 'B', 'A', '1', '0', ' '].map(|letter| {
            steering.steer(&small, |atom| match atom {
                Atom::Letter(_) => Atom::Letter(letter),
                number => number,
            })
        }));
        steering.descendants(heads, &mut seen)
    });
    shrink_groups.push(Steering::tour(
        BUDGET,
        samples.iter().take(1),
        Steering::bottom,
    ));
    shrink_groups
}

/// Values with a number that the generator favours, or a form of their own (as
/// NaN has), and with their other numbers at zero.
pub(super) fn corners(samples: &[ForeignValue]) -> Vec<ForeignValue> {
    let mut counts = FxHashMap::<u64, usize>::default();
    for atom in samples.iter().flat_map(|sample| &sample.debug().atoms) {
        *counts.entry(atom.bits()).or_default() += 1;
    }
    // In a narrow type every number recurs, so a favoured one must be three times as frequent as usual.
    let often = 3.max(3 * counts.values().sum::<usize>() / counts.len().max(1));
    let favoured = |atom: Atom| match atom {
        Atom::Number(x) => {
            counts[&atom.bits()] >= often && (x.abs() > 100.0 || x.to_bits() << 1 == 0)
        }
        Atom::Letter(_) => false,
    };
    let kind = |sample: &&ForeignValue| {
        let special = |&atom: &Atom| if favoured(atom) { atom.bits() } else { 0 };
        let text = sample.debug();
        text.atoms.iter().map(special).fold(text.skeleton, mix)
    };
    let plain = |atom| match atom {
        Atom::Number(_) if !favoured(atom) => Atom::Number(0.0),
        _ => atom,
    };
    let novel = samples.iter().unique_by(kind).take(48);
    Steering::tour(BUDGET / 2, novel, |steering, start| {
        steering.steer(start, plain)
    })
}
