//! One operation: its single laws, and the families from semigroup to group.
//!
//! Each law also tries the operation's own results; see [`Domain::fed_by`].

use std::fmt::Debug;

use super::rows::{family, shared};
use crate::engine::Equality;
use crate::laws::equations;
use crate::{Domain, Suite};

const SOURCE: &str = "algebra";

/// `(a ∘ b) ∘ c = a ∘ (b ∘ c)`
pub fn associative<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    let law = equations::associative(&domain.fed_by(op.clone()), op);
    family(
        SOURCE,
        [("semigroup.associative", "(a ∘ b) ∘ c = a ∘ (b ∘ c)", law)],
    )
}

/// `a ∘ b = b ∘ a`
pub fn commutative<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    let law = equations::commutative(&domain.fed_by(op.clone()), op);
    family(SOURCE, [("semigroup.commutative", "a ∘ b = b ∘ a", law)])
}

/// `a ∘ a = a`. For a function of one argument, see [`idempotent`](super::idempotent).
pub fn idempotent_op<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    let law = equations::idempotent(&domain.fed_by(op.clone()), op);
    family(SOURCE, [("semigroup.idempotent", "a ∘ a = a", law)])
}

/// `unit ∘ a = a = a ∘ unit`
pub fn identity<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    unit: T,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    let law = equations::identity(&domain.fed_by(op.clone()), unit, op);
    family(
        SOURCE,
        [("monoid.identity", "unit ∘ a = a = a ∘ unit", law)],
    )
}

/// `zero ∘ a = zero = a ∘ zero`
pub fn annihilates<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    zero: T,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    let law = equations::annihilates(&domain.fed_by(op.clone()), zero, op);
    family(
        SOURCE,
        [("semigroup.annihilates", "zero ∘ a = zero = a ∘ zero", law)],
    )
}

/// `a⁻¹ ∘ a = unit = a ∘ a⁻¹`
pub fn inverse<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    unit: T,
    op: impl Fn(&T, &T) -> T + 'static,
    invert: impl Fn(&T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    let law = equations::inverse(&domain.fed_by(op.clone()), unit, op, invert);
    family(SOURCE, [("group.inverse", "a⁻¹ ∘ a = unit = a ∘ a⁻¹", law)])
}

/// `op` is [`associative`].
pub fn semigroup<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    associative(domain, op)
}

/// A [`semigroup`] that is [`commutative`].
pub fn commutative_semigroup<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    semigroup(domain.clone(), op.clone()).and(commutative(domain, op))
}

/// A [`commutative_semigroup`] in which `a ∘ a = a`: the merge of a state-based CRDT.
pub fn semilattice<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    commutative_semigroup(domain.clone(), op.clone()).and(idempotent_op(domain, op))
}

/// A [`semilattice`] with an [`identity`], such as the empty state of a CRDT.
pub fn bounded_semilattice<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    unit: T,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    semilattice(domain.clone(), op.clone()).and(identity(domain, unit, op))
}

/// A [`semigroup`] with an [`identity`].
pub fn monoid<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    unit: T,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    semigroup(domain.clone(), op.clone()).and(identity(domain, unit, op))
}

/// A [`monoid`] that is [`commutative`].
pub fn commutative_monoid<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    unit: T,
    op: impl Fn(&T, &T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    monoid(domain.clone(), unit, op.clone()).and(commutative(domain, op))
}

/// A [`monoid`] in which each value has an [`inverse`].
pub fn group<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    unit: T,
    op: impl Fn(&T, &T) -> T + 'static,
    invert: impl Fn(&T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    monoid(domain.clone(), unit.clone(), op.clone()).and(inverse(domain, unit, op, invert))
}

/// A [`group`] that is [`commutative`].
pub fn commutative_group<T: Clone + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    unit: T,
    op: impl Fn(&T, &T) -> T + 'static,
    invert: impl Fn(&T) -> T + 'static,
) -> Suite {
    let op = shared(op);
    group(domain.clone(), unit, op.clone(), invert).and(commutative(domain, op))
}
