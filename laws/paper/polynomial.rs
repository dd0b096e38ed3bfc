//! Horner's rule for polynomials, in exact rationals: §2, exercise 2.

use dashu_ratio::RBig;
use itertools::Itertools;

use super::Claim;
use super::claim::{NONE, claim};
use crate::algebra::Semiring;
use crate::algebra::lists::{foldr, horner};
use crate::{Domain, Outcome, for_all};

struct Rationals;

impl Semiring for Rationals {
    type Value = RBig;

    fn zero(&self) -> RBig {
        RBig::ZERO
    }

    fn one(&self) -> RBig {
        RBig::ONE
    }

    fn add(&self, a: &RBig, b: &RBig) -> RBig {
        a + b
    }

    fn mul(&self, a: &RBig, b: &RBig) -> RBig {
        a * b
    }
}

fn rationals() -> Domain<RBig> {
    let fractions = Domain::range(-50_i32..=50).zip(Domain::range(1_u32..=12));
    fractions.map(|(n, d)| RBig::from_parts(n.into(), d.into()))
}

fn power(x: &RBig, exponent: usize) -> RBig {
    (0..exponent).fold(RBig::ONE, |power, _| power * x)
}

/// The polynomial as its first term times a sum of products, where each factor
/// is the ratio of two neighbouring terms. Zero coefficients are skipped.
fn by_ratios(coefficients: &[RBig], x: &RBig) -> RBig {
    let terms = coefficients
        .iter()
        .enumerate()
        .filter(|(_, a)| !a.is_zero());
    let ratios = terms
        .clone()
        .tuple_windows()
        .map(|((i, a), (j, b))| b * power(x, j - i) / a);
    let first = terms
        .clone()
        .next()
        .map_or(RBig::ZERO, |(i, a)| a * power(x, i));
    first * horner(&Rationals, &ratios.collect_vec())
}

pub(super) fn claims() -> Vec<Claim> {
    let statement = "Σ aᵢxⁱ = a₀ + x(a₁ + x(…)) = a₀ Σᵢ Πⱼ₌₀..ᵢ₋₁ aⱼ₊₁x/aⱼ, \
             with zero coefficients skipped";
    let law = claim("list.horner-polynomial", statement, NONE, |_| {
        for_all!((a in rationals().vec_of(..=7), x in rationals()) => {
            let sum = a.iter().enumerate().fold(RBig::ZERO, |sum, (i, a)| sum + a * power(x, i));
            let is = |other: RBig| Outcome::sides(sum == other, &sum, &other);
            is(foldr(a, RBig::ZERO, |a, rest| a + x * rest)).and(|| is(by_ratios(a, x)))
        })
    });
    vec![law.at("§2", &[2])]
}
