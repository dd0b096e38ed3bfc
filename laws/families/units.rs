//! The contracts of `Zero::is_zero` and `One::is_one`.

use std::fmt::Debug;

use num_traits::{One, Zero};

use super::rows::family;
use crate::engine::{Equality, Property};
use crate::{Domain, Outcome, Suite, equal, for_all};

/// `is_zero` holds of zero, and of nothing else.
pub(super) fn is_zero<T: Zero + Debug + 'static, E: Equality<T>>(domain: Domain<T, E>) -> Suite {
    let law = recognises(domain, T::zero, T::is_zero);
    family(
        "num_traits::Zero",
        [("zero.is-zero", "a.is_zero() = (a == zero)", law)],
    )
}

/// `is_one` holds of one, and of nothing else. A type with no `PartialEq` has no `is_one`.
pub(super) fn is_one<T: One + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
) -> Option<Suite> {
    let law = recognises(domain, T::one, E::is_one()?);
    Some(family(
        "num_traits::One",
        [("one.is-one", "a.is_one() = (a == one)", law)],
    ))
}

fn recognises<T: Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    unit: fn() -> T,
    is_unit: fn(&T) -> bool,
) -> Property {
    for_all!((a in domain) => {
        // The domain may lack the unit itself.
        let of_unit = Outcome::sides(is_unit(&unit()), &format_args!("false, for {:?}", unit()), &true);
        // By an equality of the user's, as with a tolerance, other values may equal the unit too.
        let may_differ = domain.has_chosen_equality() && !is_unit(a);
        of_unit.and(|| match may_differ {
            true => Outcome::Holds,
            false => equal(is_unit(a), domain.same(a, &unit())),
        })
    })
}
