//! The ways to iterate, fold and map over a user's own tree or collection, against each other.

use std::fmt::Debug;
use std::rc::Rc;

use super::functor;
use super::rows::family;
use crate::engine::Equality;
use crate::{Domain, Suite, equal, for_all};

/// The step of a fold that lists the items that it visits.
type Step<'a, A> = &'a dyn Fn(Vec<A>, &A) -> Vec<A>;

/// `fold` visits what `items` lists, in that order. `map` is a [`functor`], so it keeps the shape, and it
/// keeps the order too. And a fold after a map is one fold that applies the function itself.
///
/// ```
/// use lawcheck::{Domain, laws};
/// use std::collections::VecDeque;
///
/// let digits = Domain::range(0..10_u8);
/// laws::foldable(
///     digits.clone().vec().map(VecDeque::from),
///     digits,
///     |queue| queue.iter().copied().collect(),
///     |queue, start, step| queue.iter().fold(start, step),
///     |queue, f| queue.iter().map(f).collect(),
/// )
/// .cases(500)
/// .assert();
/// ```
///
/// `fold` is given a vector to start from, and a step that adds an item to it. A fold that is generic
/// in its accumulator treats any other in the same way.
pub fn foldable<T: Debug + 'static, A: Clone + PartialEq + Debug + 'static, E: Equality<T>>(
    domain: Domain<T, E>,
    elements: Domain<A>,
    items: impl Fn(&T) -> Vec<A> + 'static,
    fold: impl Fn(&T, Vec<A>, Step<A>) -> Vec<A> + 'static,
    map: impl Fn(&T, &dyn Fn(&A) -> A) -> T + 'static,
) -> Suite {
    let (functions, starts) = (
        elements.functions_to(&elements),
        elements.clone().vec_of(..=1),
    );
    let operations = Rc::new((items, fold, map));

    let shared = Rc::clone(&operations);
    let visits = for_all!((t in domain, start in starts) => {
        let (items, fold, _) = &*shared;
        equal(fold(t, start.clone(), &pushed), [start.clone(), items(t)].concat())
    });
    let shared = Rc::clone(&operations);
    let maps = for_all!((t in domain, f in functions) => {
        let (items, _, map) = &*shared;
        equal(items(&map(t, &|a| f.call(a))), items(t).iter().map(|a| f.call(a)).collect())
    });
    let shared = Rc::clone(&operations);
    let fuses = for_all!((t in domain, f in functions, start in starts) => {
        let (_, fold, map) = &*shared;
        equal(
            fold(&map(t, &|a| f.call(a)), start.clone(), &pushed),
            fold(t, start.clone(), &|visited, a| pushed(visited, &f.call(a))),
        )
    });
    let rows = [
        (
            "foldable.order",
            "fold(t, start, push) = start, then items(t)",
            visits,
        ),
        (
            "foldable.map",
            "items(map(t, f)) = f of each of items(t)",
            maps,
        ),
        (
            "foldable.fusion",
            "fold(map(t, f), start, push) = fold(t, start, |v, a| push(v, f(a)))",
            fuses,
        ),
    ];
    functor(domain, elements, move |t, f| operations.2(t, f)).and(family("fold fusion", rows))
}

fn pushed<A: Clone>(mut visited: Vec<A>, item: &A) -> Vec<A> {
    visited.push(item.clone());
    visited
}
