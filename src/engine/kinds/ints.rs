//! Ranges of integers.

use std::iter::successors;

use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler, Style};
use crate::engine::space::{Candidates, Facts, Kind};

/// The integers `low..=high`.
#[derive(Clone, Copy)]
pub(crate) struct Ints {
    pub low: i128,
    pub high: i128,
}

/// Orders integers as 0, 1, −1, 2, −2, …
pub(crate) fn rank(n: i128) -> (u128, bool) {
    (n.unsigned_abs(), n < 0)
}

/// Integers between `origin` and `n` to try while shrinking, with the biggest steps first.
pub(super) fn towards(origin: i128, n: i128) -> Vec<i128> {
    let halves = successors(Some((n - origin) / 2), |half| Some(half / 2));
    let powers = |base: i128| {
        successors(Some(base), move |power| power.checked_mul(base))
            .take_while(move |power| power.unsigned_abs() <= n.unsigned_abs())
    };
    let sign = n.signum();
    let mut candidates = vec![origin, n.saturating_abs()];
    candidates.extend([1, -1, 2, -2, 3].map(|small| origin.saturating_add(small)));
    // These keep the low digits or bits, on which many faults depend.
    candidates.extend(powers(10).chain(powers(16)).map(|power| n % power));
    candidates.extend(powers(256).map(|power| power * sign));
    candidates.extend(halves.take_while(|half| *half != 0).map(|half| n - half));
    candidates.extend([n - 2 * sign, n - sign, (n - sign).saturating_neg()]);
    candidates.retain(|&candidate| rank(candidate) < rank(n));
    candidates
}

impl Ints {
    pub fn has(self, n: i128) -> bool {
        self.low <= n && n <= self.high
    }

    /// The integer of the range that is nearest to zero.
    pub fn origin(self) -> i128 {
        0.clamp(self.low, self.high)
    }

    pub fn random(self, style: Style, dice: &mut Dice) -> i128 {
        let distance = match style {
            Style::Sparse => dice.percent(30).into(),
            Style::Tiny => dice.below(4) as i128,
            Style::Small => {
                let bound = *dice.pick(&[12, 40, 130, 1100]);
                dice.below(bound) as i128
            }
            Style::Scaled => {
                let bits = dice.between(1, self.width());
                (dice.wide_bits() >> (128 - bits)) as i128
            }
            Style::Corner => return self.random_corner(dice),
            Style::Uniform => return self.uniform(dice),
        };
        let (origin, offset) = (self.origin(), dice.sign(40) * distance);
        match (origin.saturating_add(offset), origin.saturating_sub(offset)) {
            (ahead, _) if self.has(ahead) => ahead,
            (_, behind) if self.has(behind) => behind,
            _ => self.uniform(dice),
        }
    }

    /// The number of bits that tell the values apart, which is at most 127.
    fn width(self) -> usize {
        let span = self.high.abs_diff(self.low);
        (128 - span.leading_zeros() as usize).clamp(1, 127)
    }

    fn uniform(self, dice: &mut Dice) -> i128 {
        let span = self.high.abs_diff(self.low);
        let offset = match u64::try_from(span) {
            Ok(_) => (u128::from(dice.bits()) * (span + 1)) >> 64,
            Err(_) => dice.wide_bits() % span.saturating_add(1),
        };
        self.low.wrapping_add_unsigned(offset)
    }

    /// An integer on or beside a limit, a power of two or a power of ten.
    fn random_corner(self, dice: &mut Dice) -> i128 {
        let sign = dice.sign(if self.low < 0 { 40 } else { 0 });
        let corner = match dice.below(16) {
            0..=4 => self.high,
            5 | 6 => self.low,
            7..=12 => sign << dice.below(self.width()),
            _ => sign * 10_i128.pow(dice.below(self.width() * 3 / 10 + 1) as u32),
        };
        let beside = corner.saturating_add(*dice.pick(&[0, 0, 0, 0, 1, -1, -1, 2, -2]));
        beside.clamp(self.low, self.high)
    }

    /// The first of the `candidates` that is in the range.
    fn first_of(self, candidates: impl IntoIterator<Item = Option<i128>>) -> Option<Raw> {
        let mut candidates = candidates.into_iter().flatten();
        candidates.find(|&n| self.has(n)).map(Raw::Int)
    }
}

impl Kind for Ints {
    fn facts(&self) -> Facts {
        let Self { low, high } = *self;
        let halves = [low, low >> 64, high, high >> 64];
        Facts {
            count: match low <= high {
                true => high.abs_diff(low).checked_add(1),
                false => Some(0),
            },
            is_number: true,
            ..Facts::new("ints", halves.map(|half| half as u64))
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        matches!(*value, Raw::Int(n) if self.has(n))
    }

    fn simplest(&self) -> Option<Raw> {
        Some(Raw::Int(self.origin()))
    }

    fn draw(&self, sampler: &mut Sampler, bias: Bias, _: Fuel) -> Raw {
        Raw::Int(self.random(bias.style, &mut sampler.dice))
    }

    fn simpler(&self, value: &Raw) -> Candidates<'_> {
        let candidates = towards(self.origin(), value.int()).into_iter();
        Box::new(candidates.filter(|&n| self.has(n)).map(Raw::Int))
    }

    fn nth(&self, index: u128) -> Raw {
        let origin = self.origin();
        let (below, above) = (origin.abs_diff(self.low), self.high.abs_diff(origin));
        // The two sides of the origin take turns, until the shorter one runs out.
        let shorter = below.min(above);
        let (distance, is_above) = match index <= 2 * shorter {
            true => (index.div_ceil(2), index % 2 == 1),
            false => (index - shorter, above > below),
        };
        Raw::Int(match is_above {
            true => origin.wrapping_add_unsigned(distance),
            false => origin.wrapping_sub_unsigned(distance),
        })
    }

    fn successors(&self, value: &Raw) -> Vec<Raw> {
        Vec::from_iter(self.first_of(match value.int() {
            n @ 1.. => [Some(-n), n.checked_add(1)],
            n => [1_i128.checked_sub(n), n.checked_sub(1)],
        }))
    }

    fn corners(&self, _: usize) -> Vec<Raw> {
        let Self { low, high } = *self;
        let mut corners = vec![self.origin(), high, low, 1, -1, 2];
        corners.extend([high.saturating_sub(1), low.saturating_add(1)]);
        corners.extend([high / 2 + 1, high / 2, low / 2]);
        for bits in [8, 16, 32, 7, 15, 31, 53, 63, 64] {
            corners.extend([1 << bits, (1 << bits) - 1]);
        }
        let in_range = corners.into_iter().filter(|&n| self.has(n));
        in_range.map(Raw::Int).collect()
    }

    fn numbered(&self, number: usize) -> Option<Raw> {
        let count = self.high.abs_diff(self.low).saturating_add(1);
        let offset = self
            .origin()
            .abs_diff(self.low)
            .wrapping_add(number as u128);
        Some(Raw::Int(self.low.wrapping_add_unsigned(offset % count)))
    }

    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        let (n, dice) = (value.int(), &mut sampler.dice);
        let step = dice.sign(50);
        let related = match dice.below(12) {
            0..=3 => n.saturating_add(step),
            4 => n.saturating_add(step * dice.between(2, 16) as i128),
            5 => n.saturating_neg(),
            6 => n.saturating_mul(2),
            7 => n / 2,
            8 => n.saturating_mul(10),
            9 => self.high.saturating_sub(n),
            10 => n.saturating_add(step << (8 << dice.below(3))),
            _ => n ^ (1 << dice.below(self.width())),
        };
        match self.has(related) {
            true => Some(Raw::Int(related)),
            false => self.first_of([n.checked_add(step), n.checked_sub(step)]),
        }
    }

    fn nearest(&self, value: &Raw) -> Option<Raw> {
        let n = match *value {
            Raw::Int(n) => n,
            Raw::Float(x) => x as i128,
            _ => return None,
        };
        Some(Raw::Int(n.clamp(self.low, self.high)))
    }
}

#[test]
fn conforms() {
    use crate::engine::space::{Space, conformance};

    let widest = (i128::MIN, i128::MAX);
    for (low, high) in [(0, 255), (-3, 20), (-90, -80), (7, 7), (1, 0), widest] {
        conformance::check(&Space::ints(low, high));
    }
}
