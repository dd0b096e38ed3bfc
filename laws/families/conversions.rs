//! `From` and `TryFrom`, which undo each other.

use std::fmt::Debug;

use super::round_trips::returns;
use super::rows::family;
use super::sides::{agree, in_context};
use crate::engine::Equality;
use crate::{Domain, Outcome, Suite, for_all};

/// `From` turns a `narrow` value into a `wide` one, and `TryFrom` gives it back. And if `TryFrom`
/// accepts a wide value, then `From` gives that back. Two NaNs agree.
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// laws::conversion(Domain::<char>::any(), Domain::<u32>::any()).assert();
/// ```
pub fn conversion<T, U, E: Equality<T>, F: Equality<U>>(
    narrow: Domain<T, E>,
    wide: Domain<U, F>,
) -> Suite
where
    T: TryFrom<U, Error: Debug> + Clone + Debug + 'static,
    U: From<T> + Clone + Debug + 'static,
{
    let there_and_back = for_all!((a in narrow) => {
        let widened = U::from(a.clone());
        in_context(
            || returns(&narrow, T::try_from(widened.clone()), a),
            || format!("through {widened:?}"),
        )
    });
    let back_and_there = for_all!((b in wide) => match T::try_from(b.clone()) {
        Ok(narrowed) => in_context(
            || agree(&wide, &U::from(narrowed.clone()), b),
            || format!("through {narrowed:?}"),
        ),
        Err(_) => Outcome::Unmet,
    });
    let rows = [
        (
            "conversion.try-from-undoes",
            "try_from(from(a)) = Ok(a)",
            there_and_back,
        ),
        (
            "conversion.from-undoes",
            "try_from(b) = Ok(a) ⇒ from(a) = b",
            back_and_there,
        ),
    ];
    family("std::convert::TryFrom", rows)
        .about::<T>()
        .advisory()
}
