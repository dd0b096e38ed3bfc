//! Floats of either precision, in a range or all of them.

use super::ints;
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Bias, Fuel, Sampler, Style};
use crate::engine::space::{Candidates, Facts, Kind};

#[derive(Clone, Copy)]
pub(crate) struct Floats {
    /// Whether the values are `f32`s.
    pub single: bool,
    /// The least and the greatest value. Without bounds, NaN is a value too.
    pub bounds: Option<(f64, f64)>,
}

/// Every integer below this is a float.
const EXACT: f64 = (1_u64 << 53) as f64;

/// How many whole numbers are tried in place of a float that is far past [`EXACT`].
const FAR_WHOLES: usize = 8;

/// The floats of the smallest cases, in order.
const PLAIN: [f64; 14] = [
    0.0, 1.0, -1.0, 2.0, 0.5, -0.0, 3.0, 0.1, -2.0, 0.2, 0.3, 1.5, -0.5, 10.0,
];

/// Where a float comes in the order of simplicity. The last field of each variant is the sign.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Whole(u64, bool),
    Fraction {
        binary_digits: u32,
        exponent_size: u32,
        magnitude_bits: u64,
        is_negative: bool,
    },
    Infinite(bool),
    NaN(bool),
}

pub(crate) fn rank(x: f64) -> Rank {
    let is_negative = x.is_sign_negative();
    match x.abs() {
        magnitude if magnitude.is_nan() => Rank::NaN(is_negative),
        f64::INFINITY => Rank::Infinite(is_negative),
        magnitude @ ..EXACT if x.fract() == 0.0 => Rank::Whole(magnitude as u64, is_negative),
        magnitude => Rank::Fraction {
            binary_digits: binary_digits(x),
            exponent_size: exponent(x).unsigned_abs(),
            magnitude_bits: magnitude.to_bits(),
            is_negative,
        },
    }
}

/// The length of the mantissa, without its trailing zeros.
fn binary_digits(x: f64) -> u32 {
    52 - x.to_bits().trailing_zeros().min(52)
}

fn exponent(x: f64) -> i32 {
    ((x.to_bits() >> 52) & 0x7FF) as i32 - 1023
}

/// `2ⁿ`, which is built from its bits because `powi` differs between platforms.
pub(crate) fn power_of_two(n: i32) -> f64 {
    f64::from_bits(((n.clamp(-1022, 1023) + 1023) as u64) << 52)
}

/// Floats near the finite `x` that are whole, have fewer digits, or have a smaller exponent.
fn roundings(x: f64) -> Vec<f64> {
    let mut wholes = ints::towards(0, x.clamp(-EXACT, EXACT) as i128);
    if x.abs() > 2.0 * EXACT {
        wholes.truncate(FAR_WHOLES);
    }
    let mut candidates = Vec::from_iter(wholes.into_iter().map(|n| n as f64));
    // Trying every number of digits would be slow, so the steps halve from both ends.
    let digits = binary_digits(x);
    let is_tried =
        |&kept: &u32| kept < 4 || kept.is_power_of_two() || (digits - kept).is_power_of_two();
    for cleared in (0..digits).filter(is_tried).map(|kept| 52 - kept) {
        let rounded_down = x.to_bits() >> cleared << cleared;
        candidates.extend([rounded_down, rounded_down + (1 << cleared)].map(f64::from_bits));
    }
    let mantissa = x / power_of_two(exponent(x));
    let exponents = ints::towards(0, exponent(x).into()).into_iter();
    candidates.extend(exponents.map(|smaller| mantissa * power_of_two(smaller as i32)));
    candidates
}

impl Floats {
    /// `x` at this precision, if that is within the bounds.
    fn admit(self, x: f64) -> Option<f64> {
        // The sign of a computed NaN differs between platforms.
        let x = if x.is_nan() { f64::NAN } else { x };
        let x = if self.single { f64::from(x as f32) } else { x };
        // `total_cmp` leaves −0 out of a range that starts at +0.
        let is_within = |(low, high): (f64, f64)| low.total_cmp(&x).is_le() && x <= high;
        self.bounds.is_none_or(is_within).then_some(x)
    }

    fn greatest_finite(self) -> f64 {
        if self.single {
            f32::MAX.into()
        } else {
            f64::MAX
        }
    }

    fn special_values(self) -> impl Iterator<Item = f64> {
        let [least_normal, least, epsilon] = match self.single {
            true => [f32::MIN_POSITIVE, f32::from_bits(1), f32::EPSILON].map(f64::from),
            false => [f64::MIN_POSITIVE, f64::from_bits(1), f64::EPSILON],
        };
        let max = self.greatest_finite();
        let (low, high) = self.bounds.unwrap_or((-max, max));
        #[rustfmt::skip]
        let values = [
            0.0, 1.0, -1.0, -0.0, low, high, f64::NAN, f64::INFINITY, -f64::INFINITY,
            0.5, 0.1, 2.0, 2.0 / epsilon, least, least_normal, epsilon, -0.5, 1.0 + epsilon,
        ];
        values.into_iter().filter_map(move |x| self.admit(x))
    }

    fn uniform(self, dice: &mut Dice) -> f64 {
        let (low, high) = self.bounds.unwrap_or((0.0, 1.0));
        let (max, fraction) = (self.greatest_finite(), dice.fraction());
        let x = low.max(-max) * (1.0 - fraction) + high.min(max) * fraction;
        self.admit(x).unwrap_or(low)
    }

    /// A float of any exponent, subnormal too, whose mantissa is at or beside one of its ends or its
    /// middle. Rounding goes wrong there, and a uniform mantissa is never so near.
    fn with_edge_mantissa(self, dice: &mut Dice) -> f64 {
        let (digits, bias) = if self.single { (23, 127) } else { (52, 1023) };
        let exponent = match dice.below(5) {
            0 => 0,
            1 | 2 => dice.between(bias - 70, bias + 70),
            _ => dice.between(0, 2 * bias),
        };
        let edge = ((exponent as u64) << digits) + dice.pick(&[0, 0, 0, 1 << (digits - 1)]);
        let bits = edge.saturating_add_signed(*dice.pick(&[0, 1, 1, 2, -1, -1, -2]));
        match self.single {
            true => f32::from_bits(bits as u32).into(),
            false => f64::from_bits(bits),
        }
    }

    /// The next float of this precision, upwards or downwards.
    fn adjacent(self, x: f64, is_upwards: bool) -> f64 {
        match (self.single, is_upwards) {
            (true, true) => (x as f32).next_up().into(),
            (true, false) => (x as f32).next_down().into(),
            (false, true) => x.next_up(),
            (false, false) => x.next_down(),
        }
    }
}

impl Kind for Floats {
    fn facts(&self) -> Facts {
        let (low, high) = self.bounds.unwrap_or((f64::NAN, f64::NAN));
        Facts {
            count: Facts::uncounted(self.bounds.is_some() && self.special_values().count() == 0),
            is_number: true,
            ..Facts::new(
                "floats",
                [self.single.into(), low.to_bits(), high.to_bits()],
            )
        }
    }

    fn contains(&self, value: &Raw) -> bool {
        matches!(*value, Raw::Float(x) if self.admit(x).map(f64::to_bits) == Some(x.to_bits()))
    }

    fn simplest(&self) -> Option<Raw> {
        let simplest = self.special_values().min_by_key(|&x| rank(x));
        simplest.map(Raw::Float)
    }

    fn draw(&self, sampler: &mut Sampler, bias: Bias, _: Fuel) -> Raw {
        let dice = &mut sampler.dice;
        let magnitude = match bias.style {
            Style::Sparse => f64::from(dice.percent(30)),
            Style::Tiny => dice.below(9) as f64 / *dice.pick(&[1.0, 1.0, 2.0, 4.0]),
            Style::Small if dice.percent(15) => {
                dice.between(1, 12) as f64 / 10_u64.pow(dice.below(16) as u32) as f64
            }
            Style::Small => dice.below(200) as f64 / *dice.pick(&[1.0, 3.0, 10.0, 100.0]),
            Style::Corner | Style::Scaled if dice.percent(25) => self.with_edge_mantissa(dice),
            Style::Corner if dice.percent(25) => power_of_two(dice.below(141) as i32 - 70),
            Style::Corner => *dice.pick(&Vec::from_iter(self.special_values())),
            Style::Scaled => {
                let widest = *dice.pick(&[8, 60, if self.single { 127 } else { 1023 }]);
                let exponent = dice.below(2 * widest + 1) as i32 - widest as i32;
                (1.0 + dice.fraction()) * power_of_two(exponent)
            }
            Style::Uniform if self.bounds.is_some() => return Raw::Float(self.uniform(dice)),
            Style::Uniform => dice.fraction() * *dice.pick(&[1.0, 1e3, 1e9]),
        };
        let x = dice.sign(35) as f64 * magnitude;
        let admitted = self.admit(x).or_else(|| self.admit(-x));
        Raw::Float(admitted.unwrap_or_else(|| self.uniform(dice)))
    }

    fn simpler(&self, value: &Raw) -> Candidates<'_> {
        let x = value.float();
        let mut candidates = Vec::from_iter(self.special_values());
        candidates.extend([x.abs(), x.trunc(), x.ceil()]);
        candidates.sort_by_key(|&candidate| rank(candidate));
        match x.is_finite() {
            true => candidates.extend(roundings(x)),
            false => candidates
                .extend([self.greatest_finite(), power_of_two(1023)].map(|y| y.copysign(x))),
        }
        let admitted = candidates.into_iter().filter_map(|y| self.admit(y));
        Box::new(admitted.filter(move |&y| rank(y) < rank(x)).map(Raw::Float))
    }

    fn successors(&self, value: &Raw) -> Vec<Raw> {
        let plain = PLAIN.iter().filter_map(|&x| self.admit(x)).map(Raw::Float);
        Vec::from_iter(plain.skip_while(|plain| plain != value).nth(1))
    }

    fn corners(&self, _: usize) -> Vec<Raw> {
        self.special_values().map(Raw::Float).collect()
    }

    /// Whole numbers, or else the numbers that split a narrow range evenly.
    fn numbered(&self, number: usize) -> Option<Raw> {
        let (low, high) = self.bounds.unwrap_or((0.0, f64::MAX));
        let step = (high / 65_536.0 - low / 65_536.0).min(1.0);
        let simplest = self.simplest()?;
        let start = if step < 1.0 { low } else { simplest.float() };
        let numbered = self.admit(start + number as f64 * step);
        Some(numbered.map_or(simplest, Raw::Float))
    }

    fn mutate(&self, value: &Raw, sampler: &mut Sampler) -> Option<Raw> {
        let (x, dice) = (value.float(), &mut sampler.dice);
        let step = dice.sign(50) as f64;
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
        Some(Raw::Float(self.admit(related).unwrap_or(x)))
    }

    fn nearest(&self, value: &Raw) -> Option<Raw> {
        match *value {
            Raw::Float(x) => self.admit(x).map(Raw::Float),
            Raw::Int(n) => self.admit(n as f64).map(Raw::Float),
            _ => None,
        }
    }
}

#[test]
fn conforms() {
    use crate::engine::space::{Space, conformance};

    for bounds in [
        None,
        Some((0.25, 0.5)),
        Some((-1e9, -3.0)),
        Some((1.0, 0.0)),
    ] {
        for single in [true, false] {
            conformance::check(&Space::new(Floats { single, bounds }));
        }
    }
}
