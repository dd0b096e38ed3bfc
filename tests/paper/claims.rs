//! The catalogue covers the paper, and the docs keep in step with it.

use std::collections::BTreeSet;

use lawcheck::audit::{Audit, catalogue, claim};

const PAGE: &str = include_str!("../../docs/paper.md");

/// The law ids on the page. `ex12.step-1` to `ex12.step-9` stands for all nine.
fn documented() -> BTreeSet<String> {
    let mut ids = BTreeSet::new();
    let pieces: Vec<_> = PAGE.split('`').collect();
    for (i, code) in pieces.iter().enumerate().skip(1).step_by(2) {
        let is_id = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || ".-".contains(c);
        if !code.contains('.') || !code.chars().all(is_id) {
            continue;
        }
        ids.insert((*code).to_owned());
        if pieces[i - 1] == " to " {
            let stem = code.trim_end_matches(|c: char| c.is_ascii_digit());
            let number = |id: &str| id[stem.len()..].parse::<u32>().unwrap();
            ids.extend((number(pieces[i - 2])..number(code)).map(|n| format!("{stem}{n}")));
        }
    }
    ids
}

#[test]
fn the_page_on_the_paper_has_every_law_and_no_other() {
    let ids: BTreeSet<_> = catalogue().iter().map(|claim| claim.id.clone()).collect();
    assert_eq!(ids.len(), catalogue().len(), "two laws have one id");
    assert_eq!(
        ids.symmetric_difference(&documented()).collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn each_exercise_has_cells() {
    for exercise in 1..=17 {
        assert!(
            !Audit::new().exercises(&[exercise]).cells().is_empty(),
            "exercise {exercise}"
        );
    }
}

#[test]
fn each_law_has_a_source_and_each_proof_names_laws() {
    for law in catalogue() {
        assert!(!law.source.is_empty(), "{}", law.id);
        for step in law.proof.iter().filter_map(|line| line.step.as_deref()) {
            assert!(claim(step).is_ok(), "{step}");
        }
    }
}

#[test]
fn maybe_and_const_get_the_laws_that_make_sense_for_them() {
    let verdicts = |id| crate::run(id).verdict.to_string();
    assert_eq!(verdicts("collection.join-union/maybe"), "refuted");
    assert_eq!(verdicts("monad.left-identity/const"), "refuted");
    assert_eq!(verdicts("monad.associative/maybe"), "passed");
    assert_eq!(verdicts("idiom.composition/const"), "passed");
    assert!(
        Audit::new()
            .monads(["const"])
            .unwrap()
            .cells()
            .iter()
            .all(|cell| !cell.claim().axes.semiring)
    );
}
