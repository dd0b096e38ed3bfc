//! The laws that have a name, such as "associative", on the operations of a signature.

use itertools::Itertools;

use super::inference::Inference;
use super::term::Equation;
use super::test_cases::{Scope, TestCases};
use super::vocabulary::{OperationId, Vocabulary};
use crate::laws::theories;
use crate::text::{self, Relation};

/// A law that has a name, and may or may not hold.
pub(super) struct Candidate {
    pub name: String,
    pub equation: Equation,
}

/// Each law that has a name and up to `size` symbols in a side, on each choice of operations that
/// fits its sorts and meets its premises.
pub(super) fn candidates(cases: &TestCases, size: usize) -> Vec<Candidate> {
    let vocabulary = &*cases.vocabulary;
    // Small values decide a premise, so that a near law gets its name too.
    let holds = |premise: Equation| {
        cases.is_plausible(&premise) && cases.refuting(&premise, Scope::SmallValues).is_none()
    };
    let mut candidates = Vec::new();
    for law in theories::laws_with_names().laws() {
        let name = law.id().unwrap_or_default().replace('-', " ");
        let placeholders = law.operations();
        for chosen in choices(vocabulary, &placeholders, &[]) {
            let read = |relation| with_operations(vocabulary, relation, &placeholders, &chosen);
            if let Some(equation) = read(&law.conclusion)
                && equation.size() <= size
                && law.premises.iter().all(|law| read(law).is_some_and(holds))
            {
                let name = name.clone();
                candidates.push(Candidate { name, equation });
            }
        }
    }
    candidates
}

/// Each way to choose an operation with the same number of arguments for each of the `placeholders`.
pub(super) fn choices(
    vocabulary: &Vocabulary,
    placeholders: &[text::Operation],
    excluded: &[OperationId],
) -> impl Iterator<Item = Vec<OperationId>> + use<> {
    let fitting = |placeholder: &text::Operation| {
        let operations = vocabulary.operations.iter();
        let fitting =
            operations.positions(|operation| operation.arguments.len() == placeholder.arity);
        fitting.filter(|id| !excluded.contains(id)).collect_vec()
    };
    placeholders.iter().map(fitting).multi_cartesian_product()
}

/// The `relation` with the `chosen` operations for the `placeholders`, if their sorts fit.
pub(super) fn with_operations(
    vocabulary: &Vocabulary,
    relation: &Relation,
    placeholders: &[text::Operation],
    chosen: &[OperationId],
) -> Option<Equation> {
    let operation_named = |name: &str| {
        let position = placeholders
            .iter()
            .position(|placeholder| placeholder.name == name);
        chosen[position.expect("the placeholders are the law's operations")]
    };
    Inference::new(vocabulary, &operation_named)
        .equation(relation)
        .ok()
}
