//! Ten false laws, each on a standard type and on two newtypes of it.

use std::collections::BTreeSet;

use super::Contest;
use super::hash;
use super::types::{Shrinking, Unshrinking, Wraps};

type Plain<T> = T;
pub type Matrix = (i32, i32, i32, i32);

/// `op` on the values inside.
fn lifted<T, W: Wraps<T>>(a: &W, b: &W, op: impl Fn(&T, &T) -> T) -> W {
    W::wrap(op(a.inner(), b.inner()))
}

fn finite(x: &impl Wraps<f64>) -> bool {
    x.inner().is_finite()
}

fn add<W: Wraps<f64>>(a: &W, b: &W) -> W {
    lifted(a, b, |a, b| a + b)
}

fn sum(set: &impl Wraps<BTreeSet<i32>>) -> i32 {
    set.inner().iter().fold(0, |sum, n| sum.wrapping_add(*n))
}

fn union<W: Wraps<BTreeSet<i32>>>(a: &W, b: &W) -> W {
    lifted(a, b, |a, b| a | b)
}

pub fn product(&(a, b, c, d): &Matrix, &(e, f, g, h): &Matrix) -> Matrix {
    let dot = |p: i32, q: i32, r: i32, s: i32| p.wrapping_mul(q).wrapping_add(r.wrapping_mul(s));
    (
        dot(a, e, b, g),
        dot(a, f, b, h),
        dot(c, e, d, g),
        dot(c, f, d, h),
    )
}

fn first(pair: &impl Wraps<(i32, i32)>) -> i32 {
    pair.inner().0
}

fn number(n: &impl Wraps<i32>) -> i32 {
    *n.inner()
}

fn folded(text: &impl Wraps<String>) -> String {
    text.inner().to_lowercase()
}

macro_rules! ten_laws_on {
    ($form:ident) => {
        vec![
            associative!("`saturating_add` is associative", $form<i32>, |a, b| {
                lifted(a, b, |a: &i32, b| a.saturating_add(*b))
            }),
            contest!("`+` is associative on finite floats",
                (a: $form<f64>, b: $form<f64>, c: $form<f64>) if finite(a) && finite(b) && finite(c)
                => add(&add(a, b), c) == add(a, &add(b, c));
                by lawcheck::laws::semigroup(
                    lawcheck::Domain::<$form<f64>>::arbitrary().filter(finite), add)),
            contest!("the sum of a union is the sum of the sums",
                (a: $form<BTreeSet<i32>>, b: $form<BTreeSet<i32>>)
                => sum(&union(a, b)) == sum(a).wrapping_add(sum(b));
                by lawcheck::laws::homomorphism(
                    lawcheck::Domain::<$form<BTreeSet<i32>>>::arbitrary(),
                    sum, union, |a, b| a.wrapping_add(*b))),
            commutative!("the 2×2 matrix product commutes", $form<Matrix>, |a, b| {
                lifted(a, b, product)
            }),
            associative!("the average, rounded down, is associative", $form<u8>, |a, b| {
                lifted(a, b, |a: &u8, b| a.midpoint(*b))
            }),
            antisymmetric!("comparing by the first field is antisymmetric", $form<(i32, i32)>,
                |a, b| first(a) <= first(b)),
            transitive!("differing by at most 1 is transitive", $form<i32>, |a, b| {
                number(a).abs_diff(number(b)) <= 1
            }),
            contest!("strings equal ignoring case hash alike",
                (a: $form<String>, b: $form<String>) if folded(a) == folded(b) => hash(a) == hash(b)),
            commutative!("the greater by the first field commutes", $form<(i32, i32)>, |a, b| {
                if first(a) >= first(b) { *a } else { *b }
            }),
            contest!("`wrapping_abs` is never negative",
                (a: $form<i32>) => number(a).wrapping_abs() >= 0),
        ]
    };
}

pub fn plain() -> Vec<Contest> {
    ten_laws_on!(Plain)
}

pub fn with_a_shrinker() -> Vec<Contest> {
    ten_laws_on!(Shrinking)
}

pub fn with_no_shrinker() -> Vec<Contest> {
    ten_laws_on!(Unshrinking)
}
