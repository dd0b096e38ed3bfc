//! Functors, idioms, monads and collections.
//!
//! Each is implemented by a marker type, whose `Of<T>` is the container.

use std::fmt::Debug;

use super::segments::prune_by_folding;
use super::{Pruned, Semiring, Term};

/// What a container may hold. Sets and bags need the order.
pub trait Value: Clone + Ord + Debug + 'static {}

impl<T: Clone + Ord + Debug + 'static> Value for T {}

/// A container with a `map`.
pub trait Functor: 'static {
    /// The container of `T`s.
    type Of<T: Value>: Value;

    /// `M f`
    fn map<A: Value, B: Value>(x: &Self::Of<A>, f: impl FnMut(&A) -> B) -> Self::Of<B>;
}

/// An applicative functor. Every [`Monad`] is one.
pub trait Idiom: Functor {
    /// A value with no effect.
    fn pure<T: Value>(a: T) -> Self::Of<T>;

    /// `pure f ⊛ x ⊛ y`
    fn lift2<A: Value, B: Value, C: Value>(
        x: &Self::Of<A>,
        y: &Self::Of<B>,
        f: impl FnMut(&A, &B) -> C,
    ) -> Self::Of<C>;
}

/// A functor with `return` and `join`.
pub trait Monad: Functor {
    /// The paper's `return`.
    fn unit<T: Value>(a: T) -> Self::Of<T>;

    /// Flattens one level.
    fn join<T: Value>(xx: Self::Of<Self::Of<T>>) -> Self::Of<T>;
}

/// A monad of finite collections.
pub trait Collection: Monad {
    /// `∅`
    fn empty<T: Value>() -> Self::Of<T>;

    /// `x ⊎ y`
    fn union<T: Value>(x: Self::Of<T>, y: Self::Of<T>) -> Self::Of<T>;

    /// The elements, in the order in which `⊕/` folds them.
    fn elements<T: Value>(x: &Self::Of<T>) -> impl DoubleEndedIterator<Item = &T>;

    /// What [`prune`](super::prune) gives in this monad. A collection with a
    /// quicker way than the paper's fold may put it here, and have it audited.
    fn prune<A: Value>(term: &Term<A>) -> Self::Of<Pruned<A>>
    where
        Self: Sized,
    {
        prune_by_folding::<Self, A>(term)
    }
}

impl<M: Monad> Idiom for M {
    fn pure<T: Value>(a: T) -> M::Of<T> {
        M::unit(a)
    }

    fn lift2<A: Value, B: Value, C: Value>(
        x: &M::Of<A>,
        y: &M::Of<B>,
        mut f: impl FnMut(&A, &B) -> C,
    ) -> M::Of<C> {
        // With `dyn`, this is compiled once for each triple of types, not for each closure.
        fn pairwise<M: Monad, A: Value, B: Value, C: Value>(
            x: &M::Of<A>,
            y: &M::Of<B>,
            f: &mut dyn FnMut(&A, &B) -> C,
        ) -> M::Of<C> {
            bind::<M, A, C>(x, |a| M::map(y, |b| f(a, b)))
        }
        pairwise::<M, A, B, C>(x, y, &mut f)
    }
}

/// `join (M f x)`
pub fn bind<M: Monad, A: Value, B: Value>(x: &M::Of<A>, f: impl FnMut(&A) -> M::Of<B>) -> M::Of<B> {
    M::join::<B>(M::map(x, f))
}

/// The cartesian product.
pub fn cp<M: Monad, A: Value, B: Value>(x: &M::Of<A>, y: &M::Of<B>) -> M::Of<(A, B)> {
    M::lift2(x, y, |a: &A, b: &B| (a.clone(), b.clone()))
}

/// `return a ⊎ x`: one more alternative, in front.
pub fn opt<M: Collection, T: Value>(a: T, x: M::Of<T>) -> M::Of<T> {
    M::union::<T>(M::unit(a), x)
}

/// The union of the singletons of `items`, in order.
pub fn collect<M: Collection, T: Value>(items: impl IntoIterator<Item = T>) -> M::Of<T> {
    items
        .into_iter()
        .fold(M::empty::<T>(), |x, a| M::union::<T>(x, M::unit(a)))
}

/// `⊕/x`, that is `foldr (⊕) zero` over the elements.
pub fn reduce<M: Collection, S: Semiring<Value: Value>>(
    semiring: &S,
    x: &M::Of<S::Value>,
) -> S::Value {
    semiring.sum(M::elements::<S::Value>(x))
}
