//! Traversals.

use std::marker::PhantomData;

use super::{Item, Rule, collections, few_choices, functions, items, rule};
use crate::algebra::monads::{Const, List, Maybe};
use crate::algebra::traversal::Traversable;
use crate::algebra::{Functor, Idiom, Value};
use crate::engine::Table;
use crate::{Domain, Outcome, equal, for_all};

/// One idiom inside another.
struct Compose<I, J>(PhantomData<(I, J)>);

impl<I: Idiom, J: Idiom> Functor for Compose<I, J> {
    type Of<T: Value> = I::Of<J::Of<T>>;

    fn map<A: Value, B: Value>(x: &Self::Of<A>, mut f: impl FnMut(&A) -> B) -> Self::Of<B> {
        I::map(x, |inner: &J::Of<A>| J::map(inner, &mut f))
    }
}

impl<I: Idiom, J: Idiom> Idiom for Compose<I, J> {
    fn pure<T: Value>(a: T) -> Self::Of<T> {
        I::pure(J::pure(a))
    }

    fn lift2<A: Value, B: Value, C: Value>(
        x: &Self::Of<A>,
        y: &Self::Of<B>,
        mut f: impl FnMut(&A, &B) -> C,
    ) -> Self::Of<C> {
        I::lift2(x, y, |u: &J::Of<A>, v: &J::Of<B>| J::lift2(u, v, &mut f))
    }
}

fn contents<T: Traversable>(x: &T::Of<Item>) -> Vec<Item> {
    T::traverse::<Const<Item>, Item, Item>(x, |a| vec![*a])
}

/// `law`, unless traversing `x` with `f` has too many results.
fn if_few<T: Traversable>(
    f: &Table<Item, Vec<Item>>,
    x: &T::Of<Item>,
    law: impl FnOnce() -> Outcome,
) -> Outcome {
    if few_choices(contents::<T>(x).iter().map(|a| f.call(a).len())) {
        law()
    } else {
        Outcome::Unmet
    }
}

/// The laws of `T`'s traversal, on these containers.
pub fn traversal<T: Traversable>(containers: &Domain<T::Of<Item>>) -> Vec<Rule> {
    let partial = items().functions_to(&items().option());
    let branching = items().functions_to(&collections::<List, _>(items(), 2));
    vec![
        rule(
            "traversal.pure",
            "traverse (pure · f) = pure · T f",
            for_all!((f in functions(), x in containers) => equal(
                T::traverse::<Maybe, Item, Item>(x, |a| Some(f.call(a))),
                Some(T::map(x, |a: &Item| f.call(a))),
            )),
        ),
        rule(
            "traversal.once-each",
            "contents has each element that T f visits, as often",
            for_all!((x in containers) => {
                let (mut seen, mut visited) = (contents::<T>(x), Vec::new());
                T::map(x, |a: &Item| visited.push(*a));
                seen.sort();
                visited.sort();
                equal(seen, visited)
            }),
        ),
        rule(
            "traversal.idiom-morphism",
            "head · traverse f = traverse (head · f)",
            for_all!((f in branching, x in containers) => if_few::<T>(f, x, || equal(
                T::traverse::<List, Item, Item>(x, |a| f.call(a)).first().cloned(),
                T::traverse::<Maybe, Item, Item>(x, |a| f.call(a).first().copied()),
            ))),
        ),
        rule(
            "traversal.composition",
            "traverse (I g · f) = I (traverse g) · traverse f",
            for_all!((f in branching, g in partial, x in containers) => if_few::<T>(f, x, || equal(
                T::traverse::<Compose<List, Maybe>, Item, Item>(x, |a| {
                    List::map(&f.call(a), |b| g.call(b))
                }),
                List::map(&T::traverse::<List, Item, Item>(x, |a| f.call(a)), |y| {
                    T::traverse::<Maybe, Item, Item>(y, |b| g.call(b))
                }),
            ))),
        ),
    ]
}
