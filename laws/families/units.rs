//! The contracts of `Zero::is_zero` and `One::is_one`.

use std::fmt::Debug;

use num_traits::{One, Zero};

use super::rows::family;
use crate::engine::{Equality, Property, Values};
use crate::{Domain, Outcome, Suite, equal, for_all};

/// `is_zero` agrees with the type's own `==`. If it has none, `is_zero` must at least hold of zero.
pub(super) fn is_zero<T: Zero + Debug + 'static, E: Equality<T>>(domain: Domain<T, E>) -> Suite {
    let row = match E::own_eq() {
        Some(eq) => (
            "zero.is-zero",
            "a.is_zero() = (a == zero)",
            recognises(&domain, T::zero, T::is_zero, eq),
        ),
        None => (
            "zero.is-zero",
            "zero.is_zero()",
            for_all!(() => T::zero().is_zero()),
        ),
    };
    family("num_traits::Zero", [row]).about::<T>()
}

/// `is_one` agrees with the type's own `==`. A type that has none has no `is_one` either.
pub(super) fn is_one<T: One + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
) -> Option<Suite> {
    let law = recognises(&domain, T::one, E::is_one()?, E::own_eq()?);
    Some(family(
        "num_traits::One",
        [("one.is-one", "a.is_one() = (a == one)", law)],
    ))
}

fn recognises<T: Debug + 'static>(
    values: &Values<T>,
    unit: fn() -> T,
    is_unit: fn(&T) -> bool,
    eq: fn(&T, &T) -> bool,
) -> Property {
    for_all!((a in values) => {
        // The domain may lack the unit itself.
        let of_unit = Outcome::sides(is_unit(&unit()), &format_args!("false, for {:?}", unit()), &true);
        of_unit.and(|| equal(is_unit(a), eq(a, &unit())))
    })
}
