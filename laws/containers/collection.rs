//! Collection monads, and their algebras.

use std::rc::Rc;

use super::{Item, Rule, collections, items, rule};
use crate::algebra::{Collection, Value, bind};
use crate::engine::Equality;
use crate::laws::equations::{associative, commutative, idempotent, identity};
use crate::{Domain, equal, for_all};

fn union<M: Collection, T: Value>(x: &M::Of<T>, y: &M::Of<T>) -> M::Of<T> {
    M::union::<T>(x.clone(), y.clone())
}

/// Collections of bytes, some of them long.
fn flat<M: Collection>() -> Domain<M::Of<Item>> {
    collections::<M, Item>(Domain::arbitrary(), 140)
}

/// The laws that tie `∅` and `⊎` to the monad `M`.
pub fn collection<M: Collection>() -> Vec<Rule> {
    let nested = collections::<M, _>(collections::<M, _>(items(), 4), 4);
    let join = |xx: &M::Of<M::Of<Item>>| M::join::<Item>(xx.clone());
    vec![
        rule(
            "collection.union-associative",
            "(a ⊎ b) ⊎ c = a ⊎ (b ⊎ c)",
            associative(&flat::<M>(), union::<M, Item>),
        ),
        rule(
            "collection.union-identity",
            "∅ ⊎ a = a = a ⊎ ∅",
            identity(&flat::<M>(), M::empty::<Item>(), union::<M, Item>),
        ),
        rule(
            "collection.join-empty",
            "join ∅ = ∅",
            for_all!((xx in Domain::of([M::empty::<M::Of<Item>>()])) => {
                equal(join(xx), M::empty::<Item>())
            }),
        ),
        rule(
            "collection.join-union",
            "join (x ⊎ y) = join x ⊎ join y",
            for_all!((x in nested, y in nested) => {
                equal(join(&union::<M, M::Of<Item>>(x, y)), M::union::<Item>(join(x), join(y)))
            }),
        ),
        rule(
            "collection.right-zero",
            "join (M (λa. ∅) x) = ∅",
            for_all!((x in flat::<M>()) => {
                equal(bind::<M, Item, Item>(x, |_| M::empty::<Item>()), M::empty::<Item>())
            }),
        ),
        rule(
            "collection.elements",
            "a is among the elements of return a, and none is among those of ∅",
            for_all!((a in items()) => {
                let elements = |x: M::Of<Item>| Vec::from_iter(M::elements::<Item>(&x).copied());
                equal([elements(M::unit(*a)), elements(M::empty::<Item>())], [vec![*a], vec![]])
            }),
        ),
    ]
}

/// The laws that `⊎` commutes and that it is idempotent. Only some collections obey them.
pub fn union_properties<M: Collection>() -> Vec<Rule> {
    vec![
        rule(
            "collection.union-commutative",
            "a ⊎ b = b ⊎ a",
            commutative(&flat::<M>(), union::<M, Item>),
        ),
        rule(
            "collection.union-idempotent",
            "a ⊎ a = a",
            idempotent(&flat::<M>(), union::<M, Item>),
        ),
    ]
}

/// The laws that make `k` an algebra for the monad `M`, on these `values`.
pub fn monad_algebra<M: Collection, T: Value>(
    values: &Domain<T, impl Equality<T>>,
    k: impl Fn(&M::Of<T>) -> T + 'static,
) -> Vec<Rule> {
    let nested = collections::<M, _>(collections::<M, T>(values.clone().map(|a| a), 4), 4);
    let shared = (values.clone(), Rc::new(k));
    vec![
        rule("algebra.return", "⊕/ · return = id", {
            let (d, k) = shared.clone();
            for_all!((a in d) => d.equal(&k(&M::unit(a.clone())), a))
        }),
        rule("algebra.join", "⊕/ · join = ⊕/ · M (⊕/)", {
            let (d, k) = shared;
            for_all!((xx in nested) => d.equal(&k(&M::join::<T>(xx.clone())), &k(&M::map(xx, &*k))))
        }),
    ]
}
