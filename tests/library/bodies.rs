//! What the body of a `law!` may do.

use expect_test::expect;
use lawcheck::{Domain, Outcome, Suite, Verdict, equal, law, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, printed_by, result, witness};

fn numbers() -> Domain<u16> {
    Domain::range(0..300)
}

#[test]
fn an_error_that_a_body_raises_refutes_the_law() {
    law!("wide", (n in numbers()) => equal(n.to_string().parse::<u16>()?, *n)).assert();
    let narrow = law!("narrow": "it fits", (n in numbers()) => {
        let byte = u8::try_from(*n)?;
        Ok(byte.to_string().parse::<u16>()? == *n)
    });
    assert_snapshot(
        &result(narrow).to_string(),
        expect![[r#"
        refuted  narrow on u16   (expected to hold)
          it fits
          n     = 256
          left  = Err(TryFromIntError(()))
          right = Ok(_)
          The error comes from the `?` on the expression at tests/library/bodies.rs:LINE.
          replay: suite.only("narrow").seed(0).assert();
    "#]],
    );
}

#[test]
fn a_body_may_give_a_result() {
    let fits = law!("fits", (n in numbers()) => u8::try_from(*n).map(|byte| byte != 0 || *n == 0));
    assert_eq!(witness(fits), ["256"]);
}

#[test]
fn a_body_may_return_early() {
    let plain = law!("plain", (n in numbers()) => {
        if format!("{n:?}").len() < 3 {
            return true.into();
        }
        *n > 100
    });
    let with_an_inner_question = law!("inner", (n in numbers()) => {
        let Some(less) = (|| n.checked_sub(50)?.checked_sub(50))() else {
            return Outcome::Unmet;
        };
        less > 0
    });
    let raising = law!("raising", (n in numbers()) => {
        if u32::try_from(i32::from(*n))? < 100 {
            return Ok(Outcome::Unmet);
        }
        *n > 100
    });
    for suite in [plain, with_an_inner_question, raising] {
        assert_eq!(witness(suite), ["100"]);
    }
}

#[test]
fn a_long_body_is_quoted_on_one_line() {
    let suite = law!("long", (n in numbers()) => {
        let a_name_that_takes_much_room = u32::from(*n) + u32::from(*n) + u32::from(*n);
        let another_name_that_takes_room = a_name_that_takes_much_room / 3;
        another_name_that_takes_room < 7
    });
    let text = result(suite).to_string();
    assert_has(&text, &["u32::from(*n); let another_name"]);
    assert!(!text.contains("\\n"), "{text}");
}

/// Asserts that the law passes without a proof, and that its note names this `line` of this file.
#[track_caller]
fn assert_names_the_comparison(suite: Suite, line: u32) {
    let found = result(suite);
    assert_eq!(found.verdict, Verdict::Passed, "{found}");
    let place = format!("at {}:{line}:", file!());
    assert_has(&found.note.unwrap(), &[&place, "was dropped", ".and("]);
}

/// [`assert_names_the_comparison`], for the body of a law on `n` that is written on one line.
macro_rules! assert_is_named {
    ($n:ident => $body:expr) => {
        assert_names_the_comparison(law!("one line", ($n in numbers()) => $body), line!())
    };
}

#[test]
fn a_failure_that_is_dropped_outside_the_body_leaves_no_proof() {
    const LINE: u32 = line!() + 2;
    fn drops_the_first(n: u16) -> Outcome {
        let _ = equal(n, 7);
        equal(n, n)
    }
    let step = |_: &mut u8, _: &mut u8, n: &u16| drops_the_first(*n);
    for suite in [
        law!("helper", (n in numbers()) => drops_the_first(*n)),
        laws::model(numbers(), || (0, 0), step, |a, b| a == b).cases(100),
        law!("beside", (n in numbers()) => drops_the_first(*n).holds() && !equal(1, 2).holds()),
        law!("matched", (n in numbers()) => match drops_the_first(*n) {
            Outcome::Holds => true,
            _ => *n == 300,
        }),
    ] {
        assert_names_the_comparison(suite, LINE);
    }
}

#[test]
#[rustfmt::skip]
fn looking_at_a_failure_does_not_bring_the_proof_back() {
    assert_is_named!(n => { equal(*n, 7).holds(); true });
    assert_is_named!(n => { let seen = equal(1, 2); let _ = equal(*n, 7); !seen.holds() && !seen.holds() });
    assert_is_named!(n => { let _ = (0..2).map(|k| equal(*n, k)).collect::<Outcome>(); true });
    assert_is_named!(n => { let _ = numbers().equal(n, &299); true });
    assert_is_named!(n => [Outcome::Unmet, equal(*n, 0)].into_iter().skip(usize::from(*n == 0)).collect::<Outcome>());
    assert_is_named!(n => { let _ = Outcome::from(*n != 299); true });
}

#[test]
fn a_failure_that_is_dropped_on_a_literal_of_the_source_is_noted() {
    let line = line!() + 2;
    let suite = law!("literal", (n in Domain::<u64>::any()) => {
        let _ = equal(*n == 7_340_271_993, false);
        true
    });
    assert_names_the_comparison(suite, line);
}

#[test]
fn a_failure_that_the_body_expects_passes_a_strict_test() {
    for suite in [
        law!("either", (n in numbers()) => equal(n % 2, 0).holds() || equal(n % 2, 1).holds()),
        law!("differs", (n in numbers()) => equal(*n, n + 1) != equal(0, 0)),
        law!("matched", (n in numbers()) => matches!(equal(*n, n + 1), Outcome::Broken(_))),
    ] {
        assert_eq!(result(suite.strict()).verdict, Verdict::Passed);
    }
}

#[test]
fn a_failed_premise_costs_no_proof() {
    let found = result(law!("even", (n in numbers()) if equal(n % 2, 0).holds() => n % 4 != 1));
    assert_eq!((found.verdict, found.note), (Verdict::Proved, None));
}

#[test]
fn a_dropped_failure_is_a_warning_of_the_test() {
    let printed = printed_by(&[], || {
        law!("seven", (n in numbers()) => { let _ = equal(*n, 7); true }).assert();
    });
    assert_has(
        &printed,
        &["lawcheck: in ", "seven on u16: The comparison at"],
    );
}

#[test]
fn every_body_that_ends_in_a_statement_says_that_only_panics_were_looked_for() {
    fn is_triple(n: &u16, expected: u16) -> bool {
        n * 3 == expected
    }
    for suite in [
        law!("bare", (n in numbers()) => { is_triple(n, 9); }),
        law!("expect", (n in numbers()) => { let expected = n * 2; is_triple(n, expected); }),
        law!("unwrap", (n in numbers()) => { is_triple(n, n.checked_sub(9).unwrap_or(7)); }),
        law!("question", (n in numbers()) => { is_triple(n, format!("{n:?}").len() as u16); }),
        law!("assert", (n in numbers()) => { assert!(is_triple(n, n * 3)); }),
        law!("return", (n in numbers()) => { if *n < 300 { return; } is_triple(n, 9) }),
    ] {
        let found = result(suite.strict());
        assert_eq!(found.verdict, Verdict::Proved);
        let parts = ["only panics were looked for", "remove the last semicolon"];
        assert_has(&found.note.unwrap(), &parts);
    }
}

#[test]
#[expect(unused_must_use, reason = "the compiler must warn, and no more")]
fn a_body_may_ignore_a_result() {
    let found = result(law!("ignored", (n in numbers()) => {
        u8::try_from(*n);
        n.checked_add(1);
        *n < 300
    }));
    assert_eq!((found.verdict, found.note), (Verdict::Proved, None));
}
