//! Two operations, a join and a meet: the families from lattice to Boolean algebra.

use std::fmt::Debug;

use super::rows::{family, shared};
use crate::engine::Equality;
use crate::laws::equations::{self, Operation};
use crate::laws::partiality::both_equations;
use crate::{Domain, Suite, for_all};

const SOURCE: &str = "order theory";

/// `a ∨ (a ∧ b) = a = a ∧ (a ∨ b)`
pub fn absorption<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    join: impl Fn(&T, &T) -> T + 'static,
    meet: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let (d, join, meet) = fed(domain, join, meet);
    let law = for_all!((a in d, b in d) => both_equations(
        || d.equal(&join(a, &meet(a, b)), a),
        || d.equal(&meet(a, &join(a, b)), a),
    ));
    family(
        SOURCE,
        [("lattice.absorption", "a ∨ (a ∧ b) = a = a ∧ (a ∨ b)", law)],
    )
}

/// `join` and `meet` are each a [`semilattice`](super::semilattice), with [`absorption`].
pub fn lattice<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    join: impl Fn(&T, &T) -> T + 'static,
    meet: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let (d, join, meet) = fed(domain.clone(), join, meet);
    family(
        SOURCE,
        [
            (
                "lattice.join-associative",
                "(a ∨ b) ∨ c = a ∨ (b ∨ c)",
                equations::associative(&d, join.clone()),
            ),
            (
                "lattice.join-commutative",
                "a ∨ b = b ∨ a",
                equations::commutative(&d, join.clone()),
            ),
            (
                "lattice.join-idempotent",
                "a ∨ a = a",
                equations::idempotent(&d, join.clone()),
            ),
            (
                "lattice.meet-associative",
                "(a ∧ b) ∧ c = a ∧ (b ∧ c)",
                equations::associative(&d, meet.clone()),
            ),
            (
                "lattice.meet-commutative",
                "a ∧ b = b ∧ a",
                equations::commutative(&d, meet.clone()),
            ),
            (
                "lattice.meet-idempotent",
                "a ∧ a = a",
                equations::idempotent(&d, meet.clone()),
            ),
        ],
    )
    .and(absorption(domain, join, meet))
}

/// A [`lattice`] with a least and a greatest value.
pub fn bounded_lattice<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    bottom: T,
    top: T,
    join: impl Fn(&T, &T) -> T + 'static,
    meet: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let (d, join, meet) = fed(domain.clone(), join, meet);
    lattice(domain, join.clone(), meet.clone()).and(family(
        SOURCE,
        [
            (
                "lattice.bottom",
                "⊥ ∨ a = a = a ∨ ⊥",
                equations::identity(&d, bottom, join),
            ),
            (
                "lattice.top",
                "⊤ ∧ a = a = a ∧ ⊤",
                equations::identity(&d, top, meet),
            ),
        ],
    ))
}

/// A [`lattice`] in which `meet` distributes over `join`, and so `join` over `meet`.
pub fn distributive_lattice<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    join: impl Fn(&T, &T) -> T + 'static,
    meet: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let (d, join, meet) = fed(domain.clone(), join, meet);
    lattice(domain, join.clone(), meet.clone()).and(distributes(&d, join, meet))
}

/// A [`bounded_lattice`] and [`distributive_lattice`] in which each value has a complement.
pub fn boolean_algebra<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    bottom: T,
    top: T,
    join: impl Fn(&T, &T) -> T + 'static,
    meet: impl Fn(&T, &T) -> T + 'static,
    not: impl Fn(&T) -> T + 'static,
) -> Suite {
    let (d, join, meet) = fed(domain.clone(), join, meet);
    let parents = bounded_lattice(
        domain,
        bottom.clone(),
        top.clone(),
        join.clone(),
        meet.clone(),
    )
    .and(distributes(&d, join.clone(), meet.clone()));
    let law = for_all!((a in d) => both_equations(
        || d.equal(&join(a, &not(a)), &top),
        || d.equal(&meet(a, &not(a)), &bottom),
    ));
    parents.and(family(
        SOURCE,
        [("boolean.complement", "a ∨ ¬a = ⊤, and a ∧ ¬a = ⊥", law)],
    ))
}

fn distributes<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    join: impl Operation<T>,
    meet: impl Operation<T>,
) -> Suite {
    let law = equations::left_distributive(domain, join, meet);
    family(
        SOURCE,
        [(
            "lattice.distributive",
            "a ∧ (b ∨ c) = (a ∧ b) ∨ (a ∧ c)",
            law,
        )],
    )
}

/// The domain with the results of both operations, and the operations to share.
fn fed<T: 'static, E>(
    domain: Domain<T, E>,
    join: impl Operation<T>,
    meet: impl Operation<T>,
) -> (
    Domain<T, E>,
    impl Operation<T> + Clone,
    impl Operation<T> + Clone,
) {
    let (join, meet) = (shared(join), shared(meet));
    (domain.fed_by(join.clone()).fed_by(meet.clone()), join, meet)
}
