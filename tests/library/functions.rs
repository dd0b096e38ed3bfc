//! The laws of functions, and the families on a type's own operators.

use std::num::{Saturating, Wrapping};
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not};

use lawcheck::{Domain, Suite, laws};
use num_traits::{One, Zero};

use crate::{assert_teeth, refuted, witness};

fn ints() -> Domain<i32> {
    Domain::arbitrary()
}

fn words() -> Domain<String> {
    Domain::arbitrary()
}

#[test]
fn homomorphisms() {
    let join = |a: &String, b: &String| format!("{a}{b}");
    let measure = |f: fn(&String) -> usize| {
        laws::monoid_homomorphism(words(), f, String::new(), join, 0, |m, n| m + n)
    };
    assert_teeth(
        measure(String::len),
        [measure(|word| word.split(' ').count())],
    );
    let trimmed = laws::homomorphism(words(), |word| word.trim().to_owned(), join, join);
    assert_eq!(refuted(trimmed), ["function.homomorphism"]);
}

#[test]
fn round_trips() {
    laws::round_trip(ints(), i32::to_string, |text| text.parse().unwrap()).assert();
    assert_eq!(
        witness(laws::round_trip(ints(), |&n| n as i16, |&n| n.into())),
        ["32768"]
    );
}

#[test]
fn involutions_and_idempotents() {
    let (negate, magnitude) = (|n: &i32| n.wrapping_neg(), |n: &i32| n.saturating_abs());
    assert_teeth(
        laws::involution(ints(), negate),
        [laws::involution(ints(), magnitude)],
    );
    assert_teeth(
        laws::idempotent(ints(), magnitude),
        [laws::idempotent(ints(), negate)],
    );
}

#[test]
fn a_monotone_function_need_not_embed() {
    assert_teeth(
        laws::monotone(ints(), |n| n / 2),
        [laws::monotone(ints(), |n| n.wrapping_add(1))],
    );
    assert_teeth(
        laws::order_embedding(ints(), |&n| f64::from(n)),
        [laws::order_embedding(ints(), |n| n / 2)],
    );
}

/// A bit, whose operators are the tables in the 24 bits of its second field.
#[derive(Clone, Copy, Debug, Default)]
struct Bit(u32, u32);

impl PartialEq for Bit {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $place:literal),*; $($prefix:ident $unary:ident $at:literal),*) => {
        $(impl $operator for Bit {
            type Output = Self;

            #[allow(clippy::suspicious_arithmetic_impl)]
            fn $method(self, other: Self) -> Self {
                let tables = self.1.max(other.1);
                Self(tables >> ($place + 2 * self.0 + other.0) & 1, tables)
            }
        })*
        $(impl $prefix for Bit {
            type Output = Self;

            fn $unary(self) -> Self {
                // The default value has no tables, and its complement is the top.
                let table = if self.1 == 0 { 0b01 } else { self.1 >> $at };
                Self(table >> self.0 & 1, self.1)
            }
        })*
    };
}

operators!(Add add 0, Mul mul 4, Div div 8, BitOr bitor 12, BitAnd bitand 16; Neg neg 20, Not not 22);

impl Zero for Bit {
    fn zero() -> Self {
        Self(0, 0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl One for Bit {
    fn one() -> Self {
        Self(1, 0)
    }
}

#[test]
fn each_operator_family_uses_just_its_own_operators() {
    use laws::num;
    // From the left: `!`, `-`, `&`, `|`, `/`, `*` and `+`, for the field and the lattice of two values.
    const LAWFUL: u32 = 0b0110_1000_1110_1000_1000_0110;
    let bits = |tables: u32| Domain::of([Bit(0, tables), Bit(1, tables)]);
    // Each fault changes what one operator gives on ones.
    let faults = [
        ('+', 2),
        ('*', 7),
        ('/', 11),
        ('|', 15),
        ('&', 19),
        ('-', 21),
        ('!', 23),
    ];
    type Family = fn(Domain<Bit>) -> Suite;
    let families: [(Family, &str); 11] = [
        (num::additive_monoid, "+"),
        (num::additive_group, "+-"),
        (num::multiplicative_monoid, "*"),
        (num::semiring, "+*"),
        (num::commutative_semiring, "+*"),
        (num::ring, "+*-"),
        (num::commutative_ring, "+*-"),
        (num::field, "+*/-"),
        (num::lattice, "|&"),
        (num::distributive_lattice, "|&"),
        (num::boolean_algebra, "|&!"),
    ];
    for (family, operators) in families {
        family(bits(LAWFUL)).assert();
        let noticed = faults
            .iter()
            .filter(|(_, place)| !family(bits(LAWFUL ^ 1 << place)).check().is_ok());
        assert_eq!(String::from_iter(noticed.map(|fault| fault.0)), operators);
    }
    assert_eq!(
        refuted(num::idempotent_semiring(bits(LAWFUL))),
        ["semiring.add-idempotent"]
    );
    num::idempotent_semiring(bits(LAWFUL | 0b1000)).assert();
}

#[test]
fn the_numbers_of_std() {
    laws::num::commutative_ring(ints().map(Wrapping)).assert();
    laws::num::boolean_algebra(Domain::<u64>::arbitrary()).assert();
    let sums = laws::semigroup(ints().map(Saturating), |&a, &b| a + b);
    assert_eq!(refuted(sums), ["semigroup.associative"]);
    let floats = || Domain::range(1e-3..1e3);
    assert!(refuted(laws::num::field(floats())).contains(&"semiring.add-associative".to_owned()));
    laws::num::field(floats().within(1e-12)).assert();
}
