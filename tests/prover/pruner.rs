//! The pruner, which answers many questions under growing hypotheses.

use crate::law;
use crate::prover::Pruner;
use crate::text::Relation;

fn pruner(hypotheses: &[&str], is_accepted: &dyn Fn(&Relation) -> bool) -> Pruner {
    let mut pruner = Pruner::new(7);
    for hypothesis in hypotheses {
        pruner.assume(&law(hypothesis).conclusion, is_accepted);
    }
    pruner
}

#[test]
fn what_one_question_derives_answers_the_next_by_rewriting() {
    let axioms = ["(x * y) * z = x * (y * z)", "1 * x = x", "inv(x) * x = 1"];
    let mut group = pruner(&axioms, &|_| true);
    let twice = law("inv(inv(x)) = x").conclusion;
    assert!(!group.follows_by_rewriting(&twice));
    assert!(!group.follows(&law("x * y = y * x").conclusion, &|_| true));
    assert!(group.follows_by_rewriting(&twice));
}

#[test]
fn an_equation_that_is_not_accepted_proves_nothing() {
    let (division, absurd) = (["x / x = 1", "0 / x = 0"], law("x / x = 0").conclusion);
    assert!(pruner(&division, &|_| true).follows(&absurd, &|_| true));
    let has_variables = |derived: &Relation| !derived.variables().is_empty();
    assert!(!pruner(&division, &has_variables).follows(&absurd, &has_variables));
}
