//! The laws that have a name, such as "associative", on the operations of a signature.

use itertools::Itertools;

use super::inference::Inference;
use super::term::Equation;
use super::vocabulary::{OperationId, Vocabulary};
use crate::laws::theories;
use crate::text::{self, Law};

/// A law that has a name, and may or may not hold.
pub(super) struct Candidate {
    pub name: String,
    pub equation: Equation,
}

/// Each law that has a name and up to `size` symbols in a side, on each choice of operations that
/// fits its sorts.
pub(super) fn candidates(vocabulary: &Vocabulary, size: usize) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for law in theories::laws_with_names().laws() {
        let name = law.id().unwrap_or_default().replace('-', " ");
        let placeholders = law.operations();
        let choices = choices(vocabulary, &placeholders, &[]);
        let equations =
            choices.filter_map(|chosen| with_operations(vocabulary, law, &placeholders, &chosen));
        candidates.extend(
            equations
                .filter(|equation| equation.size() <= size)
                .map(|equation| Candidate {
                    name: name.clone(),
                    equation,
                }),
        );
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

/// The equation of `law` with the `chosen` operations for the `placeholders`, if their sorts fit.
pub(super) fn with_operations(
    vocabulary: &Vocabulary,
    law: &Law,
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
        .equation(&law.conclusion)
        .ok()
}
