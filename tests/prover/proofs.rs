//! What the prover proves, and how its proofs read.

use std::cell::Cell;

use itertools::Itertools;

use crate::prover::Prover;
use crate::{hypotheses, law, proof, prover_of};

/// About a second of work.
const WORK: u64 = 50_000_000;

#[test]
fn textbook_identities_are_proved_with_no_detour_and_no_unused_lemma() {
    let rows = include_str!("identities.tsv").lines().skip(2);
    for (name, given, text) in rows.map(|row| row.split('\t').collect_tuple().unwrap()) {
        let found = proof(&hypotheses(name, given), &law(text), WORK);
        let chains = found.unwrap_or_else(|| panic!("no proof of {text}")).0;
        for (position, chain) in chains.iter().enumerate() {
            let terms = chain
                .steps
                .iter()
                .map(|step| &step.term)
                .chain([&chain.start]);
            assert!(terms.clone().all_unique(), "{text}: {chain}");
            let mut later = chains[position + 1..].iter().flat_map(|chain| &chain.steps);
            assert!(
                chain.id == "goal" || later.any(|step| step.by == chain.id),
                "{text}: {chain}"
            );
        }
    }
}

#[test]
fn operands_that_cancel_may_lie_far_apart() {
    let sum = "a + b + c + d + e + f + g + h";
    let law = law(&format!("{sum} + 1 + neg({sum}) = 1"));
    assert!(proof(&hypotheses("ring", ""), &law, WORK).is_some());
}

#[test]
fn hypotheses_that_leave_one_element_prove_any_equation() {
    for (given, text) in [
        ("x = y * z", "f(x) = top"),
        ("x * y = x; x * y = y", "0 = 1"),
    ] {
        assert!(
            proof(&hypotheses("", given), &law(text), WORK).is_some(),
            "{text}"
        );
    }
}

#[test]
fn a_run_of_regrouping_is_one_step_in_the_text() {
    let theory = hypotheses("commutative-semigroup", "");
    let found = proof(&theory, &law("x * y * z * w = w * (y * (z * x))"), WORK).unwrap();
    let text = found.to_string();
    assert!(found.0[0].steps.len() > 2);
    assert_eq!(text.matches("=   {").count(), 1, "{text}");
    assert!(text.contains("mul-associative") && text.contains("mul-commutative"));
}

#[test]
fn a_lemma_takes_no_name_that_the_law_or_a_hypothesis_has() {
    let given = "lemma-1: 1 * x = x; lemma-2: w(x) * x = 1";
    let law = law("u * v = u * p => w(w(v * p)) * 1 = p * v");
    let chains = proof(&hypotheses("semigroup", given), &law, WORK)
        .unwrap()
        .0;
    assert_eq!(chains[0].id, "lemma-3");
    assert!(chains[0].to_string().contains('q'), "{}", chains[0]);
}

/// The work that `prover` needs for a proof of this law, if it finds one.
fn work_for(prover: &mut Prover, text: &str) -> Option<u64> {
    let done = Cell::new(0);
    let found = prover.prove(&law(text), &|work| {
        done.set(work);
        work < WORK / 10
    });
    found.map(|_| done.get())
}

#[test]
fn work_is_kept_between_questions_and_equations_come_one_at_a_time() {
    let mut prover = prover_of(&hypotheses("monoid", ""));
    assert_eq!(work_for(&mut prover, "inv(inv(x)) = x"), None);
    prover.assume(&law("inv(x) * x = 1"));
    assert!(work_for(&mut prover, "inv(x * y) = inv(y) * inv(x)") > Some(0));
    // To give up on this, the prover first derives all that there is to know of groups.
    assert_eq!(work_for(&mut prover, "x * y = y * x"), None);
    assert_eq!(
        work_for(&mut prover, "inv(inv(x) * y * 1) = inv(y) * x"),
        Some(0)
    );
    prover.assume(&law("x * x = 1"));
    assert!(work_for(&mut prover, "x * y = y * x").is_some());
}

#[test]
fn a_premise_does_not_outlast_its_question() {
    let mut prover = prover_of(&hypotheses("monoid", ""));
    assert!(work_for(&mut prover, "x = 1 => x * y = y").is_some());
    assert_eq!(work_for(&mut prover, "x * y = y"), None);
}

#[test]
fn what_is_no_plain_equation_is_not_taken_for_one() {
    for (given, text) in [
        ("x != y => x * y = x", "x * y = x"),
        ("x * y != x", "x * y = x"),
        ("", "x != y => x = y"),
        ("", "x != x"),
        ("", "x * x = x => y * y = y"),
    ] {
        assert_eq!(
            proof(&hypotheses("", given), &law(text), WORK),
            None,
            "{text}"
        );
    }
}

#[test]
fn terms_that_explode_do_not_keep_the_prover_from_asking_whether_to_go_on() {
    let power = |count| vec!["x"; count].join(" * ");
    let horner = |factor: &str, levels| {
        (0..levels).fold("x".to_owned(), |inner, _| {
            format!("({inner} + y) * {factor}")
        }) + " = x"
    };
    let nested = format!(
        "d(x) = {}; k(x) = ({1}) * ({1}) * ({1}); k(d(d(aa))) = bb",
        power(22),
        power(30)
    );
    for (name, given, text) in [
        ("commutative-ring", "", horner("(z + w)", 6)),
        (
            "commutative-semigroup",
            "x * cc = x + x + x + x",
            horner("cc", 12),
        ),
        ("", &nested, "x * y = y * x".to_owned()),
    ] {
        let (last, longest_gap) = (Cell::new(0), Cell::new(0));
        let found = prover_of(&hypotheses(name, given)).prove(&law(&text), &|work| {
            longest_gap.set(longest_gap.get().max(work - last.replace(work)));
            work < WORK / 2
        });
        assert_eq!(found, None);
        assert!(longest_gap.get() < WORK / 2, "{text}: {longest_gap:?}");
    }
}
