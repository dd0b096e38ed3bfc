//! `zero` and `or`, and their laws. Lawful kinds of choice differ, so most of those are optional.

use super::functions::{Unary, as_closure, continuations};
use super::functor::Functor;
use super::monad::Monad;
use crate::engine::context;
use crate::suite::Meanings;
use std::rc::Rc;

use super::{Element, Operands, SOURCE};
use crate::domains::Recipe;
use crate::laws::families::rows::family;
use crate::{Suite, for_all};

pub(super) struct Choice<M> {
    zero: Recipe<M>,
    or: Rc<dyn Fn(M, M) -> M>,
}

impl<M> Clone for Choice<M> {
    fn clone(&self) -> Self {
        Self {
            zero: self.zero.clone(),
            or: Rc::clone(&self.or),
        }
    }
}

impl<M: 'static> Choice<M> {
    pub fn new(zero: impl Fn() -> M + 'static, or: impl Fn(M, M) -> M + 'static) -> Self {
        Self {
            zero: Recipe::new(zero),
            or: Rc::new(or),
        }
    }

    fn or(&self, x: &Recipe<M>, y: &Recipe<M>) -> Recipe<M> {
        let (or, x, y) = (Rc::clone(&self.or), x.clone(), y.clone());
        Recipe::new(move || or(x.make(), y.make()))
    }

    pub fn laws<A: Element>(&self, operands: &Operands<M, A>) -> Suite {
        let values = &operands.values;
        let (own, equal) = (self.clone(), operands.compare.clone());
        let associative = for_all!((x in values, y in values, z in values) => {
            equal(&own.or(&own.or(x, y), z), &own.or(x, &own.or(y, z)))
        });
        let (own, equal) = (self.clone(), operands.compare.clone());
        let identity = for_all!((x in values) => equal(&own.or(&own.zero, x), x).and(|| equal(&own.or(x, &own.zero), x)));
        let (own, equal) = (self.clone(), operands.compare.clone());
        let commutative =
            for_all!((x in values, y in values) => equal(&own.or(x, y), &own.or(y, x)));
        let (own, equal) = (self.clone(), operands.compare.clone());
        let idempotent = for_all!((x in values) => equal(&own.or(x, x), x));
        let monoid = [
            (
                "choice.associative",
                "or(or(x, y), z) = or(x, or(y, z))",
                associative,
            ),
            ("choice.identity", "or(zero, x) = x = or(x, zero)", identity),
        ];
        let commutative = family(
            SOURCE,
            [("choice.commutative", "or(x, y) = or(y, x)", commutative)],
        );
        let idempotent = family(SOURCE, [("choice.idempotent", "or(x, x) = x", idempotent)]);
        family(SOURCE, monoid)
            .and(commutative.optional(Meanings {
                if_holds: "The order of the alternatives did not matter.",
                if_refuted: "The order of the alternatives matters.",
            }))
            .and(idempotent.optional(Meanings {
                if_holds: "A repeated alternative changed nothing.",
                if_refuted: "A repeated alternative counts twice.",
            }))
    }

    pub fn laws_with_map<A: Element>(
        &self,
        functor: &Functor<M, A>,
        operands: &Operands<M, A>,
    ) -> Suite {
        let values = &operands.values;
        let (own, functor, equal) = (self.clone(), functor.clone(), operands.compare.clone());
        let law = for_all!((x in values, y in values, f in Unary::all(&operands.elements)) => {
            let map = |x| functor.map(x, f.closure());
            let either = own.or(x, y);
            equal(&map(&either), &own.or(&map(x), &map(y)))
        });
        family(
            SOURCE,
            [(
                "choice.map",
                "map(or(x, y), f) = or(map(x, f), map(y, f))",
                law,
            )],
        )
    }

    pub fn laws_with_bind<A: Element>(
        &self,
        monad: &Monad<M, A>,
        operands: &Operands<M, A>,
    ) -> Suite {
        let Operands {
            values,
            small,
            elements,
            ..
        } = operands;
        let functions = continuations(elements, small);
        let captured = || (self.clone(), monad.clone(), operands.compare.clone());
        let (own, monad, equal) = captured();
        let left_zero = for_all!((f in functions) => {
            context::expect_constant_result();
            equal(&monad.bind(&own.zero, as_closure(f)), &own.zero)
        });
        let (own, monad, equal) = captured();
        let right_zero = for_all!((x in values) => {
            context::expect_constant_result();
            let zero = own.zero.clone();
            equal(&monad.bind(x, move |_| zero.clone()), &own.zero)
        });
        let (own, monad, equal) = captured();
        let distributive = for_all!((x in values, y in values, f in functions) => {
            equal(&monad.bind(&own.or(x, y), as_closure(f)), &own.or(&monad.bind(x, as_closure(f)), &monad.bind(y, as_closure(f))))
        });
        let (own, monad, equal) = captured();
        let catch = for_all!((a in elements, x in values) => {
            let pure = monad.pure(a.clone());
            equal(&own.or(&pure, x), &pure)
        });
        let right_zero = family(
            SOURCE,
            [("choice.right-zero", "bind(x, |_| zero) = zero", right_zero)],
        );
        let statement = "bind(or(x, y), f) = or(bind(x, f), bind(y, f))";
        let distributive = family(
            SOURCE,
            [("choice.left-distributive", statement, distributive)],
        );
        let catch = family(
            SOURCE,
            [("choice.left-catch", "or(pure(a), x) = pure(a)", catch)],
        );
        family(SOURCE, [("choice.left-zero", "bind(zero, f) = zero", left_zero)])
            .and(right_zero.optional(Meanings {
                if_holds: "A later failure left no trace of what came before it.",
                if_refuted: "A later failure keeps some effect of what came before it.",
            }))
            .and(distributive.optional(Meanings {
                if_holds: "The choice backtracks: if a later step fails, the next alternative is tried.",
                if_refuted: "If the other laws hold, this means that a later failure does not try the next alternative.",
            }))
            .and(catch.optional(Meanings {
                if_holds: "The first alternative that succeeds wins, as with `Option`.",
                if_refuted: "An alternative still counts after an earlier one has succeeded, as with lists.",
            }))
    }
}
