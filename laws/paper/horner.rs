//! Horner's rule for any shape: §5, exercise 12. Here `g = maybe b f`.

use super::algebras::{Algebra, monotone_algebras};
use super::calculation::Calculation;
use super::claim::{LEFT, MF, PRUNING, REDUCTION, RIGHT, SMF, TIES, claim};
use super::diagram::sum_of_products;
use super::inputs::{Many, TermCase, trees};
use super::{Claim, Element, Hypothesis, KnownFailure, Setting, Structure};
use crate::algebra::traversal::delta2;
use crate::algebra::{
    self, Collection, Layer, Pruned, Semiring, Term, Value, opt, prune, subterms,
};
use crate::laws::containers::{Item, items};
use crate::{equal, for_all};

/// A collection of prunings is never empty, so the zero need not annihilate.
pub(super) const HORNER: &[Hypothesis] = &[REDUCTION, LEFT, RIGHT];

/// A node whose children are prunings.
type Node = Layer<Element, Pruned<Element>>;

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let (theorem, steps) = exercise_12::<M>().theorem_by_induction(
        "horner.generic",
        "⊕/ · M (fold (maybe b f)) · prune = fold ((b ⊕) · f)",
    );
    let mut claims = vec![
        theorem
            .given(HORNER)
            .fails(KnownFailure::ADDITION_ON_SETS)
            .cases(PRUNING)
            .on_ties(TIES),
        any_algebra::<M>().at("§5", &[12]),
    ];
    claims.extend(steps.into_iter().map(|step| {
        match step.hypotheses.as_slice() {
            [REDUCTION] => step
                .fails(KnownFailure::ADDITION_ON_SETS)
                .cases(PRUNING / 2)
                .on_ties(PRUNING),
            // Its tie has to be at the root, which on a list is rare.
            HORNER => step.cases(PRUNING).on_ties(5_000),
            _ => step,
        }
    }));
    claims
}

/// `maybe b f`
fn g(s: &Structure, b: &Element, layer: Option<&Layer<Element, Element>>) -> Element {
    layer.map_or_else(|| b.clone(), |layer| s.f(b, layer))
}

/// `fold g`
fn fold_g(s: &Structure, b: &Element, pruning: &Pruned<Element>) -> Element {
    pruning.fold(|layer| g(s, b, layer.as_ref()))
}

/// `M (fold g)`
pub(super) fn products<M: Collection>(
    s: &Structure,
    b: &Element,
    prunings: &M::Of<Pruned<Element>>,
) -> M::Of<Element> {
    M::map(prunings, |pruning| fold_g(s, b, pruning))
}

/// `⊕/ · M (fold g) · prune`, which builds every pruning.
pub(super) fn by_pruning<M: Collection>(s: &Structure, b: &Element, t: &Term<Element>) -> Element {
    s.reduce::<M>(&products::<M>(s, b, &prune::<M, Element>(t)))
}

/// `δ₂ · F id prune`
fn nodes<M: Collection>(t: &Term<Element>) -> M::Of<Node> {
    delta2::<M, Element, Pruned<Element>>(&t.out().map(prune::<M, Element>))
}

/// `M Just · δ₂ · F id prune`
fn just_nodes<M: Collection>(t: &Term<Element>) -> M::Of<Option<Node>> {
    M::map(&nodes::<M>(t), |node: &Node| Some(node.clone()))
}

/// `g · H id (fold g)`
fn unrolled(s: &Structure, b: &Element, node: Option<&Node>) -> Element {
    g(
        s,
        b,
        node.map(|node| node.map(|child| fold_g(s, b, child)))
            .as_ref(),
    )
}

/// `F id (M (fold g)) · F id prune`
fn child_products<M: Collection>(s: &Structure, (b, t): &TermCase) -> Layer<Element, Many<M>> {
    t.out()
        .map(prune::<M, Element>)
        .map(|prunings| products::<M>(s, b, prunings))
}

/// `δ₂ · F id (M (fold g)) · F id prune`
fn layers<M: Collection>(s: &Structure, case: &TermCase) -> M::Of<Layer<Element, Element>> {
    delta2::<M, Element, Element>(&child_products::<M>(s, case))
}

/// `⊕/ · opt a`
fn sum_with<M: Collection>(s: &Structure, a: Element, x: M::Of<Element>) -> Element {
    s.reduce::<M>(&opt::<M, Element>(a, x))
}

fn exercise_12<M: Collection>() -> Calculation<TermCase, Element> {
    type Flat = Layer<Element, Element>;
    Calculation::new(12, "§5", SMF, Setting::term_cases)
        .start("⊕/ · M (fold g) · prune · in", |s, (b, t)| {
            by_pruning::<M>(s, b, t)
        })
        .step(
            "prune, unrolled once",
            "⊕/ · M (fold g) · M in · opt Nothing · M Just · δ₂ · F id prune",
            |s, (b, t)| {
                let nodes = opt::<M, _>(None, just_nodes::<M>(t));
                let prunings = M::map(&nodes, |node: &Option<Node>| Pruned::new(node.as_ref()));
                s.reduce::<M>(&products::<M>(s, b, &prunings))
            },
        )
        .step(
            "two maps are one; fold g, unrolled once",
            "⊕/ · M (g · H id (fold g)) · opt Nothing · M Just · δ₂ · F id prune",
            |s, (b, t)| {
                let nodes = opt::<M, _>(None, just_nodes::<M>(t));
                s.reduce::<M>(&M::map(&nodes, |node: &Option<Node>| {
                    unrolled(s, b, node.as_ref())
                }))
            },
        )
        .step(
            "opt is natural",
            "⊕/ · opt (g Nothing) · M (g · H id (fold g)) · M Just · δ₂ · F id prune",
            |s, (b, t)| {
                let kept = M::map(&just_nodes::<M>(t), |node: &Option<Node>| {
                    unrolled(s, b, node.as_ref())
                });
                sum_with::<M>(s, g(s, b, None), kept)
            },
        )
        .step(
            "Just is natural",
            "⊕/ · opt (g Nothing) · M g · M (Just · F id (fold g)) · δ₂ · F id prune",
            |s, (b, t)| {
                let folded = M::map(&nodes::<M>(t), |node: &Node| {
                    Some(node.map(|child| fold_g(s, b, child)))
                });
                sum_with::<M>(
                    s,
                    g(s, b, None),
                    M::map(&folded, |layer: &Option<Flat>| g(s, b, layer.as_ref())),
                )
            },
        )
        .step(
            "δ₂ is natural",
            "⊕/ · opt (g Nothing) · M (g · Just) · δ₂ · F id (M (fold g)) · F id prune",
            |s, case @ (b, _)| {
                sum_with::<M>(
                    s,
                    g(s, b, None),
                    M::map(&layers::<M>(s, case), |layer| g(s, b, Some(layer))),
                )
            },
        )
        .step(
            "g is maybe b f",
            "⊕/ · opt b · M f · δ₂ · F id (M (fold g)) · F id prune",
            |s, case @ (b, _)| {
                sum_with::<M>(
                    s,
                    b.clone(),
                    M::map(&layers::<M>(s, case), |layer| s.f(b, layer)),
                )
            },
        )
        .step(
            "algebra.opt: ⊕/ · opt b = (b ⊕) · ⊕/",
            "(b ⊕) · ⊕/ · M f · δ₂ · F id (M (fold g)) · F id prune",
            |s, case @ (b, _)| s.add(b, &sum_of_products::<M>(s, b, &layers::<M>(s, case))),
        )
        .given(&[REDUCTION])
        .step(
            "distributivity.rectangle: f distributes over ⊕/",
            "(b ⊕) · f · F id (⊕/) · F id (M (fold g)) · F id prune",
            |s, case @ (b, _)| {
                s.add(
                    b,
                    &s.f(b, &child_products::<M>(s, case).map(|x| s.reduce::<M>(x))),
                )
            },
        )
        .given(HORNER)
        .step(
            "three maps are one",
            "(b ⊕) · f · F id (⊕/ · M (fold g) · prune)",
            |s, (b, t)| {
                s.add(
                    b,
                    &s.f(b, &t.out().map(|child| by_pruning::<M>(s, b, child))),
                )
            },
        )
        .step(
            "the same holds for the children",
            "fold ((b ⊕) · f) · in",
            |s, (b, t)| algebra::terms::horner(s, b, t),
        )
}

/// The greatest element, or 0 if there is none.
pub(super) fn greatest<M: Collection, T: Value + Default>(x: &M::Of<T>) -> T {
    M::elements::<T>(x).max().cloned().unwrap_or_default()
}

/// Horner's rule with ⊕ as max on a short chain, and `f` from tables.
fn any_algebra<M: Collection>() -> Claim {
    fn values<M: Collection>(f: &Algebra, b: Item, t: &Term<Item>) -> M::Of<Item> {
        M::map(&prune::<M, Item>(t), |p: &Pruned<Item>| {
            p.fold(|layer| layer.map_or(b, |l| f.apply(&l)))
        })
    }
    fn rectangle_commutes<M: Collection>(f: &Algebra, b: Item, node: &Term<Item>) -> bool {
        let layer = node.out().map(|child| values::<M>(f, b, child));
        let products = M::map(&delta2::<M, Item, Item>(&layer), |layer| f.apply(layer));
        greatest::<M, Item>(&products) == f.apply(&layer.map(greatest::<M, Item>))
    }
    let statement = "⊕/ · M (fold (maybe b f)) · prune = fold ((b ⊕) · f), \
             for any f whose rectangle commutes";
    claim("horner.any-algebra", statement, MF, |cx| {
        for_all!((f in monotone_algebras(&cx.shape), b in items(), t in trees(cx))
        if subterms(t).contents().all(|node| rectangle_commutes::<M>(f, *b, node))
        => equal(
            greatest::<M, Item>(&values::<M>(f, *b, t)),
            t.fold(|layer| f.apply(&layer).max(*b)),
        ))
    })
    .cases(600)
}
