//! The five verdicts, and what each may claim.

use std::collections::BTreeSet;

use lawcheck::engine::{Budget, search};
use lawcheck::{Domain, Verdict, equal, for_all};

use crate::{Expr, SEEDS, drawn, run, run_seeded, values};

#[test]
fn a_small_finite_domain_is_proved_on_each_case_once() {
    let bytes = Domain::<u8>::arbitrary();
    let finding = run(&for_all!((a in bytes, b in bytes) => equal(a ^ b, b ^ a)));
    assert_eq!((finding.verdict, finding.cases), (Verdict::Proved, 65_536));

    let mixed = Domain::range(-2..=3)
        .option()
        .zip(Domain::of("xyz".chars()));
    let seen = drawn(&mixed.with([(Some(9), 'q')]), Budget::default());
    assert_eq!(seen.len(), 7 * 3 + 1);
    assert_eq!(BTreeSet::from_iter(&seen).len(), seen.len());
}

#[test]
fn a_proof_misses_no_case() {
    let (wide, narrow) = (Domain::range(-4_000..6_000), Domain::range(-9..-6));
    for culprit in [
        (-4_000, -9),
        (5_999, -7),
        (4_096, -8),
        (-2_048, -7),
        (0, -7),
    ] {
        let finding = run(&for_all!((a in wide, b in narrow) => (*a, *b) != culprit));
        assert_eq!(
            values(&finding),
            [culprit.0, culprit.1].map(|n| n.to_string())
        );
        let finding = run(&for_all!((b in narrow, a in wide) => (*a, *b) != culprit));
        assert_eq!(finding.verdict, Verdict::Refuted);
    }
}

#[test]
fn only_a_finite_domain_is_proved() {
    let bits = Domain::<bool>::arbitrary();
    let (words, short, terms) = (
        Domain::<u64>::arbitrary(),
        bits.vec_of(..=2),
        Expr::domain(1),
    );
    let point = Domain::range(1.0..=1.0);
    for property in [
        for_all!((_a in words) => true),
        for_all!((_a in short) => true),
        for_all!((_a in terms) => true),
        for_all!((_a in point) => true),
    ] {
        assert_eq!(run(&property).verdict, Verdict::Passed);
    }
}

#[test]
fn results_that_an_enumeration_leaves_out_leave_no_proof() {
    let evens = Domain::range(0..50)
        .map(|n| 2 * n)
        .with_results(|a, b| a + b + 1);
    let finding = run(&for_all!((a in evens) => a % 2 == 0));
    assert_eq!(finding.verdict, Verdict::Passed);
    assert!(finding.note.unwrap().contains("`.with_results(..)`"));
}

#[test]
fn a_finite_domain_past_the_budget_is_only_passed() {
    let numbers = Domain::range(0..1_001);
    let property = for_all!((_a in numbers) => true);
    let verdict = |cases| search(&property, Budget::new(0, cases)).verdict;
    assert_eq!(verdict(1_000), Verdict::Passed);
    assert_eq!(verdict(1_001), Verdict::Proved);
}

#[test]
fn a_refutation_shows_names_values_and_sides() {
    let numbers = Domain::<i32>::arbitrary();
    let finding = run(
        &for_all!((x in numbers, y in numbers) => equal(x.wrapping_sub(*y), y.wrapping_sub(*x))),
    );
    assert_eq!(values(&finding), ["0", "1"]);
    let found = finding.counterexample.unwrap();
    assert_eq!(
        [&found.bindings[0].name, &found.bindings[1].name],
        ["x", "y"]
    );
    assert_eq!([found.left, found.right], ["-1", "1"]);
    assert_eq!((found.panic, found.flaky), (None, false));
}

#[test]
fn a_property_with_no_variables_is_tried_once() {
    let finding = run(&for_all!(() => equal(1 + 1, 2)));
    assert_eq!((finding.verdict, finding.cases), (Verdict::Proved, 1));
    let finding = run(&for_all!(() => equal(1 + 1, 3)));
    assert_eq!(
        (finding.verdict, values(&finding).len()),
        (Verdict::Refuted, 0)
    );
    assert_eq!(
        run(&for_all!(() if false => true)).verdict,
        Verdict::Inconclusive
    );
    let finding = search(&for_all!(() => true), Budget::new(0, 0));
    assert_eq!(finding.verdict, Verdict::Inconclusive);
}

#[test]
fn a_premise_that_is_seldom_met_is_inconclusive() {
    let (words, bytes) = (Domain::<u64>::arbitrary(), Domain::<u8>::arbitrary());
    for property in [
        for_all!((_a in bytes) if false => true),
        for_all!((_a in words) if false => true),
        for_all!((a in words) if *a < 3 => true),
        for_all!((a in words, b in words, c in words) if a | b | c == 0 => true),
    ] {
        let finding = run(&property);
        assert_eq!(finding.verdict, Verdict::Inconclusive, "{finding:?}");
        assert!(finding.note.unwrap().contains("premise"));
    }
}

#[test]
fn a_premise_of_equality_is_met_often() {
    let texts = Domain::<String>::arbitrary();
    for property in [
        for_all!((a in texts, b in texts) if a == b => b == a),
        for_all!((a in texts, b in texts, c in texts) if a == b && b == c => a == c),
        for_all!((a in texts, b in texts, c in texts) if a < b && b < c => a < c),
    ] {
        let finding = search(&property, Budget::new(0, 2_000));
        assert_eq!(finding.verdict, Verdict::Passed);
        assert!(finding.cases >= 500, "{finding:?}");
    }
}

#[test]
fn a_premise_can_be_dropped() {
    let numbers = Domain::<i32>::arbitrary();
    let property = for_all!((a in numbers) if *a >= 0 => equal(a.wrapping_abs(), *a));
    assert_eq!(run(&property).verdict, Verdict::Passed);
    assert_eq!(values(&run(&property.without_premise())), ["-1"]);
}

#[test]
fn a_filter_that_rejects_nearly_all_is_inconclusive() {
    let words = Domain::<u64>::arbitrary;
    for domain in [
        words().filter(|_| false),
        words().filter(|n| *n == 0),
        words().filter(|n| n % 1_000_003 == 17),
        Domain::range(0..10).filter(|_| false),
    ] {
        let finding = run(&for_all!((_a in domain, _b in domain) => true));
        assert_eq!(finding.verdict, Verdict::Inconclusive);
        assert!(finding.note.unwrap().contains("filter"));
    }
}

#[test]
fn a_small_budget_asks_less_of_a_filter() {
    let long = Domain::<Vec<u8>>::arbitrary().filter(|v| v.len() > 2);
    for seed in SEEDS {
        let finding = search(
            &for_all!((_a in long, _b in long) => true),
            Budget::new(seed, 30),
        );
        assert_eq!(finding.verdict, Verdict::Passed);
    }
}

#[test]
fn a_filter_that_leaves_few_of_a_finite_domain_is_tried_in_full() {
    let some = Domain::<u16>::arbitrary().filter(|n| n % 5_000 == 1_234);
    let finding = run(&for_all!((_a in some, _b in some, _c in some) => true));
    assert_eq!(
        (finding.verdict, finding.cases),
        (Verdict::Proved, 13 * 13 * 13)
    );
    let finding = run(&for_all!((a in some, b in some) => (*a, *b) != (41_234, 6_234)));
    assert_eq!(values(&finding), ["41234", "6234"]);
}

#[test]
fn a_seed_fixes_the_cases_and_another_changes_them() {
    let domain = || Domain::<(Vec<i32>, Option<String>, f32)>::arbitrary().zip(Expr::domain(4));
    let cases = |seed| format!("{:?}", drawn(&domain(), Budget::new(seed, 500)));
    assert!(cases(3) == cases(3));
    assert!(cases(3) != cases(4));
}

#[test]
fn a_result_does_not_depend_on_earlier_searches() {
    let lists = Domain::<Vec<(u8, u16, bool)>>::arbitrary();
    let property = for_all!((a in lists) => a.len() < 9 || a[8].1 % 7 != 3);
    let first = SEEDS.map(|seed| run_seeded(&property, seed));
    assert!(
        first
            .iter()
            .all(|finding| finding.verdict == Verdict::Refuted)
    );
    assert_eq!(SEEDS.map(|seed| run_seeded(&property, seed)), first);
}
