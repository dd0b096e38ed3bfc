//! `discover!` and `signature!`, which take the operators that a type has.

use std::collections::BTreeSet;
use std::num::Wrapping;
use std::ops::{Add, Mul, Neg, SubAssign};

use itertools::Itertools;
use lawcheck::{Domain, discover, signature};

use crate::assert_says;

#[derive(Clone, Debug, Default, PartialEq, serde::Deserialize)]
struct Money(i64);

impl Add for Money {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl SubAssign<&Self> for Money {
    fn sub_assign(&mut self, other: &Self) {
        self.0 = self.0.saturating_sub(other.0);
    }
}

impl Neg for &Money {
    type Output = Money;

    fn neg(self) -> Money {
        Money(self.0.saturating_neg())
    }
}

/// Its result has another type, so it is no operation of the signature.
impl Mul for Money {
    type Output = i128;

    fn mul(self, other: Self) -> i128 {
        i128::from(self.0) * i128::from(other.0)
    }
}

#[test]
fn any_form_of_an_operator_counts_if_it_gives_the_type() {
    let money = signature!(Domain::<Money>::any());
    assert_eq!(
        format!("{money:?}"),
        r#"Signature ["+", "-", "unary -", "default"]"#
    );
    let found = discover!(Domain::<Money>::any());
    assert!(found.laws().contains("default - x = -x"), "{found}");
    assert_says(&found, "associative, except at");
    money.laws(&found.to_string()).assert();
}

#[test]
fn a_number_has_its_constants_and_one_that_repeats_another_is_said_once() {
    let found = signature!(Domain::<u8>::arbitrary().map(Wrapping))
        .size(3)
        .discover();
    assert_eq!(
        found
            .laws()
            .filter(|law| law.contains("default"))
            .collect_vec(),
        ["default = 0"]
    );
    assert_says(
        &found,
        "`+`, `*`, `-`, `0` and `1` form a commutative ring.",
    );
    assert_eq!(found.to_string().matches("default").count(), 1);
}

#[test]
fn operators_on_references_and_an_equality_of_the_domain_serve() {
    let sets = Domain::<BTreeSet<u8>>::arbitrary();
    assert_says(
        &signature!(sets).size(3).discover(),
        "`&` and `|` form a distributive lattice.",
    );
    let parities = Domain::<u8>::arbitrary()
        .map(Wrapping)
        .equal_by_key(|n| n.0 % 2);
    signature!(parities).laws("x + x = 0").assert();
}
