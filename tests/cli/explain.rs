//! `lawcheck list` and `lawcheck explain`.

use crate::snapshot::assert_snapshot;
use crate::support::{assert_has, lawcheck};
use expect_test::expect;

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
    assert_snapshot(
        &text,
        expect![[r#"
        algebra.union
          ⊕/(x ⊎ y) = ⊕/x ⊕ ⊕/y

        source      §5, exercise 9
        axes        semiring, monad
        hypotheses  ⊕ is associative, has a unit, and is commutative or idempotent if ⊎ is

        It fails on:
          sum-product    set
          mod-6          set
          matrix         set
          first-best     bag, set
          f64            list, bag, set
          saturating-i8  list, bag, set
          free           set

        refuted  algebra.union on sum-product, set   (as the paper says, §8)
          ⊕/(x ⊎ y) = ⊕/x ⊕ ⊕/y
          x     = {1}
          y     = {1}
          left  = 1
          right = 2
          The set monad needs an idempotent ⊕, and 1 ⊕ 1 = 2.
          replay: lawcheck audit --law algebra.union --semiring sum-product --monad set --seed 0

        57 cells: 45 passed, 12 refuted; all as expected (seed 0)
    "#]],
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
    assert_snapshot(
        &text,
        expect![[r#"
        refuted  horner.generic on sum-product, set, list   (as the paper says, §8)
          ⊕/ · M (fold (maybe b f)) · prune = fold ((b ⊕) · f)
          b     = 1
          t     = Nil
          left  = 1
          right = 2
          The set monad needs an idempotent ⊕, and 1 ⊕ 1 = 2.
          The proof, with the value of each line on this counterexample:
              ⊕/ · M (fold g) · prune · in  ⇒  1
            =   { ex12.step-1: prune, unrolled once }
              ⊕/ · M (fold g) · M in · opt Nothing · M Just · δ₂ · F id prune  ⇒  1
            =   { ex12.step-2: two maps are one; fold g, unrolled once }
              ⊕/ · M (g · H id (fold g)) · opt Nothing · M Just · δ₂ · F id prune  ⇒  1
            =   { ex12.step-3: opt is natural }
              ⊕/ · opt (g Nothing) · M (g · H id (fold g)) · M Just · δ₂ · F id prune  ⇒  1
            =   { ex12.step-4: Just is natural }
              ⊕/ · opt (g Nothing) · M g · M (Just · F id (fold g)) · δ₂ · F id prune  ⇒  1
            =   { ex12.step-5: δ₂ is natural }
              ⊕/ · opt (g Nothing) · M (g · Just) · δ₂ · F id (M (fold g)) · F id prune  ⇒  1
            =   { ex12.step-6: g is maybe b f }
              ⊕/ · opt b · M f · δ₂ · F id (M (fold g)) · F id prune  ⇒  1
            ≠   { ex12.step-7: algebra.opt: ⊕/ · opt b = (b ⊕) · ⊕/ }   ✗ the proof breaks here
              (b ⊕) · ⊕/ · M f · δ₂ · F id (M (fold g)) · F id prune  ⇒  2
            =   { ex12.step-8: distributivity.rectangle: f distributes over ⊕/ }
              (b ⊕) · f · F id (⊕/) · F id (M (fold g)) · F id prune  ⇒  2
            =   { ex12.step-9: three maps are one }
              (b ⊕) · f · F id (⊕/ · M (fold g) · prune)  ⇒  2
            =   { the same holds for the children }
              fold ((b ⊕) · f) · in  ⇒  2
          replay: lawcheck audit --law horner.generic --semiring sum-product --monad set --shape list --seed 0

        source      §5, exercise 12
        axes        semiring, monad, shape
        hypotheses  ⊕ is associative, has a unit, and is commutative or idempotent if ⊎ is
                    a ⊗ (b ⊕ c) = (a ⊗ b) ⊕ (a ⊗ c)   (semiring.left-distributive)
                    (a ⊕ b) ⊗ c = (a ⊗ c) ⊕ (b ⊗ c)   (semiring.right-distributive)
    "#]],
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
    assert_snapshot(
        &lawcheck("explain horner.generic/max-plus/bag/1+a*x*a").exits(0),
        expect![[r#"
            passed  horner.generic on max-plus, bag, 1 + a*x*a
              ⊕/ · M (fold (maybe b f)) · prune = fold ((b ⊕) · f)
              No counterexample in 160 cases, on values of up to 8 parts.

            source      §5, exercise 12
            axes        semiring, monad, shape
            hypotheses  ⊕ is associative, has a unit, and is commutative or idempotent if ⊎ is
                        a ⊗ (b ⊕ c) = (a ⊗ b) ⊕ (a ⊗ c)   (semiring.left-distributive)
                        (a ⊕ b) ⊗ c = (a ⊗ c) ⊕ (b ⊗ c)   (semiring.right-distributive)
        "#]],
    );
    assert_snapshot(
        &lawcheck("explain monad.left-identity/const").exits(0),
        expect![[r#"
            refuted  monad.left-identity on const   (as the paper says, §6)
              join · return = id, that is, return a >>= f = f a
              a     = 0
              f     = {_ ↦ [0]}
              left  = []
              right = [0]
              replay: lawcheck audit --law monad.left-identity --monad const --seed 0

            source      Appendix
            axes        monad
            hypotheses  none
        "#]],
    );
}

#[test]
fn a_law_of_a_family_is_explained_with_its_families() {
    let text = lawcheck("explain ord.transitive").exits(0);
    assert_snapshot(
        &text,
        expect![[r#"
        ord.transitive
          a ≤ b ∧ b ≤ c ⇒ cmp(a, c) = cmp(a, b).then(cmp(b, c))

        source        std::cmp::Ord
        families      ord, contracts!
        run it alone  LAWCHECK_ONLY=ord.transitive cargo test
        leave it out  .without("ord.transitive")
    "#]],
    );
    assert_snapshot(
        &lawcheck("explain mixed.swapped.mul.forms").exits(0),
        expect![[r#"
            mixed.swapped.mul.forms
              these agree: a * b, a * &b, &a * b, &a * &b, a *= b, a *= &b

            source        std::ops::Mul
            same as       mul.forms, where the values are of two types
            run it alone  LAWCHECK_ONLY=mixed.swapped.mul.forms cargo test
            leave it out  .without("mixed.swapped.mul.forms")
        "#]],
    );
    assert_snapshot(
        &lawcheck("explain monoid").exits(0),
        expect![[r#"
        The family monoid has these laws:
          semigroup.associative  (a ∘ b) ∘ c = a ∘ (b ∘ c)
          monoid.identity        unit ∘ a = a = a ∘ unit
    "#]],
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
