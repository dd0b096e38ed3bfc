//! Integers: their order of simplicity, corners, neighbours and shrinks.

use std::hint::select_unpredictable;

use super::Style;
use crate::engine::dice::{Dice, mix};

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

/// Simpler integers to try in place of `n`, the boldest first.
pub(crate) fn simpler(n: i128, origin: i128) -> Vec<i128> {
    let distance = n - origin;
    let halves = std::iter::successors(Some(distance / 2), |d| Some(d / 2));
    let halves = halves.take_while(|d| *d != 0);
    let powers = |base: i128| {
        let powers = std::iter::successors(Some(base), move |p| p.checked_mul(base));
        powers.take_while(move |p| p.unsigned_abs() <= n.unsigned_abs())
    };
    let mut candidates = vec![origin, n.saturating_abs()];
    candidates.extend([1, -1, 2, -2, 3].map(|small| origin.saturating_add(small)));
    // These keep the low digits or bits, on which many faults depend.
    candidates.extend(powers(10).chain(powers(16)).map(|p| n % p));
    candidates.extend(powers(256).map(|p| p * n.signum()));
    candidates.extend(halves.map(|d| n - d));
    candidates.extend([
        n - 2 * n.signum(),
        n - n.signum(),
        (n - n.signum()).saturating_neg(),
    ]);
    candidates.retain(|&c| rank(c) < rank(n));
    candidates
}

impl Ints {
    pub fn key(self) -> u64 {
        let halves = [self.low, self.low >> 64, self.high, self.high >> 64];
        halves.iter().fold(1, |key, half| mix(key, *half as u64))
    }

    pub fn contains(self, n: i128) -> bool {
        (self.low <= n) & (n <= self.high)
    }

    pub fn simplest(self) -> i128 {
        0.clamp(self.low, self.high)
    }

    /// The integer at `index` in the order of [`rank`].
    pub fn nth(self, index: u128) -> i128 {
        let origin = self.simplest();
        let (below, above) = (origin.abs_diff(self.low), self.high.abs_diff(origin));
        let both = below.min(above);
        let (distance, up) = if index <= 2 * both {
            (index.div_ceil(2), index % 2 == 1)
        } else {
            (index - both, above > below)
        };
        if up {
            origin.wrapping_add_unsigned(distance)
        } else {
            origin.wrapping_sub_unsigned(distance)
        }
    }

    /// The integer that is `number` steps above the simplest, going round at the end.
    pub fn numbered(self, number: usize) -> i128 {
        let plain = self.simplest().wrapping_add(number as i128);
        if self.contains(plain) {
            return plain;
        }
        let count = self.high.abs_diff(self.low).saturating_add(1);
        let start = self.simplest().abs_diff(self.low);
        self.low
            .wrapping_add_unsigned(start.wrapping_add(number as u128) % count)
    }

    /// The next integer in the order of [`rank`].
    pub fn after(self, n: i128) -> Option<i128> {
        let next = if n > 0 {
            [Some(-n), n.checked_add(1)]
        } else {
            [1_i128.checked_sub(n), n.checked_sub(1)]
        };
        next.into_iter().flatten().find(|&n| self.contains(n))
    }

    pub fn corners(self) -> impl Iterator<Item = i128> {
        let Self { low, high } = self;
        let (below, above) = (high.saturating_sub(1), low.saturating_add(1));
        let limits = [self.simplest(), high, low, 1, -1, 2, below, above];
        let halfway = [high / 2 + 1, high / 2, low / 2];
        let widths = [8, 16, 32, 7, 15, 31, 53, 63, 64].map(|bits| 1_i128 << bits);
        let widths = widths.into_iter().flat_map(|power| [power, power - 1]);
        let all = limits.into_iter().chain(halfway).chain(widths);
        all.filter(move |&n| self.contains(n))
    }

    #[inline]
    pub fn draw(self, style: Style, dice: &mut Dice) -> i128 {
        let magnitude = match style {
            Style::Sparse if dice.percent(70) => 0,
            Style::Sparse => 1,
            Style::Tiny => dice.below(4) as i128,
            Style::Small => {
                let bound = *dice.pick(&[12, 40, 130, 1100]);
                dice.below(bound) as i128
            }
            Style::Corner => return self.corner(dice),
            Style::Scaled => {
                let bits = dice.between(1, self.width());
                (wide_bits(dice) >> (128 - bits)) as i128
            }
            Style::Uniform => return self.uniform(dice),
        };
        let offset = select_unpredictable(dice.percent(40), -magnitude, magnitude);
        let origin = self.simplest();
        let (ahead, behind) = (origin.saturating_add(offset), origin.saturating_sub(offset));
        match select_unpredictable(self.contains(ahead), ahead, behind) {
            n if self.contains(n) => n,
            _ => self.uniform(dice),
        }
    }

    /// The number of bits that tell the values apart, at most 127.
    fn width(self) -> usize {
        let span = self.high.abs_diff(self.low);
        (128 - span.leading_zeros() as usize).clamp(1, 127)
    }

    fn uniform(self, dice: &mut Dice) -> i128 {
        let span = self.high.abs_diff(self.low);
        let offset = match u64::try_from(span) {
            Ok(_) => (u128::from(dice.bits()) * (span + 1)) >> 64,
            Err(_) => wide_bits(dice) % span.saturating_add(1),
        };
        self.low.wrapping_add_unsigned(offset)
    }

    fn corner(self, dice: &mut Dice) -> i128 {
        let sign = if self.low < 0 && dice.percent(40) {
            -1
        } else {
            1
        };
        let corner = match dice.below(16) {
            0..=4 => self.high,
            5 | 6 => self.low,
            7..=12 => sign << dice.below(self.width()),
            _ => sign * 10_i128.pow(dice.below(self.width() * 3 / 10 + 1) as u32),
        };
        let beside = corner.saturating_add(*dice.pick(&[0, 0, 0, 0, 1, -1, -1, 2, -2]));
        beside.clamp(self.low, self.high)
    }

    /// The sum, difference, product or midpoint of two integers, or the third of their progression.
    pub fn blend(self, m: i128, n: i128, dice: &mut Dice) -> Option<i128> {
        let blend = match dice.below(8) {
            0 | 1 => m.checked_add(n),
            2 => m.checked_sub(n),
            3 => m.checked_add(n).and_then(i128::checked_neg),
            4 => m.checked_mul(n),
            5 => Some(m.midpoint(n)),
            _ => n.checked_sub(m).and_then(|step| n.checked_add(step)),
        };
        blend.filter(|&n| self.contains(n))
    }

    /// The integer before or after `n`.
    pub fn beside(self, n: i128, dice: &mut Dice) -> i128 {
        n.saturating_add(*dice.pick(&[1, -1]))
            .clamp(self.low, self.high)
    }

    /// An integer related to `n`.
    pub fn near(self, n: i128, dice: &mut Dice) -> i128 {
        let step = if dice.percent(50) { 1 } else { -1 };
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
        let choices = [related, n.saturating_add(step), n.saturating_sub(step)];
        choices.into_iter().find(|&n| self.contains(n)).unwrap_or(n)
    }
}

fn wide_bits(dice: &mut Dice) -> u128 {
    u128::from(dice.bits()) << 64 | u128::from(dice.bits())
}
