//! A value on the monad axis.

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

use super::{Claim, Hypothesis};
use crate::algebra::Collection;
use crate::algebra::monads::{Bag, List, Set};
use crate::engine::{Budget, search};
use crate::laws::containers::union_properties;
use crate::laws::paper;

/// A monad with a name, and the laws that run on it.
pub struct NamedMonad {
    name: String,
    description: &'static str,
    claims: FxHashMap<String, Claim>,
    /// Which of `UnionCommutes` and `UnionIdempotent` it meets.
    meets: Vec<Hypothesis>,
    builtin: bool,
}

const BOTH: [Hypothesis; 2] = [Hypothesis::UnionCommutes, Hypothesis::UnionIdempotent];

impl NamedMonad {
    /// A user's collection monad. It is expected to obey the laws of one, and a
    /// search finds out whether its union commutes and is idempotent.
    pub fn new<M: Collection>(name: &str) -> Self {
        let properties = union_properties::<M>().into_iter().zip(BOTH);
        let found = properties.filter(|(rule, _)| {
            search(&rule.property, Budget::new(0, 1_000))
                .verdict
                .holds()
        });
        let meets: Vec<_> = found.map(|(_, hypothesis)| hypothesis).collect();
        Self {
            builtin: false,
            ..Self::known(name, "", &meets, paper::claims::<M>())
        }
    }

    fn known(
        name: &str,
        description: &'static str,
        meets: &[Hypothesis],
        claims: Vec<Claim>,
    ) -> Self {
        Self {
            name: name.to_owned(),
            description,
            claims: claims
                .into_iter()
                .map(|claim| (claim.id.clone(), claim))
                .collect(),
            meets: meets.to_vec(),
            builtin: true,
        }
    }

    /// The three collection monads, then `maybe` and `const`, on which only some laws run.
    pub fn builtin() -> &'static [Arc<Self>] {
        static ALL: LazyLock<[Arc<NamedMonad>; 5]> = LazyLock::new(|| {
            let known = NamedMonad::known;
            [
                known(
                    "list",
                    "order and repeats both count",
                    &[],
                    paper::claims::<List>(),
                ),
                known(
                    "bag",
                    "repeats count, and order does not",
                    &BOTH[..1],
                    paper::claims::<Bag>(),
                ),
                known(
                    "set",
                    "neither order nor repeats count",
                    &BOTH,
                    paper::claims::<Set>(),
                ),
                known(
                    "maybe",
                    "at most one value; its union keeps the first",
                    &BOTH[1..],
                    paper::maybe_claims(),
                ),
                known(
                    "const",
                    "the constant functor: an idiom, but no monad",
                    &[],
                    paper::const_claims(),
                ),
            ]
            .map(Arc::new)
        });
        &*ALL
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What sets a built-in monad apart, in a line.
    pub fn description(&self) -> &str {
        self.description
    }

    pub(super) fn is_builtin(&self) -> bool {
        self.builtin
    }

    /// Whether its ⊎ commutes, or is idempotent, if that is what `hypothesis` asks.
    pub fn meets(&self, hypothesis: Hypothesis) -> bool {
        self.meets.contains(&hypothesis)
    }

    /// The law with this id on this monad, if it runs here.
    pub(super) fn claim(&self, id: &str) -> Option<&Claim> {
        self.claims.get(id)
    }
}
