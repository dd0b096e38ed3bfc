//! The checker accepts no proof with a wrong step.

use crate::prover::{Calculation, replay};
use crate::text::Term;
use crate::{hypotheses, law, proof};

/// `term` with a new constant in place of each of its parts in turn.
fn alterations(term: &Term) -> Vec<Term> {
    let mut altered = vec![Term::Apply("other".to_owned(), Vec::new())];
    if let Term::Apply(name, arguments) = term {
        for (position, argument) in arguments.iter().enumerate() {
            altered.extend(alterations(argument).into_iter().map(|new| {
                let mut arguments = arguments.clone();
                arguments[position] = new;
                Term::Apply(name.clone(), arguments)
            }));
        }
    }
    altered
}

#[test]
fn a_proof_with_any_one_step_altered_is_rejected() {
    let mut tried = 0;
    for (name, text) in [
        ("group", "inv(x * y) = inv(y) * inv(x)"),
        ("group", "x * y = x * z => y = z"),
        ("ring", "neg(x) * neg(y) = x * y"),
        ("boolean-algebra", "not(not(x)) = x"),
    ] {
        let (theory, law) = (hypotheses(name, ""), law(text));
        let found = proof(&theory, &law, 50_000_000).unwrap();
        let mut assert_rejected = |alter: &dyn Fn(&mut Calculation)| {
            let mut altered = found.clone();
            alter(&mut altered);
            assert!(
                replay(&altered, theory.laws(), &law).is_err(),
                "{altered:?}"
            );
            tried += 1;
        };
        for (c, chain) in found.0.iter().enumerate() {
            assert_rejected(&|proof| drop(proof.0.remove(c)));
            for (s, step) in chain.steps.iter().enumerate() {
                for term in alterations(&step.term) {
                    assert_rejected(&|proof| proof.0[c].steps[s].term = term.clone());
                }
                // A chain may cite neither itself nor a later one.
                for by in ["nothing", &chain.id, "goal"] {
                    assert_rejected(&|proof| proof.0[c].steps[s].by = by.to_owned());
                }
                assert_rejected(&|proof| drop(proof.0[c].steps.remove(s)));
                assert_rejected(&|proof| proof.0[c].steps.insert(s, step.clone()));
            }
        }
    }
    assert!(tried > 500, "{tried}");
}

#[test]
fn a_proof_serves_for_no_other_question() {
    let found = proof(&hypotheses("", "rule: x * y = x"), &law("x * y = x"), 1_000).unwrap();
    for (given, text) in [
        ("rule: x * y = y", "x * y = x"),
        ("rule: x * x = x", "x * y = x"),
        ("rule: x * y != x", "x * y = x"),
        ("rule: y = 1 => x * y = x", "x * y = x"),
        ("rule: x * y = x", "x * y = y"),
        ("rule: x * y = x", "x * y != x"),
    ] {
        let replayed = replay(&found, hypotheses("", given).laws(), &law(text));
        assert!(replayed.is_err(), "{given}, {text}");
    }
}

#[test]
fn a_premise_holds_only_of_its_own_variables() {
    let none = hypotheses("", "");
    let found = proof(&none, &law("y * y = y => y * y = y"), 1_000).unwrap();
    for text in ["x * x = x => y * y = y", "y * y != y => y * y = y"] {
        assert!(replay(&found, &[], &law(text)).is_err(), "{text}");
    }
    // Nor may a lemma that rests on the premise be used on other terms.
    let mut through_lemma = proof(&none, &law("x * x = x => x * x = x"), 1_000).unwrap();
    through_lemma.0[0].id = "lemma-1".to_owned();
    through_lemma.0.extend(found.0);
    through_lemma.0[1].steps[0].by = "lemma-1".to_owned();
    assert!(replay(&through_lemma, &[], &law("x * x = x => y * y = y")).is_err());
}
