//! Operations that may give `None`.

use std::collections::BTreeSet;

use lawcheck::{Domain, Suite, Verdict, equal, law, laws};

use crate::{assert_has, refuted, result, witness};

#[test]
fn a_law_holds_where_both_sides_are_defined() {
    let add = laws::partial(|a: &i64, b| a.checked_add(*b));
    let mul = laws::partial(|a: &i64, b| a.checked_mul(*b));
    let negate = laws::partial_unary(|a: &i64| a.checked_neg());
    laws::commutative_ring(Domain::arbitrary(), 0, 1, add, mul, negate)
        .strict()
        .assert();
}

#[test]
fn only_the_defined_cases_are_counted() {
    let add = laws::partial(|a: &u8, b| a.checked_add(*b));
    let commutes = result(laws::commutative(Domain::range(0..=255), add));
    assert_eq!(
        (commutes.verdict, commutes.cases),
        (Verdict::Proved, 256 * 257 / 2)
    );
}

#[test]
fn a_false_law_is_refuted_by_a_defined_case() {
    let subtract = laws::partial(|a: &u32, b| a.checked_sub(*b));
    assert_eq!(
        witness(laws::associative(Domain::arbitrary(), subtract)),
        ["2", "1", "1"]
    );
}

#[test]
fn an_operation_that_is_never_defined_does_not_pass() {
    let never = laws::partial(|_: &u32, _| None);
    assert_eq!(
        result(laws::associative(Domain::arbitrary(), never)).verdict,
        Verdict::Inconclusive
    );
}

#[test]
fn one_undefined_equation_does_not_excuse_the_other() {
    let wrong_on_the_right = |a: &u8, b: &u8| (*a > 0 || *b == 0).then_some(a / 2 * 2);
    let wrong_on_the_left = move |a: &u8, b: &u8| wrong_on_the_right(b, a);
    for law in [
        laws::identity(Domain::arbitrary(), 0, laws::partial(wrong_on_the_right)),
        laws::identity(Domain::arbitrary(), 0, laws::partial(wrong_on_the_left)),
    ] {
        assert_eq!(witness(law), ["1"]);
    }
}

#[test]
fn an_undefined_case_does_not_excuse_a_later_law() {
    let add = laws::partial(|a: &u8, b| a.checked_add(*b));
    add(&255, &1);
    let suite = laws::commutative(Domain::of([255]), add)
        .and(laws::idempotent_op(Domain::of([1_u8]), |a, b| a + b));
    assert_eq!(refuted(suite), ["semigroup.idempotent"]);
}

#[test]
fn an_assertion_counts_only_where_the_operation_is_defined() {
    let cancels = |most| {
        let add = laws::partial(|a: &u8, b| a.checked_add(*b));
        law!("cancels", (a in 0..=255_u8, b in 0..=255_u8) => {
            assert_eq!(add(a, b) - a, *b.min(&most));
        })
    };
    let lawful = result(cancels(255));
    assert_eq!(
        (lawful.verdict, lawful.cases),
        (Verdict::Proved, 256 * 257 / 2)
    );
    assert_eq!(witness(cancels(99)), ["0", "100"]);
}

#[track_caller]
fn assert_weak(suite: Suite, cases: &str) {
    let found = result(suite);
    assert!(found.weak, "{found}");
    assert_has(&found.note.unwrap(), &["defined only", cases]);
}

#[test]
fn a_law_that_is_defined_for_next_to_no_values_is_weak() {
    let subtract = laws::partial(|a: &u8, b| a.checked_sub(*b));
    assert_weak(laws::identity(Domain::any(), 0, subtract), "one value of a");
    let divide = laws::partial(|a: &i8, b| (a.checked_rem(*b)? == 0).then(|| a / b));
    assert_weak(laws::identity(Domain::any(), 1, divide), "2 values of a");
}

#[test]
fn a_law_that_is_defined_only_on_equal_operands_is_weak() {
    let subtract = laws::partial(|a: &u32, b| a.checked_sub(*b));
    assert_weak(
        laws::commutative(Domain::any(), subtract.clone()),
        "equal operands",
    );
    let by_hand =
        law!("swap", (x in 0..200_u32, y in 0..200_u32) => equal(subtract(x, y), subtract(y, x)));
    assert_weak(by_hand, "x = y");
    // Different lists of items build the same set.
    let remove = laws::partial(|a: &BTreeSet<u8>, b| b.is_subset(a).then(|| a - b));
    assert_weak(
        laws::commutative(Domain::arbitrary(), remove),
        "equal operands",
    );
}

#[test]
fn an_operation_that_mostly_overflows_still_passes_strongly() {
    let small = laws::partial(|a: &u8, b| a.checked_mul(*b));
    laws::commutative_monoid(Domain::any(), 1, small)
        .strict()
        .assert();
    let large = laws::partial(|a: &u64, b| a.checked_mul(*b));
    laws::commutative_monoid(Domain::any(), 1, large)
        .strict()
        .assert();
}
