//! Weights for shortest paths: `+` chooses between routes, and `*` joins two legs.
//! Dynamic programming over them is right only if they are a semiring.
//!
//! `cargo run --example weights`

use std::ops::{Add, Mul};

use lawcheck::{Domain, laws};
use num_traits::{One, Zero};

/// A distance. The greatest stands for no route.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Distance(u32);

impl Add for Distance {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }
}

impl Mul for Distance {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Zero for Distance {
    fn zero() -> Self {
        Self(u32::MAX)
    }

    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl One for Distance {
    fn one() -> Self {
        Self(0)
    }
}

fn main() {
    laws::num::idempotent_semiring(Domain::<u32>::arbitrary().map(Distance)).assert();
    println!("Unsigned distances are an idempotent semiring.\n");

    // The same with signs: a negative leg now makes "no route" a route.
    let signed = Domain::<i32>::arbitrary();
    let report = laws::semiring(
        signed,
        i32::MAX,
        0,
        |a, b| *a.min(b),
        |a, b| a.saturating_add(*b),
    )
    .check();
    print!("{report}");
    assert!(!report.is_ok());
}

#[test]
fn runs() {
    main();
}
