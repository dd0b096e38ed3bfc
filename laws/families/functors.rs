//! The families on containers. Their laws are in `laws/containers/`.

use std::fmt::Debug;

use super::rows::family;
use crate::algebra::traversal::Traversable;
use crate::algebra::{Collection, Functor, Idiom, Value, bind};
use crate::engine::Equality;
use crate::laws::containers::{self, Item, Rule, collections, items};
use crate::{Domain, Suite};

/// `map` keeps identities and compositions, on `containers` of `elements`.
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// let digits = Domain::range(0..10_u8);
/// laws::functor(digits.clone().option(), digits, |x, f| x.as_ref().map(f)).assert();
/// ```
pub fn functor<C: Debug + 'static, A: Clone + PartialEq + Debug + 'static, E: Equality<C>>(
    containers: Domain<C, E>,
    elements: Domain<A>,
    map: impl Fn(&C, &dyn Fn(&A) -> A) -> C + 'static,
) -> Suite {
    suite(containers::functor(&containers, &elements, map)).about::<C>()
}

/// `unit` is an identity of `bind` on both sides, and `bind` is associative.
/// The `map` that these two define is then a [`functor`].
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// let digits = Domain::range(0..10_u8);
/// laws::monad(digits.clone().option(), digits, |&a| Some(a), |x, f| x.as_ref().and_then(f)).assert();
/// ```
pub fn monad<C: Clone + Debug + 'static, A: Clone + PartialEq + Debug + 'static, E: Equality<C>>(
    containers: Domain<C, E>,
    elements: Domain<A>,
    unit: impl Fn(&A) -> C + 'static,
    bind: impl Fn(&C, &dyn Fn(&A) -> C) -> C + 'static,
) -> Suite {
    suite(containers::monad(&containers, &elements, unit, bind)).about::<C>()
}

/// `I` is a [`functor`] and an applicative one, on `containers` of [`items`].
pub fn idiom<I: Idiom>(containers: Domain<I::Of<Item>>) -> Suite {
    let own = suite(containers::idiom::<I>(&containers));
    functor_of::<I>(containers).and(own).about::<I>()
}

/// `M` is a [`functor`] and a [`monad`], its union is a monoid, and `join` keeps that monoid.
pub fn collection_monad<M: Collection>() -> Suite {
    let values = collections::<M, Item>(items(), 8);
    let unit = |a: &Item| M::unit(*a);
    functor_of::<M>(values.clone())
        .and(monad(values, items(), unit, |x, f| {
            bind::<M, Item, Item>(x, f)
        }))
        .and(suite(containers::collection::<M>()))
        .about::<M>()
}

/// `reduce` is an algebra for the monad `M`: it undoes `return`, and gives the
/// same for a collection of collections whether that is joined first or not.
pub fn monad_algebra<M: Collection, T: Value>(
    values: Domain<T, impl Equality<T>>,
    reduce: impl Fn(&M::Of<T>) -> T + 'static,
) -> Suite {
    suite(containers::monad_algebra::<M, T>(&values, reduce)).about::<T>()
}

/// `T` is a [`functor`] with a lawful traversal, on `containers` of [`items`].
pub fn traversal<T: Traversable>(containers: Domain<T::Of<Item>>) -> Suite {
    let own = suite(containers::traversal::<T>(&containers));
    functor_of::<T>(containers).and(own).about::<T>()
}

fn functor_of<F: Functor>(containers: Domain<F::Of<Item>>) -> Suite {
    functor(containers, items(), |x, f| F::map::<Item, Item>(x, f))
}

fn suite(rules: Vec<Rule>) -> Suite {
    let rows = rules.into_iter();
    family(
        "category theory",
        rows.map(|rule| (rule.id, rule.statement, rule.property)),
    )
}
