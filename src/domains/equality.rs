//! The equality by which the two sides of an equation are compared.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::rc::Rc;

use num_traits::One;

use super::{Domain, Values, typed};
use crate::engine::Outcome;

/// Marks a domain whose type may have `==`.
#[derive(Clone, Copy, Debug)]
pub struct Native;

/// Marks a domain whose type has no `==`, and which was given an equality.
#[derive(Clone, Copy, Debug)]
pub struct Chosen;

/// Says that a domain can compare values of `T`: either `T: PartialEq`, or the
/// domain has `.equal_by(..)`.
#[diagnostic::on_unimplemented(
    message = "the two sides of a law on `{T}` cannot be compared",
    note = "derive `PartialEq` for `{T}`, or add `.equal_by(|a, b| ..)` to the domain"
)]
pub trait Equality<T>: 'static {
    /// The equality of a domain that chose none.
    fn native(a: &T, b: &T) -> bool;

    /// `One::is_one`, which exists only for a type with `PartialEq`.
    #[doc(hidden)]
    fn is_one() -> Option<fn(&T) -> bool>
    where
        T: One,
    {
        None
    }
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq> Equality<T> for Native {
    fn native(a: &T, b: &T) -> bool {
        a == b
    }

    fn is_one() -> Option<fn(&T) -> bool>
    where
        T: One,
    {
        Some(T::is_one)
    }
}

#[diagnostic::do_not_recommend]
impl<T> Equality<T> for Chosen {
    fn native(_: &T, _: &T) -> bool {
        unreachable!("a `Chosen` domain is only made with an equality")
    }
}

impl<T: 'static> Values<T> {
    fn compared_by<E>(&self, equal: impl Fn(&T, &T) -> bool + 'static) -> Domain<T, E> {
        Domain {
            values: self.clone(),
            equal: Some(Rc::new(move |a, b| equal(typed(a), typed(b)))),
            equality: PhantomData,
        }
    }

    /// [`Domain::equal_by`], for a type with no `PartialEq`.
    pub fn equal_by(&self, equal: impl Fn(&T, &T) -> bool + 'static) -> Domain<T, Chosen> {
        self.compared_by(equal)
    }

    /// [`Domain::equal_by_key`], for a type with no `PartialEq`.
    pub fn equal_by_key<K: PartialEq>(&self, key: impl Fn(&T) -> K + 'static) -> Domain<T, Chosen> {
        self.compared_by(move |a, b| key(a) == key(b))
    }
}

impl<T: PartialEq + 'static> Domain<T> {
    /// Compares the sides of equations with `equal`, in place of `==`.
    ///
    /// Call it last: `map`, `zip` and `vec` give a domain that compares with `==`.
    #[must_use]
    pub fn equal_by(self, equal: impl Fn(&T, &T) -> bool + 'static) -> Self {
        self.compared_by(equal)
    }

    /// Takes two values for equal when their keys are.
    #[must_use]
    pub fn equal_by_key<K: PartialEq>(self, key: impl Fn(&T) -> K + 'static) -> Self {
        self.compared_by(move |a, b| key(a) == key(b))
    }

    /// Takes two floats for equal when they differ by at most `tolerance`
    /// times the greatest of 1 and their magnitudes. NaN equals NaN, and an
    /// infinity equals only itself.
    #[must_use]
    pub fn within(self, tolerance: f64) -> Self
    where
        T: Copy + Into<f64>,
    {
        self.equal_by(move |&a, &b| {
            let (a, b): (f64, f64) = (a.into(), b.into());
            if a.is_finite() && b.is_finite() {
                (a - b).abs() <= tolerance * a.abs().max(b.abs()).max(1.0)
            } else {
                a == b || a.is_nan() && b.is_nan()
            }
        })
    }
}

impl<T: 'static, E: Equality<T>> Domain<T, E> {
    /// Whether `a` and `b` are equal by this domain's equality.
    pub fn same(&self, a: &T, b: &T) -> bool {
        match &self.equal {
            Some(equal) => equal(a, b),
            None => E::native(a, b),
        }
    }

    /// Whether the user has given an equality to use in place of `==`.
    pub(crate) fn has_chosen_equality(&self) -> bool {
        self.equal.is_some()
    }

    /// The outcome of the equation `left = right`, by this domain's equality.
    #[track_caller]
    pub fn equal(&self, left: &T, right: &T) -> Outcome
    where
        T: Debug,
    {
        Outcome::sides(self.same(left, right), left, right)
    }
}
