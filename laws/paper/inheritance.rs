//! ⊕ has each property that ⊎ has: §5, exercise 10.
//!
//! The laws are on the range of `⊕/`, which by `algebra.return` is everything.

use std::fmt::Debug;

use super::calculation::Calculation;
use super::claim::{ADD_UNIT, REDUCTION, SM};
use super::inputs::variables;
use super::scope::Many;
use super::{Claim, Context, Element, Hypothesis};
use crate::algebra::Collection;

const BY_UNION: &str = "algebra.union: ⊕/ goes through ⊎";

type Chain<M, I> = Calculation<Context<M>, I, Element>;
type Triple<M> = (Many<M>, (Many<M>, Many<M>));

#[rustfmt::skip]
pub(super) fn claims<M: Collection>() -> Vec<Claim> {
    let parts = [
        laws(associative::<M>(), "associative", "⊕/x ⊕ (⊕/y ⊕ ⊕/z) = (⊕/x ⊕ ⊕/y) ⊕ ⊕/z", &[REDUCTION]),
        only_where(&[Hypothesis::UnionCommutes],
            laws(commutative::<M>(), "commutative", "⊕/x ⊕ ⊕/y = ⊕/y ⊕ ⊕/x", &[REDUCTION])),
        only_where(&[Hypothesis::UnionIdempotent],
            laws(idempotent::<M>(), "idempotent", "⊕/x ⊕ ⊕/x = ⊕/x", &[REDUCTION])),
        laws(identity::<M>(), "identity", "⊕/∅ ⊕ ⊕/x = ⊕/x = ⊕/x ⊕ ⊕/∅", &[ADD_UNIT]),
    ];
    parts.concat()
}

/// The theorem that ⊕ has a `property`, and its steps.
fn laws<M: Collection, I: Debug + 'static>(
    chain: Chain<M, I>,
    property: &str,
    statement: &str,
    hypotheses: &[Hypothesis],
) -> Vec<Claim> {
    let theorem = chain.theorem(&format!("algebra.inherits-{property}"), statement);
    [vec![theorem.given(hypotheses)], chain.steps()].concat()
}

/// The same claims, for just the monads whose ⊎ has the `property`.
fn only_where(property: &'static [Hypothesis], claims: Vec<Claim>) -> Vec<Claim> {
    claims
        .into_iter()
        .map(|claim| claim.only_where(property))
        .collect()
}

#[rustfmt::skip]
fn associative<M: Collection>() -> Chain<M, Triple<M>> {
    Chain::<M, _>::new(10, "§5", SM, |c| variables!(c, x in c.factors(), y in c.factors(), z in c.factors()))
        .start("⊕/x ⊕ (⊕/y ⊕ ⊕/z)",
            |c, (x, (y, z))| c.plus(c.reduce(x), c.plus(c.reduce(y), c.reduce(z))))
        .step(BY_UNION, "⊕/(x ⊎ (y ⊎ z))", |c, (x, (y, z))| c.reduce_union(x, &c.union(y, z)))
        .given(&[REDUCTION])
        .step("⊎ is associative", "⊕/((x ⊎ y) ⊎ z)", |c, (x, (y, z))| c.reduce_union(&c.union(x, y), z))
        .step(BY_UNION, "(⊕/x ⊕ ⊕/y) ⊕ ⊕/z",
            |c, (x, (y, z))| c.plus(c.plus(c.reduce(x), c.reduce(y)), c.reduce(z)))
        .given(&[REDUCTION])
}

#[rustfmt::skip]
fn commutative<M: Collection>() -> Chain<M, (Many<M>, Many<M>)> {
    Chain::<M, _>::new(10, "§5", SM, |c| variables!(c, x in c.collections(), y in c.collections()))
        .numbered_from(4)
        .start("⊕/x ⊕ ⊕/y", |c, (x, y)| c.plus(c.reduce(x), c.reduce(y)))
        .step(BY_UNION, "⊕/(x ⊎ y)", |c, (x, y)| c.reduce_union(x, y))
        .given(&[REDUCTION])
        .step("⊎ commutes", "⊕/(y ⊎ x)", |c, (x, y)| c.reduce_union(y, x))
        .step(BY_UNION, "⊕/y ⊕ ⊕/x", |c, (x, y)| c.plus(c.reduce(y), c.reduce(x)))
        .given(&[REDUCTION])
}

#[rustfmt::skip]
fn idempotent<M: Collection>() -> Chain<M, Many<M>> {
    Chain::<M, _>::new(10, "§5", SM, |c| variables!(c, x in c.collections()))
        .numbered_from(7)
        .start("⊕/x ⊕ ⊕/x", |c, x| c.plus(c.reduce(x), c.reduce(x)))
        .step(BY_UNION, "⊕/(x ⊎ x)", |c, x| c.reduce_union(x, x))
        .given(&[REDUCTION])
        .step("⊎ is idempotent", "⊕/x", |c, x| c.reduce(x))
}

#[rustfmt::skip]
fn identity<M: Collection>() -> Chain<M, Many<M>> {
    Chain::<M, _>::new(10, "§5", SM, |c| variables!(c, x in c.collections()))
        .numbered_from(9)
        .start("⊕/∅ ⊕ ⊕/x", |c, x| c.plus(c.reduce(c.empty()), c.reduce(x)))
        .step(BY_UNION, "⊕/(∅ ⊎ x)", |c, x| c.reduce_union(&c.empty(), x))
        .given(&[ADD_UNIT])
        .step("∅ is a left unit of ⊎", "⊕/x", |c, x| c.reduce(x))
        .concluded()
        .step("∅ is a right unit of ⊎", "⊕/(x ⊎ ∅)", |c, x| c.reduce_union(x, &c.empty()))
        .step(BY_UNION, "⊕/x ⊕ ⊕/∅", |c, x| c.plus(c.reduce(x), c.reduce(c.empty())))
        .given(&[ADD_UNIT])
}
