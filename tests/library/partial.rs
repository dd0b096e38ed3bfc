//! Operations that may give `None`.

use lawcheck::{Domain, Verdict, laws};

use crate::{refuted, result, witness};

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
        lawcheck::law!("cancels", (a in 0..=255_u8, b in 0..=255_u8) => {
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
