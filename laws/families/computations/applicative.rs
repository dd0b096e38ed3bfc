//! `pure` and `zip`, and their laws.

use std::rc::Rc;

use super::functions::{Binary, Unary};
use super::functor::Functor;
use super::{Element, Operands, SOURCE};
use crate::domains::Recipe;
use crate::laws::families::rows::family;
use crate::{Outcome, Suite, for_all};

type Zip<M, A> = dyn Fn(M, M, Box<dyn Fn(A, A) -> A>) -> M;

/// The operand whose elements a `zip` of three keeps.
#[derive(Clone, Copy, PartialEq)]
enum Keep {
    X,
    Y,
    Z,
}

pub(super) struct Applicative<M, A> {
    pure: Rc<dyn Fn(A) -> M>,
    zip: Rc<Zip<M, A>>,
}

impl<M, A> Clone for Applicative<M, A> {
    fn clone(&self) -> Self {
        Self {
            pure: Rc::clone(&self.pure),
            zip: Rc::clone(&self.zip),
        }
    }
}

impl<M: 'static, A: Element> Applicative<M, A> {
    pub fn new(
        pure: impl Fn(A) -> M + 'static,
        zip: impl Fn(M, M, Box<dyn Fn(A, A) -> A>) -> M + 'static,
    ) -> Self {
        Self {
            pure: Rc::new(pure),
            zip: Rc::new(zip),
        }
    }

    pub fn pure(&self, a: &A) -> Recipe<M> {
        let (pure, a) = (Rc::clone(&self.pure), a.clone());
        Recipe::new(move || pure(a.clone()))
    }

    pub fn zip(
        &self,
        x: &Recipe<M>,
        y: &Recipe<M>,
        f: impl Fn(A, A) -> A + Clone + 'static,
    ) -> Recipe<M> {
        let (zip, x, y) = (Rc::clone(&self.zip), x.clone(), y.clone());
        Recipe::new(move || zip(x.make(), y.make(), Box::new(f.clone())))
    }

    pub fn laws(&self, operands: &Operands<M, A>) -> Suite {
        let Operands {
            values,
            small,
            elements,
            ..
        } = operands;
        let functions = Binary::all(elements);
        let (own, equal) = (self.clone(), operands.compare.clone());
        let identity = for_all!((x in values, a in elements) => {
            equal(&own.zip(&own.pure(a), x, |_, b| b), x).and(|| equal(&own.zip(x, &own.pure(a), |b, _| b), x))
        });
        let (own, equal) = (self.clone(), operands.compare.clone());
        let homomorphism = for_all!((a in elements, b in elements, f in functions) => {
            equal(&own.zip(&own.pure(a), &own.pure(b), f.closure()), &own.pure(&f.call(a.clone(), b.clone())))
        });
        let (own, equal) = (self.clone(), operands.compare.clone());
        let associative = for_all!((x in values, y in small, z in small) => {
            // An element cannot hold a triple, so the elements of x, y and z are kept one at a time.
            let keeping = |kept: Keep| {
                let of_x = move |a, b| if kept == Keep::X { a } else { b };
                let of_z = move |a, b| if kept == Keep::Z { b } else { a };
                equal(&own.zip(&own.zip(x, y, of_x), z, of_z), &own.zip(x, &own.zip(y, z, of_z), of_x))
            };
            [Keep::X, Keep::Y, Keep::Z].into_iter().map(keeping).collect::<Outcome>()
        });
        let rows = [
            (
                "applicative.identity",
                "zip(pure(a), x, |_, b| b) = x = zip(x, pure(a), |b, _| b)",
                identity,
            ),
            (
                "applicative.homomorphism",
                "zip(pure(a), pure(b), f) = pure(f(a, b))",
                homomorphism,
            ),
            (
                "applicative.associative",
                "zip(zip(x, y), z) = zip(x, zip(y, z)), where the functions keep only the element of x, of y or of z",
                associative,
            ),
        ];
        family(SOURCE, rows)
    }

    pub fn laws_with_map(&self, functor: &Functor<M, A>, operands: &Operands<M, A>) -> Suite {
        let Operands {
            values,
            small,
            elements,
            ..
        } = operands;
        let (unary, binary) = (Unary::all(elements), Binary::all(elements));
        let (own, functor, equal) = (self.clone(), functor.clone(), operands.compare.clone());
        let natural = for_all!((x in values, y in small, f in unary, g in unary, h in binary) => {
            let (f, g, h) = (f.closure(), g.closure(), h.closure());
            let before = own.zip(&functor.map(x, f.clone()), &functor.map(y, g.clone()), h.clone());
            equal(&before, &own.zip(x, y, move |a, b| h(f(a), g(b))))
        });
        let statement = "zip(map(x, f), map(y, g), h) = zip(x, y, |a, b| h(f(a), g(b)))";
        family(SOURCE, [("applicative.map", statement, natural)])
    }
}
