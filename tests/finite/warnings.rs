//! `lawcheck check` warns of a question that is probably not the one that was meant.

use lawcheck::Verdict;
use lawcheck::finite::{Check, Checked, Halt};
use lawcheck::laws::theories;
use lawcheck::text::Theory;
use serde_json::Value;

use crate::support::{Folder, assert_has, lawcheck};

fn answer(law: &str, hypotheses: &[&str]) -> Checked {
    let mut theory = Theory::new();
    for hypothesis in hypotheses {
        theory.add("a hypothesis", hypothesis).unwrap();
    }
    let check = Check::new(theory, law).unwrap().up_to(4).unwrap();
    check.run(&Halt::default(), |_, _| {})
}

#[test]
fn an_identity_that_is_typed_as_a_letter_is_pointed_out_in_text_and_json() {
    let call = "check x*y=y*x --theory semigroup --given e*x=x --given inv(x)*x=e --order 6";
    let json = lawcheck(&format!("{call} --format json")).exits(0);
    let json: Value = serde_json::from_str(&json).unwrap();
    let [letter, collapse] = &json["warnings"].as_array().unwrap()[..] else {
        panic!("{json}");
    };
    let [letter, collapse] = [letter, collapse].map(|warning| warning.as_str().unwrap());
    assert_has(letter, &["`e` is a variable", "write `1`"]);
    assert_has(collapse, &["no model of any order from 2 to 6"]);
    assert_has(&Folder::new().run(call).exits(0), &[letter, collapse]);
}

#[test]
fn hypotheses_with_no_larger_model_are_pointed_out_whatever_their_letters() {
    for hypotheses in [
        &["x * y = x", "x * y = y"][..],
        &["x != x"],
        &["k * x = k", "k * x = x"],
    ] {
        let answer = answer("x * x = x * y", hypotheses);
        assert_ne!(answer.verdict, Verdict::Refuted);
        assert_has(
            &answer.warnings.concat(),
            &["no model of any order from 2 to 4"],
        );
    }
    // The smallest model of these has three elements.
    let three = answer("x * y = y * x", &["0 != 1", "0 != two", "1 != two"]);
    assert_eq!(three.warnings, [""; 0]);
}

#[test]
fn each_likely_slip_says_what_to_type() {
    for (law, mend) in [
        ("xy = yx", "`x * y`"),
        ("p * q = qp", "`q * p`"),
        ("ex = x", "`e * x`"),
        ("x(y + z) = y", "`x * (y + z)`"),
        ("x2 = x", "`x * x`"),
        ("y3 = y2", "`y * y * y`"),
        ("a:b = b", "`div(a, …)`"),
        ("x : x = 1", "`div(x, …)`"),
        ("x * I = x", "`I` is a variable"),
    ] {
        assert_has(&answer(law, &[]).warnings.concat(), &[mend]);
        assert_has(&answer("m = n", &[law]).warnings.concat(), &[mend]);
    }
}

#[test]
fn ordinary_laws_get_no_warning() {
    for law in [
        "x1 * x2 = x2 * x1",
        "(a * b) * (c * (d * e)) = e",
        "u * v = v * u",
        "x * y = z * (w * u)",
        "f(x) * zero = one + top * id",
        "A1: x * y = y",
        "a: x * y = x",
    ] {
        assert_eq!(answer(law, &[]).warnings, [""; 0], "{law}");
    }
    for (name, _) in theories::all() {
        let check = Check::new(theories::named(name).unwrap(), "x * y = x").unwrap();
        let answer = check.run(&Halt::default(), |_, _| {});
        assert_eq!(answer.warnings, [""; 0], "{name}");
    }
}

#[test]
fn another_name_for_a_theory_suggests_ours() {
    for (given, ours) in [
        ("abelian-group", "commutative-group"),
        ("Abelian monoid", "commutative-monoid"),
        ("band", "idempotent-semigroup"),
    ] {
        let error = theories::named(given).unwrap_err();
        assert_eq!(
            (&*error.given, error.nearest.as_deref()),
            (given, Some(ours))
        );
    }
}

#[test]
fn an_operator_that_no_hypothesis_has_is_pointed_out_with_the_calls_that_they_have() {
    let [warning] = &answer("-x + x = 0", &["neg(x) + x = 0"]).warnings[..] else {
        panic!("there is one warning");
    };
    assert_has(warning, &["No hypothesis has `unary -`", "`neg(x)`"]);
    let defined = answer("-(-x + x) = -0", &["-x + x = 0"]);
    assert_eq!(
        (defined.verdict, defined.warnings),
        (Verdict::Proved, vec![])
    );
    assert_eq!(answer("x - y = -(y - x)", &[]).verdict, Verdict::Refuted);
}
