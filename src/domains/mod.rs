//! Domains: the values that a law's variables range over.

mod advice;
#[cfg(feature = "arbitrary")]
mod arbitrary;
#[cfg(feature = "audit")]
mod assembly;
mod compose;
mod dependent;
mod equality;
mod functions;
mod outline;
mod quickcheck;
mod ranges;
mod samples;
mod serde;

use std::any::Any;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Deref, RangeBounds};
use std::rc::Rc;

use ::quickcheck::Arbitrary;

use crate::engine::Binding;
use crate::engine::foreign::Generator;
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, Role, Space};

pub(crate) use advice::Advice;
use advice::Adviser;
#[cfg(feature = "audit")]
pub(crate) use assembly::{Blank, Source};
pub use equality::{Chosen, Equality, Native};
pub use functions::Table;
use outline::Extent;
pub(crate) use outline::{Outline, Shown};
pub use ranges::Number;

/// Builds a value, unless a filter rejects it. A `dyn Fn` would compile each closure twice.
pub(crate) trait Builder<T> {
    fn build(&self, raw: &Raw) -> Option<T>;
}

impl<T, F: Fn(&Raw) -> Option<T>> Builder<T> for F {
    fn build(&self, raw: &Raw) -> Option<T> {
        self(raw)
    }
}

// It takes `Any`, so that its code is not compiled for each type of value.
type Equal = Rc<dyn Fn(&dyn Any, &dyn Any) -> bool>;

fn typed<T: 'static>(value: &dyn Any) -> &T {
    value
        .downcast_ref()
        .expect("a domain meets only its own values")
}

/// Any type with quickcheck's `Arbitrary`. It exists for its compiler error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no generator: it does not implement `quickcheck::Arbitrary`",
    note = "build it from a type that has one: `Domain::<(u32, String)>::arbitrary().map(|(n, text)| ..)`",
    note = "or list its values: `Domain::of([..])`"
)]
pub trait Generated: Arbitrary {}

#[diagnostic::do_not_recommend]
impl<T: Arbitrary> Generated for T {}

/// The values that a variable of a law ranges over, and their equality.
///
/// ```
/// use lawcheck::Domain;
///
/// let fractions = Domain::<(i16, i16)>::arbitrary()
///     .filter_map(|(n, d)| (d != 0).then(|| f64::from(n) / f64::from(d)))
///     .with([f64::MIN_POSITIVE])
///     .within(1e-9);
/// assert!(fractions.equal(&0.3, &(0.1 + 0.2)).holds());
/// ```
///
/// `E` is [`Native`], unless `T` has no `PartialEq` and was given an equality.
pub struct Domain<T, E = Native> {
    values: Values<T>,
    equal: Option<Equal>,
    equality: PhantomData<E>,
}

/// The values of a [`Domain`], without their equality.
pub struct Values<T> {
    pub(crate) outline: Outline,
    pub(crate) builder: Rc<dyn Builder<T>>,
}

impl<T> Clone for Values<T> {
    fn clone(&self) -> Self {
        Self {
            outline: self.outline.clone(),
            builder: Rc::clone(&self.builder),
        }
    }
}

impl<T, E> Clone for Domain<T, E> {
    fn clone(&self) -> Self {
        Self {
            values: self.values.clone(),
            equal: self.equal.clone(),
            equality: PhantomData,
        }
    }
}

// Lets `equal_by` fall back on the method of `Values` when `T` has no `PartialEq`.
impl<T, E> Deref for Domain<T, E> {
    type Target = Values<T>;

    fn deref(&self) -> &Values<T> {
        &self.values
    }
}

impl<T: 'static> Domain<T> {
    fn new(space: Space, extent: Extent, build: impl Fn(&Raw) -> Option<T> + 'static) -> Self {
        Self::assembled(Outline::new(space, extent, Adviser::default()), build)
    }

    fn assembled(outline: Outline, build: impl Fn(&Raw) -> Option<T> + 'static) -> Self {
        let builder = Rc::new(build);
        Values { outline, builder }.compared_natively()
    }

    fn advised(mut self, adviser: Adviser) -> Self {
        self.values.outline.set_adviser(adviser);
        self
    }

    fn foreign(generator: Generator, extent: Extent) -> Self
    where
        T: Clone,
    {
        Self::new(
            Space::new(Kind::Foreign(generator)),
            extent,
            |raw| match raw {
                Raw::Foreign(value) => value.get(),
                _ => None,
            },
        )
    }

    /// All values of a type with a quickcheck generator.
    ///
    /// The search sees inside numbers, strings, times, addresses and paths, and the common tuples
    /// and collections of them. A pass on any other type is weak, and says so.
    pub fn arbitrary() -> Self
    where
        T: Generated + Debug,
    {
        match quickcheck::lookup::<T>() {
            Some((space, build)) => {
                let space = space.shown_by(Box::new(move |raw| Some(format!("{:?}", build(raw)))));
                Self::new(space, Extent::Whole, move |raw| Some(build(raw)))
            }
            None => Self::foreign(Generator::arbitrary::<T>(), Extent::Whole),
        }
    }

    /// The values of a proptest strategy, which shrink as it shrinks them.
    #[cfg(feature = "proptest")]
    pub fn strategy(strategy: impl proptest::strategy::Strategy<Value = T> + 'static) -> Self
    where
        T: Clone,
    {
        Self::foreign(Generator::strategy(strategy), Extent::Bounded)
    }

    /// Just these values. Earlier ones count as smaller.
    #[inline(never)]
    pub fn of(values: impl IntoIterator<Item = T>) -> Self
    where
        T: Clone,
    {
        let values = Vec::from_iter(values);
        let space = Space::new(Kind::Listed(values.len()));
        Self::new(space, Extent::Bounded, move |raw| {
            values.get(raw.int() as usize).cloned()
        })
    }

    /// The values in a range, such as `0..10`, `'a'..='z'` or `0.0..=1.0`. An open end of
    /// a range of floats is the greatest finite one, so `..` is all finite floats.
    pub fn range(range: impl RangeBounds<T>) -> Self
    where
        T: Number,
    {
        T::within(range.start_bound().cloned(), range.end_bound().cloned())
    }
}

impl<T: 'static, E> Domain<T, E> {
    /// The results of `f`. They shrink through their source.
    pub fn map<U: 'static>(self, f: impl Fn(T) -> U + 'static) -> Domain<U> {
        self.filter_map(move |value| Some(f(value)))
    }

    /// The results of `f` that are `Some`. They shrink through their source.
    pub fn filter_map<U: 'static>(self, f: impl Fn(T) -> Option<U> + 'static) -> Domain<U> {
        let Values { outline, builder } = self.values;
        // Nobody builds an `f64` by a map unless to keep to some of them.
        let restricts =
            quickcheck::has::<U>() || std::any::TypeId::of::<T>() == std::any::TypeId::of::<U>();
        Domain::assembled(outline.mapped(restricts), move |raw| f(builder.build(raw)?))
    }

    /// The values that `keep` accepts.
    #[must_use]
    pub fn filter(mut self, keep: impl Fn(&T) -> bool + 'static) -> Self {
        let (extent, builder) = (self.outline.extent(), self.values.builder);
        self.values.builder = Rc::new(move |raw: &Raw| builder.build(raw).filter(&keep));
        self.values.outline.set_extent(extent.max(Extent::Part));
        self
    }

    /// Adds corner values, which are tried early and often.
    #[must_use]
    pub fn with(self, corners: impl IntoIterator<Item = T>) -> Self
    where
        T: Clone,
    {
        self.extended(Role::Corner, Domain::of(corners).values)
    }

    /// Adds the results of `op` on two of the values. They are tried late, and
    /// a panic on one is not held against the law.
    #[must_use]
    pub fn with_results(self, op: impl Fn(&T, &T) -> T + 'static) -> Self {
        let operands = self.values.plain();
        let results = operands.clone().zip(operands).map(move |(a, b)| op(&a, &b));
        self.extended(Role::Result, results.values)
    }

    /// [`with_results`](Self::with_results), if the domain stands for its whole
    /// type. The families call this with their operations.
    #[must_use]
    pub fn fed_by(self, op: impl Fn(&T, &T) -> T + 'static) -> Self {
        match self.outline.extent() {
            Extent::Whole => self.with_results(op),
            Extent::Part | Extent::Bounded => self,
        }
    }

    /// Keeps the families from feeding their operations' results back as inputs.
    #[must_use]
    pub fn without_results(mut self) -> Self {
        self.values.outline.set_extent(Extent::Bounded);
        self
    }

    /// Chooses how a counterexample shows a value: `describe` gets the
    /// variable's name and the value.
    #[must_use]
    pub fn shown_as(mut self, describe: impl Fn(&str, &T) -> Vec<Binding> + 'static) -> Self {
        (self.values.outline)
            .set_description(Box::new(move |name, value| describe(name, typed(value))));
        self
    }

    /// How many values the source has, if it is finite.
    pub fn count(&self) -> Option<u128> {
        self.outline.space().count()
    }

    /// Adds `more` as a branch, beside any that were added before.
    fn extended(mut self, role: Role, more: Values<T>) -> Self {
        let (added, was_choice) = self.values.outline.extend(role, &more.outline);
        let (own, other) = (self.values.builder, more.builder);
        self.values.builder = Rc::new(move |raw: &Raw| match raw.taken() {
            (index, inner) if index == added => other.build(inner),
            _ if was_choice => own.build(raw),
            (_, inner) => own.build(inner),
        });
        self
    }
}

impl<T> Values<T> {
    /// How a counterexample shows `value` as the variable `name`.
    pub fn bindings(&self, name: &str, value: &T) -> Vec<Binding>
    where
        T: Debug + 'static,
    {
        self.outline.bindings(name, value)
    }

    /// The same values, with `==` as their equality.
    fn plain(&self) -> Domain<T> {
        self.clone().compared_natively()
    }

    fn compared_natively(self) -> Domain<T> {
        Domain {
            values: self,
            equal: None,
            equality: PhantomData,
        }
    }
}
