//! Shapes as traversable bifunctors: §6, §7, exercise 15.

use itertools::Itertools;

use super::claim::{ClaimsOn, F, M_ONLY, MF, claim};
use super::inputs::{few_choices, item_collections};
use super::monads::family;
use super::terms::large_terms;
use super::{Claim, Scope};
use crate::algebra::lists::cons;
use crate::algebra::monads::Const;
use crate::algebra::traversal::{Terms, Traversable, contents};
use crate::algebra::{Collection, Field, Idiom, Layer, Shape, Slot, Value, bind, collect};
use crate::laws::containers::{Item, functions, items, traversal};
use crate::{Domain, equal, for_all};

type Flat = Layer<Item, Item>;

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let mut claims = vec![
        M::claim(
            "traversal.natural",
            "M (F g h) · δ = δ · F (M g) (M h)",
            MF,
            |c| {
                let layers = c.spread_layers();
                for_all!((g in functions(), h in functions(), s in layers) => {
                    let (g, h) = (|a: &Item| g.call(a), |a: &Item| h.call(a));
                    equal(
                        c.map(&c.delta::<Item>(s), |s| s.bimap(g, h)),
                        c.delta::<Item>(&s.bimap(|x| c.map(x, g), |x| c.map(x, h))),
                    )
                })
            },
        )
        .at("§6", &[]),
        M::claim(
            "traversal.contents",
            "δ · F wrap, at the constant idiom, lists the fields in order",
            MF,
            |c| {
                for_all!((s in flat_layers(&c), t in c.trees()) => {
                    let labels = Terms::traverse::<Const<Item>, Item, Item>(t, |a| vec![*a]);
                    // A bag or a set would hide a wrong order, so the lists are compared too.
                    equal(contents(s), s.contents().copied().collect())
                        .and(|| equal(&labels, &t.contents().copied().collect()))
                        .and(|| equal(collect::<M, _>(labels), c.labels(t)))
                })
            },
        )
        .at("§6", &[]),
        M::claim(
            "traversal.natural-in-contents",
            "δ · φ = M φ · δ, if contents · φ = contents",
            MF,
            |c| {
                for_all!((phi in transformations(), s in c.spread_layers())
                    if phi.preserves_contents(s) => equal(
                    c.delta::<Item>(&phi.apply(s)),
                    c.map(&c.delta::<Item>(s), |s| phi.apply(s)),
                ))
            },
        )
        .at("§6", &[]),
        M::claim(
            "delta-list.idiomatic",
            "foldr (λx r. pure (:) ⊛ x ⊛ r) (pure []) = δ",
            M_ONLY,
            |c| {
                for_all!((xs in choices::<M>()) => {
                    let by_idiom = xs.iter().rfold(M::pure(Vec::<Item>::new()), |rest, x| {
                        // `pure (:) ⊛ x` holds each `(a :)` as its `a`.
                        let sections = M::lift2(&M::pure(()), x, |(), a: &Item| *a);
                        M::lift2(&sections, &rest, |a: &Item, tail: &Vec<Item>| cons(a, tail))
                    });
                    equal(by_idiom, c.delta_list(xs))
                })
            },
        )
        .at("§7", &[15]),
        M::claim(
            "delta-list.lifted",
            "foldr (liftM₂ (:)) (liftM₀ []) = δ",
            M_ONLY,
            |c| {
                for_all!((xs in choices::<M>()) => {
                    let by_binds = xs.iter().rfold(M::unit(Vec::<Item>::new()), |rest, x| {
                        bind::<M, Item, Vec<Item>>(x, |a| {
                            bind::<M, Vec<Item>, Vec<Item>>(&rest, |tail| M::unit(cons(a, tail)))
                        })
                    });
                    equal(by_binds, c.delta_list(xs))
                })
            },
        )
        .at("§7", &[15]),
    ];
    claims.extend(on_shapes());
    claims
}

fn on_shapes() -> Vec<Claim> {
    let mut claims = vec![
        claim(
            "bifunctor.identity",
            "F id id = id",
            F,
            |c| for_all!((s in flat_layers(&c)) => equal(&s.bimap(|a| *a, |x| *x), s)),
        )
        .at("Appendix", &[]),
        claim(
            "bifunctor.composition",
            "F (f · g) (h · k) = F f h · F g k",
            F,
            |c| {
                let fs = functions();
                for_all!((f in fs, g in fs, h in fs, k in fs, s in flat_layers(&c)) => equal(
                    s.bimap(|a| f.call(&g.call(a)), |x| h.call(&k.call(x))),
                    s.bimap(|a| g.call(a), |x| k.call(x)).bimap(|a| f.call(a), |x| h.call(x)),
                ))
            },
        )
        .at("Appendix", &[]),
        claim(
            "natural.contents",
            "map h · contents = contents · F h h",
            F,
            |c| {
                for_all!((h in functions(), s in flat_layers(&c)) => equal(
                    contents(s).iter().map(|a| h.call(a)).collect(),
                    contents(&s.bimap(|a| h.call(a), |x| h.call(x))),
                ))
            },
        )
        .at("§6", &[]),
    ];
    let on_terms = family(F, |shape| traversal::<Terms>(&large_terms(shape, &items())));
    claims.extend(on_terms.into_iter().map(|claim| claim.at("§6", &[])));
    claims
}

fn flat_layers(c: &Scope) -> Domain<Flat> {
    c.layers(&items(), &items())
}

fn choices<M: Collection>() -> Domain<Vec<M::Of<Item>>> {
    item_collections::<M>()
        .vec_of(..=4)
        .filter(|xs| few_choices::<M, Item>(xs.iter()))
}

#[derive(Clone, Copy, Debug)]
enum FieldOrder {
    Kept,
    Reversed,
    Rotated,
    FirstDropped,
    FirstDoubled,
}

/// A natural transformation into another shape, one that holds any number of fields.
#[derive(Clone)]
struct Transformation {
    target: Shape,
    order: FieldOrder,
}

impl std::fmt::Debug for Transformation {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "into {}, fields {:?}", self.target, self.order)
    }
}

fn transformations() -> Domain<Transformation> {
    let targets =
        ["1 + a*[a]", "1 + a*[x]", "1 + [a]*x"].map(|text| text.parse().expect("a polynomial"));
    let others = [
        FieldOrder::Reversed,
        FieldOrder::Rotated,
        FieldOrder::FirstDropped,
        FieldOrder::FirstDoubled,
    ];
    let orders = Domain::one_of([Domain::of([FieldOrder::Kept]), Domain::of(others)]);
    Domain::<Shape>::of(targets)
        .zip(orders)
        .map(|(target, order)| Transformation { target, order })
}

impl Transformation {
    fn apply<T: Value>(&self, layer: &Layer<T, T>) -> Layer<T, T> {
        let mut fields = layer.contents().cloned().collect_vec();
        match self.order {
            _ if fields.is_empty() => {}
            FieldOrder::Kept => {}
            FieldOrder::Reversed => fields.reverse(),
            FieldOrder::Rotated => fields.rotate_left(1),
            FieldOrder::FirstDropped => drop(fields.remove(0)),
            FieldOrder::FirstDoubled => fields.insert(0, fields[0].clone()),
        }
        let index = usize::from(!fields.is_empty());
        let slots = self.target.variants()[index].slots(fields.len().saturating_sub(1));
        let fields = slots.zip(fields).map(|(slot, value)| match slot {
            Slot::Label => Field::Label(value),
            Slot::Child => Field::Child(value),
        });
        self.target
            .layer(index, fields)
            .expect("the target holds any number of fields")
    }

    /// This is decided on the positions of the fields, since equal contents could hide a change of
    /// order.
    fn preserves_contents<T>(&self, layer: &Layer<T, T>) -> bool {
        let next = std::cell::Cell::new(0_u8);
        let number = |_: &T| next.replace(next.get() + 1);
        let positions = layer.bimap(number, number);
        self.apply(&positions).contents().eq(positions.contents())
    }
}
