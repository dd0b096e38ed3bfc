//! The equality by which the two sides of an equation are compared.

use std::any::Any;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::rc::Rc;

use num_traits::One;

use super::{Domain, Values, approx, typed};
use crate::engine::Outcome;
use crate::engine::variable::Shown;
use crate::erased_result::{StaticResult, printable};

/// Marks a domain whose type may have `==`.
#[derive(Clone, Copy, Debug)]
pub struct Native;

/// Marks a domain that was given an equality, and does not rely on its type's `==`.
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

    /// The type's own `==`, if the marker shows that it has one.
    #[doc(hidden)]
    fn own_eq() -> Option<fn(&T, &T) -> bool> {
        None
    }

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

    fn own_eq() -> Option<fn(&T, &T) -> bool> {
        Some(T::eq)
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

/// An equality that the user has chosen. It takes `Any`, so that its callers are not compiled for each
/// type of value.
pub(super) struct ChosenEquality {
    /// Whether the values are equal, as far as can be told.
    pub same: Box<Sameness>,
    /// The two sides to show, if the values differ. On the input of the case alone, this may be `None`
    /// although `same` is false.
    pub difference: Box<Difference>,
}

type Sameness = dyn Fn(&dyn Any, &dyn Any) -> bool;
type Difference = dyn Fn(&dyn Shown, &dyn Shown, Inputs) -> Option<[String; 2]>;

/// The inputs on which an equality by observation compares two values. Other equalities have none.
#[derive(Clone, Copy)]
pub(super) enum Inputs {
    OfCase,
    AlsoFixed,
}

impl<T: 'static> Values<T> {
    pub(super) fn with_equality<E>(&self, equality: ChosenEquality) -> Domain<T, E> {
        Domain {
            values: self.clone(),
            equal: Some(Rc::new(equality)),
            equality: PhantomData,
        }
    }

    /// Compares by `equal`. A failure shows each side, followed by what `remark` says of it.
    pub(super) fn compared_by<E>(
        &self,
        equal: impl Fn(&T, &T) -> bool + 'static,
        remark: impl Fn(&T) -> String + 'static,
    ) -> Domain<T, E> {
        let same = Rc::new(move |a: &dyn Any, b: &dyn Any| equal(typed(a), typed(b)));
        let is_same = Rc::clone(&same);
        let side = move |value: &dyn Shown| format!("{value:?}{}", remark(typed(value)));
        self.with_equality(ChosenEquality {
            same: Box::new(move |a, b| same(a, b)),
            difference: Box::new(move |a, b, _| (!is_same(a, b)).then(|| [side(a), side(b)])),
        })
    }

    fn compared_by_key<K: PartialEq, E>(&self, key: impl Fn(&T) -> K + 'static) -> Domain<T, E> {
        let key = Rc::new(key);
        let shown = Rc::clone(&key);
        let remark = move |value: &T| match printable((*shown).erase(&shown(value))) {
            Some(key) => format!(", with the key {key:?}"),
            None => ", with a key that only `.observed_by(..)` can show".to_owned(),
        };
        self.compared_by(move |a, b| key(a) == key(b), remark)
    }

    /// [`Domain::equal_by`], for a type with no `PartialEq`.
    pub fn equal_by(&self, equal: impl Fn(&T, &T) -> bool + 'static) -> Domain<T, Chosen> {
        self.compared_by(equal, |_| String::new())
    }

    /// [`Domain::equal_by_key`], for a type with no `PartialEq`.
    pub fn equal_by_key<K: PartialEq>(&self, key: impl Fn(&T) -> K + 'static) -> Domain<T, Chosen> {
        self.compared_by_key(key)
    }
}

impl<T: PartialEq + 'static> Domain<T> {
    /// Compares the sides of equations with `equal`, in place of `==`.
    ///
    /// Call it last: `map`, `zip` and `vec` give a domain that compares with `==`.
    #[must_use]
    pub fn equal_by(self, equal: impl Fn(&T, &T) -> bool + 'static) -> Self {
        self.compared_by(equal, |_| String::new())
    }

    /// Takes two values for equal when their keys are. A failure shows a key only if it is a number or
    /// a string, or a `Vec`, `Option` or pair of one such type. [`Values::observed_by`] shows any key.
    #[must_use]
    pub fn equal_by_key<K: PartialEq>(self, key: impl Fn(&T) -> K + 'static) -> Self {
        self.compared_by_key(key)
    }

    /// Takes two floats for equal when they differ by at most `tolerance`
    /// times the greatest of 1 and their magnitudes. NaN equals NaN, and an
    /// infinity equals only itself.
    #[must_use]
    pub fn within(self, tolerance: f64) -> Self
    where
        T: Copy + Into<f64>,
    {
        self.equal_by(move |&a, &b| approx(a, tolerance) == approx(b, tolerance))
    }
}

impl<T: 'static, E: Equality<T>> Domain<T, E> {
    /// Whether `a` and `b` are equal by this domain's equality.
    pub fn same(&self, a: &T, b: &T) -> bool {
        match &self.equal {
            Some(equal) => (equal.same)(a, b),
            None => E::native(a, b),
        }
    }

    /// The outcome of the equation `left = right`, by this domain's equality.
    #[track_caller]
    pub fn equal(&self, left: &T, right: &T) -> Outcome
    where
        T: Debug,
    {
        self.equal_on(Inputs::OfCase, left, right)
    }

    /// As [`equal`](Self::equal), but it fails whenever [`same`](Self::same) is false.
    #[track_caller]
    pub(crate) fn equal_as_same(&self, left: &T, right: &T) -> Outcome
    where
        T: Debug,
    {
        self.equal_on(Inputs::AlsoFixed, left, right)
    }

    #[track_caller]
    fn equal_on(&self, inputs: Inputs, left: &T, right: &T) -> Outcome
    where
        T: Debug,
    {
        match &self.equal {
            Some(equal) => equal.outcome(left, right, inputs),
            None => Outcome::sides(E::native(left, right), left, right),
        }
    }
}

impl<T: Debug + 'static, E> Domain<T, E> {
    /// Whether the user has given an equality to use in place of `==`.
    pub(crate) fn has_chosen_equality(&self) -> bool {
        self.equal.is_some()
    }

    /// The same domain and equality, without the marker `E`, which may not be `'static`.
    pub(crate) fn unmarked(&self) -> Domain<T> {
        Domain {
            values: self.values.clone(),
            equal: self.equal.clone(),
            equality: PhantomData,
        }
    }

    /// The outcome of `left = right` by the equality that the user has given, if there is one and
    /// both sides are of type `T`.
    pub(crate) fn chosen_outcome(&self, left: &dyn Any, right: &dyn Any) -> Option<Outcome> {
        let (left, right): (&T, &T) = (left.downcast_ref()?, right.downcast_ref()?);
        Some(self.equal.as_ref()?.outcome(left, right, Inputs::OfCase))
    }
}

impl ChosenEquality {
    #[track_caller]
    fn outcome(&self, left: &dyn Shown, right: &dyn Shown, inputs: Inputs) -> Outcome {
        match (self.difference)(left, right, inputs) {
            Some([left, right]) => {
                Outcome::sides(false, &format_args!("{left}"), &format_args!("{right}"))
            }
            None => Outcome::Holds,
        }
    }
}
