//! Ranges of numbers and characters.

use std::ops::Bound;

use super::{Domain, Extent};
use crate::engine::kinds::chars;
use crate::engine::kinds::floats::Floats;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// A type of number or character that [`Domain::range`] takes.
pub trait Number: Copy + 'static {
    /// The numbers between two bounds.
    fn within(low: Bound<Self>, high: Bound<Self>) -> Domain<Self>;
}

macro_rules! integer_ranges {
    ($($int:ty),*) => {$(
        impl Number for $int {
            fn within(low: Bound<Self>, high: Bound<Self>) -> Domain<Self> {
                let end = |bound, inward: i128, open: Self| match bound {
                    Bound::Included(n) => Some(n as i128),
                    Bound::Excluded(n) => (n as i128).checked_add(inward),
                    Bound::Unbounded => Some(open as i128),
                };
                let ends = end(low, 1, Self::MIN).zip(end(high, -1, Self::MAX));
                let (low, high) = ends.unwrap_or((1, 0));
                let space = Space::ints(low, high);
                Domain::new(space, Extent::Bounded, |raw| Some(raw.int() as Self))
            }
        }
    )*};
}

integer_ranges!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize);

impl Number for u128 {
    fn within(low: Bound<Self>, high: Bound<Self>) -> Domain<Self> {
        let end = |bound, inward: i128, open| match bound {
            Bound::Included(n) => Some(n),
            Bound::Excluded(n) => Self::checked_add_signed(n, inward),
            Bound::Unbounded => Some(open),
        };
        let ends = end(low, 1, Self::MIN).zip(end(high, -1, Self::MAX));
        let (low, high) = ends.filter(|(low, high)| low <= high).unwrap_or((1, 0));
        if let Ok(high) = i128::try_from(high) {
            let space = Space::ints(low as i128, high);
            return Domain::new(space, Extent::Bounded, |raw| Some(raw.int() as Self));
        }
        // A raw integer is an `i128`, so here it stands for the distance from `low`. Both signs are
        // needed to reach that far. They alternate, so that a simpler raw value is a lower number.
        let span = high - low;
        let distances = match span {
            Self::MAX => Space::ints(i128::MIN, i128::MAX),
            _ => Space::ints(-((span / 2) as i128), span.div_ceil(2) as i128),
        };
        let build = move |raw: &Raw| low + position_by_simplicity(raw.parts()[0].int());
        // The tuple keeps a counterexample from repeating the number in a `source of` line.
        let space =
            Space::tuple([distances]).shown_by(Box::new(move |raw| Some(build(raw).to_string())));
        Domain::new(space, Extent::Bounded, move |raw| Some(build(raw)))
    }
}

/// The position of `n` in 0, 1, −1, 2, −2, …, `i128::MIN`, the order that shrinking follows.
fn position_by_simplicity(n: i128) -> u128 {
    n.unsigned_abs().saturating_mul(2) - u128::from(n > 0)
}

macro_rules! float_ranges {
    ($($float:ty),*) => {$(
        impl Number for $float {
            fn within(low: Bound<Self>, high: Bound<Self>) -> Domain<Self> {
                let end = |bound, inward: fn(Self) -> Self, open| match bound {
                    Bound::Included(x) => f64::from(x),
                    // Nothing lies past an infinity, and a NaN bound leaves nothing.
                    Bound::Excluded(x) if inward(x) == x => f64::NAN,
                    Bound::Excluded(x) => f64::from(inward(x)),
                    Bound::Unbounded => f64::from(open),
                };
                let floats = Floats {
                    single: size_of::<Self>() == 4,
                    bounds: Some((end(low, Self::next_up, Self::MIN), end(high, Self::next_down, Self::MAX))),
                };
                let space = Space::new(floats);
                Domain::new(space, Extent::Bounded, |raw| Some(raw.float() as Self))
            }
        }
    )*};
}

float_ranges!(f32, f64);

impl Number for char {
    fn within(low: Bound<Self>, high: Bound<Self>) -> Domain<Self> {
        let code = |c: Self| i128::from(u32::from(c));
        let end = |bound, inward: i128, open| match bound {
            Bound::Included(c) => code(c),
            Bound::Excluded(c) => code(c) + inward,
            Bound::Unbounded => code(open),
        };
        let (low, high) = (end(low, 1, Self::MIN), end(high, -1, Self::MAX));
        let below_surrogates = Space::ints(low, high.min(code('\u{D7FF}')));
        let above_surrogates = Space::ints(low.max(code('\u{E000}')), high);
        let build = |raw: &Raw| chars::from_code(raw.taken().1.int());
        let space = Space::choice([below_surrogates, above_surrogates]);
        let space = space.shown_by(Box::new(move |raw| Some(format!("{:?}", build(raw)?))));
        Domain::new(space, Extent::Bounded, build)
    }
}
