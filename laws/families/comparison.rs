//! The contracts of `PartialEq`, `Eq`, `PartialOrd` and `Ord`, and of comparison functions.

// These laws check that an operator agrees with its long form, which clippy would simplify away.
#![allow(clippy::nonminimal_bool, clippy::double_comparisons, clippy::eq_op)]

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::cmp::{max_by, min_by};
use std::fmt::Debug;

use super::rows::{family, shared};
use crate::engine::{Property, Values};
use crate::{Domain, Suite, equal, for_all};

/// `==` is symmetric and transitive, and `!=` is its negation.
pub fn partial_eq<T: PartialEq + Debug + 'static, E>(domain: Domain<T, E>) -> Suite {
    let d = domain;
    family(
        "std::cmp::PartialEq",
        [
            (
                "partial-eq.symmetric",
                "(a == b) = (b == a)",
                for_all!((a in d, b in d) => equal(a == b, b == a)),
            ),
            (
                "partial-eq.transitive",
                "a == b ∧ b == c ⇒ a == c",
                for_all!((a in d, b in d, c in d) if a == b && b == c => a == c),
            ),
            (
                "partial-eq.ne",
                "(a != b) = !(a == b)",
                for_all!((a in d, b in d) => equal(a != b, !(a == b))),
            ),
        ],
    )
    .closed()
}

/// [`partial_eq`], and each value equals itself.
pub fn eq<T: Eq + Debug + 'static, E>(domain: Domain<T, E>) -> Suite {
    let reflexive = ("eq.reflexive", "a == a", for_all!((a in domain) => a == a));
    partial_eq(domain).and(family("std::cmp::Eq", [reflexive]).closed())
}

/// [`partial_eq`]; `<` is transitive and the dual of `>`; and each operator
/// agrees with `partial_cmp`. Values may be incomparable, so `f64` passes.
pub fn partial_ord<T: PartialOrd + Debug + 'static, E>(domain: Domain<T, E>) -> Suite {
    let d = domain;
    let own = family(
        "std::cmp::PartialOrd",
        [
            (
                "partial-ord.eq",
                "(a == b) = (partial_cmp(a, b) == Some(Equal))",
                for_all!((a in d, b in d) => equal(a == b, T::partial_cmp(a, b) == Some(Equal))),
            ),
            (
                "partial-ord.lt",
                "(a < b) = (partial_cmp(a, b) == Some(Less))",
                for_all!((a in d, b in d) => equal(a < b, T::partial_cmp(a, b) == Some(Less))),
            ),
            (
                "partial-ord.gt",
                "(a > b) = (partial_cmp(a, b) == Some(Greater))",
                for_all!((a in d, b in d) => equal(a > b, T::partial_cmp(a, b) == Some(Greater))),
            ),
            (
                "partial-ord.le",
                "(a <= b) = (a < b || a == b)",
                for_all!((a in d, b in d) => equal(a <= b, a < b || a == b)),
            ),
            (
                "partial-ord.ge",
                "(a >= b) = (a > b || a == b)",
                for_all!((a in d, b in d) => equal(a >= b, a > b || a == b)),
            ),
            (
                "partial-ord.dual",
                "(a < b) = (b > a)",
                for_all!((a in d, b in d) => equal(a < b, b > a)),
            ),
            // Ties meet the premise too: the search builds its chains from them, and
            // a lawful domain of two values has no strict chain.
            (
                "partial-ord.transitive",
                "a < b ∧ b < c ⇒ a < c",
                for_all!((a in d, b in d, c in d) if (a < b || a == b) && (b < c || b == c)
                => !(a < b && b < c) || a < c),
            ),
        ],
    );
    partial_eq(d).and(own.closed())
}

/// [`eq`] and [`partial_ord`]; `cmp` is transitive; and `==`, `partial_cmp`,
/// `min`, `max` and `clamp` agree with it.
pub fn ord<T: Ord + Clone + Debug + 'static, E>(domain: Domain<T, E>) -> Suite {
    let d = domain;
    let own = family(
        "std::cmp::Ord",
        [
            (
                "ord.min",
                "a.min(b) = min_by(a, b, cmp)",
                for_all!((a in d, b in d) => equal(&T::min(a.clone(), b.clone()), min_by(a, b, Ord::cmp))),
            ),
            (
                "ord.max",
                "a.max(b) = max_by(a, b, cmp)",
                for_all!((a in d, b in d) => equal(&T::max(a.clone(), b.clone()), max_by(a, b, Ord::cmp))),
            ),
            (
                "ord.clamp",
                "low <= high ⇒ a.clamp(low, high) = low if a < low, high if a > high, else a",
                for_all!((a in d, low in d, high in d) if low <= high => equal(
                    &T::clamp(a.clone(), low.clone(), high.clone()),
                    if a < low { low } else if a > high { high } else { a },
                )),
            ),
        ],
    );
    ord_by_reference(d).and(own.closed())
}

/// The laws of [`ord`] that need no `Clone`.
pub(super) fn ord_by_reference<T: Ord + Debug + 'static, E>(d: Domain<T, E>) -> Suite {
    let own = family(
        "std::cmp::Ord",
        [
            (
                "ord.partial-cmp",
                "partial_cmp(a, b) = Some(cmp(a, b))",
                for_all!((a in d, b in d) => equal(T::partial_cmp(a, b), Some(T::cmp(a, b)))),
            ),
            (
                "ord.eq",
                "(a == b) = (cmp(a, b) == Equal)",
                for_all!((a in d, b in d) => equal(a == b, T::cmp(a, b) == Equal)),
            ),
            ("ord.transitive", TRANSITIVE, chains(&d, T::cmp)),
        ],
    );
    eq(d.clone()).and(partial_ord(d)).and(own.closed())
}

/// `cmp` is fit for `sort_by`: reflexive, antisymmetric and transitive. Values
/// that differ may tie, as when they are compared by a key.
pub fn total_order<T: Debug + 'static, E>(
    domain: Domain<T, E>,
    cmp: impl Fn(&T, &T) -> Ordering + 'static,
) -> Suite {
    let (d, cmp) = (domain, shared(cmp));
    let (itself, both_ways) = (cmp.clone(), cmp.clone());
    family(
        "slice::sort_by",
        [
            (
                "total-order.reflexive",
                "cmp(a, a) = Equal",
                for_all!((a in d) => equal(itself(a, a), Equal)),
            ),
            (
                "total-order.antisymmetric",
                "cmp(a, b) = cmp(b, a).reverse()",
                for_all!((a in d, b in d) => equal(both_ways(a, b), both_ways(b, a).reverse())),
            ),
            ("total-order.transitive", TRANSITIVE, chains(&d, cmp)),
        ],
    )
}

const TRANSITIVE: &str = "a ≤ b ∧ b ≤ c ⇒ cmp(a, c) = cmp(a, b).then(cmp(b, c))";

/// The transitivity of `<` and of ties, and of each mixture of the two.
fn chains<T: Debug + 'static>(
    d: &Values<T>,
    cmp: impl Fn(&T, &T) -> Ordering + 'static,
) -> Property {
    for_all!((a in d, b in d, c in d) if cmp(a, b).is_le() && cmp(b, c).is_le()
        => equal(cmp(a, c), cmp(a, b).then(cmp(b, c))))
}
