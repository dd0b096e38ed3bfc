//! The rectangle of §5, and the faces into which §7 cuts it: exercises 8 and 14.

use super::calculation::Calculation;
use super::claim::{ADD_UNIT, MF, SF, SMF, STRUCTURAL, TIES, claim};
use super::distributivity::{DISTRIBUTES, on_lists, product_of_sums, products};
use super::inputs::{LayerCase, Many, few_choices, item_collections, layers};
use super::{Claim, Element, Setting, Structure};
use crate::algebra::lists::foldr;
use crate::algebra::traversal::{contents, delta, delta_list, delta2};
use crate::algebra::{Collection, Layer, Semiring, Shape};
use crate::laws::containers::{Item, collections, items};
use crate::{Domain, Outcome, equal, for_all};

type Flat = Layer<Element, Element>;

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let calculation = exercise_14::<M>();
    let mut claims = vec![
        calculation
            .theorem("distributivity.rectangle", "⊕/ · M f · δ₂ = f · F id (⊕/)")
            .at("§5", &[8, 14])
            .given(DISTRIBUTES)
            .on_ties(TIES),
    ];
    claims.extend(faces::<M>().map(|face| face.at("§7", &[14])));
    claims.extend(
        calculation
            .steps()
            .into_iter()
            .map(|step| match step.hypotheses.as_slice() {
                [ADD_UNIT] => step.cases(100),
                DISTRIBUTES => step.on_ties(TIES),
                _ => step,
            }),
    );
    claims
}

/// Layers in which every field is a collection.
pub(super) fn spread_layers<M: Collection>(
    shape: &Shape,
) -> Domain<Layer<M::Of<Item>, M::Of<Item>>> {
    let fields = item_collections::<M>();
    layers(shape, &fields, &fields).filter(|layer| few_choices::<M, Item>(layer.contents()))
}

/// `F return id`
fn lifted<M: Collection>(layer: &Layer<Element, Many<M>>) -> Layer<Many<M>, Many<M>> {
    layer.bimap(|a| M::unit(a.clone()), Clone::clone)
}

/// `F (⊕/) (⊕/)`
fn summed<M: Collection>(s: &Structure, layer: &Layer<Many<M>, Many<M>>) -> Flat {
    layer.bimap(|x| s.reduce::<M>(x), |x| s.reduce::<M>(x))
}

/// `⊕/ · M f`
pub(super) fn sum_of_products<M: Collection>(
    s: &Structure,
    b: &Element,
    x: &M::Of<Flat>,
) -> Element {
    s.reduce::<M>(&M::map(x, |layer| s.f(b, layer)))
}

fn faces<M: Collection>() -> [Claim; 7] {
    [
        claim("face.1", "δ₂ = δ · F return id", MF, |cx| {
            let layers = layers(&cx.shape, &items(), &item_collections::<M>());
            for_all!((s in layers.filter(|s| few_choices::<M, Item>(s.children()))) => equal(
                delta2::<M, Item, Item>(s),
                delta::<M, Item, Item>(&s.bimap(|a| M::unit(*a), Clone::clone)),
            ))
        }),
        claim("face.2", "M f = M (foldr ⊗ b) · M contents", SMF, |cx| {
            let s = cx.semiring.clone();
            for_all!((b in s.values(), x in collections::<M, _>(flat_layers(cx), 3)) => equal(
                M::map(x, |layer| s.f(b, layer)),
                products::<M>(&s, b, &M::map(x, contents::<Element>)),
            ))
        })
        .cases(STRUCTURAL),
        claim("face.3", "f = foldr ⊗ b · contents", SF, |cx| {
            let s = cx.semiring.clone();
            for_all!((b in s.values(), layer in flat_layers(cx)) => s.equal(
                s.f(b, layer),
                foldr(&contents(layer), b.clone(), |a, rest| s.mul(a, &rest)),
            ))
        })
        .cases(STRUCTURAL),
        claim(
            "face.4",
            "F id (⊕/) = F (⊕/) (⊕/) · F return id",
            SMF,
            |cx| {
                let s = cx.semiring.clone();
                for_all!((layer in layers(&cx.shape, &s.values(), &s.collections::<M>(3))) => {
                    let left = layer.map(|x| s.reduce::<M>(x));
                    let right = summed::<M>(&s, &lifted::<M>(layer));
                    let agree = left.contents().zip(right.contents()).all(|(a, b)| s.same(a, b));
                    let same_form = left.constructor() == right.constructor();
                    Outcome::sides(agree && same_form, &left, &right)
                })
            },
        )
        .given(&[ADD_UNIT])
        .cases(200),
        claim(
            "face.5",
            "contents · F (⊕/) (⊕/) = map (⊕/) · contents",
            SMF,
            |cx| {
                let (s, xs) = (cx.semiring.clone(), cx.semiring.collections::<M>(3));
                for_all!((layer in layers(&cx.shape, &xs, &xs)) => equal(
                    contents(&summed::<M>(&s, layer)),
                    contents(layer).iter().map(|x| s.reduce::<M>(x)).collect(),
                ))
            },
        )
        .cases(STRUCTURAL),
        claim("face.6", "δ · contents = M contents · δ", MF, |cx| {
            for_all!((s in spread_layers::<M>(&cx.shape)) => equal(
                delta_list::<M, Item>(&contents(s)),
                M::map(&delta::<M, Item, Item>(s), contents::<Item>),
            ))
        }),
        on_lists::<M>("face.7"),
    ]
}

fn flat_layers(cx: &Setting) -> Domain<Flat> {
    let s = cx.semiring.clone();
    layers(&cx.shape, &s.values(), &s.values()).filter(move |layer| s.affords(layer.contents()))
}

fn exercise_14<M: Collection>() -> Calculation<LayerCase<M>, Element> {
    Calculation::new(14, "§7", SMF, Setting::layer_cases::<M>)
        .start("⊕/ · M f · δ₂", |s, (b, layer)| {
            sum_of_products::<M>(s, b, &delta2::<M, Element, Element>(layer))
        })
        .step(
            "face 1: δ₂ by way of δ",
            "⊕/ · M f · δ · F return id",
            |s, (b, layer)| {
                sum_of_products::<M>(s, b, &delta::<M, Element, Element>(&lifted::<M>(layer)))
            },
        )
        .step(
            "face 2: f by way of contents",
            "⊕/ · M (foldr ⊗ b) · M contents · δ · F return id",
            |s, (b, layer)| {
                let layers = delta::<M, Element, Element>(&lifted::<M>(layer));
                s.reduce::<M>(&products::<M>(s, b, &M::map(&layers, contents::<Element>)))
            },
        )
        .step(
            "face 6: δ and contents change places",
            "⊕/ · M (foldr ⊗ b) · δ · contents · F return id",
            |s, (b, layer)| {
                let lists = delta_list::<M, Element>(&contents(&lifted::<M>(layer)));
                s.reduce::<M>(&products::<M>(s, b, &lists))
            },
        )
        .step(
            "face 7: the product of a list distributes",
            "foldr ⊗ b · map (⊕/) · contents · F return id",
            |s, (b, layer)| product_of_sums::<M>(s, b, &contents(&lifted::<M>(layer))),
        )
        .given(DISTRIBUTES)
        .step(
            "face 5: contents is natural",
            "foldr ⊗ b · contents · F (⊕/) (⊕/) · F return id",
            |s, (b, layer)| s.product(contents(&summed::<M>(s, &lifted::<M>(layer))).iter(), b),
        )
        .step(
            "face 4: ⊕/ undoes return",
            "foldr ⊗ b · contents · F id (⊕/)",
            |s, (b, layer)| s.product(contents(&layer.map(|x| s.reduce::<M>(x))).iter(), b),
        )
        .given(&[ADD_UNIT])
        .step(
            "face 3: f by way of contents",
            "f · F id (⊕/)",
            |s, (b, layer)| s.f(b, &layer.map(|x| s.reduce::<M>(x))),
        )
}
