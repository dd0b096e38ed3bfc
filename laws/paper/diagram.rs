//! The rectangle of §5, and the faces into which §7 cuts it: exercises 8 and 14.

use super::calculation::Calculation;
use super::claim::{ADD_UNIT, ClaimsOn, MF, SF, SMF, claim};
use super::distributivity::{DISTRIBUTES, on_lists};
use super::inputs::{LayerCase, few_choices, for_all_in, item_collections};
use super::scope::Many;
use super::{Claim, Context, Element, Scope};
use crate::algebra::lists::foldr;
use crate::algebra::traversal::contents;
use crate::algebra::{Collection, Functor, Layer, Value};
use crate::laws::containers::{Item, items};
use crate::{Domain, Outcome, equal, for_all};

type Flat = Layer<Element, Element>;

/// A layer in which every field is a collection of `T`.
type Spread<M, T> = Layer<<M as Functor>::Of<T>, <M as Functor>::Of<T>>;

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let calculation = exercise_14::<M>();
    let rectangle = calculation
        .theorem("distributivity.rectangle", "⊕/ · M f · δ₂ = f · F id (⊕/)")
        .at("§5", &[8, 14])
        .given(DISTRIBUTES);
    let faces = faces::<M>().map(|face| face.at("§7", &[14]));
    [vec![rectangle], faces.into(), calculation.steps()].concat()
}

impl<M: Collection> Context<M> {
    /// Layers in which every field is a collection.
    pub fn spread_layers(&self) -> Domain<Spread<M, Item>> {
        let fields = item_collections::<M>();
        (self.layers(&fields, &fields)).filter(|s| few_choices::<M, Item>(s.contents()))
    }

    /// `F return id`
    fn lifted<T: Value>(&self, s: &Layer<T, M::Of<T>>) -> Spread<M, T> {
        s.bimap(|a| self.unit(a), Clone::clone)
    }

    /// `F (⊕/) (⊕/)`
    fn summed(&self, s: &Layer<Many<M>, Many<M>>) -> Flat {
        s.bimap(|x| self.reduce(x), |x| self.reduce(x))
    }
}

impl Scope {
    fn flat_layers(&self) -> Domain<Flat> {
        let layers = self.layers(&self.values(), &self.values());
        self.affordable(layers, |c, s| c.semiring().affords(s.contents()))
    }

    /// The equation between two layers of the semiring's values.
    fn equal_layers(&self, left: Flat, right: Flat) -> Outcome {
        let mut pairs = left.contents().zip(right.contents());
        let form = |s: &Flat| (s.constructor(), s.fields().len());
        let agree = form(&left) == form(&right) && pairs.all(|(a, b)| self.same(a, b));
        Outcome::sides(agree, &left, &right)
    }
}

#[rustfmt::skip]
fn faces<M: Collection>() -> [Claim; 7] {
    [
        M::claim("face.1", "δ₂ = δ · F return id", MF, |c| {
            let layers = c.layers(&items(), &item_collections::<M>());
            for_all!((s in layers.filter(|s| few_choices::<M, Item>(s.children()))) =>
                equal(c.delta2::<Item, Item>(s), c.delta::<Item>(&c.lifted(s))))
        }),
        M::claim("face.2", "M f = M (foldr ⊗ b) · M contents", SMF, |c| {
            for_all_in!(c, (b in c.values(), x in c.collections_of(c.flat_layers(), 3)) =>
                equal(c.map(x, |s| c.f(b, s)), c.map(&c.map(x, contents), |xs| c.foldr(b, xs))))
        }),
        claim("face.3", "f = foldr ⊗ b · contents", SF, |c| {
            for_all_in!(c, (b in c.values(), layer in c.flat_layers()) =>
                c.equal(c.f(b, layer), foldr(&contents(layer), b.clone(), |a, rest| c.times(a, rest))))
        }),
        M::claim("face.4", "F id (⊕/) = F (⊕/) (⊕/) · F return id", SMF, |c| {
            for_all_in!(c, (layer in c.layers(&c.values(), &c.factors())) =>
                c.equal_layers(layer.map(|x| c.reduce(x)), c.summed(&c.lifted(layer))))
        })
        .given(&[ADD_UNIT]),
        M::claim("face.5", "contents · F (⊕/) (⊕/) = map (⊕/) · contents", SMF, |c| {
            for_all_in!(c, (layer in c.layers(&c.factors(), &c.factors())) =>
                equal(contents(&c.summed(layer)), c.sums(&contents(layer))))
        }),
        M::claim("face.6", "δ · contents = M contents · δ", MF, |c| {
            for_all!((s in c.spread_layers()) =>
                equal(c.delta_list::<Item>(&contents(s)), c.map(&c.delta::<Item>(s), contents)))
        }),
        on_lists::<M>("face.7"),
    ]
}

#[rustfmt::skip]
fn exercise_14<M: Collection>() -> Calculation<Context<M>, LayerCase<M>, Element> {
    Calculation::new(14, "§7", SMF, Context::<M>::layer_cases)
        .start("⊕/ · M f · δ₂",
            |c, (b, s)| c.sum_of(&c.delta2(s), |s| c.f(b, s)))
        .step("face 1: δ₂ by way of δ",
            "⊕/ · M f · δ · F return id",
            |c, (b, s)| c.sum_of(&c.delta(&c.lifted(s)), |s| c.f(b, s)))
        .step("face 2: f by way of contents",
            "⊕/ · M (foldr ⊗ b) · M contents · δ · F return id",
            |c, (b, s)| c.sum_of(&c.map(&c.delta(&c.lifted(s)), contents), |xs| c.foldr(b, xs)))
        .step("face 6: δ and contents change places",
            "⊕/ · M (foldr ⊗ b) · δ · contents · F return id",
            |c, (b, s)| c.sum_of(&c.delta_list(&contents(&c.lifted(s))), |xs| c.foldr(b, xs)))
        .step("face 7: the product of a list distributes",
            "foldr ⊗ b · map (⊕/) · contents · F return id",
            |c, (b, s)| c.foldr(b, c.sums(&contents(&c.lifted(s)))))
        .given(DISTRIBUTES)
        .step("face 5: contents is natural",
            "foldr ⊗ b · contents · F (⊕/) (⊕/) · F return id",
            |c, (b, s)| c.foldr(b, contents(&c.summed(&c.lifted(s)))))
        .step("face 4: ⊕/ undoes return",
            "foldr ⊗ b · contents · F id (⊕/)",
            |c, (b, s)| c.foldr(b, contents(&s.map(|x| c.reduce(x)))))
        .given(&[ADD_UNIT])
        .step("face 3: f by way of contents",
            "f · F id (⊕/)",
            |c, (b, s)| c.f(b, s.map(|x| c.reduce(x))))
}
