//! The contracts that the keys of a map rest on: `Hash`, `Borrow` and `Clone`.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::hash::Hash;

use super::eq;
use super::hasher_calls::{Calls, hashed_bytes};
use super::rows::family;
use crate::engine::Equality;
use crate::{Domain, Outcome, Suite, equal, for_all};

const BORROW: &str = "std::borrow::Borrow";

/// [`eq`], and equal values make the same calls to a `Hasher`.
pub fn hash<T: Hash + Eq + Debug + 'static, E>(domain: Domain<T, E>) -> Suite {
    let d = domain;
    let own = family(
        "std::hash::Hash",
        [(
            "hash.eq",
            "a == b ⇒ hash(a) = hash(b), call for call",
            for_all!((a in d, b in d) if a == b => equal(Calls::of(a), Calls::of(b))),
        )],
    );
    eq(d).and(own.closed())
}

/// Unequal values write different bytes to a `Hasher`, and neither's bytes begin with the other's.
/// `Hash` recommends this, since otherwise `("a", "bc")` and `("ab", "c")` collide under every hasher.
pub fn prefix_free_hash<T: Hash + Eq + Debug + 'static, E>(domain: Domain<T, E>) -> Suite {
    let d = domain;
    let on_bytes = |are_apart: fn(&[u8], &[u8]) -> bool| {
        for_all!((a in d, b in d) if a != b => {
            let (of_a, of_b) = (hashed_bytes(a), hashed_bytes(b));
            Outcome::sides(are_apart(&of_a, &of_b), &of_a, &of_b)
        })
    };
    let rows = [
        (
            "hash.distinct",
            "a != b ⇒ a and b write different bytes",
            on_bytes(|a, b| a != b),
        ),
        (
            "hash.prefix-free",
            "a != b ⇒ b does not write the bytes of a and then more",
            on_bytes(|a, b| a == b || !b.starts_with(a)),
        ),
    ];
    family("std::hash::Hash", rows).advisory()
}

/// Values are equal just when the `Q`s that they borrow as are.
pub fn borrow_eq<Q: Eq + ?Sized>(
    domain: Domain<impl Borrow<Q> + Eq + Debug + 'static, impl Sized>,
) -> Suite {
    family(
        BORROW,
        [(
            "borrow.eq",
            "(a == b) = (a.borrow() == b.borrow())",
            for_all!((a in domain, b in domain) => {
                equal(a == b, borrowed::<Q>(a) == borrowed::<Q>(b))
            }),
        )],
    )
}

/// [`borrow_eq`], and a value hashes as the `Q` that it borrows as: what
/// looking up a `Q` in a `HashMap` needs.
pub fn borrow_hash<Q: Hash + Eq + ?Sized>(
    domain: Domain<impl Borrow<Q> + Hash + Eq + Debug + 'static, impl Sized>,
) -> Suite {
    let own = family(
        BORROW,
        [(
            "borrow.hash",
            "hash(a) = hash(a.borrow()), call for call",
            for_all!((a in domain) => equal(Calls::of(a), Calls::of(borrowed::<Q>(a)))),
        )],
    );
    borrow_eq::<Q>(domain).and(own)
}

/// [`borrow_eq`], and values compare as the `Q`s that they borrow as: what
/// looking up a `Q` in a `BTreeMap` needs.
pub fn borrow_ord<Q: Ord + ?Sized>(
    domain: Domain<impl Borrow<Q> + Ord + Debug + 'static, impl Sized>,
) -> Suite {
    let own = family(
        BORROW,
        [(
            "borrow.ord",
            "cmp(a, b) = cmp(a.borrow(), b.borrow())",
            for_all!((a in domain, b in domain) => equal(Ord::cmp(a, b), Q::cmp(borrowed(a), borrowed(b)))),
        )],
    );
    borrow_eq::<Q>(domain).and(own)
}

/// [`borrow_hash`] and [`borrow_ord`].
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// laws::borrow::<str>(Domain::<String>::arbitrary()).assert();
/// ```
pub fn borrow<Q: Hash + Ord + ?Sized>(
    domain: Domain<impl Borrow<Q> + Hash + Ord + Debug + 'static, impl Sized>,
) -> Suite {
    borrow_hash::<Q>(domain.clone()).and(borrow_ord::<Q>(domain).without("borrow.eq"))
}

fn borrowed<Q: ?Sized>(value: &impl Borrow<Q>) -> &Q {
    value.borrow()
}

/// `clone` and `clone_from` give an equal value, if the original equals itself.
pub fn clone<T: Clone + Debug + 'static, E: Equality<T>>(domain: Domain<T, E>) -> Suite {
    let (d, e) = (domain.clone(), domain);
    family(
        "std::clone::Clone",
        [
            (
                "clone.equal",
                "a = a ⇒ a.clone() = a",
                for_all!((a in d) if d.same(a, a) => d.equal(&a.clone(), a)),
            ),
            (
                "clone.clone-from",
                "b = b ⇒ a after a.clone_from(b) = b",
                for_all!((a in e, b in e) if e.same(b, b) => {
                    let mut target = a.clone();
                    target.clone_from(b);
                    e.equal(&target, b)
                }),
            ),
        ],
    )
}

/// `clone` gives what a copy does. `clone.equal` compares them by `==`, and this law by their `Debug`
/// text, which also shows the fields that `==` ignores.
pub(super) fn copy<T: Copy + Debug + 'static, E>(domain: Domain<T, E>) -> Suite {
    #[expect(clippy::clone_on_copy, reason = "the law is about `clone`")]
    let law = for_all!((a in domain) => {
        let mut place = *a;
        let of_copy = format!("{place:?}");
        // Both values are formatted from the same variable, in case `Debug` prints an address.
        place = a.clone();
        let of_clone = format!("{place:?}");
        Outcome::sides(of_clone == of_copy, &format_args!("{of_clone}"), &format_args!("{of_copy}"))
    });
    family(
        "std::marker::Copy",
        [("clone.copy", "a.clone() prints as *a does", law)],
    )
}
