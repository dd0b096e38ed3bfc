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

#[test]
fn a_law_of_a_family_is_explained_with_its_families() {
    let text = lawcheck("explain ord.transitive").exits(0);
    assert_has(
        &text,
        &["a ≤ b ∧ b ≤ c", "std::cmp::Ord", "ord, contracts!"],
    );
    assert_has(
        &lawcheck("explain mixed.swapped.mul.forms").exits(0),
        &["mul.forms, where"],
    );
    assert_has(
        &lawcheck("explain monoid").exits(0),
        &["semigroup.associative", "monoid.identity"],
    );
    lawcheck("explain num::field").exits(0);
    lawcheck("explain mixed.monoid.identity").is_refused(&["unknown law"]);
    lawcheck("explain ord.transitve").is_refused(&["the nearest is \"ord.transitive\""]);
}

/// The ids that a pattern such as `lattice.{join, meet}-associative` stands for.
fn expanded(pattern: &str) -> Vec<String> {
    let Some((start, rest)) = pattern.split_once('{') else {
        return vec![pattern.to_owned()];
    };
    let (choices, end) = rest.split_once('}').unwrap();
    let each = |choice| expanded(&format!("{start}{choice}{end}"));
    choices.split(", ").flat_map(each).collect()
}

#[test]
fn every_law_and_family_in_the_tables_of_the_manual_is_explained() {
    let rows = include_str!("../../docs/families.md")
        .lines()
        .filter(|line| line.starts_with("| "));
    let spans = Vec::from_iter(rows.flat_map(|row| row.split('`').skip(1).step_by(2)));
    let is_id = |span: &&&str| {
        let is_plain = span
            .chars()
            .all(|c| c.is_ascii_lowercase() || "-.{}, ".contains(c));
        is_plain && span.contains('.') && !span.starts_with('.') && !span.ends_with('.')
    };
    let ids = spans
        .iter()
        .filter(is_id)
        .flat_map(|pattern| expanded(pattern));
    let families = spans.iter().filter_map(|span| {
        span.split_once("(d")
            .filter(|(name, _)| name.chars().all(|c| c.is_ascii_lowercase() || c == '_'))
    });
    let names = Vec::from_iter(ids.chain(families.map(|(name, _)| name.to_owned())));
    assert!(names.len() > 150, "{names:?}");
    for name in names {
        assert_has(&lawcheck(&format!("explain {name}")).exits(0), &[&name]);
    }
}
