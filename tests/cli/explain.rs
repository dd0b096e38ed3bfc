//! `lawcheck list` and `lawcheck explain`.

use crate::support::{assert_has, lawcheck};

#[test]
fn list_names_each_kind_or_just_one() {
    let everything = lawcheck("list").exits(0);
    let kinds = [
        ("laws", "horner.generic"),
        ("semirings", "saturating-i8"),
        ("monads", "bag"),
        ("shapes", "rose"),
    ];
    for (kind, name) in kinds {
        let listed = lawcheck(&format!("list {kind}")).exits(0);
        let names: Vec<_> = listed
            .lines()
            .filter_map(|line| line.split(' ').next())
            .collect();
        for (other_kind, other) in kinds {
            assert_eq!(
                names.contains(&other),
                other_kind == kind,
                "{other} among the {kind}"
            );
        }
        assert_has(&everything, &[name]);
    }
}

#[test]
fn a_law_is_explained_with_where_it_fails() {
    let text = lawcheck("explain algebra.union").exits(0);
    assert_has(
        &text,
        &["⊕/(x ⊎ y) = ⊕/x ⊕ ⊕/y", "§5", "exercise 9", "idempotent"],
    );
    let line = |semiring: &str| {
        text.lines()
            .find(|line| line.trim_start().starts_with(semiring))
    };
    assert!(line("sum-product").unwrap().ends_with(" set"));
    assert!(line("first-best").unwrap().ends_with(" bag, set"));
    assert_eq!(line("max-plus"), None);
}

#[test]
fn a_failing_cell_is_explained_down_to_its_broken_step() {
    let text = lawcheck("explain horner.generic/sum-product/set/list").exits(0);
    assert_has(
        &text,
        &[
            "refuted",
            "left ",
            "right ",
            "idempotent",
            "replay: lawcheck audit",
        ],
    );
    let broken: Vec<_> = text
        .lines()
        .filter(|line| line.contains("the proof breaks here"))
        .collect();
    assert_eq!(broken.len(), 1, "{text}");
    assert_has(broken[0], &["ex12.step-", "opt"]);
}

#[test]
fn any_cell_of_any_shape_is_explained() {
    assert_has(
        &lawcheck("explain horner.generic/max-plus/bag/1+a*x*a").exits(0),
        &["passed", "1 + a*x*a", "No counterexample"],
    );
    assert_has(
        &lawcheck("explain monad.left-identity/const").exits(0),
        &["refuted"],
    );
}
