//! Tail segments, initial segments and segments of a term of any shape.

use std::fmt;

use super::traversal::delta2;
use super::{Collection, Constructor, Layer, Term, Value, bind, collect, opt};

/// Labels each node with `f` folded over the subterm there, in linear time.
/// The result is a term of the shape's labelled variant.
pub fn scan<A: Clone, B: Clone>(term: &Term<A>, mut f: impl FnMut(Layer<A, B>) -> B) -> Term<B> {
    term.fold(|layer: Layer<A, Term<B>>| {
        let roots = layer.map(|child| child.root().expect("each node was labelled").clone());
        Term::new(layer.labelled(f(roots)))
    })
}

/// Labels each node with the subterm there: the generic `tails`.
pub fn subterms<A: Clone>(term: &Term<A>) -> Term<Term<A>> {
    scan(term, Term::new)
}

/// A value of `μ(H a)`, where `H = 1 + F`: a term in which any subterm may
/// have been cut off. The cut prints as `E`.
#[derive(Clone, PartialEq, Eq)]
pub struct Pruned<A>(Term<A>);

impl<A: Clone> Pruned<A> {
    /// The paper's `in` for `H`; `None` is the empty structure.
    pub fn new(layer: Option<&Layer<A, Self>>) -> Self {
        Self(Term::new(match layer {
            Some(layer) => layer.map(|child| child.0.clone()),
            None => Layer::bare(Constructor::PRUNED),
        }))
    }

    /// The fold for `H`; `f` gets `None` at each cut.
    pub fn fold<B>(&self, mut f: impl FnMut(Option<Layer<A, B>>) -> B) -> B {
        self.0
            .fold(|layer| f((layer.constructor != Constructor::PRUNED).then_some(layer)))
    }

    /// The pruning as a term, with [`Constructor::PRUNED`] at each cut.
    #[cfg(feature = "audit")]
    pub(crate) fn as_term(&self) -> &Term<A> {
        &self.0
    }

    /// The labels that were not cut off, from left to right.
    pub fn contents(&self) -> impl Iterator<Item = &A> {
        self.0.contents()
    }
}

impl<A: Ord> PartialOrd for Pruned<A> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<A: Ord> Ord for Pruned<A> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.cmp(&other.0)
    }
}

impl<A: fmt::Debug> fmt::Debug for Pruned<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// All ways to cut subterms off `term`: the generic `inits`.
///
/// There can be exponentially many; [`count_prunings`] says how many.
pub fn prune<M: Collection, A: Value>(term: &Term<A>) -> M::Of<Pruned<A>> {
    M::prune(term)
}

/// `fold (M in · opt Nothing · M Just · δ₂)`
pub(super) fn prune_by_folding<M: Collection, A: Value>(term: &Term<A>) -> M::Of<Pruned<A>> {
    let empty = Pruned::<A>::new(None);
    term.fold(|layer| {
        let layers = delta2::<M, A, Pruned<A>>(&layer);
        opt::<M, _>(
            empty.clone(),
            M::map(&layers, |l| Pruned::<A>::new(Some(l))),
        )
    })
}

/// The number of prunings of `term`, up to `u64::MAX`, without building them.
pub fn count_prunings<A: Clone>(term: &Term<A>) -> u64 {
    term.fold(|layer: Layer<A, u64>| {
        let choices = layer.children().fold(1, |n, m| m.saturating_mul(n));
        choices.saturating_add(1)
    })
}

/// All prunings of all subterms.
pub fn segs<M: Collection, A: Value>(term: &Term<A>) -> M::Of<Pruned<A>> {
    let tails = collect::<M, Term<A>>(subterms(term).contents().cloned());
    bind::<M, Term<A>, Pruned<A>>(&tails, prune::<M, A>)
}
