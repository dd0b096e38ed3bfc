//! Floats: their order of simplicity, corners, neighbours and shrinks.

use super::{Style, ints};
use crate::engine::dice::{Dice, mix};
use crate::lean::{Lean, sort_by};

/// The floats of one precision, all of them or those in `low..=high`.
#[derive(Clone, Copy)]
pub(crate) struct Floats {
    /// Whether they are `f32`s.
    pub single: bool,
    /// With no bounds, NaN is among them.
    pub bounds: Option<(f64, f64)>,
}

/// Below this, every integer is a float.
const EXACT: f64 = (1_u64 << 53) as f64;

/// How many whole numbers are tried in place of a float that is far past [`EXACT`].
const FAR_WHOLES: usize = 8;

fn exponent(x: f64) -> i32 {
    ((x.to_bits() >> 52) & 0x7FF) as i32 - 1023
}

/// `2ⁿ`, built from its bits because `powi` differs between platforms.
fn power_of_two(n: i32) -> f64 {
    f64::from_bits(((n.clamp(-1022, 1023) + 1023) as u64) << 52)
}

/// Orders floats: whole numbers by size, then others by their number of
/// binary digits and their distance from 1, then infinities, then NaN.
pub(crate) fn rank(x: f64) -> (u8, u64, u32, u64, bool) {
    let negative = x.is_sign_negative();
    if !x.is_finite() {
        return (2 + u8::from(x.is_nan()), 0, 0, 0, negative);
    }
    if x.fract() == 0.0 && x.abs() < EXACT {
        return (0, x.abs() as u64, 0, 0, negative);
    }
    let digits = 52 - x.to_bits().trailing_zeros().min(52);
    (
        1,
        digits.into(),
        exponent(x).unsigned_abs(),
        x.abs().to_bits(),
        negative,
    )
}

impl Floats {
    pub fn key(self) -> u64 {
        let (low, high) = self.bounds.unwrap_or((f64::NAN, f64::NAN));
        mix(
            mix(2 + u64::from(self.single), low.to_bits()),
            high.to_bits(),
        )
    }

    pub fn inhabited(self) -> bool {
        self.bounds.is_none_or(|(low, high)| low <= high)
    }

    /// `x` at this precision, if it is in bounds.
    pub fn admit(self, x: f64) -> Option<f64> {
        // The sign of a computed NaN differs between platforms.
        let x = if x.is_nan() { f64::NAN } else { x };
        let x = if self.single { f64::from(x as f32) } else { x };
        let inside = self.bounds.is_none_or(|(low, high)| {
            // −0 is left out of a range that starts at +0.
            low.total_cmp(&x).is_le() && x <= high
        });
        inside.then_some(x)
    }

    /// The greatest value, the least normal one, the least one, and the gap above 1.
    fn limits(self) -> [f64; 4] {
        if self.single {
            [f32::MAX, f32::MIN_POSITIVE, f32::from_bits(1), f32::EPSILON].map(f64::from)
        } else {
            [f64::MAX, f64::MIN_POSITIVE, f64::from_bits(1), f64::EPSILON]
        }
    }

    pub fn simplest(self) -> Option<f64> {
        self.corners().min_by_key(|&x| rank(x))
    }

    /// Floats that ascend with `number`: whole ones, or else those that split the range evenly.
    pub fn numbered(self, number: usize) -> Option<f64> {
        let (low, high) = self.bounds.unwrap_or((0.0, f64::MAX));
        let step = (high / 65_536.0 - low / 65_536.0).min(1.0);
        let start = if step < 1.0 { low } else { self.simplest()? };
        self.admit(start + number as f64 * step)
            .or_else(|| self.simplest())
    }

    /// The special values.
    pub fn corners(self) -> impl Iterator<Item = f64> {
        let [max, normal, least, epsilon] = self.limits();
        let (low, high) = self.bounds.unwrap_or((-max, max));
        let infinity = f64::INFINITY;
        let corners = [
            0.0,
            1.0,
            -1.0,
            -0.0,
            low,
            high,
            f64::NAN,
            infinity,
            -infinity,
            0.5,
            0.1,
            2.0,
            2.0 / epsilon,
            least,
            normal,
            epsilon,
            -0.5,
            1.0 + epsilon,
        ];
        corners.into_iter().filter_map(move |x| self.admit(x))
    }

    /// The next of a few plain values, for the smallest cases.
    pub fn after(self, x: f64) -> Option<f64> {
        let plain = [
            0.0, 1.0, -1.0, 2.0, 0.5, -0.0, 3.0, 0.1, -2.0, 0.2, 0.3, 1.5, -0.5, 10.0,
        ];
        let mut plain = plain.into_iter().filter_map(|x| self.admit(x));
        plain.find(|y| y.to_bits() == x.to_bits())?;
        plain.next()
    }

    pub fn draw(self, style: Style, dice: &mut Dice) -> f64 {
        let widest = if self.single { 127 } else { 1023 };
        let scaled = |dice: &mut Dice, range: usize| {
            (1.0 + dice.fraction()) * power_of_two(dice.below(2 * range + 1) as i32 - range as i32)
        };
        let magnitude = match style {
            Style::Sparse => f64::from(dice.percent(30)),
            Style::Tiny => dice.below(9) as f64 / *dice.pick(&[1.0, 1.0, 2.0, 4.0]),
            Style::Small if dice.percent(15) => {
                dice.between(1, 12) as f64 / 10_u64.pow(dice.below(16) as u32) as f64
            }
            Style::Small => dice.below(200) as f64 / *dice.pick(&[1.0, 3.0, 10.0, 100.0]),
            Style::Corner if dice.percent(25) => power_of_two(dice.below(141) as i32 - 70),
            Style::Corner => {
                let index = dice.below(self.corners().count());
                self.corners().nth(index).unwrap_or(0.0)
            }
            Style::Scaled => {
                let range = *dice.pick(&[8, 60, widest]);
                scaled(dice, range)
            }
            Style::Uniform if self.bounds.is_some() => f64::NAN,
            Style::Uniform => dice.fraction() * *dice.pick(&[1.0, 1e3, 1e9]),
        };
        let x = if dice.percent(35) {
            -magnitude
        } else {
            magnitude
        };
        let inside = self.admit(x).or_else(|| self.admit(-x));
        inside.unwrap_or_else(|| self.uniform(dice))
    }

    fn uniform(self, dice: &mut Dice) -> f64 {
        let (low, high) = self.bounds.unwrap_or((0.0, 1.0));
        let (max, t) = (self.limits()[0], dice.fraction());
        let x = low.max(-max) * (1.0 - t) + high.min(max) * t;
        self.admit(x).unwrap_or(low)
    }

    /// The sum, difference, product or midpoint of two floats, or the third of their progression.
    pub fn blend(self, x: f64, y: f64, dice: &mut Dice) -> Option<f64> {
        self.admit(*dice.pick(&[x + y, x - y, x * y, x.midpoint(y), y + (y - x), x + (x - y)]))
    }

    /// A float related to `x`.
    pub fn near(self, x: f64, dice: &mut Dice) -> f64 {
        let step = if dice.percent(50) { 1.0 } else { -1.0 };
        let tiny = step * power_of_two(-(dice.below(50) as i32));
        let related = match dice.below(10) {
            0 | 1 => self.adjacent(x, step > 0.0),
            2 => -x,
            3 => x + step,
            4 => x * power_of_two(step as i32),
            5 => 1.0 / x,
            6 => x.round(),
            7 => x + tiny,
            8 => x * (1.0 + tiny),
            // Steps of a decimal size straddle the tolerances that people choose.
            _ => x + step * 0.6 / 10_u64.pow(dice.below(13) as u32) as f64,
        };
        self.admit(related).unwrap_or(x)
    }

    /// The next float of this precision, upwards or downwards.
    pub fn adjacent(self, x: f64, up: bool) -> f64 {
        match (self.single, up) {
            (true, true) => (x as f32).next_up().into(),
            (true, false) => (x as f32).next_down().into(),
            (false, true) => x.next_up(),
            (false, false) => x.next_down(),
        }
    }

    /// Simpler floats to try in place of `x`, the boldest first.
    pub fn simpler(self, x: f64) -> Vec<f64> {
        let mut candidates = self.corners().gather();
        candidates.extend([x.abs(), x.trunc(), x.ceil()]);
        sort_by(&mut candidates, &|&x, &y| rank(x).cmp(&rank(y)));
        if x.is_finite() {
            // The wholes just below a far larger float are no nearer to it than the others.
            let wholes = ints::simpler(x.clamp(-EXACT, EXACT) as i128, 0);
            for &n in wholes.iter().take(if x.abs() > 2.0 * EXACT {
                FAR_WHOLES
            } else {
                usize::MAX
            }) {
                candidates.push(n as f64);
            }
            // Fewer binary digits, rounded down and up: in steps that halve from both ends.
            let digits = 52 - x.to_bits().trailing_zeros().min(52);
            let is_tried = |kept: u32| kept.is_power_of_two() || (digits - kept).is_power_of_two();
            for kept in (0..digits).filter(|&kept| kept < 4 || is_tried(kept)) {
                let bits = 52 - kept;
                let down = x.to_bits() >> bits << bits;
                candidates.extend([f64::from_bits(down), f64::from_bits(down + (1 << bits))]);
            }
            for nearer in ints::simpler(exponent(x).into(), 0) {
                candidates.push(x / power_of_two(exponent(x)) * power_of_two(nearer as i32));
            }
        } else {
            candidates.extend([self.limits()[0].copysign(x), power_of_two(1023).copysign(x)]);
        }
        let own_rank = rank(x);
        let admitted = candidates.into_iter().filter_map(|x| self.admit(x));
        admitted.filter(|&y| rank(y) < own_rank).gather()
    }
}
