//! What the body of a `law!` may do.

use lawcheck::{Domain, Outcome, Verdict, equal, law, laws};

use crate::{assert_has, result, witness};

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
    assert_has(
        &result(narrow).to_string(),
        &["= 256\n", "left  = Err(TryFromIntError", "right = Ok(_)"],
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

#[test]
fn a_failure_that_is_dropped_outside_the_body_leaves_no_proof() {
    fn drops_the_first(n: u16) -> Outcome {
        let _ = equal(n, 7);
        equal(n, n)
    }
    let helper = law!("helper", (n in numbers()) => drops_the_first(*n));
    let step = laws::model(
        numbers(),
        || (0, 0),
        |_, _, n| drops_the_first(*n),
        |a, b| a == b,
    );
    let ends_in_holds = law!("holds", (n in numbers()) => {
        let _ = (0..2).map(|k| equal(*n, k)).collect::<Outcome>();
        Outcome::Holds
    });
    let beside_an_expected_one =
        law!("both", (n in numbers()) => drops_the_first(*n).holds() && !equal(1, 2).holds());
    for suite in [helper, step, ends_in_holds, beside_an_expected_one] {
        assert_has(
            &result(suite.clone()).to_string(),
            &["passed", "was dropped", ".and("],
        );
        assert_eq!(result(suite.strict()).verdict, Verdict::Inconclusive);
    }
}

#[test]
fn a_failure_that_the_body_expects_costs_no_proof() {
    for suite in [
        law!("either", (n in numbers()) => equal(n % 2, 0).holds() || equal(n % 2, 1).holds()),
        law!("differs", (n in numbers()) => equal(*n, n + 1) != equal(0, 0)),
        law!("matched", (n in numbers()) => matches!(equal(*n, n + 1), Outcome::Broken(_))),
    ] {
        assert_eq!(result(suite).verdict, Verdict::Proved);
    }
}
