//! The laws and exercises of Jeremy Gibbons's *Maximum Segment Sum, Monadically*.
//!
//! Each is a [`Claim`], which gives a property for any [`Setting`]. The laws
//! are generic in the monad alone: a semiring is a [`Structure`] and a shape is
//! a value, which keeps compile time down. A law gets all three as its context
//! `c`, which has the paper's operations and the domains of its variables.

mod algebras;
mod calculation;
mod claim;
#[cfg(feature = "finite")]
mod conjecture;
mod context;
mod diagram;
mod distributivity;
mod folds;
mod horner;
mod inheritance;
mod inputs;
mod layers;
mod lists;
mod monads;
mod polynomial;
mod prunings;
mod reduction;
mod scope;
mod segment_sum;
mod shapes;
mod sharing;
mod structure;
mod subterms;
mod sum_max;
mod symbols;
mod terms;
mod traversals;

use crate::algebra::Collection;
use crate::algebra::monads::{Const, ConstAsMonad, Maybe};
use crate::laws::containers::{Item, items};

pub use algebras::{Fusion, fusions};
pub use claim::{Axes, Claim, Hypothesis, KnownFailure, ProofLine};
#[cfg(feature = "finite")]
pub(crate) use conjecture::conjecture;
use context::Context;
pub use layers::layers;
pub use scope::Setting;
pub(crate) use scope::{Inputs, Meter, Scope};
pub use structure::{Element, Structure};
pub(crate) use symbols::Symbols;
pub(crate) use terms::widest_prunings;
pub use terms::{pruning_limit, terms};

/// Every claim, with `M` as the monad of those that have one.
pub fn claims<M: Collection>() -> Vec<Claim> {
    let parts = [
        reduction::axioms(),
        reduction::claims::<M>(),
        inheritance::claims::<M>(),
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
