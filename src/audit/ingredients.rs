//! The values that break an axiom, as ingredients for the cases of a law that needs it.

use std::any::TypeId;
use std::cell::RefCell;
use std::iter::repeat_n;
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};

use itertools::{Itertools, iproduct};

use super::{Cell, Structure};
use crate::Domain;
use crate::algebra::monads::SetOf;
use crate::algebra::{Axiom, Semiring};
use crate::engine::search::{Options, search};
use crate::engine::{Budget, Remembered};
use crate::laws::paper::Element;

/// Which values a pass draws.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mix {
    /// Nearly all are ingredients.
    Pure,
    /// Half are ingredients.
    Half,
    /// Most are the semiring's one, so that a long product acts like a short one.
    Thin,
    /// The structure's own domain.
    Own,
}

impl Mix {
    pub const ALL: [Self; 4] = [Self::Pure, Self::Own, Self::Half, Self::Thin];

    /// The domain of this mix of `witnesses`, their sums and products, and the other values.
    pub fn values(self, structure: &Structure, witnesses: &[Element]) -> Domain<Element> {
        let [own, found, one] = match self {
            Self::Own => return structure.values(),
            Self::Half => [2, 1, 0],
            Self::Pure => [1, 6, 0],
            Self::Thin => [1, 1, 5],
        };
        let distinct = |values: Vec<Element>| Domain::of(Vec::from(SetOf::from(values)));
        let results = iproduct!(witnesses, witnesses)
            .flat_map(|(a, b)| [structure.add(a, b), structure.mul(a, b)]);
        let kinds = [
            // The structure's own values come first, so that a counterexample shrinks to them.
            (structure.values(), own),
            (distinct(witnesses.to_vec()), found),
            (distinct(results.collect()), found),
            (Domain::of([structure.one()]), one),
        ];
        Domain::one_of(
            kinds
                .into_iter()
                .flat_map(|(kind, share)| repeat_n(kind, share)),
        )
    }
}

impl Cell {
    /// The values in the counterexamples to the `broken` axioms, which the law needs.
    pub(super) fn witnesses(&self, structure: &Structure, broken: &[Axiom]) -> Vec<Element> {
        let Some(semiring) = &self.semiring else {
            return Vec::new();
        };
        let own = broken
            .iter()
            .flat_map(|&axiom| semiring.witnesses(structure, axiom));
        let mut found = own.collect_vec();
        // A monad that reorders or drops summands has a ⊕ of its own, as in exercise 9. That ⊕ may
        // fail to distribute even where the semiring's ⊕ does.
        let needed = self.needed_axioms();
        let mut called_for = needed.iter().filter(|(axiom, _)| broken.contains(axiom));
        if let Some(monad) = called_for.find_map(|(_, monad)| *monad) {
            let summed = monad.summing(structure);
            for axiom in [Axiom::LeftDistributive, Axiom::RightDistributive] {
                if needed.iter().any(|(other, _)| *other == axiom) {
                    let question = (axiom, Some(monad.marker));
                    found.extend(semiring.witnesses.to(question, &summed, summed.values()));
                }
            }
        }
        found
    }
}

/// An axiom, and the monad whose way of summing takes the place of ⊕, if one does.
pub(super) type Question = (Axiom, Option<TypeId>);

/// A cache of one semiring's counterexamples. They are stored as remembered cases, because elements
/// cannot be sent between threads.
#[derive(Default)]
pub(super) struct Witnesses(Mutex<Vec<(Question, Option<Remembered>)>>);

impl Witnesses {
    /// The values of a smallest counterexample among `values`, if one is found.
    pub fn to(
        &self,
        question: Question,
        structure: &Structure,
        values: Domain<Element>,
    ) -> Vec<Element> {
        let shown = Rc::new(RefCell::new(Vec::new()));
        let record = Rc::clone(&shown);
        let values = values.shown_as(move |_, a| {
            record.borrow_mut().push(a.clone());
            Vec::new()
        });
        let (law, mut budget) = (structure.axiom_on(question.0, &values), Budget::default());
        let answers = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = answers()
            .iter()
            .find(|(asked, _)| *asked == question)
            .cloned();
        match known {
            None => {
                let failure = search(&law, Options::new(budget)).failure;
                let found = failure.and_then(|failure| failure.to_remember);
                answers().push((question, found));
            }
            Some((_, Some(smallest))) => {
                budget.shrinks = 0;
                let options = Options {
                    remembered: &[smallest],
                    ..Options::new(budget)
                };
                search(&law, options);
            }
            Some((_, None)) => {}
        }
        shown.take()
    }
}
