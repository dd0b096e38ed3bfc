//! The axioms of a semiring, and `⊕/` as an algebra for the monad: §5, exercise 9.

use super::calculation::Calculation;
use super::claim::{ADD_UNIT, ClaimsOn, REDUCTION, S, SM, claim};
use super::inputs::{for_all_in, variables};
use super::scope::Many;
use super::{Claim, Context, Element, Hypothesis, KnownFailure};
use crate::algebra::{Axiom, Collection, Value, collect};

pub(super) fn axioms() -> Vec<Claim> {
    let law = |axiom: Axiom| {
        let mut law = claim(axiom.id(), axiom.statement(), S, move |c| c.axiom(axiom))
            .at("§2", &[4])
            .given(&[Hypothesis::Axiom(axiom)]);
        law.axiom = Some(axiom);
        match axiom {
            Axiom::AddIdempotent => law.fails(KnownFailure::SECTION_8.on("sum-product")),
            Axiom::RightDistributive => law.fails(KnownFailure::SECTION_8.on("lex-best")),
            _ => law,
        }
    };
    Axiom::ALL.map(law).to_vec()
}

#[rustfmt::skip]
pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let first_needs_lists = KnownFailure::SECTION_8.on("first-best");
    let calculation = exercise_9::<M>();
    let claims = vec![
        M::claim("algebra.return", "⊕/ · return = id", SM, |c| {
            for_all_in!(c, (a in c.values()) => c.equal(c.reduce(c.unit(a)), a))
        })
        .at("§5", &[10])
        .given(&[ADD_UNIT]),
        M::claim("algebra.join", "⊕/ · join = ⊕/ · M (⊕/)", SM, |c| {
            for_all_in!(c, (xx in c.nested()) =>
                c.equal(c.reduce(c.join::<Element>(xx)), c.sum_of(xx, |x| c.reduce(x))))
        })
        .at("§5", &[])
        .given(&[REDUCTION]),
        M::claim("algebra.union", "⊕/(x ⊎ y) = ⊕/x ⊕ ⊕/y", SM, |c| {
            let xs = c.collections();
            for_all_in!(c, (x in xs.clone(), y in xs) =>
                c.equal(c.reduce_union(x, y), c.plus(c.reduce(x), c.reduce(y))))
        })
        .at("§5", &[9])
        .given(&[REDUCTION])
        .fails(KnownFailure::ADDITION_ON_SETS)
        .fails(first_needs_lists.in_monad("bag"))
        .fails(first_needs_lists.in_monad("set")),
        M::claim("algebra.opt", "⊕/ · opt b = (b ⊕) · ⊕/", SM, |c| {
            for_all_in!(c, (b in c.values(), x in c.collections()) =>
                c.equal(c.reduce(c.opt(b, x.clone())), c.plus(b, c.reduce(x))))
        })
        .at("§8", &[12])
        .given(&[REDUCTION])
        .fails(KnownFailure::ADDITION_ON_SETS),
        calculation
            .theorem("algebra.binary", "k x ⊕ k y = k (x ⊎ y), where a ⊕ b = k (return a ⊎ return b)")
            .given(&[REDUCTION]),
    ];
    [claims, calculation.steps()].concat()
}

impl<M: Collection> Context<M> {
    /// `⊕/(x ⊎ y)`
    pub fn reduce_union(&self, x: &Many<M>, y: &Many<M>) -> Element {
        self.reduce(self.union::<Element>(x, y))
    }

    /// `return a ⊎ return b`
    fn pair<T: Value>(&self, a: &T, b: &T) -> M::Of<T> {
        self.union::<T>(&self.unit(a), &self.unit(b))
    }
}

/// Here `k` is `⊕/`, and ⊕ is not the semiring's: it is `k` on a collection of two.
#[rustfmt::skip]
fn exercise_9<M: Collection>() -> Calculation<Context<M>, (Many<M>, Many<M>), Element> {
    Calculation::new(9, "§5", SM, |c: &Context<M>| variables!(c, x in c.collections(), y in c.collections()))
        .start("k x ⊕ k y",
            |c, (x, y)| c.reduce(collect::<M, _>([c.reduce(x), c.reduce(y)])))
        .step("⊕ is k on a pair", "k (return (k x) ⊎ return (k y))",
            |c, (x, y)| c.reduce(c.pair(&c.reduce(x), &c.reduce(y))))
        .step("return is natural", "k (M k (return x) ⊎ M k (return y))",
            |c, (x, y)| c.reduce_union(&c.map(&c.unit(x), |x| c.reduce(x)), &c.map(&c.unit(y), |y| c.reduce(y))))
        .step("⊎ is natural", "k (M k (return x ⊎ return y))",
            |c, (x, y)| c.sum_of(&c.pair(x, y), |x| c.reduce(x)))
        .step("k is an algebra for the monad", "k (join (return x ⊎ return y))",
            |c, (x, y)| c.reduce(c.join::<Element>(&c.pair(x, y))))
        .given(&[REDUCTION])
        .step("join goes through ⊎", "k (join (return x) ⊎ join (return y))",
            |c, (x, y)| c.reduce_union(&c.join(&c.unit(x)), &c.join(&c.unit(y))))
        .step("join undoes return", "k (x ⊎ y)",
            |c, (x, y)| c.reduce_union(x, y))
}
