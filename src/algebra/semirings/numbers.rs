//! Structures on numbers.

use std::cmp::Ordering;
use std::fmt;

use super::{Integer, Natural};
use crate::algebra::Semiring;

/// Exact integers with + and ×.
#[derive(Clone, Copy, Debug, Default)]
pub struct SumProduct;

impl Semiring for SumProduct {
    type Value = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }
}

/// The integers `0..N`, with + and × modulo `N`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Modular<const N: u32>;

impl<const N: u32> Modular<N> {
    fn residue(n: u64) -> u32 {
        const { assert!(N > 0, "the modulus must be positive") };
        (n % u64::from(N)) as u32
    }
}

impl<const N: u32> Semiring for Modular<N> {
    type Value = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        Self::residue(1)
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        Self::residue(u64::from(*a) + u64::from(*b))
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        Self::residue(u64::from(*a) * u64::from(*b))
    }
}

/// Naturals with max and +. Its zero, 0, does not annihilate.
#[derive(Clone, Copy, Debug, Default)]
pub struct NatMaxPlus;

impl Semiring for NatMaxPlus {
    type Value = Natural;

    fn zero(&self) -> Natural {
        Natural::ZERO
    }

    fn one(&self) -> Natural {
        Natural::ZERO
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        a.max(b).clone()
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a + b
    }
}

/// An `f64` with a total order, so that it can be in a set. The two zeros are
/// equal, and so are all NaNs.
#[derive(Clone, Copy)]
pub struct Float(pub f64);

impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        let nan_last = || self.0.is_nan().cmp(&other.0.is_nan());
        self.0.partial_cmp(&other.0).unwrap_or_else(nan_last)
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Float {}

impl fmt::Debug for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Floats with + and ×. Rounding breaks associativity and distributivity.
#[derive(Clone, Copy, Debug, Default)]
pub struct Floats;

impl Semiring for Floats {
    type Value = Float;

    fn zero(&self) -> Float {
        Float(0.0)
    }

    fn one(&self) -> Float {
        Float(1.0)
    }

    fn add(&self, a: &Float, b: &Float) -> Float {
        Float(a.0 + b.0)
    }

    fn mul(&self, a: &Float, b: &Float) -> Float {
        Float(a.0 * b.0)
    }
}

/// `i8` with saturating + and ×. Clamping breaks associativity and distributivity.
#[derive(Clone, Copy, Debug, Default)]
pub struct Saturating;

impl Semiring for Saturating {
    type Value = i8;

    fn zero(&self) -> i8 {
        0
    }

    fn one(&self) -> i8 {
        1
    }

    fn add(&self, a: &i8, b: &i8) -> i8 {
        a.saturating_add(*b)
    }

    fn mul(&self, a: &i8, b: &i8) -> i8 {
        a.saturating_mul(*b)
    }
}
