//! The equations on operations, which the families and the audit share.

use std::fmt::Debug;

use super::partiality::{both_equations, trivial_if};
use crate::algebra::Axiom;
use crate::engine::{Equality, Property, context};
use crate::{Domain, for_all};

/// A binary operation on `T`.
pub trait Operation<T>: Fn(&T, &T) -> T + 'static {}

impl<T, F: Fn(&T, &T) -> T + 'static> Operation<T> for F {}

/// `(a ∘ b) ∘ c = a ∘ (b ∘ c)`
pub fn associative<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    op: impl Operation<T>,
) -> Property {
    let d = domain.clone();
    for_all!((a in d, b in d, c in d) => d.equal(&op(&op(a, b), c), &op(a, &op(b, c))))
}

/// `a ∘ b = b ∘ a`
pub fn commutative<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    op: impl Operation<T>,
) -> Property {
    let d = domain.clone();
    for_all!((a in d, b in d) => trivial_if(|| d.same(a, b), d.equal(&op(a, b), &op(b, a))))
}

/// `a ∘ a = a`
pub fn idempotent<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    op: impl Operation<T>,
) -> Property {
    let d = domain.clone();
    for_all!((a in d) => d.equal(&op(a, a), a))
}

/// `unit ∘ a = a = a ∘ unit`
pub fn identity<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    unit: T,
    op: impl Operation<T>,
) -> Property {
    let d = domain.clone();
    for_all!((a in d) => trivial_if(|| d.same(a, &unit), both_equations(
        || d.equal(&op(&unit, a), a),
        || d.equal(&op(a, &unit), a),
    )))
}

/// `a⁻¹ ∘ a = unit = a ∘ a⁻¹`
pub fn inverse<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    unit: T,
    op: impl Operation<T>,
    invert: impl Fn(&T) -> T + 'static,
) -> Property {
    let d = domain.clone();
    for_all!((a in d) => {
        context::expect_constant_result();
        trivial_if(|| d.same(a, &unit), both_equations(
            || d.equal(&op(&invert(a), a), &unit),
            || d.equal(&op(a, &invert(a)), &unit),
        ))
    })
}

/// `zero ∘ a = zero = a ∘ zero`
pub fn annihilates<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    zero: T,
    op: impl Operation<T>,
) -> Property {
    let d = domain.clone();
    for_all!((a in d) => {
        context::expect_constant_result();
        trivial_if(|| d.same(a, &zero), both_equations(
            || d.equal(&op(&zero, a), &zero),
            || d.equal(&op(a, &zero), &zero),
        ))
    })
}

/// `a ⊗ (b ⊕ c) = (a ⊗ b) ⊕ (a ⊗ c)`
pub fn left_distributive<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    add: impl Operation<T>,
    mul: impl Operation<T>,
) -> Property {
    let d = domain.clone();
    for_all!((a in d, b in d, c in d) => d.equal(&mul(a, &add(b, c)), &add(&mul(a, b), &mul(a, c))))
}

/// `(a ⊕ b) ⊗ c = (a ⊗ c) ⊕ (b ⊗ c)`
pub fn right_distributive<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    add: impl Operation<T>,
    mul: impl Operation<T>,
) -> Property {
    let d = domain.clone();
    for_all!((a in d, b in d, c in d) => d.equal(&mul(&add(a, b), c), &add(&mul(a, c), &mul(b, c))))
}

/// One property of the semiring with these units and operations.
pub fn semiring_axiom<T: Clone + Debug + 'static, E: Equality<T>>(
    axiom: Axiom,
    domain: &Domain<T, E>,
    zero: &T,
    one: &T,
    add: impl Operation<T> + Clone,
    mul: impl Operation<T> + Clone,
) -> Property {
    match axiom {
        Axiom::AddAssociative => associative(domain, add),
        Axiom::AddCommutative => commutative(domain, add),
        Axiom::AddIdempotent => idempotent(domain, add),
        Axiom::AddIdentity => identity(domain, zero.clone(), add),
        Axiom::MulAssociative => associative(domain, mul),
        Axiom::MulCommutative => commutative(domain, mul),
        Axiom::MulIdentity => identity(domain, one.clone(), mul),
        Axiom::LeftDistributive => left_distributive(domain, add, mul),
        Axiom::RightDistributive => right_distributive(domain, add, mul),
        Axiom::ZeroAnnihilates => annihilates(domain, zero.clone(), mul),
    }
}
