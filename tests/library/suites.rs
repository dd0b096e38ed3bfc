//! Joining suites, choosing their laws, and what their results carry.

use expect_test::expect;
use lawcheck::{Domain, Suite, Verdict, equal, law, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, panic_message, refuted, result};

fn ints() -> Domain<i32> {
    Domain::arbitrary()
}

fn minus() -> Suite {
    laws::monoid(ints(), 0, |a, b| a.wrapping_sub(*b))
}

#[test]
fn a_failed_assert_shows_every_broken_law() {
    let message = panic_message(|| minus().seed(7).cases(500).assert());
    assert_snapshot(
        &message,
        expect![[r#"
        refuted  semigroup.associative on i32   (expected to hold)
          (a ∘ b) ∘ c = a ∘ (b ∘ c)
          a     = 0   (or any other value tried)
          b     = 0   (or any other value tried)
          c     = 1
          left  = -1
          right = 1
          test: suites::a_failed_assert_shows_every_broken_law (tests/library/suites.rs:LINE)
          replay: suite.only("semigroup.associative").seed(7).cases(500).assert();
          command: … cargo test … -- --exact suites::a_failed_assert_shows_every_broken_law

        refuted  monoid.identity on i32   (expected to hold)
          unit ∘ a = a = a ∘ unit
          a     = 1
          left  = -1
          right = 1
          test: suites::a_failed_assert_shows_every_broken_law (tests/library/suites.rs:LINE)
          replay: suite.only("monoid.identity").seed(7).cases(500).assert();
          command: … cargo test … -- --exact suites::a_failed_assert_shows_every_broken_law

        2 laws: 2 refuted; 2 unexpected (seed 7, budget 500)
    "#]],
    );
}

#[test]
fn the_replay_gives_the_same_result() {
    let rare = || law!("rare", (a in ints()) => a % 97 != 61 || *a < 100_000);
    let whole = minus().and(rare()).seed(5).cases(3_000).check();
    let replayed = result(minus().and(rare()).only("rare").seed(5).cases(3_000));
    assert_eq!(replayed.verdict, Verdict::Refuted);
    assert_eq!(whole.get("rare"), Some(&replayed));
}

#[test]
fn the_json_has_the_fields_of_an_audit() {
    let words = Domain::<Vec<String>>::arbitrary();
    let json = laws::idempotent_op(words, |a, b| [&a[..], b].concat())
        .seed(3)
        .check()
        .to_json();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!((&json["format"], &json["seed"]), (&1.into(), &3.into()));
    let cell = &json["results"][0];
    for (field, value) in [
        ("id", "semigroup.idempotent"),
        ("law", "semigroup.idempotent"),
        ("subject", "Vec<String>"),
        ("statement", "a ∘ a = a"),
        ("verdict", "refuted"),
        ("expected", "holds"),
    ] {
        assert_eq!(cell[field], value);
    }
    let expected = serde_json::json!({
        "bindings": [{"name": "a", "value": r#"[""]"#}], "left": r#"["", ""]"#, "right": r#"[""]"#
    });
    assert_eq!(cell["counterexample"], expected);
}

#[test]
fn cases_count_for_each_law() {
    let report = laws::monoid(ints(), 0, |a, b| a ^ b).cases(321).check();
    assert_eq!(
        Vec::from_iter(report.results.iter().map(|result| result.cases)),
        [321, 321]
    );
}

#[test]
fn no_cases_never_pass() {
    let constant = law!("constant", () => true);
    let report = laws::eq(Domain::of([1])).and(constant).cases(0).check();
    assert!(
        report
            .results
            .iter()
            .all(|result| result.verdict == Verdict::Inconclusive)
    );
    assert!(!report.is_ok());
    assert_snapshot(
        &report.to_string(),
        expect![[r#"
        inconclusive  partial-eq.symmetric on i32   (expected to hold)
          (a == b) = (b == a)
          0 cases met the premise.
          `.cases(0)` asks for no case, so nothing was checked.
          replay: suite.only("partial-eq.symmetric").seed(0).cases(0).assert();

        inconclusive  partial-eq.transitive on i32   (expected to hold)
          a == b ∧ b == c ⇒ a == c
          0 cases met the premise.
          `.cases(0)` asks for no case, so nothing was checked.
          replay: suite.only("partial-eq.transitive").seed(0).cases(0).assert();

        inconclusive  partial-eq.ne on i32   (expected to hold)
          (a != b) = !(a == b)
          0 cases met the premise.
          `.cases(0)` asks for no case, so nothing was checked.
          replay: suite.only("partial-eq.ne").seed(0).cases(0).assert();

        inconclusive  eq.reflexive on i32   (expected to hold)
          a == a
          0 cases met the premise.
          `.cases(0)` asks for no case, so nothing was checked.
          replay: suite.only("eq.reflexive").seed(0).cases(0).assert();

        inconclusive  constant on ()   (expected to hold)
          true
          0 cases met the premise.
          `.cases(0)` asks for no case, so nothing was checked.
          replay: suite.only("constant").seed(0).cases(0).assert();

        5 cells: 5 inconclusive; 5 unexpected (seed 0, budget 0)
    "#]],
    );
}

#[test]
fn a_shared_parent_runs_once() {
    let d = ints();
    let both = laws::ord(d.clone()).and(laws::hash(d.clone()));
    assert!(both.ids().eq(laws::ord(d).ids().chain(["hash.eq"])));
}

#[test]
fn a_contract_on_another_domain_of_the_type_runs_too() {
    #[derive(Clone, Debug, PartialEq)]
    struct Float(f64);
    impl Eq for Float {}
    let of = |x| laws::eq(Domain::of([0.0, x]).map(Float));
    assert_eq!(refuted(of(1.0).and(of(f64::NAN))), ["eq.reflexive"]);
}

#[test]
fn two_monoids_on_one_domain_both_run() {
    let d = ints();
    let sum = laws::monoid(d.clone(), 0, |a, b| a.wrapping_add(*b));
    let product = laws::monoid(d, 0, |a, b| a.wrapping_mul(*b));
    let titles =
        |suite: Suite| Vec::from_iter(suite.check().unexpected().map(|result| result.title()));
    assert_eq!(
        titles(sum.clone().and(product.clone())),
        ["monoid.identity on i32 #2"]
    );
    assert_eq!(
        titles(sum.and(product.named("product"))),
        ["monoid.identity on product"]
    );
}

#[test]
fn a_joined_suite_keeps_its_cases_until_they_are_set_again() {
    let d = ints();
    let reflexive = || laws::eq(d.clone()).only("eq.reflexive");
    let cases =
        |suite: Suite| Vec::from_iter(suite.check().results.iter().map(|result| result.cases));
    let both = reflexive().cases(100).and(reflexive().cases(900));
    assert_eq!(cases(both.clone()), [100, 900]);
    assert_eq!(cases(both.cases(50)), [50, 50]);
}

#[test]
fn a_known_failure_passes_while_it_fails() {
    let known = minus().known_failure("monoid.identity");
    assert_eq!(known.check().unexpected().count(), 1);
    known.known_failure("semigroup.associative").assert();

    let mended = laws::monoid(ints(), 0, |a, b| a ^ b).known_failure("monoid.identity");
    assert_snapshot(
        &panic_message(|| mended.assert()),
        expect![[r#"
            passed  monoid.identity on i32   (expected to fail: a known failure)
              unit ∘ a = a = a ∘ unit
              No counterexample in 10000 cases.
              No counterexample in … more cases built from literals in the source.
              tried: a = -24
              tried: a = -1723739805
              tried: a = 39732
              If it is mended, remove `.known_failure("monoid.identity")`.
              test: suites::a_known_failure_passes_while_it_fails (tests/library/suites.rs:LINE)
              replay: suite.only("monoid.identity").seed(0).assert();
              command: … cargo test … -- --exact suites::a_known_failure_passes_while_it_fails

            2 laws: 2 passed; 1 unexpected (seed 0)
        "#]],
    );
}

#[test]
fn a_known_failure_excuses_no_panic() {
    let panics = laws::commutative(ints(), |a, b| a / b).known_failure("semigroup.commutative");
    assert!(!panics.check().is_ok());
}

#[test]
fn an_unknown_id_is_an_error_with_the_nearest() {
    for choose in [Suite::known_failure, Suite::only, Suite::without] {
        assert_eq!(
            panic_message(|| choose(minus(), "monoid.identiy")),
            r#"unknown law "monoid.identiy"; the nearest is "monoid.identity""#
        );
    }
}

#[test]
fn a_suite_cannot_be_emptied() {
    let one = minus().without("monoid.identity");
    assert!(one.ids().eq(["semigroup.associative"]));
    assert_has(
        &panic_message(|| one.without("semigroup.associative")),
        &["no law to check"],
    );
}

#[test]
fn a_users_law_quotes_its_code_and_place() {
    let (suite, line) = (
        law!("undo", (a in ints(), b in ints()) if *b > 0 => equal(a / b * b, *a)),
        line!(),
    );
    let found = result(suite);
    assert_eq!(found.statement, "*b > 0 ⇒ equal(a / b * b, *a)");
    let (file, stated) = found.source.rsplit_once(':').unwrap();
    assert_eq!(file, file!());
    assert!(line.abs_diff(stated.parse().unwrap()) <= 1);
    assert_snapshot(
        &found.to_string(),
        expect![[r#"
        refuted  undo on i32   (expected to hold)
          *b > 0 ⇒ equal(a / b * b, *a)
          a     = 1
          b     = 2
          left  = 0
          right = 1
          replay: suite.only("undo").seed(0).assert();
    "#]],
    );
}

#[test]
fn a_users_family_is_a_function() {
    fn closure(d: Domain<u8>, f: fn(&u8) -> u8) -> Suite {
        let extensive = law!("closure.extensive": "a ≤ f(a)", (a in d) => *a <= f(a));
        laws::monotone(d.clone(), f)
            .and(laws::idempotent(d, f))
            .and(extensive)
    }
    closure(Domain::arbitrary(), |n| n | 7).assert();
    assert_eq!(
        refuted(closure(Domain::arbitrary(), |n| n & !7)),
        ["closure.extensive"]
    );
}

#[test]
fn a_subject_drops_every_path_and_nothing_else() {
    #[derive(Clone, Debug, PartialEq)]
    struct Größe;
    let subject = |suite: Suite| suite.cases(1).check().results.remove(0).subject.unwrap();
    let pairs = Domain::<Vec<(u8, String)>>::arbitrary();
    assert_eq!(subject(laws::partial_eq(pairs)), "Vec<(u8, String)>");
    assert_eq!(
        subject(laws::partial_eq(Domain::of([&[Größe, Größe]]))),
        "&[Größe; 2]"
    );
}
