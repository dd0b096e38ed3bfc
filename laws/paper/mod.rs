//! The laws and exercises of Jeremy Gibbons's *Maximum Segment Sum, Monadically*.
//!
//! Each is a [`Claim`], which gives a property for any [`Setting`]. The laws
//! are generic in the monad alone: a semiring is a [`Structure`] and a shape is
//! a value, which keeps compile time down.

mod algebras;
mod calculation;
mod claim;
mod diagram;
mod distributivity;
mod folds;
mod horner;
mod inputs;
mod lists;
mod monads;
mod polynomial;
mod prunings;
mod reduction;
mod segment_sum;
mod shapes;
mod structure;
mod subterms;
mod sum_max;
mod traversals;

use crate::algebra::Collection;
use crate::algebra::monads::{Const, ConstAsMonad, Maybe};
use crate::laws::containers::{Item, items};

pub use algebras::{Fusion, fusions};
pub use claim::{Axes, Claim, Hypothesis, KnownFailure, ProofLine, Setting};
pub use inputs::{layers, pruning_limit, terms};
pub use structure::{Element, Structure};

/// Every claim, with `M` as the monad of those that have one.
pub fn claims<M: Collection>() -> Vec<Claim> {
    let parts = [
        reduction::axioms(),
        reduction::claims::<M>(),
        distributivity::claims::<M>(),
        diagram::claims::<M>(),
        horner::claims::<M>(),
        segment_sum::claims::<M>(),
        lists::claims(),
        polynomial::claims(),
        subterms::claims(),
        prunings::claims::<M>(),
        sum_max::claims::<M>(),
        folds::claims(),
        shapes::claims(),
        traversals::claims::<M>(),
        monads::claims::<M>(),
    ];
    parts.into_iter().flatten().collect()
}

/// The claims that also run on `maybe`.
pub fn maybe_claims() -> Vec<Claim> {
    monads::claims::<Maybe>()
}

/// The claims that also run on the constant functor.
pub fn const_claims() -> Vec<Claim> {
    let lists = || items().vec_of(..=6);
    let mut claims = monads::functor_and_monad::<ConstAsMonad<Item>>(lists);
    claims.extend(monads::idiom::<Const<Item>>(lists));
    claims
}
