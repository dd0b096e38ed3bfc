//! `pure` and `bind`, and their laws.

use super::applicative::Applicative;
use super::functions::{Binary, Unary, as_closure, continuations};
use super::functor::Functor;
use std::rc::Rc;

use super::{Element, Operands, SOURCE};
use crate::domains::Recipe;
use crate::laws::families::rows::family;
use crate::{Suite, for_all};

type Bind<M, A> = dyn Fn(M, Box<dyn Fn(A) -> M>) -> M;

pub(super) struct Monad<M, A> {
    pure: Rc<dyn Fn(A) -> M>,
    bind: Rc<Bind<M, A>>,
}

impl<M, A> Clone for Monad<M, A> {
    fn clone(&self) -> Self {
        Self {
            pure: Rc::clone(&self.pure),
            bind: Rc::clone(&self.bind),
        }
    }
}

impl<M: 'static, A: Element> Monad<M, A> {
    pub fn new(
        pure: impl Fn(A) -> M + 'static,
        bind: impl Fn(M, Box<dyn Fn(A) -> M>) -> M + 'static,
    ) -> Self {
        Self {
            pure: Rc::new(pure),
            bind: Rc::new(bind),
        }
    }

    pub fn pure(&self, a: A) -> Recipe<M> {
        let pure = Rc::clone(&self.pure);
        Recipe::new(move || pure(a.clone()))
    }

    pub fn bind(&self, x: &Recipe<M>, f: impl Fn(A) -> Recipe<M> + Clone + 'static) -> Recipe<M> {
        let (bind, x) = (Rc::clone(&self.bind), x.clone());
        Recipe::new(move || {
            let f = f.clone();
            bind(x.make(), Box::new(move |a| f(a).make()))
        })
    }

    /// The `map` that `bind` and `pure` define.
    fn map(&self, x: &Recipe<M>, f: impl Fn(A) -> A + Clone + 'static) -> Recipe<M> {
        let own = self.clone();
        self.bind(x, move |a| own.pure(f(a)))
    }

    pub fn laws(&self, operands: &Operands<M, A>) -> Suite {
        let Operands {
            values,
            small,
            elements,
            ..
        } = operands;
        let (any_functions, functions) = (
            continuations(elements, values),
            continuations(elements, small),
        );
        let (own, equal) = (self.clone(), operands.compare.clone());
        let left = for_all!((a in elements, f in any_functions) => {
            equal(&own.bind(&own.pure(a.clone()), as_closure(f)), &f.call(a))
        });
        let (own, equal) = (self.clone(), operands.compare.clone());
        let right = for_all!((x in values) => equal(&own.map(x, |a| a), x));
        let (own, equal) = (self.clone(), operands.compare.clone());
        let associative = for_all!((x in values, f in functions, g in functions) => {
            let (inner, f, g) = (own.clone(), as_closure(f), as_closure(g));
            let left = own.bind(&own.bind(x, f.clone()), g.clone());
            equal(&left, &own.bind(x, move |a| inner.bind(&f(a), g.clone())))
        });
        let rows = [
            ("monad.left-identity", "bind(pure(a), f) = f(a)", left),
            ("monad.right-identity", "bind(x, pure) = x", right),
            (
                "monad.associative",
                "bind(bind(x, f), g) = bind(x, |a| bind(f(a), g))",
                associative,
            ),
        ];
        family(SOURCE, rows)
    }

    pub fn laws_with_map(&self, functor: &Functor<M, A>, operands: &Operands<M, A>) -> Suite {
        let (own, functor, equal) = (self.clone(), functor.clone(), operands.compare.clone());
        let law = for_all!((x in operands.values, f in Unary::all(&operands.elements)) => {
            equal(&functor.map(x, f.closure()), &own.map(x, f.closure()))
        });
        family(
            SOURCE,
            [("monad.map", "map(x, f) = bind(x, |a| pure(f(a)))", law)],
        )
    }

    pub fn laws_with_zip(
        &self,
        applicative: &Applicative<M, A>,
        operands: &Operands<M, A>,
    ) -> Suite {
        let (own, applicative, equal) =
            (self.clone(), applicative.clone(), operands.compare.clone());
        let law = for_all!((x in operands.values, y in operands.small, f in Binary::all(&operands.elements)) => {
            let zipped = applicative.zip(x, y, f.closure());
            let (inner, y, f) = (own.clone(), y.clone(), f.closure());
            let bound = own.bind(x, move |a| {
                let f = f.clone();
                inner.map(&y, move |b| f(a.clone(), b))
            });
            equal(&zipped, &bound)
        });
        let statement = "zip(x, y, f) = bind(x, |a| bind(y, |b| pure(f(a, b))))";
        family(SOURCE, [("monad.zip", statement, law)])
    }
}
