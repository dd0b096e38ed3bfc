//! Finds the built-in theories, such as that of monoids, that some of the operations obey.

use std::cmp::Reverse;

use itertools::Itertools;

use super::named::{choices, with_operations};
use super::searcher::{SearchedEquation, Searcher};
use super::term::Term;
use super::test_cases::{Scope, TestCases};
use super::vocabulary::OperationId;
use crate::laws::theories;
use crate::prover::Pruner;
use crate::text::{Law, Relation};

/// The most symbols in a side of a built-in theory's axiom.
const LARGEST_AXIOM: usize = 7;

/// Some operations that obey the axioms of a built-in theory.
pub(super) struct Instance {
    pub theory: &'static str,
    /// The operations, in the order of those that they stand for in the theory.
    pub operations: Vec<OperationId>,
    /// Whether some axiom holds only where both sides return.
    pub is_partial: bool,
    axioms: Vec<Relation>,
}

/// The strongest built-in theories that some of the operations obey. Each axiom gets the full search.
pub(super) fn obeyed(
    laws: &[SearchedEquation],
    cases: &TestCases,
    searcher: &mut Searcher,
) -> Vec<Instance> {
    "naming the theories".clone_into(&mut searcher.progress.stage);
    let vocabulary = searcher.vocabulary();
    // A constant that equals another, as `default` may equal `0`, would only repeat each theory.
    let aliases = laws.iter().filter_map(|law| match &law.equation.left {
        Term::Apply(id, arguments) if arguments.is_empty() => Some(*id),
        _ => None,
    });
    let aliases = aliases.collect_vec();

    let mut plausible = Vec::new();
    for (name, _) in theories::all() {
        let theory = theories::named(name).expect("a listed theory exists");
        if !theory.laws().iter().all(Law::is_plain_equation) {
            continue;
        }
        let placeholders = theory.signature().operations();
        for chosen in choices(&vocabulary, &placeholders, &aliases)
            .filter(|chosen| chosen.iter().all_unique())
        {
            let axioms = theory.laws().iter().map(|law| {
                let axiom = with_operations(&vocabulary, &law.conclusion, &placeholders, &chosen)?;
                let is_defined = cases.return_together(&[&axiom.left, &axiom.right]);
                (is_defined && cases.is_plausible(&axiom)).then_some(axiom)
            });
            if let Some(axioms) = axioms.collect::<Option<Vec<_>>>() {
                plausible.push((name, chosen, axioms));
            }
        }
    }

    plausible.sort_by_key(|(_, chosen, axioms)| Reverse((chosen.len(), axioms.len())));
    let mut strongest: Vec<Instance> = Vec::new();
    for (theory, operations, axioms) in plausible {
        let texts = axioms
            .iter()
            .map(|axiom| vocabulary.as_text(axiom))
            .collect_vec();
        if axioms
            .iter()
            .any(|axiom| cases.refuting(axiom, Scope::AllValues).is_some())
            || strongest
                .iter()
                .any(|stronger| stronger.covers(theory, &operations, &texts))
        {
            continue;
        }
        let searched = axioms.iter().map(|axiom| {
            Some(searcher.search(axiom, cases)).filter(|law| law.finding.verdict.holds())
        });
        if let Some(searched) = searched.collect::<Option<Vec<_>>>() {
            strongest.push(Instance {
                theory,
                operations,
                is_partial: searched.iter().any(|law| law.is_partial),
                axioms: texts,
            });
        }
    }
    strongest
}

impl Instance {
    /// Whether it would add nothing to say that these `operations` obey the `theory` with these `axioms`.
    fn covers(&self, theory: &str, operations: &[OperationId], axioms: &[Relation]) -> bool {
        if !operations
            .iter()
            .all(|operation| self.operations.contains(operation))
        {
            return false;
        }
        // The same operations may obey one theory in two ways, with `+` and `*` swapped.
        if theory == self.theory {
            return true;
        }
        // A built-in theory is consistent, so whatever follows from it is accepted.
        let mut pruner = Pruner::new(LARGEST_AXIOM);
        self.axioms
            .iter()
            .for_each(|axiom| pruner.assume(axiom, &|_| true));
        axioms.iter().all(|axiom| pruner.follows(axiom, &|_| true))
    }
}
