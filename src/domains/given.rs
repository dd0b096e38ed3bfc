//! What may follow `in` in [`law!`](crate::law): a domain, or a range that stands for one.
//!
//! The macro calls `Given(&expression).domain()`. An inherent method is chosen if the type of the
//! expression has one, and otherwise the method of [`AlreadyADomain`] is.

use std::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use super::{Domain, Number};

/// The expression that follows `in`.
pub struct Given<'a, D>(pub &'a D);

macro_rules! ranges {
    ($($range:ident)*) => {$(
        impl<T: Number> Given<'_, $range<T>> {
            /// The values in the range.
            pub fn domain(self) -> Domain<T> {
                Domain::range(self.0.clone())
            }
        }
    )*};
}

ranges!(Range RangeInclusive RangeFrom RangeTo RangeToInclusive);

/// No type has this trait. It is there for its message.
#[diagnostic::on_unimplemented(
    message = "a string is not a domain",
    label = "a variable's values come from a `Domain` or a range",
    note = "for the strings that match a regular expression, write \
        `Domain::<String>::matching(\"[a-z]+\")`, with lawcheck's feature `regex`",
    note = "for just this string, write `Domain::of([\"..\".to_owned()])`"
)]
pub trait TextAsDomain {}

impl<'a, S: AsRef<str> + ?Sized> Given<'_, &'a S> {
    /// Refuses a string, which proptest would take for a regular expression.
    pub fn domain(self) -> Domain<String>
    where
        &'a S: TextAsDomain,
    {
        unreachable!("no type is `TextAsDomain`")
    }
}

/// The fallback for `domain`.
pub trait AlreadyADomain {
    /// A reference to the expression, which then coerces to the [`Values`](super::Values) of a domain.
    type Domain;

    /// Gives that reference.
    fn domain(self) -> Self::Domain;
}

impl<'a, D> AlreadyADomain for Given<'a, D> {
    type Domain = &'a D;

    fn domain(self) -> &'a D {
        self.0
    }
}

/// What a variable stands for in the domains of later variables. It has no methods or operators,
/// so the compiler refuses any use of it, and quotes this name as it does so.
#[allow(non_camel_case_types)]
pub struct use_flat_map_to_depend_on_this_variable;
