//! Asks the prover whether an equation follows from others.

use super::inference::Inference;
use super::term::Equation;
use super::test_cases::TestCases;
use crate::prover::Pruner;
use crate::text::Relation;

/// Some equations that are taken for granted.
///
/// Each method takes the test cases, since what the prover derives must pass them.
pub(super) struct Hypotheses(Pruner);

impl Hypotheses {
    /// Hypotheses for questions with up to `size` symbols in a side.
    pub fn new<'a>(
        size: usize,
        equations: impl IntoIterator<Item = &'a Equation>,
        cases: &TestCases,
    ) -> Self {
        let mut hypotheses = Self(Pruner::new(size));
        for equation in equations {
            hypotheses.add(equation, cases);
        }
        hypotheses
    }

    pub fn add(&mut self, equation: &Equation, cases: &TestCases) {
        let text = cases.vocabulary.as_text(equation);
        self.0
            .assume(&text, &|derived| is_plausible(derived, cases));
    }

    /// Whether rewriting alone proves the equation. This is quick.
    pub fn make_evident(&mut self, equation: &Equation, cases: &TestCases) -> bool {
        self.0.is_evident(&cases.vocabulary.as_text(equation))
    }

    /// Whether a short search finds a proof of the equation.
    pub fn imply(&mut self, equation: &Equation, cases: &TestCases) -> bool {
        let text = cases.vocabulary.as_text(equation);
        self.0
            .follows(&text, &|derived| is_plausible(derived, cases))
    }
}

fn is_plausible(derived: &Relation, cases: &TestCases) -> bool {
    let operation_named = |name: &str| {
        let found = cases.vocabulary.operation_named(name);
        found.expect("the prover has only the signature's operations")
    };
    let equation = Inference::new(&cases.vocabulary, &operation_named).equation(derived);
    equation.is_ok_and(|equation| cases.is_plausible(&equation))
}
