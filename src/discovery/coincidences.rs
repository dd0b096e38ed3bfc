//! Tells a near law from a *coincidence*: an equation that holds on small values only because those
//! are alike.
//!
//! All small IP addresses are in the network 0.0.0.0, so `network(x) = network(y)` holds on them. A
//! real near law goes on holding on many *scattered* values, which have as few items as small ones
//! but any numbers and characters.

use std::rc::Rc;

use itertools::Itertools;

use super::pool::Pool;
use super::searcher::Searcher;
use super::sort::SortId;
use super::term::{Equation, Term, Variable};
use super::test_cases::{Scope, TestCase, TestCases};
use super::vocabulary::{OperationId, Vocabulary};
use crate::engine::dice::Dice;

/// On how many cases of scattered values an equation is tried.
const SCATTERED_CASES: usize = 256;
/// On how many further small cases it is tried. The search's counterexample may be large although a
/// small one exists.
const SMALL_CASES: usize = 1_024;
/// How often a near law may fail on scattered values, as a share of how often its sides differ on
/// unrelated cases. `(x + y) - y = x` fails on half of all pairs if `+` saturates.
const MOST_FAILURES_PER_DIFFERENCE: f64 = 0.75;
/// The share of cases that counts as rare.
const RARE: f64 = 1.0 / 16.0;

pub(super) struct Coincidences {
    /// Each operation that ignores an argument on small values but not on all, with that argument's sort.
    argument_ignoring: Vec<(OperationId, SortId)>,
    small: Vec<Rc<TestCase>>,
    scattered: Vec<Rc<TestCase>>,
}

impl Coincidences {
    pub fn new(cases: &TestCases, searcher: &mut Searcher) -> Self {
        let vocabulary = &*cases.vocabulary;
        let mut argument_ignoring = Vec::new();
        for (id, operation) in vocabulary.operations.iter().enumerate() {
            for (position, &sort) in operation.arguments.iter().enumerate() {
                let equation = ignores_argument(vocabulary, id, position);
                if cases.is_plausible(&equation)
                    && cases.refuting(&equation, Scope::SmallValues).is_none()
                    && let Some(case) = searcher.search(&equation, cases).refuted_by
                    && !case.is_small
                {
                    argument_ignoring.push((id, sort));
                }
            }
        }
        let mut dice = Dice::new(searcher.budget().seed);
        let pools = cases.pools.iter().zip(&vocabulary.sorts);
        let pools = pools.map(|(pool, sort)| pool.scattered(&**sort, &mut dice));
        let pools = pools.collect_vec();
        let mut drawn = |pools: &[Pool], count: usize| {
            let case = |_| TestCase::picked(pools, false, |pool| pool.any(&mut dice));
            (0..count).map(case).collect()
        };
        Self {
            argument_ignoring,
            small: drawn(&cases.pools, SMALL_CASES),
            scattered: drawn(&pools, SCATTERED_CASES),
        }
    }

    /// Whether a canonical `equation` that holds on the test cases is a coincidence. A law that
    /// `has_name` is expected to hold, and so is worth a report however often it fails.
    pub fn is_coincidence(&self, equation: &Equation, has_name: bool, cases: &TestCases) -> bool {
        let mut parts = equation.left.parts().chain(equation.right.parts());
        let ignores_an_argument = |part: &Term| match part {
            Term::Apply(id, _) => self
                .argument_ignoring
                .iter()
                .any(|(argument_ignoring, _)| argument_ignoring == id),
            Term::Variable(_) => false,
        };
        let refutes = |case: &Rc<TestCase>| cases.holds(equation, case) == Some(false);
        if parts.any(ignores_an_argument) || self.small.iter().any(refutes) {
            return true;
        }
        if has_name {
            return false;
        }
        // The value of a small term is as plain an input as a small value.
        if cases.refuting_with_terms(equation).is_some() {
            return true;
        }
        let (failures, by_chance) = self.failures(equation, &cases.vocabulary);
        // Constant sides, as in `is_sorted(sort(x)) = true`, can never agree more often than by chance.
        if cases.is_constant(&equation.left) {
            return failures > RARE;
        }
        // An operation that ignores an argument shows that the small values of its sort are unlike the others.
        let is_suspect = |variable: &Variable| {
            self.argument_ignoring
                .iter()
                .any(|(_, sort)| *sort == variable.sort)
        };
        let has_suspect = equation.variables().iter().any(is_suspect);
        failures
            > by_chance
                * if has_suspect {
                    RARE
                } else {
                    MOST_FAILURES_PER_DIFFERENCE
                }
    }

    /// The share of the scattered cases on which the sides differ, and that share if each side is
    /// given a case of its own.
    fn failures(&self, equation: &Equation, vocabulary: &Vocabulary) -> (f64, f64) {
        let sort = &vocabulary.sorts[vocabulary.sort_of(&equation.left)];
        let sides = self.scattered.iter();
        let sides = sides
            .filter_map(|case| case.sides(vocabulary, equation))
            .collect_vec();
        let share_differing = |shift: usize| {
            let pairs = sides.iter().zip(sides.iter().cycle().skip(shift));
            let differing = pairs.filter(|([left, _], [_, right])| !sort.alike(&**left, &**right));
            differing.count() as f64 / sides.len().max(1) as f64
        };
        (share_differing(0), share_differing(1))
    }
}

/// The equation which says that the argument at this `position` makes no difference.
fn ignores_argument(vocabulary: &Vocabulary, id: OperationId, position: usize) -> Equation {
    let sorts = &vocabulary.operations[id].arguments;
    let call = |number_there: usize| {
        let arguments = sorts.iter().enumerate().map(|(own, &sort)| {
            let number = if own == position { number_there } else { own };
            Term::Variable(Variable { sort, number })
        });
        Term::Apply(id, arguments.collect())
    };
    Equation {
        left: call(position),
        right: call(sorts.len()),
    }
}
