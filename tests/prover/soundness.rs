//! No random law is both proved and refuted.

use itertools::Itertools;
use lawcheck::Verdict;
use lawcheck::finite::{Check, Halt};
use proptest::prelude::{Strategy, prop_oneof};
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use proptest::{collection, option};

use crate::{hypotheses, law, proof};

fn equations() -> impl Strategy<Value = String> + Clone {
    let leaves = select(&["x", "x", "y", "y", "z", "1"]).prop_map(str::to_owned);
    let terms = leaves.prop_recursive(3, 6, 2, |inner| {
        let pair = (inner.clone(), inner.clone());
        prop_oneof![
            4 => pair.clone().prop_map(|(a, b)| format!("({a} * {b})")),
            1 => pair.prop_map(|(a, b)| format!("({a} + {b})")),
            1 => inner.prop_map(|a| format!("inv({a})")),
        ]
    });
    let terms = terms.boxed();
    (terms.clone(), terms).prop_map(|(left, right)| format!("{left} = {right}"))
}

/// Whether the model finder alone refutes the law. A premise that is always true keeps a
/// hypothesis from the prover and from the normal forms.
fn has_counter_model(given: &[String], law: &str) -> bool {
    let mut theory = lawcheck::text::Theory::new();
    for hypothesis in given {
        theory
            .add("a hypothesis", &format!("x = x => {hypothesis}"))
            .unwrap();
    }
    let check = Check::new(theory, law).unwrap();
    check
        .up_to(3)
        .unwrap()
        .run(&Halt::default(), |_, _| {})
        .verdict
        == Verdict::Refuted
}

#[test]
fn no_random_law_is_both_proved_and_refuted() {
    let names = select(&[
        "",
        "",
        "semigroup",
        "commutative-semigroup",
        "group",
        "lattice",
    ]);
    let given = collection::vec(equations(), 0..3);
    let questions = (names, given, option::of(equations()), equations());
    let mut runner = TestRunner::deterministic();
    let (mut proved, mut refuted) = (0, 0);
    for _ in 0..400 {
        let (name, given, premise, conclusion) = questions.new_tree(&mut runner).unwrap().current();
        let theory = hypotheses(name, &given.join(";"));
        let text = premise.into_iter().chain([conclusion]).join(" => ");
        let is_proved = proof(&theory, &law(&text), 200_000).is_some();
        let given = theory
            .laws()
            .iter()
            .map(|law| law.statement())
            .collect_vec();
        let is_refuted = has_counter_model(&given, &text);
        assert!(!(is_proved && is_refuted), "{text} from {given:?}");
        (proved, refuted) = (
            proved + usize::from(is_proved),
            refuted + usize::from(is_refuted),
        );
    }
    assert!(
        proved > 100 && refuted > 100,
        "{proved} proved, {refuted} refuted"
    );
}
