//! The nonzero octonions with exact rational parts. Their product neither commutes nor associates.

use std::ops::{Add, Sub};

use dashu_ratio::RBig;
use lawcheck::{Domain, Signature};

/// The eight parts of an octonion, or the fewer parts of a quaternion, a complex or a real number.
type Parts = Vec<RBig>;

pub fn octonions() -> Signature {
    let whole = Domain::<[i8; 8]>::any().filter(|parts| *parts != [0; 8]);
    Signature::new()
        .domain(whole.map(|parts| parts.map(RBig::from).to_vec()))
        .op("1", || [1, 0, 0, 0, 0, 0, 0, 0].map(RBig::from).to_vec())
        .op("inv", |x: &Parts| inverse(x))
        .op("*", |x: &Parts, y: &Parts| product(x, y))
}

fn conjugate(x: &[RBig]) -> Parts {
    let imaginary = x[1..].iter().map(|part| -part);
    [x[0].clone()].into_iter().chain(imaginary).collect()
}

fn inverse(x: &[RBig]) -> Parts {
    let norm = x.iter().fold(RBig::ZERO, |sum, part| sum + part * part);
    conjugate(x).iter().map(|part| part / &norm).collect()
}

/// The Cayley–Dickson product: (a, b)(c, d) = (ac − d̄b, da + bc̄).
fn product(x: &[RBig], y: &[RBig]) -> Parts {
    if let ([x], [y]) = (x, y) {
        return vec![x * y];
    }
    let ((a, b), (c, d)) = (x.split_at(x.len() / 2), y.split_at(y.len() / 2));
    let partwise = |p: Parts, q: Parts, op: fn(RBig, RBig) -> RBig| {
        p.into_iter().zip(q).map(move |(p, q)| op(p, q))
    };
    let first = partwise(product(a, c), product(&conjugate(d), b), RBig::sub);
    let second = partwise(product(d, a), product(b, &conjugate(c)), RBig::add);
    first.chain(second).collect()
}
