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
use super::term_values::TermValues;
use super::vocabulary::{OperationId, Vocabulary};
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;

/// How many different values each narrow case has in a sort. Terms have few different results on
/// these, which keeps the top nodes of [the decision tree](super::classes) to few branches.
const NARROW: [usize; 4] = [1, 2, 2, 3];
/// How many cases are ordinary. As many more are mixed.
const ORDINARY: usize = 64;
/// On how many ordinary cases, and on how many mixed ones, a quick check compares two sides.
const QUICK_ORDINARY: usize = 6;
const QUICK_MIXED: usize = 16;

/// Which values count when terms are compared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    AllValues,
    SmallValues,
}

/// Some of the ordinary and the mixed cases, with a bit for each.
type Selection = u128;
const ALL_ORDINARY: Selection = (1 << ORDINARY) - 1;

/// A value for each variable.
pub(super) struct TestCase {
    /// The values by sort, and then by the number of the variable.
    values: Vec<[Value; MOST_VARIABLES_OF_SORT]>,
    pub is_small: bool,
}

impl TestCase {
    pub fn value(&self, variable: Variable) -> &Value {
        // An equation that the pruner derives may have more variables. It is tried on an instance.
        &self.values[variable.sort][variable.number % MOST_VARIABLES_OF_SORT]
    }

    /// The value of `term`, or `None` if an operation gives no result.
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

    /// The values of both sides, or `None` if an operation gives no result.
    pub fn sides(
        &self,
        vocabulary: &Vocabulary,
        equation: &Equation,
    ) -> Option<[Evaluated<'_>; 2]> {
        let left = self.evaluate(vocabulary, &equation.left)?;
        Some([left, self.evaluate(vocabulary, &equation.right)?])
    }

    /// This case with other values for some variables. The result does not count as small.
    pub fn with<'a>(&self, changes: impl IntoIterator<Item = (Variable, &'a Value)>) -> Rc<Self> {
        let mut values = self.values.clone();
        for (variable, value) in changes {
            values[variable.sort][variable.number] = Rc::clone(value);
        }
        Rc::new(Self {
            values,
            is_small: false,
        })
    }

    /// The case with the values that `pick` takes from the pool of each sort. They repeat if they are
    /// too few.
    pub fn picked(
        pools: &[Pool],
        is_small: bool,
        pick: impl FnMut(&Pool) -> Vec<Value>,
    ) -> Rc<Self> {
        let picked = pools.iter().map(pick).collect_vec();
        Self::of(pools.len(), is_small, |Variable { sort, number }| {
            Rc::clone(&picked[sort][number % picked[sort].len()])
        })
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
    /// The values of each sort that the standard cases are made of.
    pub pools: Vec<Pool>,
    narrow: Vec<Rc<TestCase>>,
    /// The ordinary cases and then the mixed ones, in the order of the bits of a [`Selection`].
    varied: Vec<Rc<TestCase>>,
    /// What the search has found. Each refutes an equation under its canonical renaming.
    counterexamples: Vec<Rc<TestCase>>,
    term_values: TermValues,
    /// Whether every sort has enough small values to tell a near law from a wrong one.
    pub has_enough_small_values: bool,
    /// The operations that are known to panic or be undefined on some input.
    may_panic: Vec<OperationId>,
    /// The cases on which each term so far returns. A panic takes as long as a hundred operations,
    /// so none is provoked twice.
    returning: RefCell<FxHashMap<Term, Selection>>,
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
        let has_enough_small_values = pools.iter().all(|pool| pool.is_small);
        let mut case = |pick: &dyn Fn(&Pool, &mut Dice) -> Vec<Value>| {
            TestCase::picked(&pools, has_enough_small_values, |pool| {
                pick(pool, &mut dice)
            })
        };
        let narrow = NARROW.map(|variety| case(&|pool, dice| pool.narrow(variety, dice)));
        let mut varied = Vec::from_iter((0..ORDINARY).map(|_| case(&Pool::ordinary)));
        varied.extend((0..ORDINARY).map(|_| case(&Pool::mixed)));
        Ok(Self {
            vocabulary: Rc::clone(vocabulary),
            narrow: narrow.into(),
            varied,
            counterexamples: Vec::new(),
            term_values: TermValues::new(vocabulary, &pools, &mut dice),
            pools,
            has_enough_small_values,
            may_panic,
            returning: RefCell::default(),
        })
    }

    /// Whether the terms all return on a quarter of the ordinary cases. If they do not, a law about
    /// them would say next to nothing, as `x - y = y - x` does on unsigned numbers.
    pub fn return_together(&self, terms: &[&Term]) -> bool {
        let returning = self.on_which_all_return(terms.iter().copied()) & ALL_ORDINARY;
        returning.count_ones() as usize >= ORDINARY / 4
    }

    /// Whether both sides return on every ordinary and every mixed case.
    pub fn always_returns(&self, equation: &Equation) -> bool {
        self.usable_for(equation) == Selection::MAX
    }

    /// Whether the sides agree on the first few ordinary cases on which both return. It is false if
    /// there is no such case.
    pub fn is_plausible(&self, equation: &Equation) -> bool {
        let answers = self.answers(equation, ALL_ORDINARY);
        answers.take(QUICK_ORDINARY).all_equal_value() == Ok(true)
    }

    /// Whether the sides agree on the first few mixed cases on which both return.
    pub fn holds_on_special_values(&self, equation: &Equation) -> bool {
        self.answers(equation, !ALL_ORDINARY)
            .take(QUICK_MIXED)
            .all(|holds| holds)
    }

    /// Whether the term has one value on all the ordinary and mixed cases on which it returns.
    pub fn is_constant(&self, term: &Term) -> bool {
        let sort = &self.vocabulary.sorts[self.vocabulary.sort_of(term)];
        let cases = self.selected(self.on_which_returns(term));
        let mut values = cases.filter_map(|case| case.evaluate(&self.vocabulary, term));
        values
            .next()
            .is_none_or(|first| values.all(|value| sort.alike(&*first, &*value)))
    }

    /// The first case on which both sides return, and differ. Only those in the `scope` count.
    pub fn refuting(&self, equation: &Equation, scope: Scope) -> Option<Rc<TestCase>> {
        let refutes = |case: &Rc<TestCase>| self.holds(equation, case) == Some(false);
        let usable = self.usable_for(equation);
        let narrow = self
            .narrow
            .iter()
            .filter(|_| usable & ALL_ORDINARY == ALL_ORDINARY);
        let mut standard = chain!(narrow, self.selected(usable));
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

    /// Some ordinary case.
    pub fn any(&self) -> &TestCase {
        &self.varied[0]
    }

    /// Keeps a counterexample of a canonical equation.
    pub fn add(&mut self, counterexample: &Rc<TestCase>) {
        self.counterexamples.push(Rc::clone(counterexample));
    }

    /// The case that has a raw value for each of the `variables`.
    pub fn of_raw(&self, variables: &[Variable], case: &Raw) -> Rc<TestCase> {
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
            built.unwrap_or_else(|| Rc::clone(self.any().value(wanted)))
        };
        TestCase::of(sorts.len(), is_small, value)
    }

    /// A case of [term values](super::term_values) that refutes the canonical `equation`. A NaN on both
    /// sides refutes nothing, since the domain may have been chosen to have none.
    pub fn refuting_with_terms(&self, equation: &Equation) -> Option<Rc<TestCase>> {
        let sort = &self.vocabulary.sorts[self.vocabulary.sort_of(&equation.left)];
        let variables = equation.variables();
        self.term_values.cases(&variables).find(|case| {
            let sides = case.sides(&self.vocabulary, equation);
            sides.is_some_and(|[left, right]| !sort.alike(&*left, &*right))
        })
    }

    pub fn has_large_counterexample(&self) -> bool {
        self.counterexamples.iter().any(|case| !case.is_small)
    }

    /// Whether the sides agree, for each of the cases `among` these on which both return.
    fn answers(&self, equation: &Equation, among: Selection) -> impl Iterator<Item = bool> {
        let usable = self.selected(self.usable_for(equation) & among);
        usable.filter_map(|case| self.holds(equation, case))
    }

    fn selected(&self, selection: Selection) -> impl Iterator<Item = &Rc<TestCase>> {
        let numbered = self.varied.iter().enumerate();
        numbered.filter_map(move |(bit, case)| (selection >> bit & 1 == 1).then_some(case))
    }

    fn usable_for(&self, equation: &Equation) -> Selection {
        self.on_which_all_return([&equation.left, &equation.right])
    }

    fn on_which_all_return<'a>(&self, terms: impl IntoIterator<Item = &'a Term>) -> Selection {
        terms.into_iter().fold(Selection::MAX, |so_far, term| {
            so_far & self.on_which_returns(term)
        })
    }

    fn on_which_returns(&self, term: &Term) -> Selection {
        let Term::Apply(operation, arguments) = term else {
            return Selection::MAX;
        };
        if !self.may_panic.contains(operation) {
            return self.on_which_all_return(&**arguments);
        }
        if let Some(known) = self.returning.borrow().get(term) {
            return *known;
        }
        let possible = self.on_which_all_return(&**arguments);
        let bits = (0..self.varied.len()).filter(|&bit| {
            possible >> bit & 1 == 1 && self.varied[bit].evaluate(&self.vocabulary, term).is_some()
        });
        let returning = bits.map(|bit| 1 << bit).sum();
        self.returning.borrow_mut().insert(term.clone(), returning);
        returning
    }

    /// Whether the sides are equal on the `case`, or `None` if an operation gives no result.
    pub fn holds(&self, equation: &Equation, case: &TestCase) -> Option<bool> {
        let [left, right] = case.sides(&self.vocabulary, equation)?;
        Some(self.vocabulary.sorts[self.vocabulary.sort_of(&equation.left)].same(&*left, &*right))
    }
}
