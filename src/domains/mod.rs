//! Domains: where the values of a law's variables come from.
//!
//! This file has [`Domain`] and its basic methods, and [`compose`] and [`dependent`] make domains
//! from others. Each remaining file or folder is one source of values. It gives the engine a
//! [`Space`] of raw values, and a function that builds a typed value from a raw one.

mod approx;
#[cfg(feature = "arbitrary")]
mod arbitrary;
#[cfg(feature = "audit")]
mod assembly;
pub mod built;
mod compose;
mod dependent;
mod equality;
mod foreign;
mod functions;
pub mod given;
mod identity;
pub(crate) mod observed;
mod outline;
#[cfg(feature = "proptest")]
mod proptest;
mod quickcheck;
mod ranges;
mod recipes;
#[cfg(feature = "regex")]
mod regex;
mod samples;
mod serde;
mod small;

use std::any::{Any, TypeId, type_name};
use std::fmt::{self, Debug};
use std::marker::PhantomData;
use std::ops::{Deref, RangeBounds};
use std::rc::Rc;

use crate::engine::advice::{Advice, Adviser};
use crate::engine::kinds::choice::Role;
use crate::engine::kinds::listed::Listed;
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use crate::engine::variable::{Build, Maker, Variable};
use crate::engine::{Binding, Key, Variables};
use crate::type_names::short_name;
pub use approx::{Approx, approx};
#[cfg(feature = "audit")]
pub(crate) use assembly::{Blank, RawRef};
use equality::ChosenEquality;
pub use equality::{Chosen, Equality, Native};
pub use functions::Table;
use outline::{Extent, Outline};
pub use quickcheck::Generated;
pub use ranges::Number;
pub(crate) use recipes::Recipe;

fn typed<T: 'static>(value: &dyn Any) -> &T {
    value
        .downcast_ref()
        .expect("a domain meets only its own values")
}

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
/// `E` is [`Native`], unless the domain compares by observation, or `T` has no `PartialEq` and was given an equality.
pub struct Domain<T, E = Native> {
    values: Values<T>,
    equal: Option<Rc<ChosenEquality>>,
    equality: PhantomData<E>,
}

/// The values of a [`Domain`], without their equality.
pub struct Values<T> {
    outline: Outline,
    build: Build<T>,
}

impl<T> Clone for Values<T> {
    fn clone(&self) -> Self {
        Self {
            outline: self.outline.clone(),
            build: Rc::clone(&self.build),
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

/// Shows the type, and the number of values if it is finite.
impl<T, E> Debug for Domain<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct(&format!("Domain<{}>", short_name(type_name::<T>())));
        if let Some(count) = self.outline.space().count() {
            fields.field("count", &count);
        }
        fields.finish_non_exhaustive()
    }
}

// This lets `equal_by` fall back on the method of `Values` when `T` has no `PartialEq`.
impl<T, E> Deref for Domain<T, E> {
    type Target = Values<T>;

    fn deref(&self) -> &Values<T> {
        &self.values
    }
}

impl<T: 'static> Domain<T> {
    /// A domain whose values our own code builds. `build` gives `None` for a raw value that a filter rejects.
    fn new(space: Space, extent: Extent, build: impl Fn(&Raw) -> Option<T> + 'static) -> Self {
        Self::from_outline(Outline::new(space, extent), build)
    }

    /// A domain of all the values that a type's own code builds, such as its `Deserialize`.
    fn of_type(space: Space, build: impl Fn(&Raw) -> Option<T> + 'static) -> Self {
        let outline = Outline::new(space, Extent::Whole).made_by(Maker::TheType);
        Self::from_outline(outline, build)
    }

    fn from_outline(outline: Outline, build: impl Fn(&Raw) -> Option<T> + 'static) -> Self {
        let build = Rc::new(build);
        Values { outline, build }.into_domain()
    }

    fn advised(mut self, adviser: Adviser) -> Self {
        self.values.outline.profile_mut().adviser = adviser;
        self
    }

    /// Just these values. Earlier ones count as smaller.
    pub fn of(values: impl IntoIterator<Item = T>) -> Self
    where
        T: Clone,
    {
        let values = Vec::from_iter(values);
        let space = Space::new(Listed(values.len()));
        let outline = Outline::new(space, Extent::Bounded).made_by(Maker::TheUser);
        Self::from_outline(outline, move |raw| values.get(raw.int() as usize).cloned())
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

    /// As [`map`](Self::map), for a wrapper that the user does not see. A value of `built!` is still
    /// shown as its calls.
    pub(crate) fn wrapped<U: 'static>(self, wrap: impl Fn(T) -> U + 'static) -> Domain<U> {
        let rust = self.outline.rust.clone();
        let mut wrappers = self.map(wrap);
        wrappers.values.outline.rust = rust;
        wrappers
    }

    /// The results of `f` that are `Some`. They shrink through their source.
    pub fn filter_map<U: 'static>(self, f: impl Fn(T) -> Option<U> + 'static) -> Domain<U> {
        let Values { outline, build } = self.values;
        // `arbitrary()` already gives every value of a standard type, so a map to such a type is
        // taken to be a restriction.
        let restricts = quickcheck::is_known::<U>() || TypeId::of::<T>() == TypeId::of::<U>();
        Domain::from_outline(outline.mapped(restricts), move |raw| f(build(raw)?))
    }

    /// The values that `keep` accepts.
    #[must_use]
    pub fn filter(mut self, keep: impl Fn(&T) -> bool + 'static) -> Self {
        let (extent, build) = (self.outline.extent, self.values.build);
        self.values.build = Rc::new(move |raw: &Raw| build(raw).filter(&keep));
        self.values.outline.extent = extent.max(Extent::Subset);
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
    /// a panic on one is not held against the law. They are never tried in full, so there is no proof.
    #[must_use]
    pub fn with_results(self, op: impl Fn(&T, &T) -> T + 'static) -> Self {
        let why = "Every value was tried, but for the results that `.with_results(..)` adds.";
        let untried = Adviser::own(|| vec![Advice::Unconfirmed(why.to_owned())]);
        let mut domain = self.extended_by_results(op);
        let profile = domain.values.outline.profile_mut();
        profile.adviser = Adviser::of_parts([&profile.adviser, &untried]);
        domain
    }

    fn extended_by_results(self, op: impl Fn(&T, &T) -> T + 'static) -> Self {
        let operands = self.values.to_domain();
        let results = operands.clone().zip(operands).map(move |(a, b)| op(&a, &b));
        self.extended(Role::Result, results.values)
    }

    /// [`with_results`](Self::with_results), if the domain stands for its whole
    /// type. It has those results already then, so a proof stays. The families call this with their operations.
    #[must_use]
    pub fn fed_by(self, op: impl Fn(&T, &T) -> T + 'static) -> Self {
        match self.outline.extent {
            Extent::Whole => self.extended_by_results(op),
            Extent::Subset | Extent::Bounded => self,
        }
    }

    /// Keeps the families from feeding their operations' results back as inputs.
    #[must_use]
    pub fn without_results(mut self) -> Self {
        self.values.outline.extent = Extent::Bounded;
        self
    }

    /// Chooses how a counterexample shows a value: `describe` gets the
    /// variable's name and the value.
    #[must_use]
    pub fn shown_as(mut self, describe: impl Fn(&str, &T) -> Vec<Binding> + 'static) -> Self {
        self.values
            .outline
            .set_description(move |name, value| describe(name, typed(value)));
        self
    }

    /// How many values there are before any filter or map, if that is finite.
    pub fn count(&self) -> Option<u128> {
        self.outline.space().count()
    }

    /// Makes the domain a choice, if it is not one, and appends `more` as a branch.
    fn extended(mut self, role: Role, more: Values<T>) -> Self {
        let (added, was_choice) = self.values.outline.extend(role, &more.outline);
        let (own, other) = (self.values.build, more.build);
        self.values.build = Rc::new(move |raw: &Raw| match raw.taken() {
            (index, inner) if index == added => other(inner),
            _ if was_choice => own(raw),
            (_, inner) => own(inner),
        });
        self
    }
}

impl Variables {
    /// Adds a variable that ranges over `values`.
    pub fn add<T: Debug + 'static>(&mut self, name: &'static str, values: &Values<T>) -> Key<T> {
        self.push(values.to_variable(name))
    }
}

impl<T> Values<T> {
    fn to_variable(&self, name: &'static str) -> Variable
    where
        T: Debug + 'static,
    {
        let (profile, build) = (Rc::clone(&self.outline.profile), Rc::clone(&self.build));
        (self.outline).complete(Variable::new(name, profile, build, self.is_plain()))
    }

    /// Whether `T` is known to have no interior mutability. Only the types of `std` can be known.
    pub(crate) fn is_plain(&self) -> bool
    where
        T: 'static,
    {
        self.outline.profile.maker == Maker::Lawcheck || quickcheck::is_known::<T>()
    }

    /// How a counterexample shows `value` as the variable `name`.
    pub fn bindings(&self, name: &str, value: &T) -> Vec<Binding>
    where
        T: Debug + 'static,
    {
        self.outline.profile.bindings(name, value)
    }

    #[cfg(feature = "discover")]
    pub(crate) fn space(&self) -> &Space {
        self.outline.space()
    }

    /// Whether the domain stands for all values of its type.
    #[cfg(feature = "discover")]
    pub(crate) fn is_whole(&self) -> bool {
        self.outline.extent == Extent::Whole
    }

    /// The value of `raw`, unless a filter rejects it.
    #[cfg(feature = "discover")]
    pub(crate) fn build(&self, raw: &Raw) -> Option<T> {
        (self.build)(raw)
    }

    pub(crate) fn to_domain(&self) -> Domain<T> {
        self.clone().into_domain()
    }

    fn into_domain(self) -> Domain<T> {
        Domain {
            values: self,
            equal: None,
            equality: PhantomData,
        }
    }
}
