//! The terms of a shape, as domains.

use std::fmt::Debug;
use std::iter::successors;

use itertools::Itertools;

use super::layers;
use crate::Domain;
use crate::algebra::{Layer, Shape, Slot, Term, Variant, count_prunings};
use crate::engine::{Binding, Tree};

/// The most levels, and about the most inner nodes, of a term that is pruned.
const PRUNED_DEPTH: usize = 9;
/// The most levels, and about the most inner nodes, of a term that is not pruned.
const DEPTH: usize = 40;

/// The most prunings that a term of [`terms`] has: 48, or enough for a widest
/// node to have another below it.
pub fn pruning_limit(shape: &Shape) -> u64 {
    widest_prunings(shape, 1).max(48)
}

/// The number of prunings of a term whose root is the shape's widest node, and has `below` more
/// such nodes among its children.
pub(crate) fn widest_prunings(shape: &Shape, below: u32) -> u64 {
    let children = |v: &Variant| v.slots(1).filter(|&s| s == Slot::Child).count() as u32;
    let width = shape.variants().iter().map(children).max().unwrap_or(0);
    let (node, below) = (1 + 2_u64.pow(width), below.min(width));
    1 + node.pow(below) * 2_u64.pow(width - below)
}

/// The terms of a shape that have at most [`pruning_limit`] prunings.
pub fn terms<A: Clone + Debug + 'static>(shape: &Shape, labels: &Domain<A>) -> Domain<Term<A>> {
    prunable_terms(shape, labels, pruning_limit(shape))
}

/// The terms of a shape whose number of prunings is at most `prunings`.
pub(super) fn prunable_terms<A: Clone + Debug + 'static>(
    shape: &Shape,
    labels: &Domain<A>,
    prunings: u64,
) -> Domain<Term<A>> {
    // Most terms of a wide shape are too large, and a filter would leave too few.
    let terms = nested(shape, labels, PRUNED_DEPTH, most_nodes(shape, prunings));
    drawn(terms.map(move |mut term| {
        while count_prunings(&term) > prunings {
            term = without_last_node(&term);
        }
        term
    }))
}

/// Terms for the laws that build no prunings, and so can afford large ones.
pub(super) fn large_terms<A: Clone + Debug + 'static>(
    shape: &Shape,
    labels: &Domain<A>,
) -> Domain<Term<A>> {
    drawn(nested(shape, labels, DEPTH, DEPTH))
}

/// The most inner nodes that a term can have within the limit of `prunings`. For its number of
/// nodes, a chain of the narrowest node has the fewest prunings.
fn most_nodes(shape: &Shape, prunings: u64) -> usize {
    let children = |v: &Variant, repeats| v.slots(repeats).filter(|&s| s == Slot::Child).count();
    let widths = (shape.variants().iter()).flat_map(|v| [children(v, 0), children(v, 1)]);
    let width = widths.filter(|&width| width > 0).min().unwrap_or(1);
    let chains = successors(Some(2_u64), |below| Some(1 + (below << (width - 1))));
    let fitting = chains
        .skip(1)
        .take(PRUNED_DEPTH)
        .take_while(|&count| count <= prunings);
    fitting.count().max(1)
}

fn nested<A: 'static>(
    shape: &Shape,
    labels: &Domain<A>,
    depth: usize,
    most_nodes: usize,
) -> Domain<Term<A>> {
    Domain::recursive_within(depth, most_nodes, |subterms| {
        layers(shape, labels, &subterms).map(Term::new)
    })
}

/// The term with a leaf in place of the last node that has only leaves as children.
fn without_last_node<A: Clone>(term: &Term<A>) -> Term<A> {
    let children = term.out().children().collect_vec();
    let Some(last) = children.iter().rposition(|child| size(child) > 0) else {
        return children.first().copied().unwrap_or(term).clone();
    };
    let mut position = 0;
    Term::new(term.out().map(|child| {
        position += 1;
        if position - 1 == last {
            without_last_node(child)
        } else {
            child.clone()
        }
    }))
}

/// How many nodes of the term have a child.
pub(super) fn size<A>(term: &Term<A>) -> usize {
    let below = term.out().children().map(size).reduce(|m, n| m + n);
    below.map_or(0, |below| below + 1)
}

/// Makes a counterexample draw each of these terms as a tree.
pub(super) fn drawn<A: Clone + Debug + 'static>(terms: Domain<Term<A>>) -> Domain<Term<A>> {
    terms.shown_as(|name, term| vec![Binding::new(name, term).drawn_as(drawing(term))])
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
