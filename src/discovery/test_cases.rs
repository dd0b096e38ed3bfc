//! Test cases, which tell most terms apart at a small part of the cost of a search.
//!
//! The standard ones are [small](small), and of three kinds. A *narrow* case has only a few different
//! values, an *ordinary* case has no value such as 0 or 1 and none twice, and a *mixed* case has any.
//! Each counterexample that a search finds is added to them.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

use itertools::{Itertools, chain};
use rustc_hash::FxHashMap;

use super::pool::Pool;
use super::small;
use super::sort::Value;
use super::term::{Equation, Evaluated, MOST_VARIABLES_OF_SORT, OnPanic, Term, Variable};
use super::vocabulary::{OperationId, Vocabulary};
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;

/// How many different values each narrow case has in a sort. Terms then fall into a few
/// groups at each step, and a value can be found among those of a step by equality alone.
const NARROW: [usize; 4] = [1, 2, 2, 3];
/// How many cases are ordinary, and how many are mixed.
const ORDINARY: usize = OrdinaryCases::BITS as usize;
const MIXED: usize = 160;
/// An equation is plausible once its sides have agreed on this many ordinary cases.
const AGREEMENTS: usize = 6;

/// Which values count when terms are compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    AllValues,
    SmallValues,
}

/// Some of the ordinary cases, with a bit for each.
type OrdinaryCases = u64;

/// A value for each variable.
pub(super) struct TestCase {
    /// The values by sort, and then by the number of the variable.
    values: Vec<[Value; MOST_VARIABLES_OF_SORT]>,
    pub is_small: bool,
}

impl TestCase {
    fn value(&self, variable: Variable) -> &Value {
        // An equation that the pruner derives may have more variables. It is tried on an instance.
        &self.values[variable.sort][variable.number % MOST_VARIABLES_OF_SORT]
    }

    /// The value of `term`, or `None` if an operation panics.
    pub fn evaluate(&self, vocabulary: &Vocabulary, term: &Term) -> Option<Evaluated<'_>> {
        let value = |variable| &**self.value(variable) as &dyn Any;
        term.evaluate(vocabulary, &value, OnPanic::Catch).ok()
    }

    /// [`evaluate`](Self::evaluate), for a value that is to be kept.
    pub fn value_of(&self, vocabulary: &Vocabulary, term: &Term) -> Option<Value> {
        match (term, self.evaluate(vocabulary, term)?) {
            (_, Evaluated::Computed(value)) => Some(value.into()),
            (Term::Variable(variable), _) => Some(Rc::clone(self.value(*variable))),
            (Term::Apply(..), Evaluated::Given(_)) => {
                unreachable!("an operation computes its value")
            }
        }
    }

    /// The case that gives each variable the value that `value` does.
    fn of(sorts: usize, is_small: bool, value: impl Fn(Variable) -> Value) -> Rc<Self> {
        let of_sort = |sort| std::array::from_fn(|number| value(Variable { sort, number }));
        let values = (0..sorts).map(of_sort).collect();
        Rc::new(Self { values, is_small })
    }
}

pub(super) struct TestCases {
    pub vocabulary: Rc<Vocabulary>,
    narrow: Vec<Rc<TestCase>>,
    ordinary: Vec<Rc<TestCase>>,
    mixed: Vec<Rc<TestCase>>,
    /// What the search has found. Each refutes an equation under its canonical renaming.
    counterexamples: Vec<Rc<TestCase>>,
    /// Whether every sort has enough small values to tell a near law from a wrong one.
    pub are_small: bool,
    /// The operations that are known to panic on some input.
    may_panic: Vec<OperationId>,
    /// The cases on which each term so far returns. A panic takes as long as a hundred operations,
    /// so none is provoked twice.
    returning: RefCell<FxHashMap<Term, OrdinaryCases>>,
}

impl TestCases {
    /// The error names a domain that gives no value.
    pub fn new(
        vocabulary: &Rc<Vocabulary>,
        seed: u64,
        may_panic: Vec<OperationId>,
    ) -> Result<Self, String> {
        let mut dice = Dice::new(seed);
        let pools = vocabulary
            .sorts
            .iter()
            .map(|sort| Pool::new(&**sort, &mut dice));
        let pools: Vec<_> = pools.try_collect()?;
        let are_small = pools.iter().all(|pool| pool.is_small);
        let mut case = |pick: &dyn Fn(&Pool, &mut Dice) -> Vec<Value>| {
            let picked = pools.iter().map(|pool| pick(pool, &mut dice)).collect_vec();
            TestCase::of(pools.len(), are_small, |Variable { sort, number }| {
                Rc::clone(&picked[sort][number % picked[sort].len()])
            })
        };
        let narrow = NARROW.map(|variety| case(&|pool, dice| pool.narrow(variety, dice)));
        Ok(Self {
            vocabulary: Rc::clone(vocabulary),
            narrow: narrow.into(),
            ordinary: (0..ORDINARY).map(|_| case(&Pool::ordinary)).collect(),
            mixed: (0..MIXED).map(|_| case(&Pool::mixed)).collect(),
            counterexamples: Vec::new(),
            are_small,
            may_panic,
            returning: RefCell::default(),
        })
    }

    /// Whether the terms all return on a quarter of the ordinary cases. If they do not, a law about
    /// them would say next to nothing, as `x - y = y - x` does on unsigned numbers.
    pub fn return_together(&self, terms: &[&Term]) -> bool {
        self.on_which_all_return(terms.iter().copied()).count_ones() >= OrdinaryCases::BITS / 4
    }

    /// Whether the sides agree on the first few ordinary cases on which both return. It is false if
    /// there is no such case.
    pub fn is_plausible(&self, equation: &Equation) -> bool {
        let usable = self.on_which_all_return([&equation.left, &equation.right]);
        let answers = self
            .ordinary_among(usable)
            .filter_map(|case| self.holds(equation, case));
        answers.take(AGREEMENTS).all_equal_value() == Ok(true)
    }

    /// The first case on which both sides return, and differ. Only those in the `scope` count.
    pub fn refuting(&self, equation: &Equation, scope: Scope) -> Option<Rc<TestCase>> {
        let refutes = |case: &Rc<TestCase>| self.holds(equation, case) == Some(false);
        let usable = self.on_which_all_return([&equation.left, &equation.right]);
        let narrow = self.narrow.iter().filter(|_| usable == OrdinaryCases::MAX);
        let mut standard = chain!(narrow, self.ordinary_among(usable), &self.mixed);
        if let Some(case) = standard.find(|case| refutes(case)) {
            return Some(Rc::clone(case));
        }
        let rename = equation.canonical_renaming();
        let found = self
            .counterexamples
            .iter()
            .filter(|case| case.is_small || scope == Scope::AllValues);
        let mut renamed = found.map(|case| {
            TestCase::of(case.values.len(), case.is_small, |old| {
                Rc::clone(case.value(rename(old)))
            })
        });
        renamed.find(refutes)
    }

    /// Keeps a counterexample, which has a raw value for each of the `variables` of a canonical
    /// equation.
    pub fn add(&mut self, variables: &[Variable], case: &Raw) -> Rc<TestCase> {
        let sorts = &self.vocabulary.sorts;
        let given = || variables.iter().zip(case.parts());
        let mut items = vec![0; sorts.len()];
        for (variable, raw) in given() {
            items[variable.sort] += small::items(sorts[variable.sort].space(), raw);
        }
        let is_small = items.iter().all(|&items| items <= small::MOST_ITEMS)
            && given()
                .all(|(variable, raw)| small::has_small_leaves(sorts[variable.sort].space(), raw));
        let value = |wanted: Variable| {
            let raw = given().find(|(variable, _)| **variable == wanted);
            let built = raw.and_then(|(_, raw)| sorts[wanted.sort].build(raw));
            built.unwrap_or_else(|| Rc::clone(self.mixed[0].value(wanted)))
        };
        let added = TestCase::of(sorts.len(), is_small, value);
        self.counterexamples.push(Rc::clone(&added));
        added
    }

    pub fn has_large_counterexample(&self) -> bool {
        self.counterexamples.iter().any(|case| !case.is_small)
    }

    fn ordinary_among(&self, chosen: OrdinaryCases) -> impl Iterator<Item = &Rc<TestCase>> {
        let numbered = self.ordinary.iter().enumerate();
        numbered.filter_map(move |(bit, case)| (chosen >> bit & 1 == 1).then_some(case))
    }

    fn on_which_all_return<'a>(&self, terms: impl IntoIterator<Item = &'a Term>) -> OrdinaryCases {
        terms.into_iter().fold(OrdinaryCases::MAX, |so_far, term| {
            so_far & self.on_which_returns(term)
        })
    }

    fn on_which_returns(&self, term: &Term) -> OrdinaryCases {
        let Term::Apply(operation, arguments) = term else {
            return OrdinaryCases::MAX;
        };
        if !self.may_panic.contains(operation) {
            return self.on_which_all_return(&**arguments);
        }
        if let Some(known) = self.returning.borrow().get(term) {
            return *known;
        }
        let possible = self.on_which_all_return(&**arguments);
        let bits = (0..ORDINARY).filter(|&bit| {
            possible >> bit & 1 == 1
                && self.ordinary[bit]
                    .evaluate(&self.vocabulary, term)
                    .is_some()
        });
        let returning = bits.map(|bit| 1 << bit).sum();
        self.returning.borrow_mut().insert(term.clone(), returning);
        returning
    }

    /// Whether the sides are equal on the `case`, or `None` if an operation panics.
    fn holds(&self, equation: &Equation, case: &TestCase) -> Option<bool> {
        let left = case.evaluate(&self.vocabulary, &equation.left)?;
        let right = case.evaluate(&self.vocabulary, &equation.right)?;
        Some(self.vocabulary.sorts[self.vocabulary.sort_of(&equation.left)].same(&*left, &*right))
    }
}
