//! Horner's rule for any shape: §5, exercise 12. Here `g = maybe b f`.

use std::rc::Rc;

use super::algebras::{Algebra, monotone_algebras};
use super::calculation::Calculation;
use super::claim::{ClaimsOn, LEFT, MF, REDUCTION, RIGHT, SMF};
use super::scope::{Many, TermCase};
use super::{Claim, Context, Element, Hypothesis, KnownFailure};
use crate::algebra::terms::horner;
use crate::algebra::{Collection, Layer, Pruned, Term, subterms};
use crate::laws::containers::{Item, items};
use crate::{equal, for_all};

/// A collection of prunings is never empty, so the zero need not annihilate.
pub(super) const HORNER: &[Hypothesis] = &[REDUCTION, LEFT, RIGHT];

/// A node whose children are prunings.
type Node = Layer<Element, Pruned<Element>>;

/// A node whose children are products.
type Flat = Layer<Element, Element>;

pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let (theorem, steps) = exercise_12::<M>().theorem_by_induction(
        "horner.generic",
        "⊕/ · M (fold (maybe b f)) · prune = fold ((b ⊕) · f)",
    );
    let theorem = theorem.given(HORNER).fails(KnownFailure::ADDITION_ON_SETS);
    [vec![theorem, any_algebra::<M>().at("§5", &[12])], steps].concat()
}

impl<M: Collection> Context<M> {
    /// `maybe b f`
    fn g(&self, b: &Element, layer: Option<&Flat>) -> Element {
        layer.map_or_else(|| b.clone(), |layer| self.f(b, layer))
    }

    /// `g · H id (fold g)`
    fn unrolled(&self, b: &Element, node: &Option<Node>) -> Element {
        let folded = node.as_ref().map(|node| node.map(|p| self.fold_g(b, p)));
        self.g(b, folded.as_ref())
    }

    /// `δ₂ · F id prune`
    fn nodes(&self, case: &TermCase) -> Rc<M::Of<Node>> {
        self.shared(
            |c, (_, t)| c.delta2(&t.out().map(|u| c.prunings(u).all())),
            case,
        )
    }

    /// `M Just · δ₂ · F id prune`
    fn just_nodes(&self, case: &TermCase) -> Rc<M::Of<Option<Node>>> {
        self.shared(
            |c, case| c.map(&*c.nodes(case), |node| Some(node.clone())),
            case,
        )
    }

    /// `opt Nothing · M Just · δ₂ · F id prune`
    fn optional_nodes(&self, case: &TermCase) -> Rc<M::Of<Option<Node>>> {
        self.shared(|c, case| c.opt(&None, (*c.just_nodes(case)).clone()), case)
    }

    /// `F id (M (fold g)) · F id prune`
    fn child_products(&self, b: &Element, t: &Term<Element>) -> Layer<Element, Many<M>> {
        let prunings = t.out().map(|u| self.prunings(u));
        prunings.map(|x| self.folded(b, x))
    }

    /// `δ₂ · F id (M (fold g)) · F id prune`
    fn flat_nodes(&self, case: &TermCase) -> Rc<M::Of<Flat>> {
        self.shared(|c, (b, t)| c.delta2(&c.child_products(b, t)), case)
    }

    /// `M f · δ₂ · F id (M (fold g)) · F id prune`
    fn node_products(&self, case: &TermCase) -> Rc<Many<M>> {
        self.shared(
            |c, case @ (b, _)| c.map(&*c.flat_nodes(case), |s| c.f(b, s)),
            case,
        )
    }
}

#[rustfmt::skip]
fn exercise_12<M: Collection>() -> Calculation<Context<M>, TermCase, Element> {
    Calculation::new(12, "§5", SMF, |c: &Context<M>| c.term_cases())
        .noting(|c, case| c.note_term(case))
        .start("⊕/ · M (fold g) · prune · in",
            |c, (b, t)| c.reduce(c.products(b, t)))
        .step("prune, unrolled once",
            "⊕/ · M (fold g) · M in · opt Nothing · M Just · δ₂ · F id prune",
            |c, case @ (b, _)| {
                let prunings = c.map(&*c.optional_nodes(case), |n| Pruned::new(n.as_ref()));
                c.sum_of(&prunings, |p| c.fold_g(b, p))
            })
        .step("two maps are one; fold g, unrolled once",
            "⊕/ · M (g · H id (fold g)) · opt Nothing · M Just · δ₂ · F id prune",
            |c, case @ (b, _)| c.sum_of(&*c.optional_nodes(case), |n| c.unrolled(b, n)))
        .step("opt is natural",
            "⊕/ · opt (g Nothing) · M (g · H id (fold g)) · M Just · δ₂ · F id prune",
            |c, case @ (b, _)| c.reduce(c.opt(&c.g(b, None), c.map(&*c.just_nodes(case), |n| c.unrolled(b, n)))))
        .step("Just is natural",
            "⊕/ · opt (g Nothing) · M g · M (Just · F id (fold g)) · δ₂ · F id prune",
            |c, case @ (b, _)| {
                let folded = c.map(&*c.nodes(case), |n| Some(n.map(|p| c.fold_g(b, p))));
                c.reduce(c.opt(&c.g(b, None), c.map(&folded, |s| c.g(b, s.as_ref()))))
            })
        .step("δ₂ is natural",
            "⊕/ · opt (g Nothing) · M (g · Just) · δ₂ · F id (M (fold g)) · F id prune",
            |c, case @ (b, _)| c.reduce(c.opt(&c.g(b, None), c.map(&*c.flat_nodes(case), |s| c.g(b, Some(s))))))
        .step("g is maybe b f",
            "⊕/ · opt b · M f · δ₂ · F id (M (fold g)) · F id prune",
            |c, case @ (b, _)| c.reduce(c.opt(b, (*c.node_products(case)).clone())))
        .step("algebra.opt: ⊕/ · opt b = (b ⊕) · ⊕/",
            "(b ⊕) · ⊕/ · M f · δ₂ · F id (M (fold g)) · F id prune",
            |c, case @ (b, _)| c.plus(b, c.reduce(c.node_products(case))))
        .given(&[REDUCTION])
        .fails(KnownFailure::ADDITION_ON_SETS)
        .step("distributivity.rectangle: f distributes over ⊕/",
            "(b ⊕) · f · F id (⊕/) · F id (M (fold g)) · F id prune",
            |c, (b, t)| c.plus(b, c.f(b, c.child_products(b, t).map(|x| c.reduce(x)))))
        .given(HORNER)
        .step("three maps are one",
            "(b ⊕) · f · F id (⊕/ · M (fold g) · prune)",
            |c, (b, t)| c.plus(b, c.f(b, t.out().map(|u| c.reduce(c.products(b, u))))))
        .step("the same holds for the children",
            "fold ((b ⊕) · f) · in",
            |c, (b, t)| horner(c.as_ref(), b, t))
}

/// Horner's rule with ⊕ as max on a short chain, and `f` from tables.
fn any_algebra<M: Collection>() -> Claim {
    let values = |c: &Context<M>, f: &Algebra, b: Item, t: &Term<Item>| {
        c.map(&c.prune(t), |p| p.fold(|s| s.map_or(b, |s| f.apply(&s))))
    };
    let rectangle_commutes = move |c: &Context<M>, f: &Algebra, b: Item, node: &Term<Item>| {
        let s = node.out().map(|child| values(c, f, b, child));
        c.max(&c.map(&c.delta2(&s), |s| f.apply(s))) == f.apply(&s.map(|x| c.max(x)))
    };
    let statement = "⊕/ · M (fold (maybe b f)) · prune = fold ((b ⊕) · f), \
                     for any f whose rectangle commutes";
    M::claim("horner.any-algebra", statement, MF, move |c| {
        for_all!((f in monotone_algebras(c.shape()), b in items(), t in c.prunable(&items()))
            if subterms(t).contents().all(|node| rectangle_commutes(&c, f, *b, node))
            => equal(c.max(&values(&c, f, *b, t)), t.fold(|s| f.apply(&s).max(*b))))
    })
}
