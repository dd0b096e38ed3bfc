//! A value on the monad axis.

use std::any::TypeId;
use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

use super::{Claim, Hypothesis, Structure};
use crate::algebra::monads::{Bag, Const, List, Maybe, Set};
use crate::algebra::{Collection, bind, collect, reduce};
use crate::engine::{Budget, Property, search};
use crate::laws::containers::{Item, functions, items, union_properties};
use crate::laws::paper::{self, Element};
use crate::{equal, for_all};

/// A monad with a name, and the laws that run on it.
pub struct NamedMonad {
    name: String,
    description: &'static str,
    claims: FxHashMap<String, Claim>,
    properties: LazyLock<Properties>,
    builtin: bool,
    /// The type of the monad, since two monads may have one name.
    pub(super) marker: TypeId,
}

/// The properties of a monad, as found by a search.
#[derive(Default)]
struct Properties {
    union_commutes: bool,
    union_is_idempotent: bool,
    keeps_repeats: bool,
    keeps_values: bool,
    /// `⊕/(return a ⊎ return b)`
    sum_of_two: Option<fn(&Structure, &Element, &Element) -> Element>,
}

impl Properties {
    fn of<M: Collection>() -> Self {
        let holds = |law: &Property| search(law, Budget::new(0, 1_000)).verdict.holds();
        let union = union_properties::<M>();
        Self {
            union_commutes: holds(&union[0].property),
            union_is_idempotent: holds(&union[1].property),
            keeps_repeats: holds(&acts_like::<M, Bag>()),
            keeps_values: holds(&acts_like::<M, Set>()),
            sum_of_two: Some(|s, a, b| reduce::<M, _>(s, &collect::<M, _>([a.clone(), b.clone()]))),
        }
    }
}

/// The law that `M`'s union, map and join give the same elements as `N`'s, when compared as an `N`.
fn acts_like<M: Collection, N: Collection>() -> Property {
    for_all!((f in functions(), xss in items().vec_of(..=12).vec_of(..=6)) => {
        let mapped = |xs: &Vec<Item>| M::map(&collect::<M, _>(xs.clone()), |a| f.call(a));
        let all = bind::<M, _, Item>(&collect::<M, _>(xss.clone()), mapped);
        equal(
            collect::<N, _>(M::elements::<Item>(&all).copied()),
            collect::<N, _>(xss.iter().flatten().map(|a| f.call(a))),
        )
    })
}

fn by_id(claims: Vec<Claim>) -> FxHashMap<String, Claim> {
    claims
        .into_iter()
        .map(|claim| (claim.id.clone(), claim))
        .collect()
}

impl NamedMonad {
    /// A user's collection monad. It is expected to obey the laws of one, and a
    /// search finds out whether its union commutes and is idempotent.
    pub fn new<M: Collection>(name: &str) -> Self {
        Self {
            builtin: false,
            ..Self::known::<M>(name, "", Properties::of::<M>, paper::claims::<M>())
        }
    }

    fn known<M: 'static>(
        name: &str,
        description: &'static str,
        properties: fn() -> Properties,
        claims: Vec<Claim>,
    ) -> Self {
        Self {
            name: name.to_owned(),
            description,
            claims: by_id(claims),
            properties: LazyLock::new(properties),
            builtin: true,
            marker: TypeId::of::<M>(),
        }
    }

    /// The three collection monads, then `maybe` and `const`, on which only some laws run.
    pub fn builtin() -> &'static [Arc<Self>] {
        static ALL: LazyLock<[Arc<NamedMonad>; 5]> = LazyLock::new(|| {
            [
                NamedMonad::known::<List>(
                    "list",
                    "order and repeats both count",
                    Properties::of::<List>,
                    paper::claims::<List>(),
                ),
                NamedMonad::known::<Bag>(
                    "bag",
                    "repeats count, and order does not",
                    Properties::of::<Bag>,
                    paper::claims::<Bag>(),
                ),
                NamedMonad::known::<Set>(
                    "set",
                    "neither order nor repeats count",
                    Properties::of::<Set>,
                    paper::claims::<Set>(),
                ),
                NamedMonad::known::<Maybe>(
                    "maybe",
                    "at most one value; its union keeps the first",
                    Properties::of::<Maybe>,
                    paper::maybe_claims(),
                ),
                NamedMonad::known::<Const<Item>>(
                    "const",
                    "the constant functor: an idiom, but no monad",
                    Properties::default,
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
        match hypothesis {
            Hypothesis::UnionCommutes => self.properties.union_commutes,
            Hypothesis::UnionIdempotent => self.properties.union_is_idempotent,
            Hypothesis::Axiom(_) | Hypothesis::Reduction => false,
        }
    }

    /// `structure`, with the sum of a collection of two as its ⊕.
    pub(super) fn summing(&self, structure: &Structure) -> Structure {
        match self.properties.sum_of_two {
            Some(sum) => structure.with_sum(sum),
            None => structure.clone(),
        }
    }

    /// Whether it keeps every element, as often as it was put in.
    pub(super) fn keeps_repeats(&self) -> bool {
        self.properties.keeps_repeats
    }

    /// Whether it keeps every element at least once.
    pub(super) fn keeps_values(&self) -> bool {
        self.properties.keeps_values
    }

    /// The law with this id on this monad, if it runs here.
    pub(super) fn claim(&self, id: &str) -> Option<&Claim> {
        self.claims.get(id)
    }
}
