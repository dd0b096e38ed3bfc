//! The domains of the paper's variables: drawn and bounded, or symbolic and complete.

use std::iter::{once_with, repeat_n};
use std::slice::from_ref;

use itertools::Itertools;

use super::layers::{Form, layers_in};
use super::scope::{Inputs, Many, TermCase};
use super::terms::{large_terms, prunable_terms, size};
use super::{Context, Element, Scope, pruning_limit};
use crate::Domain;
use crate::algebra::semirings::free::Symbol;
use crate::algebra::{Axiom, Collection, Layer, Term, Value, collect};
use crate::engine::Property;
use crate::laws::containers::{self, Item, items};

/// [`for_all!`](crate::for_all) for a law on a semiring, whose variables may be symbols.
macro_rules! for_all_in {
    ($c:ident, ($($name:ident in $domain:expr),+) $($rest:tt)+) => {
        $crate::for_all!(($($name in $c.variable(stringify!($name), $domain)),+) $($rest)+)
    };
}

/// Several variables as one domain of nested pairs, which a counterexample shows by name.
macro_rules! variables {
    ($c:ident, $name:ident in $domain:expr) => {
        $c.named(stringify!($name), $domain)
    };
    ($c:ident, $name:ident in $domain:expr, $($rest:tt)+) => {
        variables!($c, $name in $domain).beside(variables!($c, $($rest)+))
    };
}

pub(super) use {for_all_in, variables};

/// `b`, and a layer `s` whose children are collections.
pub(super) type LayerCase<M> = (Element, Layer<Element, Many<M>>);

impl Scope {
    /// Declares a variable called `name` that ranges over `domain`. In a symbolic run, the name
    /// chooses the letter of the variable's symbols.
    pub(super) fn variable<T: 'static>(&self, name: &str, domain: Domain<T>) -> Domain<T> {
        match self.inputs() {
            Inputs::Drawn { .. } => domain,
            Inputs::Symbols(symbols) => symbols.variable(name, domain),
        }
    }

    /// Like [`Self::variable`], but a counterexample shows the name even inside a tuple.
    pub(super) fn named<T: 'static>(&self, name: &'static str, domain: Domain<T>) -> Domain<T> {
        self.variable(name, domain).named(name)
    }

    /// The semiring's values.
    pub(super) fn values(&self) -> Domain<Element> {
        match self.inputs() {
            Inputs::Drawn { values, .. } => values.clone(),
            Inputs::Symbols(symbols) => symbols.values(),
        }
    }

    /// The law that the semiring has this property.
    pub(super) fn axiom(&self, axiom: Axiom) -> Property {
        match self.inputs() {
            Inputs::Drawn { .. } => self.semiring().axiom(axiom),
            // The variables share one domain, and one of its triples has all three symbols.
            Inputs::Symbols(_) => {
                let symbols = b"abc".map(Symbol::plain).map(Element::symbol);
                self.semiring().axiom_on(axiom, &Domain::of(symbols))
            }
        }
    }

    /// Lists of `items`. A random list has at most `most` items, and a symbolic one is bounded by
    /// the current size.
    pub(super) fn lists<T: 'static>(&self, items: Domain<T>, most: usize) -> Domain<Vec<T>> {
        match self.inputs() {
            Inputs::Drawn { .. } => items.vec_of(..=most),
            Inputs::Symbols(symbols) => symbols.lists(&items),
        }
    }

    /// The values of `F a x`.
    pub(super) fn layers<A: 'static, X: 'static>(
        &self,
        labels: &Domain<A>,
        children: &Domain<X>,
    ) -> Domain<Layer<A, X>> {
        let forms = match self.inputs() {
            Inputs::Drawn { .. } => Form::all_of(self.shape()),
            Inputs::Symbols(symbols) => symbols.forms(self.shape()),
        };
        layers_in(forms, labels, from_ref(children))
    }

    /// Terms of small items, for a law that does not prune them.
    pub(super) fn trees(&self) -> Domain<Term<Item>> {
        large_terms(self.shape(), &items())
    }

    /// Terms whose prunings are few enough to build.
    pub(super) fn prunable<A: Value>(&self, labels: &Domain<A>) -> Domain<Term<A>> {
        self.meter().prunes.set(true);
        let prunings = match self.inputs() {
            Inputs::Drawn { prunings, .. } => *prunings,
            Inputs::Symbols(_) => pruning_limit(self.shape()),
        };
        prunable_terms(self.shape(), labels, prunings)
    }

    /// Pairs of `b` and `t`. The terms are kept small even for a law that only folds them, since
    /// the result of a fold may have a summand for each pruning, as a polynomial does.
    pub(super) fn term_cases(&self) -> Domain<TermCase> {
        let terms = match self.inputs() {
            Inputs::Drawn { values, .. } => self.prunable(values),
            Inputs::Symbols(symbols) => symbols.terms(self.shape()),
        };
        let cases = variables!(self, b in self.values(), t in terms);
        self.affordable(cases, |c, (b, t)| {
            // `b` is a factor at each node.
            let nodes = || t.fold(|layer| 1 + layer.children().sum::<usize>());
            let powers = once_with(|| repeat_n(b, nodes())).flatten();
            c.semiring().affords(t.contents().chain(powers))
        })
    }

    /// Keeps the random cases that `is_small` accepts. All symbolic cases are kept, since a general
    /// result must cover every input.
    pub(super) fn affordable<T: 'static>(
        &self,
        cases: Domain<T>,
        is_small: fn(&Self, &T) -> bool,
    ) -> Domain<T> {
        let scope = self.clone();
        match self.inputs() {
            Inputs::Drawn { .. } => cases.filter(move |case| is_small(&scope, case)),
            Inputs::Symbols(_) => cases,
        }
    }

    /// Whether the products of `fixed` and each choice from `collections` are few and small.
    pub(super) fn affords_choices<'a, M: Collection>(
        &self,
        fixed: impl Iterator<Item = &'a Element>,
        collections: impl Iterator<Item = &'a Many<M>> + Clone,
    ) -> bool {
        let elements = collections.clone().flat_map(M::elements::<Element>);
        few_choices::<M, Element>(collections) && self.semiring().affords(fixed.chain(elements))
    }
}

impl<M: Collection> Context<M> {
    /// Records the size of the term of a new case, and clears the cache of the last case.
    pub fn note_term(&self, (_, t): &TermCase) {
        let largest = &self.meter().largest_term;
        largest.set(largest.get().max(Some(size(t))));
        self.cache().clear();
    }

    /// Collections of `items`, whose length is bounded as in [`Scope::lists`].
    pub fn collections_of<T: Value>(&self, items: Domain<T>, most: usize) -> Domain<M::Of<T>> {
        self.lists(items, most).map(collect::<M, T>)
    }

    /// Collections of the semiring's values.
    pub fn collections(&self) -> Domain<Many<M>> {
        self.collections_of(self.values(), 4)
    }

    /// Collections of collections.
    pub fn nested(&self) -> Domain<M::Of<Many<M>>> {
        self.collections_of(self.collections(), 4)
    }

    /// Smaller collections, for the laws that take the cartesian product of several.
    pub fn factors(&self) -> Domain<Many<M>> {
        self.collections_of(self.values(), 3)
    }

    /// Pairs of `b` and `s`, for the rectangle of §5.
    pub fn layer_cases(&self) -> Domain<LayerCase<M>> {
        let with = |children| self.layers(&self.values(), &children);
        let layers = match self.inputs() {
            Inputs::Symbols(_) => with(self.factors()),
            // One empty child makes both sides zero, and a wide layer seldom has none.
            Inputs::Drawn { values, .. } => {
                let filled = values.clone().vec_of(1..=3).map(collect::<M, Element>);
                Domain::one_of([with(self.factors()), with(filled)])
            }
        };
        let cases = variables!(self, b in self.values(), s in layers);
        self.affordable(cases, |c, (b, layer)| {
            let children = layer.children().collect_vec();
            c.affords_choices::<M>(layer.labels().chain([b]), children.into_iter())
        })
    }
}

/// Whether all ways to choose from these collections are few enough to list.
pub(super) fn few_choices<'a, M: Collection, T: Value>(
    collections: impl Iterator<Item = &'a M::Of<T>>,
) -> bool {
    containers::few_choices(collections.map(|x| M::elements::<T>(x).count()))
}

/// Small collections of small items.
pub(super) fn item_collections<M: Collection>() -> Domain<M::Of<Item>> {
    containers::collections::<M, _>(items(), 3)
}
