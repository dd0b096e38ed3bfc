//! Distributing a shape over an idiom: `δ`, and what follows from it.

use super::monads::Const;
use super::{Field, Functor, Idiom, Layer, Monad, Term, Value, cp};

fn pushed<A: Clone, X: Clone>(layer: &Layer<A, X>, field: Field<A, X>) -> Layer<A, X> {
    let mut layer = layer.clone();
    layer.fields.push(field);
    layer
}

/// `δ : F (I a) (I x) → I (F a x)`. Effects run from left to right.
pub fn delta<I: Idiom, A: Value, X: Value>(
    layer: &Layer<I::Of<A>, I::Of<X>>,
) -> I::Of<Layer<A, X>> {
    let start = I::pure(Layer::<A, X>::bare(layer.constructor));
    layer.fields.iter().fold(start, |done, field| match field {
        Field::Label(x) => I::lift2(&done, x, |l, a: &A| pushed(l, Field::Label(a.clone()))),
        Field::Child(x) => I::lift2(&done, x, |l, c: &X| pushed(l, Field::Child(c.clone()))),
    })
}

/// `δ₂ : F a (I x) → I (F a x)`: `δ` in the children alone.
pub fn delta2<I: Idiom, A: Value, X: Value>(layer: &Layer<A, I::Of<X>>) -> I::Of<Layer<A, X>> {
    // Labels before the first child have no effects to pass through.
    let mut start = Layer::<A, X>::bare(layer.constructor);
    let mut fields = layer.fields.iter().peekable();
    while let Some(Field::Label(a)) = fields.next_if(|field| matches!(field, Field::Label(_))) {
        start.fields.push(Field::Label(a.clone()));
    }
    fields.fold(I::pure(start), |done, field| match field {
        Field::Label(a) => I::map(&done, |l| pushed(l, Field::Label(a.clone()))),
        Field::Child(x) => I::lift2(&done, x, |l, c: &X| pushed(l, Field::Child(c.clone()))),
    })
}

/// `δ` on lists, as `foldr (M (:) · cp) (return [])`.
pub fn delta_list<M: Monad, T: Value>(xs: &[M::Of<T>]) -> M::Of<Vec<T>> {
    xs.iter().rfold(M::unit(Vec::<T>::new()), |rest, x| {
        M::map(&cp::<M, T, Vec<T>>(x, &rest), |(a, tail): &(T, Vec<T>)| {
            super::lists::cons(a, tail)
        })
    })
}

/// A container that can be traversed with any idiom.
pub trait Traversable: Functor {
    /// Runs `f` on every element, from left to right, and rebuilds the container.
    fn traverse<I: Idiom, A: Value, B: Value>(
        x: &Self::Of<A>,
        f: impl FnMut(&A) -> I::Of<B>,
    ) -> I::Of<Self::Of<B>>;
}

/// The functor of [`Term`]s, whose elements are their labels.
#[derive(Clone, Copy, Debug)]
pub struct Terms;

impl Functor for Terms {
    type Of<T: Value> = Term<T>;

    fn map<A: Value, B: Value>(term: &Term<A>, f: impl FnMut(&A) -> B) -> Term<B> {
        term.map(f)
    }
}

impl Traversable for Terms {
    fn traverse<I: Idiom, A: Value, B: Value>(
        term: &Term<A>,
        mut f: impl FnMut(&A) -> I::Of<B>,
    ) -> I::Of<Term<B>> {
        term.fold(|layer: Layer<A, I::Of<Term<B>>>| {
            let layers = delta::<I, B, Term<B>>(&layer.bimap(&mut f, Clone::clone));
            I::map(&layers, |layer: &Layer<B, Term<B>>| {
                Term::new(layer.clone())
            })
        })
    }
}

/// The contents of a layer, as `δ · F wrap wrap` at the constant idiom.
pub fn contents<A: Value>(layer: &Layer<A, A>) -> Vec<A> {
    let wrap = |a: &A| vec![a.clone()];
    delta::<Const<A>, A, A>(&layer.bimap(wrap, wrap))
}
