//! Functors and monads, given as closures on one element type.

use std::cell::Cell;
use std::fmt::Debug;
use std::rc::Rc;

use super::{Rule, rule};
use crate::engine::Equality;
use crate::{Domain, for_all};

/// The functor laws of `map`, on `containers` of `elements`.
pub fn functor<C: Debug + 'static, A: Clone + PartialEq + Debug + 'static, E: Equality<C>>(
    containers: &Domain<C, E>,
    elements: &Domain<A>,
    map: impl Fn(&C, &dyn Fn(&A) -> A) -> C + 'static,
) -> Vec<Rule> {
    let functions = elements.functions_to(elements);
    let shared = (containers.clone(), Rc::new(map));
    vec![
        rule("functor.identity", "M id = id", {
            let (d, map) = shared.clone();
            for_all!((x in d) => d.equal(&map(x, &A::clone), x))
        }),
        rule("functor.composition", "M (f · g) = M f · M g", {
            let (d, map) = shared;
            for_all!((f in functions, g in functions, x in d) => d.equal(
                &map(x, &|a| f.call(&g.call(a))),
                &map(&map(x, &|a| g.call(a)), &|a| f.call(a)),
            ))
        }),
    ]
}

/// The monad laws of `unit` and `bind`, on `containers` of `elements`. Their
/// functions give any small container: empty, long, or with repeats.
pub fn monad<C: Clone + Debug + 'static, A: Clone + PartialEq + Debug + 'static, E: Equality<C>>(
    containers: &Domain<C, E>,
    elements: &Domain<A>,
    unit: impl Fn(&A) -> C + 'static,
    bind: impl Fn(&C, &dyn Fn(&A) -> C) -> C + 'static,
) -> Vec<Rule> {
    let shared = (containers.clone(), Rc::new(unit), Rc::new(bind));
    let (d, unit, bind) = shared.clone();
    // The results of the functions are kept small, because two binds square their size.
    let small = d.only_small_by(move |x| {
        let results = Cell::new(0);
        bind(x, &|a| {
            results.set(results.get() + 1);
            unit(a)
        });
        results.get()
    });
    let effects = elements.functions_to(&small);
    vec![
        rule(
            "monad.left-identity",
            "join · return = id, that is, return a >>= f = f a",
            {
                let (d, unit, bind) = shared.clone();
                for_all!((a in elements, f in effects) => {
                    d.equal(&bind(&unit(a), &|a| f.call(a)), &f.call(a))
                })
            },
        ),
        rule(
            "monad.right-identity",
            "join · M return = id, that is, x >>= return = x",
            {
                let (d, unit, bind) = shared.clone();
                for_all!((x in d) => d.equal(&bind(x, &*unit), x))
            },
        ),
        rule(
            "monad.associative",
            "join · join = join · M join, that is, (x >>= f) >>= g = x >>= (λa. f a >>= g)",
            {
                let (d, _, bind) = shared;
                for_all!((x in d, f in effects, g in effects) => d.equal(
                    &bind(&bind(x, &|a| f.call(a)), &|b| g.call(b)),
                    &bind(x, &|a| bind(&f.call(a), &|b| g.call(b))),
                ))
            },
        ),
    ]
}
