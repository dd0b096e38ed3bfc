//! `lawcheck check`: proofs, counter-models, and searches that find nothing.

use std::sync::Arc;
use std::time::Duration;

use expect_test::expect;
use itertools::{Itertools, iproduct};
use lawcheck::finite::{Check, Checked, Halt};
use lawcheck::laws::theories;
use lawcheck::text::Theory;
use lawcheck::{Verdict, equal, law};
use serde_json::{Value, json};

use crate::language::terms;
use crate::snapshot::assert_snapshot;
use crate::support::{Folder, Run, assert_has};

fn call(law: &str, flags: &[&str]) -> Run {
    Run::of(Folder::new().command("check").arg(law).args(flags))
}

fn json_of(law: &str, flags: &[&str], status: i32) -> Value {
    let flags = [flags, &["--format", "json"]].concat();
    serde_json::from_str(&call(law, &flags).exits(status)).unwrap()
}

fn check(theory: Theory, law: &str, order: usize) -> Checked {
    let check = Check::new(theory, law).unwrap().up_to(order).unwrap();
    check.run(&Halt::default(), |_, _| {})
}

fn in_theory(name: &str, law: &str, order: usize) -> Checked {
    check(theories::named(name).unwrap(), law, order)
}

#[test]
fn the_classic_counter_models_are_the_smallest() {
    for (law, theory, order) in [
        ("x * y = y * x", "group", 6),
        ("x * (y + z) = x * y + x * z", "lattice", 5),
        ("x * y = y * x", "ring", 8),
        ("x * y = x * z => y = z", "monoid", 2),
        ("0 != 1", "ring", 1),
    ] {
        let answer = json_of(law, &["--theory", theory, "--order", "16"], 1);
        let found = (&answer["model"]["order"], &answer["searched"]);
        assert_eq!(
            found,
            (&json!(order), &json!(order - 1)),
            "{law} in {theory}"
        );
    }
}

#[test]
fn json_has_the_tables_and_the_values_on_which_the_law_fails() {
    let answer = json_of(
        "x * y = y * x",
        &[
            "--given",
            "x * y = x",
            "--given",
            "inv(x) != x",
            "--given",
            "1 = 1",
        ],
        1,
    );
    let expected = json!({
        "format": 1, "verdict": "refuted", "searched": 1, "law": "x * y = y * x", "ended": "done",
        "warnings": [],
        "model": {"order": 2, "operations": {"*": [[0, 0], [1, 1]], "inv": [1, 0], "1": 0}},
        "counterexample": {
            "bindings": [{"name": "x", "value": "1"}, {"name": "y", "value": "0"}],
            "left": "1", "right": "0",
        },
    });
    assert_eq!(answer, expected);
}

/// The two equations are from the Equational Theories Project (Apache-2.0).
#[test]
fn a_counter_model_is_found_while_a_smaller_order_is_still_open() {
    let mut theory = Theory::new();
    theory.add("test", "x = (y * x) * (x * (y * z))").unwrap();
    let found = Arc::default();
    let halt = Halt::default().when(Arc::clone(&found));
    let check = Check::new(theory, "x = ((y * z) * x) * (x * y)").unwrap();
    let answer = check.run(&halt, |_, order| {
        found.store(order.is_some(), std::sync::atomic::Ordering::Relaxed)
    });
    let model = answer.model.as_ref().unwrap();
    let mul = |a, b| model.apply("*", &[a, b]).unwrap();
    let elements = || 0..model.order() as u8;
    assert!(
        iproduct!(elements(), elements(), elements())
            .all(|(x, y, z)| x == mul(mul(y, x), mul(x, mul(y, z))))
    );
    assert!(answer.searched + 1 < model.order());
    assert_has(&answer.to_string(), &["there may be a smaller one"]);
}

#[test]
fn normal_forms_prove_equations() {
    for (theory, law) in [
        ("semigroup", "x * (y * (z * w)) = x * y * z * w"),
        ("commutative-semigroup", "f(x * y) * z = z * f(y * x)"),
        (
            "idempotent-semigroup",
            "x * y * z * x * z * y * z * x * y * z = x * y * z",
        ),
        ("semilattice", "x * y * x = y * x"),
        ("monoid", "1 * 1 * x * 1 = x"),
        ("idempotent-monoid", "x * y * 1 * x * y = x * y"),
        ("semiring", "(x + 1) * (y + 0) = y + x * y"),
        (
            "commutative-semiring",
            "(x + y) * (x + y) = x * x + (1 + 1) * x * y + y * y",
        ),
        ("idempotent-semiring", "(1 + x) * (1 + x) = 1 + x + x * x"),
        ("ring", "neg(x + y) * 0 = 0"),
        ("lattice", "x + y + x = y + x"),
        ("group", "1 = y * inv(y)"),
        ("monoid", "x = y => x * 1 = x"),
    ] {
        let answer = in_theory(theory, law, 1);
        assert_eq!(
            (answer.verdict, &answer.model),
            (Verdict::Proved, &None),
            "{law} in {theory}"
        );
    }
    let own = [
        "--given",
        "op(a, op(b, c)) = op(op(a, b), c)",
        "--given",
        "op(b, a) = op(a, b)",
    ];
    assert_eq!(
        json_of("op(x, op(y, z)) = op(z, op(y, x))", &own, 0)["verdict"],
        "proved"
    );
}

#[test]
fn an_equation_that_normal_forms_refute_never_passes() {
    // No semigroup of two elements tells these powers apart.
    let answer = json_of(
        "x * x * x = x * x * x * x * x",
        &["--theory", "semigroup", "--order", "2"],
        1,
    );
    assert_eq!(
        (&answer["verdict"], &answer["model"]),
        (&json!("refuted"), &Value::Null)
    );
    assert_eq!(answer["counterexample"]["left"], "x * x * x");
    // Another hypothesis may make the forms equal after all.
    let answer = json_of(
        "x * x * x = x",
        &["--theory", "monoid", "--given", "x * x = 1", "--order", "3"],
        0,
    );
    assert_eq!(answer["verdict"], "proved");
}

/// A law that restates an axiom in other terms hides the theory from the normal forms.
#[test]
fn normal_forms_agree_with_the_search() {
    for (name, forms, order) in [
        ("idempotent-semigroup", &["(A * B)"][..], 5),
        ("commutative-monoid", &["(A * B)", "(A * 1)"], 5),
        (
            "idempotent-semiring",
            &["(A * B)", "(A + B)", "(A + 1)", "(A * 0)"],
            4,
        ),
        (
            "commutative-semiring",
            &["(A * B)", "(A + B)", "(A + 1)"],
            3,
        ),
    ] {
        let hidden = move || {
            let laws = theories::named(name).unwrap();
            let laws = laws
                .laws()
                .iter()
                .map(|law| law.to_string().replace(':', ": x = x =>"));
            let mut theory = Theory::new();
            theory.add("test", &{ laws }.join("\n")).unwrap();
            theory
        };
        let sides = terms(&["x", "y"], forms);
        law!("agree", (left in sides, right in sides) => {
            let law = format!("{left} = {right}");
            let (decided, searched) = (in_theory(name, &law, order), check(hidden(), &law, order));
            let found = |answer: &Checked| answer.model.as_ref().map(|model| model.order());
            equal(found(&decided), found(&searched)).and(|| (decided.verdict != Verdict::Passed).into())
        })
        .seed(0)
        .cases(60)
        .assert();
    }
}

#[test]
fn a_search_that_finds_nothing_is_not_worded_as_a_proof() {
    let text = call("x * y = y * x", &["--theory", "group", "--order", "4"]).exits(0);
    assert_snapshot(
        &text,
        expect![[r#"
        passed  x * y = y * x
          There is no counter-model up to order 4.
          This is no proof: a larger or an infinite model may refute the law.
          The prover found no proof.
    "#]],
    );
    assert!(!text.contains("proved"));
    // Only an infinite model refutes this.
    let one_sided = json_of(
        "g(f(x)) = x",
        &["--given", "f(g(x)) = x", "--order", "6"],
        0,
    );
    assert_eq!(
        (&one_sided["verdict"], &one_sided["searched"]),
        (&json!("passed"), &json!(6))
    );
}

/// True, and hard to settle at the larger orders.
const SLOW: [&str; 3] = [
    "x * y * z * w = x * (y * (z * w))",
    "--given",
    "x = x => x * y * z = x * (y * z)",
];

#[test]
fn a_timeout_says_how_far_the_search_got() {
    let answer = json_of(SLOW[0], &[SLOW[1], SLOW[2], "--timeout", "0.3"], 0);
    assert_eq!(
        (&answer["verdict"], &answer["ended"]),
        (&json!("passed"), &json!("timeout"))
    );
    assert!(answer["searched"].as_u64().unwrap() < 16);
}

#[test]
fn a_timeout_covers_normal_forms() {
    let law = "(x + y) * (x + z) = x * x + x * z + y * x + y * z";
    let check = Check::new(theories::named("semiring").unwrap(), law).unwrap();
    let verdict = |halt: Halt| check.run(&halt, |_, _| {}).verdict;
    assert_eq!(verdict(Halt::default()), Verdict::Proved);
    assert_eq!(
        verdict(Halt::default().after(Duration::ZERO)),
        Verdict::Passed
    );
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_says_how_far_the_search_got() {
    use std::process::{Command, Stdio};
    let folder = Folder::new();
    let mut command = folder.command("check --order 16");
    let child = command.args(SLOW).stdout(Stdio::piped()).spawn().unwrap();
    // The search's threads start after the signal is taken over.
    let threads = || {
        std::fs::read_dir(format!("/proc/{}/task", child.id()))
            .unwrap()
            .count()
    };
    while threads() < 2 {
        std::thread::yield_now();
    }
    let interrupt = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &interrupt])
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert_has(
        &String::from_utf8_lossy(&output.stdout),
        &["interrupted at order", "no proof"],
    );
}

#[test]
fn hypotheses_with_too_many_instances_end_the_search() {
    let given = "a = a => a * b * c * d * e * f * g * h = a * b * c * d * e * f * g * h";
    let text = call("x != y => y != x", &["--given", given, "--order", "9"]).exits(0);
    assert_has(&text, &["up to order 4", "too many instances"]);
}

#[test]
fn a_name_that_no_hypothesis_has_is_pointed_out() {
    let text = call("xy = y * x", &["--theory", "commutative-semigroup"]).exits(1);
    assert_has(&text, &["No hypothesis speaks of `xy`."]);
}

#[test]
fn wrong_calls_are_refused() {
    for (law, flags, cause) in [
        ("x * y == x", &[][..], "the law, line 1, column 7"),
        ("-x^2 = x", &[], "`x * x`"),
        ("x = x\ny = y", &[], "a second law"),
        (
            "inv(x, y) = x",
            &["--theory", "group"],
            "had 1 argument before",
        ),
        ("x = x", &["--given", "x +"], "--given, line 1, column 4"),
        (
            "x = x",
            &["--theory", "lattices"],
            "the nearest is \"lattice\"",
        ),
        ("x = x", &["--order", "17"], "limit of 16"),
        ("x = x", &["--order", "0"], "too small"),
        ("x = x", &["--timeout", "-1"], "above 0"),
        ("x = x", &["--timeout", "inf"], "above 0"),
    ] {
        call(law, flags).is_refused(&[cause]);
    }
}
