//! `FromIterator` and `Extend`, against each other.

use std::fmt::Debug;
use std::iter;

use super::rows::family;
use super::sides::agree;
use crate::engine::Equality;
use crate::{Domain, Suite, for_all};

/// `collect` and `extend` give the same collection, however the `items` are cut into parts, and
/// whether or not their iterator knows its length.
///
/// ```
/// use lawcheck::{Domain, laws};
/// use std::collections::BTreeSet;
///
/// laws::extend(Domain::<BTreeSet<u8>>::any(), Domain::<u8>::any()).cases(500).assert();
/// ```
pub fn extend<T, A, E: Equality<T>, F>(collections: Domain<T, E>, items: Domain<A, F>) -> Suite
where
    T: FromIterator<A> + Extend<A> + Clone + Debug + 'static,
    A: Clone + Debug + 'static,
{
    let lists = items.vec();
    let d = collections.clone();
    let collects = for_all!((xs in lists, ys in lists) => {
        let in_parts = extended(T::from_iter(xs.clone()), ys.clone());
        agree(&d, &in_parts, &T::from_iter([&xs[..], ys].concat()))
    });
    let d = collections.clone();
    let parts = for_all!((a in d, xs in lists, ys in lists) => {
        let in_parts = extended(extended(a.clone(), xs.clone()), ys.clone());
        agree(&d, &in_parts, &extended(a.clone(), [&xs[..], ys].concat()))
    });
    let d = collections;
    let hints = for_all!((a in d, xs in lists) => {
        agree(&d, &T::from_iter(without_hint(xs)), &T::from_iter(xs.clone())).and(|| {
            agree(&d, &extended(a.clone(), without_hint(xs)), &extended(a.clone(), xs.clone()))
        })
    });
    let rows = [
        (
            "extend.collect",
            "collect(xs), extended by ys = collect(xs, then ys)",
            collects,
        ),
        (
            "extend.parts",
            "a, extended by xs and then by ys = a, extended by both at once",
            parts,
        ),
        (
            "extend.size-hint",
            "collect and extend give the same for xs with no size hint",
            hints,
        ),
    ];
    family("std::iter::Extend", rows).about::<T>().advisory()
}

fn extended<T: Extend<A>, A>(mut collection: T, items: impl IntoIterator<Item = A>) -> T {
    collection.extend(items);
    collection
}

/// The `items`, from an iterator whose size hint is `(0, None)`.
fn without_hint<A: Clone>(items: &[A]) -> impl Iterator<Item = A> {
    let mut items = items.iter().cloned();
    iter::from_fn(move || items.next())
}
