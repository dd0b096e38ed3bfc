//! Idioms. Functions inside a container are tables, so `⊛` is `lift2` of a call.

use super::{Item, Rule, functions, items, rule};
use crate::algebra::Idiom;
use crate::engine::Table;
use crate::{Domain, equal, for_all};

type Function = Table<Item, Item>;

/// `u ⊛ x`
fn ap<I: Idiom>(u: &I::Of<Function>, x: &I::Of<Item>) -> I::Of<Item> {
    I::lift2(u, x, |f: &Function, a: &Item| f.call(a))
}

/// The idiom laws of `I`, on these containers.
pub fn idiom<I: Idiom>(containers: &Domain<I::Of<Item>>) -> Vec<Rule> {
    // The product of three containers is taken, so those are kept small.
    let small = containers.clone().only_small_by(|x| {
        let mut elements = 0;
        I::map(x, |_: &Item| elements += 1);
        elements
    });
    // Each element of a container chooses one of a few functions.
    let applied = small
        .clone()
        .zip(functions().vec_of(1..=4))
        .map(|(x, choices)| {
            I::map(&x, |a: &Item| {
                choices[usize::from(*a) % choices.len()].clone()
            })
        });
    let id = Function::new((0..=Item::MAX).map(|a| (a, a)), 0);
    vec![
        rule(
            "idiom.identity",
            "pure id ⊛ u = u",
            for_all!((u in containers) => equal(&ap::<I>(&I::pure(id.clone()), u), u)),
        ),
        rule(
            "idiom.composition",
            "pure (·) ⊛ u ⊛ v ⊛ w = u ⊛ (v ⊛ w)",
            for_all!((u in applied, v in applied, w in small) => {
                let after = I::lift2(&I::pure(()), u, |(), f: &Function| f.clone());
                let pair = |f: &Function, g: &Function| (f.clone(), g.clone());
                let composed = I::lift2(&after, v, pair);
                let call = |(f, g): &(Function, Function), a: &Item| f.call(&g.call(a));
                equal(I::lift2(&composed, w, call), ap::<I>(u, &ap::<I>(v, w)))
            }),
        ),
        rule(
            "idiom.homomorphism",
            "pure f ⊛ pure a = pure (f a)",
            for_all!((f in functions(), a in items()) => {
                equal(ap::<I>(&I::pure(f.clone()), &I::pure(*a)), I::pure(f.call(a)))
            }),
        ),
        rule(
            "idiom.interchange",
            "u ⊛ pure a = pure (λf. f a) ⊛ u",
            for_all!((u in applied, a in items()) => {
                let applying = I::lift2(&I::pure(*a), u, |a: &Item, f: &Function| f.call(a));
                equal(ap::<I>(u, &I::pure(*a)), applying)
            }),
        ),
        rule(
            "idiom.map",
            "M f = (pure f ⊛)",
            for_all!((f in functions(), x in containers) => {
                equal(I::map(x, |a: &Item| f.call(a)), ap::<I>(&I::pure(f.clone()), x))
            }),
        ),
    ]
}
