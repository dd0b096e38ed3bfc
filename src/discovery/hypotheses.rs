//! Asks the prover whether an equation follows from others.
//!
//! The prover takes each equation to hold for all values. One such as `some(unwrap(x)) = x` holds
//! only where its sides return, and would prove far too much. So such an equation may help to prove
//! only others of its kind.

use super::inference::Inference;
use super::term::Equation;
use super::test_cases::TestCases;
use crate::prover::Pruner;
use crate::text::Relation;

/// Some equations that are taken for granted.
///
/// Each method takes the test cases, since what the prover derives must pass them.
pub(super) struct Hypotheses {
    /// It has the equations that always return on small values. Overflow on large ones does no harm.
    of_total: Pruner,
    /// It has all the equations. It is `None` while those are the same.
    of_all: Option<Pruner>,
}

impl Hypotheses {
    /// Hypotheses for questions with up to `size` symbols in a side.
    pub fn new<'a>(
        size: usize,
        equations: impl IntoIterator<Item = &'a Equation>,
        cases: &TestCases,
    ) -> Self {
        let mut hypotheses = Self {
            of_total: Pruner::new(size),
            of_all: None,
        };
        for equation in equations {
            hypotheses.add(equation, cases);
        }
        hypotheses
    }

    pub fn add(&mut self, equation: &Equation, cases: &TestCases) {
        let text = cases.vocabulary.as_text(equation);
        let is_accepted = |derived: &Relation| passes(derived, cases);
        if cases.always_returns(equation) {
            self.of_total.assume(&text, &is_accepted);
        } else if self.of_all.is_none() {
            self.of_all = Some(self.of_total.clone());
        }
        if let Some(of_all) = &mut self.of_all {
            of_all.assume(&text, &is_accepted);
        }
    }

    /// Whether rewriting alone proves the equation. This is quick.
    pub fn imply_by_rewriting(&mut self, equation: &Equation, cases: &TestCases) -> bool {
        self.pruner_for(equation, cases)
            .follows_by_rewriting(&cases.vocabulary.as_text(equation))
    }

    /// Whether a short search finds a proof of the equation.
    pub fn imply(&mut self, equation: &Equation, cases: &TestCases) -> bool {
        let text = cases.vocabulary.as_text(equation);
        self.pruner_for(equation, cases)
            .follows(&text, &|derived| passes(derived, cases))
    }

    fn pruner_for(&mut self, equation: &Equation, cases: &TestCases) -> &mut Pruner {
        match &mut self.of_all {
            Some(of_all) if !cases.always_returns(equation) => of_all,
            _ => &mut self.of_total,
        }
    }
}

/// Whether an equation that the prover has derived passes a few of the test cases.
fn passes(derived: &Relation, cases: &TestCases) -> bool {
    let operation_named = |name: &str| {
        let found = cases.vocabulary.operation_named(name);
        found.expect("the prover has only the signature's operations")
    };
    let equation = Inference::new(&cases.vocabulary, &operation_named).equation(derived);
    equation.is_ok_and(|equation| {
        cases.is_plausible(&equation) && cases.holds_on_special_values(&equation)
    })
}
