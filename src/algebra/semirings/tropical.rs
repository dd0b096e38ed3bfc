//! Semirings whose ⊕ picks the greater or the lesser of two scores.

use std::fmt;
use std::marker::PhantomData;

use super::Integer;
use crate::algebra::Semiring;

/// A number that tropical semirings add and compare.
pub trait Score: Clone + Ord {
    /// The score of nothing.
    const ZERO: Self;

    /// The exact sum.
    ///
    /// # Panics
    ///
    /// If the sum does not fit the type. An [`Integer`] always fits.
    #[must_use]
    fn plus(&self, other: &Self) -> Self;
}

impl Score for Integer {
    const ZERO: Self = Integer::ZERO;

    fn plus(&self, other: &Self) -> Self {
        self + other
    }
}

macro_rules! fixed_width_scores {
    ($($int:ty),*) => {$(
        impl Score for $int {
            const ZERO: Self = 0;

            fn plus(&self, other: &Self) -> Self {
                self.checked_add(*other).expect("a sum of scores overflows; use a wider type")
            }
        }
    )*};
}

fixed_width_scores!(i32, i64, i128);

/// A number, or −∞.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum OrBottom<N> {
    /// −∞
    Bottom,
    /// A number.
    Finite(N),
}

/// A number, or +∞.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum OrTop<N> {
    /// A number.
    Finite(N),
    /// +∞
    Top,
}

macro_rules! extended_number {
    ($name:ident, $infinity:ident, $text:literal) => {
        impl<N> From<N> for $name<N> {
            fn from(n: N) -> Self {
                Self::Finite(n)
            }
        }

        impl<N: Score> $name<N> {
            fn plus(&self, other: &Self) -> Self {
                match (self, other) {
                    (Self::Finite(a), Self::Finite(b)) => Self::Finite(a.plus(b)),
                    _ => Self::$infinity,
                }
            }
        }

        impl<N: fmt::Debug> fmt::Debug for $name<N> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Self::Finite(n) => n.fmt(f),
                    Self::$infinity => f.write_str($text),
                }
            }
        }
    };
}

extended_number!(OrBottom, Bottom, "-∞");
extended_number!(OrTop, Top, "+∞");

macro_rules! tropical {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default)]
        pub struct $name<N = Integer>(PhantomData<N>);

        impl<N> $name<N> {
            /// The semiring on scores of type `N`.
            pub const fn new() -> Self {
                Self(PhantomData)
            }
        }
    };
}

tropical! {
    /// Scores and −∞, with max and +: the semiring of the maximum segment sum.
    MaxPlus
}

tropical! {
    /// Scores and +∞, with min and +: the semiring of shortest paths.
    MinPlus
}

tropical! {
    /// Scores and ±∞, with max and min: the semiring of bottlenecks.
    MaxMin
}

impl<N: Score> Semiring for MaxPlus<N> {
    type Value = OrBottom<N>;

    fn zero(&self) -> Self::Value {
        OrBottom::Bottom
    }

    fn one(&self) -> Self::Value {
        N::ZERO.into()
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        // Comparing the scores themselves lets a loop keep them in registers.
        match (a, b) {
            (OrBottom::Finite(a), OrBottom::Finite(b)) => a.clone().max(b.clone()).into(),
            (OrBottom::Bottom, other) | (other, OrBottom::Bottom) => other.clone(),
        }
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        a.plus(b)
    }
}

impl<N: Score> Semiring for MinPlus<N> {
    type Value = OrTop<N>;

    fn zero(&self) -> Self::Value {
        OrTop::Top
    }

    fn one(&self) -> Self::Value {
        N::ZERO.into()
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        a.min(b).clone()
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        a.plus(b)
    }
}

impl<N: Score> Semiring for MaxMin<N> {
    type Value = OrBottom<OrTop<N>>;

    fn zero(&self) -> Self::Value {
        OrBottom::Bottom
    }

    fn one(&self) -> Self::Value {
        OrTop::Top.into()
    }

    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        a.max(b).clone()
    }

    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        a.min(b).clone()
    }
}
