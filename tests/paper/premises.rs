//! Each law with a premise needs it, and gets cases that meet it.

use lawcheck::Verdict;
use lawcheck::audit::catalogue;
use lawcheck::engine::{Budget, search};

/// For each law with a premise, a cell on which the conclusion alone is false.
const CELLS: [&str; 11] = [
    "algebra.inherits-associative/saturating-i8/list",
    "algebra.inherits-commutative/first-best/bag",
    "algebra.inherits-idempotent/sum-product/set",
    "fold.universal/tree",
    "fold.fusion/tree",
    "ex11.step-4/rose",
    "foldr.universal",
    "foldr.fusion",
    "horner.any-algebra/bag/tree",
    "traversal.natural-in-contents/list/tree",
    "traversal.natural-in-contents/set/leaf-tree",
];

#[test]
fn each_law_is_refuted_once_its_premise_is_dropped() {
    for id in CELLS {
        let (property, budget) = (crate::cell(id).property(), Budget::new(0, 2_000));
        assert!(!search(&property, budget).verdict.fails(), "{id}");
        assert_eq!(
            search(&property.without_premise(), budget).verdict,
            Verdict::Refuted,
            "{id}"
        );
    }
}

/// Every built-in ⊕ has a unit, so this one needs a structure of its own.
#[test]
fn inheriting_the_unit_needs_its_premise() {
    let audit = crate::wrong::numbers(1, |a, b| a + b, |a, b| a * b);
    let property = audit.law("algebra.inherits-identity").unwrap().cells()[0].property();
    assert_eq!(
        search(&property, Budget::default()).verdict,
        Verdict::Inconclusive
    );
    assert_eq!(
        search(&property.without_premise(), Budget::default()).verdict,
        Verdict::Refuted
    );
}

#[test]
fn the_list_has_every_law_with_a_premise() {
    let conditional = catalogue()
        .iter()
        .filter(|claim| claim.statement.contains(", if "));
    for claim in conditional.filter(|claim| !claim.id.starts_with("erratum.")) {
        let listed = CELLS
            .iter()
            .any(|id| id.split('/').next() == Some(&claim.id));
        assert!(
            listed || claim.id == "algebra.inherits-identity",
            "{}",
            claim.id
        );
    }
}

#[test]
fn the_whole_budget_meets_the_premise() {
    for id in &CELLS[3..9] {
        let cell = crate::cell(id);
        assert_eq!(crate::run(id).cases, cell.claim().cases, "{id}");
    }
}
