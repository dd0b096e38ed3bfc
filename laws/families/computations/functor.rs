//! `map`, and its laws.

use super::functions::Unary;
use std::rc::Rc;

use super::{Element, Operands, SOURCE};
use crate::domains::Recipe;
use crate::laws::families::rows::family;
use crate::{Suite, for_all};

type Map<M, A> = dyn Fn(M, Box<dyn Fn(A) -> A>) -> M;

pub(super) struct Functor<M, A>(Rc<Map<M, A>>);

impl<M, A> Clone for Functor<M, A> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<M: 'static, A: Element> Functor<M, A> {
    pub fn new(map: impl Fn(M, Box<dyn Fn(A) -> A>) -> M + 'static) -> Self {
        Self(Rc::new(map))
    }

    pub fn map(&self, x: &Recipe<M>, f: impl Fn(A) -> A + Clone + 'static) -> Recipe<M> {
        let (map, x) = (Rc::clone(&self.0), x.clone());
        Recipe::new(move || map(x.make(), Box::new(f.clone())))
    }

    pub fn laws(&self, operands: &Operands<M, A>) -> Suite {
        let (values, functions) = (&operands.values, Unary::all(&operands.elements));
        let (own, equal) = (self.clone(), operands.compare.clone());
        let identity = for_all!((x in values) => equal(&own.map(x, |a| a), x));
        let (own, equal) = (self.clone(), operands.compare.clone());
        let composition = for_all!((x in values, f in functions, g in functions) => {
            let (f, g) = (f.closure(), g.closure());
            equal(&own.map(&own.map(x, f.clone()), g.clone()), &own.map(x, move |a| g(f(a))))
        });
        let rows = [
            ("functor.identity", "map(x, |a| a) = x", identity),
            (
                "functor.composition",
                "map(map(x, f), g) = map(x, |a| g(f(a)))",
                composition,
            ),
        ];
        family(SOURCE, rows)
    }
}
