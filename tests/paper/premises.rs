//! Each law with a premise needs it, and gets cases that meet it.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::rc::Rc;

use lawcheck::audit::catalogue;
use lawcheck::engine::{Budget, search};
use lawcheck::laws::containers::items;
use lawcheck::laws::paper::{fusions, terms};
use lawcheck::{Verdict, for_all};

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

#[test]
fn fusion_is_often_tried_with_an_h_that_is_neither_injective_nor_constant() {
    let (law, shape) = (
        crate::cell("fold.fusion/tree").property(),
        "tree".parse().unwrap(),
    );
    let telling = Rc::new(Cell::new(0));
    let counter = Rc::clone(&telling);
    let watched = for_all!((fgh in fusions(&shape), t in terms(&shape, &items())) => {
        let outcome = law.at(&[fgh, t]);
        let image = (0..4).map(|b| fgh.h(b)).collect::<BTreeSet<_>>().len();
        counter.set(counter.get() + u64::from(outcome.holds() && 1 < image && image < 4));
        outcome
    });
    assert_eq!(search(&watched, Budget::new(0, 1_000)).cases, 1_000);
    assert!(telling.get() > 333, "{} of 1,000", telling.get());
}
