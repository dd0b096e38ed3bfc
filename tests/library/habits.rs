//! What a user of proptest writes in `law!`: ranges, patterns and assertions.

use std::cell::LazyCell;
use std::num::ParseIntError;
use std::rc::Rc;

use expect_test::expect;
use lawcheck::{Domain, Verdict, equal, law};

use crate::snapshot::assert_snapshot;
use crate::{result, witness};

#[test]
fn a_range_stands_for_its_domain() {
    let half_open = result(law!("below", (n in 1..20_usize) => *n < 20));
    assert_eq!((half_open.verdict, half_open.cases), (Verdict::Proved, 19));
    assert_eq!(witness(law!("below", (n in 1..=20) => *n < 20)), ["20"]);
    assert_eq!(witness(law!("small", (n in 7_u64..) => *n < 7)), ["7"]);
    assert_eq!(witness(law!("signed", (n in ..0_i8) => *n > -5)), ["-5"]);
    assert_eq!(
        witness(law!("letter", (c in 'a'..='z') => *c < 'q')),
        ["'q'"]
    );
    assert_eq!(witness(law!("unit", (x in 0.0..=1.0) => *x < 1.0)), ["1.0"]);
}

#[test]
fn a_domain_may_be_behind_any_pointer() {
    let shared = Rc::new(Domain::range(0..3));
    let lazy = LazyCell::new(|| Domain::range(0..4));
    let borrowed = &Domain::range(0..5);
    let law = law!("sum", (a in shared, b in lazy, c in borrowed) => a + b + c < 10);
    assert_eq!(result(law).cases, 60);
}

#[test]
fn a_variable_may_be_a_pattern() {
    #[derive(Debug, serde::Deserialize)]
    struct Point {
        x: u8,
        y: u8,
    }
    let (pairs, points) = (Domain::<(u8, u8)>::any(), Domain::<Point>::any());
    let law = law!("sum", ((a, b) in pairs, Point { x, y } in points, &n in 0..9, _ in 0..2)
        if a <= b => *a == 0 || x <= y || n < 3);
    assert_snapshot(
        &result(law).to_string(),
        expect![[r#"
        refuted  sum on (u8, u8)   (expected to hold)
          a <= b ⇒ *a == 0 || x <= y || n < 3
          (a, b)         = (1, 1)
          Point { x, y } = Point { x: 1, y: 0 }
          n              = 3
          _              = 0   (or any other value tried)
          left           = false
          right          = true
          replay: suite.only("sum").seed(0).assert();
    "#]],
    );
}

#[test]
fn a_body_of_assertions_holds_if_it_returns() {
    let bounded = |most| {
        law!("bounded", (n in 0..100_u8) => {
            assert_eq!(n / 2 * 2 + n % 2, *n);
            assert!(*n <= most, "n is {n}, is it not?");
        })
    };
    assert_eq!(result(bounded(99)).verdict, Verdict::Proved);
    let failed = result(bounded(41));
    assert_eq!(failed.verdict, Verdict::Panicked);
    assert_snapshot(
        &failed.to_string(),
        expect![[r#"
        panicked  bounded on u8   (expected to hold)
          { assert_eq!(n / 2 * 2 + n % 2, *n); assert!(*n <= most, "n is {n}, is it not?"); }
          n = 42
          panic: n is 42, is it not? (at tests/library/habits.rs:LINE)
          replay: suite.only("bounded").seed(0).assert();
    "#]],
    );
    assert_eq!(
        witness(law!("one", (n in 0..9) => assert_ne!(*n, 4))),
        ["4"]
    );
}

#[test]
fn a_bare_return_does_not_hide_the_last_outcome() {
    let assertion = law!("even", (n in 0..100_u8) => {
        if n % 2 == 1 {
            return;
        }
        assert!(*n < 7);
    });
    let equation = law!("even", (n in 0..100_u8) => {
        if n % 2 == 1 {
            return;
        }
        equal(*n.min(&7), *n)
    });
    let with_question_mark = law!("even", (n in 0..100_u8) => {
        if n.to_string().parse::<u8>()? % 2 == 1 {
            return Ok(());
        }
        *n < 7
    });
    for law in [assertion, equation, with_question_mark] {
        assert_eq!(witness(law), ["8"]);
    }
}

#[test]
fn assertions_mix_with_the_question_mark() {
    let parse = |n: &u16| n.to_string().parse::<u8>();
    let check = move |n: &u16| -> Result<(), ParseIntError> { parse(n).map(drop) };
    let ends_in_ok = law!("fits", (n in 0..999_u16) => {
        assert_eq!(u16::from(parse(n)?), *n);
        Ok(())
    });
    let ends_in_unit = law!("fits", (n in 0..999_u16) => {
        assert_eq!(u16::from(parse(n)?), *n);
    });
    for law in [
        ends_in_ok,
        ends_in_unit,
        law!("fits", (n in 0..999_u16) => check(n)),
    ] {
        assert_eq!(witness(law), ["256"]);
    }
}
