//! The domains of the paper's variables, bounded so that no case blows up.

use std::fmt::Debug;
use std::iter::{once_with, repeat_n};

use itertools::Itertools;

use super::{Element, Setting, Structure};
use crate::Domain;
use crate::algebra::{
    Collection, Field, Functor, Layer, Shape, Slot, Term, Value, Variant, count_prunings,
};
use crate::engine::Tree;
use crate::laws::containers;

/// The most levels of a term.
const DEPTH: usize = 5;
/// The most elements of a list inside a layer, as in a rose tree.
const MOST_REPEATS: usize = 3;

/// The most prunings that a generated term has: 48, or enough for a widest
/// node to have another below it.
pub fn pruning_limit(shape: &Shape) -> u64 {
    let choices = 1_u64 << most_children(shape);
    ((choices + 1) * choices / 2 + 1).max(48)
}

fn most_children(shape: &Shape) -> usize {
    let children = |v: &Variant| v.slots(1).filter(|&s| s == Slot::Child).count();
    shape.variants().iter().map(children).max().unwrap_or(0)
}

/// The values of `F a x`.
pub fn layers<A: 'static, X: 'static>(
    shape: &Shape,
    labels: &Domain<A>,
    children: &Domain<X>,
) -> Domain<Layer<A, X>> {
    let (labels, children) = (
        labels.clone().map(Field::Label),
        children.clone().map(Field::Child),
    );
    let fields = |slots: &[Slot]| {
        Domain::each(slots.iter().map(|slot| match slot {
            Slot::Label => labels.clone(),
            Slot::Child => children.clone(),
        }))
    };
    Domain::one_of(shape.variants().iter().enumerate().map(|(index, variant)| {
        let mut all = fields(&variant.before);
        if !variant.repeated.is_empty() {
            let list = fields(&variant.repeated).vec_of(..=MOST_REPEATS);
            all = Domain::from((all, list, fields(&variant.after))).map(
                |(mut before, list, after)| {
                    before.extend(list.into_iter().flatten().chain(after));
                    before
                },
            );
        }
        let shape = shape.clone();
        all.map(move |fields| {
            shape
                .layer(index, fields)
                .expect("the fields follow the slots")
        })
    }))
}

/// The terms of a shape that have at most [`pruning_limit`] prunings.
pub fn terms<A: Clone + Debug + 'static>(shape: &Shape, labels: &Domain<A>) -> Domain<Term<A>> {
    let limit = pruning_limit(shape);
    let all = Domain::recursive(DEPTH, |subterms| {
        layers(shape, labels, &subterms).map(Term::new)
    });
    // Most terms of a wide shape are too large, and a filter would leave too few.
    let is_wide = most_children(shape) > 2;
    let fitting = move |mut term: Term<A>| {
        while count_prunings(&term) > limit {
            let largest = term.out().children().max_by_key(|t| count_prunings(t));
            term = largest.filter(|_| is_wide)?.clone();
        }
        Some(term)
    };
    all.filter_map(fitting).shown_as(|name, term| {
        vec![crate::engine::Binding::new(name, term).drawn_as(drawing(term))]
    })
}

/// Terms of small items, for the laws that have no semiring.
pub(super) fn trees(setting: &Setting) -> Domain<Term<containers::Item>> {
    terms(&setting.shape, &containers::items())
}

fn count_nodes<A>(term: &Term<A>) -> usize {
    1 + term.out().children().map(count_nodes).sum::<usize>()
}

fn drawing<A: Clone + Debug>(term: &Term<A>) -> Tree {
    term.fold(|layer: Layer<A, Tree>| Tree {
        label: match layer.labels().next() {
            Some(_) => format!("{:?}", layer.labels().format(", ")),
            None => format!("{:?}", layer.constructor()),
        },
        children: layer.children().cloned().collect(),
    })
}

/// Pairs that a counterexample shows as two variables. A side that is itself
/// such a pair keeps its own names.
pub(super) fn named<A: Debug + 'static, B: Debug + 'static>(
    (first_name, first): (&'static str, Domain<A>),
    (second_name, second): (&'static str, Domain<B>),
) -> Domain<(A, B)> {
    first
        .clone()
        .zip(second.clone())
        .shown_as(move |_, (a, b)| {
            [
                first.bindings(first_name, a),
                second.bindings(second_name, b),
            ]
            .concat()
        })
}

/// Whether all ways to choose from these collections are few enough to list.
pub(super) fn few_choices<'a, M: Collection, T: Value>(
    collections: impl Iterator<Item = &'a M::Of<T>>,
) -> bool {
    let sizes = collections.map(|x| M::elements::<T>(x).count().max(1));
    sizes.fold(1, usize::saturating_mul) <= 64
}

/// Small collections of small items.
pub(super) fn item_collections<M: Collection>() -> Domain<M::Of<containers::Item>> {
    containers::collections::<M, _>(containers::items(), 3)
}

impl Structure {
    /// Collections of up to `most` values.
    pub(super) fn collections<M: Collection>(&self, most: usize) -> Domain<M::Of<Element>> {
        containers::collections::<M, _>(self.values(), most)
    }

    /// [`Structure::affords`] for every way to choose from `collections`.
    pub(super) fn affords_choices<'a, M: Collection>(
        &self,
        fixed: impl Iterator<Item = &'a Element>,
        collections: impl Iterator<Item = &'a M::Of<Element>> + Clone,
    ) -> bool {
        let elements = collections.clone().flat_map(M::elements::<Element>);
        few_choices::<M, Element>(collections) && self.affords(fixed.chain(elements))
    }
}

/// A collection of the semiring's values.
pub(super) type Many<M> = <M as Functor>::Of<Element>;

/// The product `b` of the empty structure, and a term `t`.
pub(super) type TermCase = (Element, Term<Element>);

/// `b`, and a layer `s` whose children are collections.
pub(super) type LayerCase<M> = (Element, Layer<Element, Many<M>>);

impl Setting {
    pub(super) fn term_cases(&self) -> Domain<TermCase> {
        let s = self.semiring.clone();
        let cases = named(("b", s.values()), ("t", terms(&self.shape, &s.values())));
        cases.filter(move |(b, t)| {
            // `b` is a factor at each node. Its first powers are small, so half of them count.
            let powers = once_with(|| repeat_n(b, (count_nodes(t) / 2).max(3)));
            s.affords(t.contents().chain(powers.flatten()))
        })
    }

    pub(super) fn layer_cases<M: Collection>(&self) -> Domain<LayerCase<M>> {
        let s = self.semiring.clone();
        let layers = layers(&self.shape, &s.values(), &s.collections::<M>(3));
        named(("b", s.values()), ("s", layers)).filter(move |(b, layer)| {
            let children = layer.children().collect_vec();
            s.affords_choices::<M>(layer.labels().chain([b]), children.into_iter())
        })
    }
}
