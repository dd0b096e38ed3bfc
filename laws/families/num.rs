//! The families on a type's own operators, with `Zero` and `One` of `num-traits`.
//! Those that use `Zero` or `One` also check `is_zero` or `is_one`.
//!
//! ```
//! use lawcheck::{Domain, laws};
//! use std::num::Wrapping;
//!
//! laws::num::commutative_ring(Domain::<i32>::arbitrary().map(Wrapping)).assert();
//! ```

use std::fmt::Debug;
use std::ops::{BitAnd, BitOr, Div, Neg, Not};

use num_traits::{One, Zero};

use super::units;
use crate::engine::Equality;
use crate::{Domain, Suite};

/// `+` and zero are a [`commutative_monoid`](super::commutative_monoid).
pub fn additive_monoid<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Zero + Clone + Debug + 'static,
{
    let algebra = super::commutative_monoid(domain.clone(), T::zero(), owned(T::add));
    with_is_zero(algebra, domain)
}

/// `+`, zero and `-a` are a [`commutative_group`](super::commutative_group).
pub fn additive_group<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Zero + Neg<Output = T> + Clone + Debug + 'static,
{
    let algebra =
        super::commutative_group(domain.clone(), T::zero(), owned(T::add), |a| -a.clone());
    with_is_zero(algebra, domain)
}

/// `*` and one are a [`monoid`](super::monoid).
pub fn multiplicative_monoid<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: One + Clone + Debug + 'static,
{
    let algebra = super::monoid(domain.clone(), T::one(), owned(T::mul));
    with_is_one(algebra, domain)
}

/// `+` and `*` are a [`semiring`](super::semiring).
pub fn semiring<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Zero + One + Clone + Debug + 'static,
{
    let algebra = super::semiring(
        domain.clone(),
        T::zero(),
        T::one(),
        owned(T::add),
        owned(T::mul),
    );
    with_is_zero_and_is_one(algebra, domain)
}

/// `+` and `*` are a [`commutative_semiring`](super::commutative_semiring).
pub fn commutative_semiring<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Zero + One + Clone + Debug + 'static,
{
    let algebra = super::commutative_semiring(
        domain.clone(),
        T::zero(),
        T::one(),
        owned(T::add),
        owned(T::mul),
    );
    with_is_zero_and_is_one(algebra, domain)
}

/// `+` and `*` are an [`idempotent_semiring`](super::idempotent_semiring).
pub fn idempotent_semiring<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Zero + One + Clone + Debug + 'static,
{
    let algebra = super::idempotent_semiring(
        domain.clone(),
        T::zero(),
        T::one(),
        owned(T::add),
        owned(T::mul),
    );
    with_is_zero_and_is_one(algebra, domain)
}

/// `+`, `*` and `-a` are a [`ring`](super::ring).
pub fn ring<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Zero + One + Neg<Output = T> + Clone + Debug + 'static,
{
    let algebra = super::ring(
        domain.clone(),
        T::zero(),
        T::one(),
        owned(T::add),
        owned(T::mul),
        |a| -a.clone(),
    );
    with_is_zero_and_is_one(algebra, domain)
}

/// `+`, `*` and `-a` are a [`commutative_ring`](super::commutative_ring).
pub fn commutative_ring<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Zero + One + Neg<Output = T> + Clone + Debug + 'static,
{
    let algebra = super::commutative_ring(
        domain.clone(),
        T::zero(),
        T::one(),
        owned(T::add),
        owned(T::mul),
        |a| -a.clone(),
    );
    with_is_zero_and_is_one(algebra, domain)
}

/// `+`, `*`, `-a` and `1 / a` are a [`field`](super::field).
pub fn field<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: Zero + One + Neg<Output = T> + Div<Output = T> + Clone + Debug + 'static,
{
    let algebra = super::field(
        domain.clone(),
        T::zero(),
        T::one(),
        owned(T::add),
        owned(T::mul),
        |a| -a.clone(),
        |a| T::one() / a.clone(),
    );
    with_is_zero_and_is_one(algebra, domain)
}

/// `|` and `&` are a [`lattice`](super::lattice).
pub fn lattice<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: BitOr<Output = T> + BitAnd<Output = T> + Clone + Debug + 'static,
{
    super::lattice(domain, owned(T::bitor), owned(T::bitand))
}

/// `|` and `&` are a [`distributive_lattice`](super::distributive_lattice).
pub fn distributive_lattice<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: BitOr<Output = T> + BitAnd<Output = T> + Clone + Debug + 'static,
{
    super::distributive_lattice(domain, owned(T::bitor), owned(T::bitand))
}

/// `|`, `&` and `!` are a [`boolean_algebra`](super::boolean_algebra), whose bottom is the default value.
pub fn boolean_algebra<T, E: Equality<T>>(domain: Domain<T, E>) -> Suite
where
    T: BitOr<Output = T> + BitAnd<Output = T> + Not<Output = T> + Default + Clone + Debug + 'static,
{
    super::boolean_algebra(
        domain,
        T::default(),
        !T::default(),
        owned(T::bitor),
        owned(T::bitand),
        |a| !a.clone(),
    )
}

/// An operator that takes its operands, as an operation that borrows them.
fn owned<T: Clone + 'static>(operator: fn(T, T) -> T) -> impl Fn(&T, &T) -> T + 'static {
    move |a, b| operator(a.clone(), b.clone())
}

fn with_is_zero<T: Zero + Debug + 'static, E: Equality<T>>(
    suite: Suite,
    domain: Domain<T, E>,
) -> Suite {
    suite.and(units::is_zero(domain))
}

fn with_is_one<T: One + Debug + 'static, E: Equality<T>>(
    suite: Suite,
    domain: Domain<T, E>,
) -> Suite {
    units::is_one(domain).into_iter().fold(suite, Suite::and)
}

fn with_is_zero_and_is_one<T, E: Equality<T>>(suite: Suite, domain: Domain<T, E>) -> Suite
where
    T: Zero + One + Debug + 'static,
{
    with_is_one(with_is_zero(suite, domain.clone()), domain)
}
