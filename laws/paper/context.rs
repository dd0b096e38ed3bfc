//! A scope with a monad: the vocabulary in which the paper's laws are written.

use std::borrow::Borrow;
use std::ops::Deref;
use std::rc::Rc;

use super::scope::{Many, TermCase};
use super::sharing::{Cache, Prunings};
use super::{Element, Scope};
use crate::algebra::{self, Collection, Layer, Pruned, Term, Value, traversal};

/// The work of building one pruning.
const PRUNING: usize = 8;

/// A semiring, a shape and the monad `M`, with the paper's operations on them.
pub(super) struct Context<M: Collection> {
    scope: Scope,
    cache: Cache<M>,
}

impl<M: Collection> From<Scope> for Context<M> {
    fn from(scope: Scope) -> Self {
        Self {
            scope,
            cache: Cache::default(),
        }
    }
}

impl<M: Collection> Clone for Context<M> {
    fn clone(&self) -> Self {
        self.scope.clone().into()
    }
}

impl<M: Collection> Deref for Context<M> {
    type Target = Scope;

    fn deref(&self) -> &Scope {
        &self.scope
    }
}

impl<M: Collection> AsRef<Scope> for Context<M> {
    fn as_ref(&self) -> &Scope {
        &self.scope
    }
}

impl<M: Collection> Context<M> {
    pub fn cache(&self) -> &Cache<M> {
        &self.cache
    }

    /// `⊕/`
    pub fn reduce(&self, x: impl Borrow<Many<M>>) -> Element {
        let largest = &self.meter().largest_sum;
        largest.set(largest.get().max(Some(self.len::<Element>(x.borrow()))));
        algebra::reduce::<M, Scope>(self, x.borrow())
    }

    /// `⊕/ · M f`
    pub fn sum_of<A: Value>(&self, x: &M::Of<A>, mut f: impl FnMut(&A) -> Element) -> Element {
        // With `dyn`, the monad's `map` is compiled once for each type, not for each closure.
        self.reduce(M::map(x, &mut f as &mut dyn FnMut(&A) -> Element))
    }

    /// `M f`
    pub fn map<A: Value, B: Value>(&self, x: &M::Of<A>, f: impl FnMut(&A) -> B) -> M::Of<B> {
        M::map(x, f)
    }

    /// `return`
    pub fn unit<T: Value>(&self, a: &T) -> M::Of<T> {
        M::unit(a.clone())
    }

    /// `∅`
    pub fn empty(&self) -> Many<M> {
        M::empty()
    }

    /// `x ⊎ y`
    pub fn union<T: Value>(&self, x: &M::Of<T>, y: &M::Of<T>) -> M::Of<T> {
        M::union::<T>(x.clone(), y.clone())
    }

    /// `join`
    pub fn join<T: Value>(&self, xx: &M::Of<M::Of<T>>) -> M::Of<T> {
        M::join::<T>(xx.clone())
    }

    /// `opt a x = return a ⊎ x`
    pub fn opt<T: Value>(&self, a: &T, x: M::Of<T>) -> M::Of<T> {
        algebra::opt::<M, T>(a.clone(), x)
    }

    /// The cartesian product.
    pub fn cp<A: Value, B: Value>(&self, x: &M::Of<A>, y: &M::Of<B>) -> M::Of<(A, B)> {
        algebra::cp::<M, A, B>(x, y)
    }

    /// `δ` on a layer.
    pub fn delta<T: Value>(&self, layer: &Layer<M::Of<T>, M::Of<T>>) -> M::Of<Layer<T, T>> {
        traversal::delta::<M, T, T>(layer)
    }

    /// `δ₂`
    pub fn delta2<A: Value, X: Value>(&self, layer: &Layer<A, M::Of<X>>) -> M::Of<Layer<A, X>> {
        self.charged(traversal::delta2::<M, A, X>(layer))
    }

    /// `δ` on a list.
    pub fn delta_list<T: Value>(&self, xs: &[M::Of<T>]) -> M::Of<Vec<T>> {
        traversal::delta_list::<M, T>(xs)
    }

    /// `contents : L → M`
    pub fn labels<T: Value>(&self, labelled: &Term<T>) -> M::Of<T> {
        algebra::collect::<M, T>(labelled.contents().cloned())
    }

    /// `prune`
    pub fn prune<A: Value>(&self, t: &Term<A>) -> M::Of<Pruned<A>> {
        self.charged(algebra::prune::<M, A>(t))
    }

    /// `prune`, which the lines of a calculation share.
    pub fn prunings(&self, t: &Term<Element>) -> Rc<Prunings<M>> {
        self.cache.prunings(self, t, || self.prune(t))
    }

    /// `fold g`
    pub fn fold_g(&self, b: &Element, pruning: &Pruned<Element>) -> Element {
        self.cache.fold(self, b, pruning)
    }

    /// `M (fold g)`
    pub fn folded(&self, b: &Element, prunings: &Prunings<M>) -> Many<M> {
        self.cache.products(self, b, prunings)
    }

    /// `M (fold g) · prune`, which builds every pruning.
    pub fn products(&self, b: &Element, t: &Term<Element>) -> Many<M> {
        self.folded(b, &self.prunings(t))
    }

    /// Evaluates a subexpression that several lines have in common, once for each case.
    /// The closure must capture nothing.
    pub fn shared<R: 'static>(
        &self,
        subexpression: impl Fn(&Self, &TermCase) -> R + 'static,
        case: &TermCase,
    ) -> Rc<R> {
        self.cache.call(subexpression, self, case)
    }

    /// `segs`
    pub fn segs<A: Value>(&self, t: &Term<A>) -> M::Of<Pruned<A>> {
        self.charged(algebra::segs::<M, A>(t))
    }

    /// The greatest element, or 0 if there is none.
    pub fn max<T: Value + Default>(&self, x: &M::Of<T>) -> T {
        M::elements::<T>(x).max().cloned().unwrap_or_default()
    }

    /// How many elements `x` has.
    pub fn len<T: Value>(&self, x: &M::Of<T>) -> usize {
        M::elements::<T>(x).count()
    }

    fn charged<T: Value>(&self, built: M::Of<T>) -> M::Of<T> {
        self.meter().charge(PRUNING * self.len::<T>(&built));
        built
    }
}
