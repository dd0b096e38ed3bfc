//! Code under test that panics or wavers, and domains that give too little or too much.

use std::cell::Cell;

use expect_test::expect;
use lawcheck::{Domain, Verdict, equal, law, laws};
use quickcheck::{Arbitrary, Gen};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, panic_message, printed_by, result, witness};

fn ints() -> Domain<i32> {
    Domain::arbitrary()
}

#[test]
fn a_panic_is_a_verdict_with_a_shrunk_input() {
    let suite = laws::involution(
        ints(),
        |&n| if n < 1_000 { n } else { panic!("too big: {n}") },
    );
    assert_eq!(result(suite.clone()).verdict, Verdict::Panicked);
    assert_snapshot(
        &panic_message(|| suite.assert()),
        expect![[r#"
        panicked  function.involution on i32   (expected to hold)
          f(f(a)) = a
          a = 1000
          panic: too big: 1000 (at tests/library/bad_input.rs:LINE)
          test: bad_input::a_panic_is_a_verdict_with_a_shrunk_input (tests/library/bad_input.rs:LINE)
          replay: suite.only("function.involution").seed(0).assert();
          command: … cargo test … -- --exact bad_input::a_panic_is_a_verdict_with_a_shrunk_input

        1 law: 1 panicked; 1 unexpected (seed 0)
    "#]],
    );
}

#[test]
fn an_overflow_is_a_panic() {
    let suite = laws::commutative(Domain::<u8>::arbitrary(), |a, b| a + b);
    if std::panic::catch_unwind(|| std::hint::black_box(u8::MAX) + 1).is_ok() {
        // A release build wraps, and wrapping sums commute.
        return suite.assert();
    }
    assert_eq!(witness(suite.clone()), ["1", "255"]);
    assert_snapshot(
        &panic_message(|| suite.assert()),
        expect![[r#"
        panicked  semigroup.commutative on u8   (expected to hold)
          a ∘ b = b ∘ a
          a = 1
          b = 255
          panic: attempt to add with overflow (at tests/library/bad_input.rs:LINE)
          test: bad_input::an_overflow_is_a_panic (tests/library/bad_input.rs:LINE)
          replay: suite.only("semigroup.commutative").seed(0).assert();
          command: … cargo test … -- --exact bad_input::an_overflow_is_a_panic

        1 law: 1 panicked; 1 unexpected (seed 0)
    "#]],
    );
}

#[test]
fn a_panic_in_one_law_leaves_the_others_to_run() {
    let report = laws::semilattice(Domain::range(1..9), |a, b| (a + b) / (a - b))
        .and(laws::eq(ints()))
        .check();
    assert_eq!(
        report.get("semigroup.idempotent").unwrap().verdict,
        Verdict::Panicked
    );
    assert_eq!(report.get("eq.reflexive").unwrap().verdict, Verdict::Passed);
}

#[test]
fn panics_flood_nothing_and_hide_no_others() {
    let printed = printed_by(&[], || {
        let first = Cell::new(true);
        let suite = laws::involution(ints(), move |&n| {
            if first.replace(false) {
                std::thread::spawn(|| panic!("in another test"))
                    .join()
                    .unwrap_err();
            }
            assert!(n < 1_000, "under test");
            n
        });
        println!("{}.", result(suite).verdict);
        panic!("afterwards");
    });
    assert_has(&printed, &["panicked.", "in another test", "afterwards"]);
    assert!(!printed.contains("under test"), "{printed}");
}

#[test]
fn a_failed_assert_points_at_its_caller() {
    let suite = laws::commutative(ints(), |a, _| *a);
    let line = line!() + 1;
    let printed = printed_by(&[], || suite.assert());
    assert_has(&printed, &[&format!("panicked at {}:{line}:", file!())]);
}

#[test]
fn an_empty_domain_fails_and_says_why() {
    for empty in [Domain::of([]), Domain::range(5..5)] {
        let suite = laws::eq::<i32, _>(empty);
        assert!(
            suite
                .check()
                .results
                .iter()
                .all(|result| result.verdict == Verdict::Inconclusive)
        );
        assert_has(
            &panic_message(|| suite.assert()),
            &["The domain of a is empty."],
        );
    }
}

#[test]
fn a_filter_that_rejects_nearly_all_fails_and_says_why() {
    for keep in [|_: &i32| false, |n: &i32| n % 1_000_003 == 0] {
        let suite = laws::semigroup(ints().filter(keep), |a, b| a | b);
        assert_eq!(result(suite.clone()).verdict, Verdict::Inconclusive);
        assert_has(
            &panic_message(|| suite.assert()),
            &["The filter on the domain of a rejected"],
        );
    }
}

#[test]
fn a_premise_that_is_never_met_fails_and_says_why() {
    let suite = law!("vacuous", (a in ints()) if a % 2 == 5 => true);
    assert_has(
        &panic_message(|| suite.assert()),
        &["inconclusive", "Only 0 of"],
    );
}

#[test]
fn a_shrinker_that_never_ends_is_cut_off() {
    #[derive(Clone, Debug)]
    struct Endless(u64);

    impl Arbitrary for Endless {
        fn arbitrary(g: &mut Gen) -> Self {
            Self(u32::arbitrary(g).into())
        }

        fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
            Box::new((self.0 + 1..).map(Self))
        }
    }

    let found = result(laws::irreflexive(Domain::<Endless>::arbitrary(), |a, b| {
        a.0 == b.0
    }));
    assert_eq!(found.verdict, Verdict::Refuted);
    assert_has(&found.to_string(), &["Shrinking was cut off"]);
}

#[test]
fn a_failure_that_does_not_repeat_is_reported_as_flaky() {
    let calls = Cell::new(0);
    let suite = laws::reflexive(ints(), move |_, _| calls.replace(calls.get() + 1) != 50);
    let report = suite.check();
    assert!(!report.is_ok());
    assert!(report.results[0].counterexample.as_ref().unwrap().flaky);
    assert_has(&report.to_string(), &["flaky"]);
}

#[test]
fn a_huge_value_is_cut_short_in_text_and_whole_in_json() {
    let huge = "x".repeat(100_000);
    let report =
        law!("empty", (text in Domain::of([huge.clone()])) => equal(text.as_str(), "")).check();
    assert!(report.to_string().len() < 2_000);
    assert_has(&report.to_string(), &["(100002 characters; whole in JSON)"]);
    assert_eq!(report.to_json().matches(&huge).count(), 2);
}
