//! Semirings that are Boolean algebras.

use std::fmt;

use crate::algebra::Semiring;

/// Booleans with or and and.
#[derive(Clone, Copy, Debug, Default)]
pub struct Boolean;

impl Semiring for Boolean {
    type Value = bool;

    fn zero(&self) -> bool {
        false
    }

    fn one(&self) -> bool {
        true
    }

    fn add(&self, a: &bool, b: &bool) -> bool {
        *a || *b
    }

    fn mul(&self, a: &bool, b: &bool) -> bool {
        *a && *b
    }
}

/// A subset of `0..N`, as one flag an element.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Subset<const N: usize>(pub [bool; N]);

impl<const N: usize> fmt::Debug for Subset<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set()
            .entries((0..N).filter(|&i| self.0[i]))
            .finish()
    }
}

/// Subsets of `N` elements, with ∪ and ∩.
#[derive(Clone, Copy, Debug, Default)]
pub struct Powerset<const N: usize>;

impl<const N: usize> Semiring for Powerset<N> {
    type Value = Subset<N>;

    fn zero(&self) -> Subset<N> {
        Subset([false; N])
    }

    fn one(&self) -> Subset<N> {
        Subset([true; N])
    }

    fn add(&self, a: &Subset<N>, b: &Subset<N>) -> Subset<N> {
        Subset(std::array::from_fn(|i| a.0[i] || b.0[i]))
    }

    fn mul(&self, a: &Subset<N>, b: &Subset<N>) -> Subset<N> {
        Subset(std::array::from_fn(|i| a.0[i] && b.0[i]))
    }
}
