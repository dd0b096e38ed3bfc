//! What a counterexample says besides its values: which of them matter, and which `?` has failed.

use expect_test::expect;
use lawcheck::{Domain, Suite, equal, law};

use crate::result;
use crate::snapshot::assert_snapshot;

/// The names of the variables that are marked as failing on any value.
fn irrelevant(suite: Suite) -> Vec<String> {
    let bindings = result(suite).counterexample.unwrap().bindings.into_iter();
    let marked = bindings.filter(|binding| binding.fails_for_any_value);
    marked.map(|binding| binding.name).collect()
}

#[test]
fn an_input_that_does_not_matter_says_so() {
    let (names, ages) = (Domain::<String>::any(), Domain::<u32>::any());
    let adults = law!("young", (_name in names, age in ages) => *age < 18);
    assert_snapshot(
        &result(adults.clone()).to_string(),
        expect![[r#"
        refuted  young on String   (expected to hold)
          *age < 18
          _name = ""   (or any other value tried)
          age   = 18
          left  = false
          right = true
          replay: suite.only("young").seed(0).assert();
    "#]],
    );
    assert_eq!(irrelevant(adults.isolated()), ["_name"]);
}

#[test]
fn one_value_on_which_the_law_holds_makes_an_input_matter() {
    let (wide, bytes) = (Domain::<u64>::any(), Domain::<u8>::any());
    for (suite, marked) in [
        (law!("corner", (n in wide) => *n == u64::MAX), &[][..]),
        (law!("byte", (n in bytes) => *n == 171), &[]),
        (law!("large", (n in wide) => n.count_ones() % 7 == 6), &[]),
        (
            law!("twin", (a in wide, b in wide) => *b < 123_456 || a == b),
            &[],
        ),
        (
            law!("premise", (a in wide, b in wide) if *a != 3 => *b < 9),
            &[],
        ),
        (
            law!("single", (_a in Domain::of([1]), b in wide) => *b < 9),
            &[],
        ),
        (
            law!("filter", (a in wide.clone().filter(|n| *n != 3), b in wide) => *a == 3 || *b < 9),
            &["a"],
        ),
    ] {
        assert_eq!(irrelevant(suite.clone()), marked, "{suite:?}");
    }
}

#[test]
fn inputs_that_matter_together_are_not_both_marked() {
    let bytes = Domain::<u8>::any();
    assert_eq!(
        irrelevant(law!("ascending", (&a in bytes, &b in bytes) => 0 < a && a < b)),
        ["a"]
    );
    assert_eq!(
        irrelevant(law!("product", (&a in bytes, &b in bytes) => a > 0 && b > 0)),
        ["a"]
    );
    assert_eq!(
        irrelevant(law!("never", (_a in bytes, _b in bytes) => false)),
        ["_a", "_b"]
    );
}

#[test]
fn another_panic_is_not_the_same_failure() {
    let bytes = Domain::<u8>::any();
    let two_panics = law!("two", (a in bytes) => {
        assert!(*a > 0, "zero");
        assert!(*a == 0, "not zero");
    });
    assert!(irrelevant(two_panics).is_empty());
}

#[test]
fn the_report_names_the_question_mark_that_failed() {
    let line = line!();
    let narrowing = law!("narrow", (n in Domain::<u32>::any()) => {
        let half = u16::try_from(*n)?;
        let byte = u8::try_from(*n)?;
        equal(half, u16::from(byte))
    });
    let found = result(narrowing).counterexample.unwrap();
    assert_eq!(
        found.raised_at,
        Some(format!("{}:{}:20", file!(), line + 3))
    );

    let unequal = law!("unequal", (n in 0..9_u32) => equal(u8::try_from(*n)?, 0));
    assert_eq!(result(unequal).counterexample.unwrap().raised_at, None);
}
