//! `lawcheck check` gives a proof as a calculation.

use expect_test::expect;
use lawcheck::Verdict;
use lawcheck::finite::{Check, Halt};
use lawcheck::laws::theories;
use serde_json::{Value, json};

use crate::snapshot::assert_snapshot;
use crate::support::{Folder, Run, assert_has, lawcheck};

fn json_of(call: &str, status: i32) -> Value {
    serde_json::from_str(&lawcheck(&format!("check {call} --format json")).exits(status)).unwrap()
}

#[test]
fn json_has_each_step_and_the_variables_of_a_premise_are_constants() {
    let folder = Folder::new();
    let mut command = folder.command("check --theory monoid --format json");
    let printed = Run::of(command.arg("x = 1 => x * y = y")).exits(0);
    let expected = json!({
        "format": 1, "verdict": "proved", "searched": 0, "model": null, "counterexample": null,
        "warnings": [], "law": "x = 1 => x * y = y", "ended": "done",
        "proof": "It follows by this calculation.",
        "calculation": [{"id": "goal", "steps": [
            {"term": "x * y"},
            {"by": "premise-1", "term": "1 * y"},
            {"by": "mul-identity-left", "term": "y"},
        ]}],
    });
    assert_eq!(serde_json::from_str::<Value>(&printed).unwrap(), expected);
}

#[test]
fn the_proof_in_the_manual_is_the_one_that_is_printed() {
    let manual = include_str!("../../docs/conjectures.md");
    let (_, proofs) = manual.split_once("### Proofs\n").unwrap();
    let example = proofs.split("```text\n$ ").nth(1).unwrap();
    let (call, shown) = example
        .split_once("```")
        .unwrap()
        .0
        .split_once("\nproved")
        .unwrap();
    let printed = Folder::new().sh(call).exits(0);
    assert_eq!(printed, format!("proved{shown}"));
    assert!(printed.lines().count() <= 24);
}

#[test]
fn an_answer_is_the_same_in_every_run() {
    let call = "not(x+y)=not(x)*not(y) --theory boolean-algebra";
    let first = json_of(call, 0);
    assert_eq!(first["verdict"], "proved");
    for flags in ["", "--order 2", "--timeout 100"] {
        assert_eq!(json_of(&format!("{call} {flags}"), 0), first);
    }
}

#[test]
fn a_law_that_normal_forms_prove_gets_a_calculation_too() {
    let answer = json_of("(x+1)*y=y+x*y --theory semiring", 0);
    assert_has(answer["proof"].as_str().unwrap(), &["normal form"]);
    assert_eq!(answer["calculation"][0]["steps"][0]["term"], "(x + 1) * y");
}

#[test]
fn a_timeout_ends_a_prover_that_has_more_to_derive() {
    // The law is false only in models that are larger, and the completion has no end.
    let answer = json_of("x*y=y*x --theory ring --order 3 --timeout 0.3", 0);
    assert_eq!(
        (&answer["verdict"], &answer["calculation"]),
        (&json!("passed"), &Value::Null)
    );
}

#[test]
fn an_interrupt_ends_the_prover() {
    let interrupted = Halt::default().when(std::sync::Arc::new(true.into()));
    let check = Check::new(theories::named("group").unwrap(), "inv(inv(x)) = x").unwrap();
    assert_eq!(check.run(&interrupted, |_, _| {}).verdict, Verdict::Passed);
    assert_eq!(
        check.run(&Halt::default(), |_, _| {}).verdict,
        Verdict::Proved
    );
}

#[test]
fn theories_add_up() {
    let both = "x=1 --theory group --theory idempotent-monoid --theory group";
    assert_eq!(json_of(both, 0)["verdict"], "proved");
    assert_eq!(
        json_of("x=1 --theory idempotent-monoid", 1)["verdict"],
        "refuted"
    );
    let folder = Folder::new();
    folder.write("mine.laws", "mine: x * x = 1\n");
    folder.write("clash.laws", "inv(x, y) = x\n");
    let text = folder
        .run("check x*y=y*x --theory mine.laws --theory monoid")
        .exits(0);
    assert_snapshot(
        &text,
        expect![[r#"
        proved  x * y = y * x
          It follows by this calculation.

          lemma-1: u * (u * v) = v
              u * (u * v)
            =   { mul-associative }
              (u * u) * v
            =   { mine }
              1 * v
            =   { mul-identity-left }
              v

          goal: x * y = y * x
              x * y
            =   { mul-identity-right }
              x * (y * 1)
            =   { mine }
              x * (y * ((y * x) * (y * x)))
            =   { mul-associative }
              x * (y * (y * (x * (y * x))))
            =   { lemma-1 }
              x * (x * (y * x))
            =   { lemma-1 }
              y * x
    "#]],
    );
    let clash = folder.run("check x=x --theory clash.laws --theory group");
    clash.is_refused(&["group", "`inv` has 1 argument here"]);
}

#[test]
fn fields_and_kleene_algebras_have_theories() {
    for (call, verdict) in [
        ("inv(x*y)=inv(x)*inv(y) --theory field", "proved"),
        ("star(0)=1 --theory kleene-algebra", "proved"),
    ] {
        assert_eq!(json_of(call, 0)["verdict"], verdict, "{call}");
    }
    assert_eq!(json_of("x*x=x --theory field", 1)["model"]["order"], 3);
    assert_eq!(
        json_of("star(x)=1 --theory kleene-algebra", 1)["model"]["order"],
        3
    );
    let by_induction =
        "check star(star(x))=star(x) --theory kleene-algebra --order 3 --timeout 0.5";
    assert_has(
        &lawcheck(by_induction).exits(0),
        &["passed", "any hypothesis with `=>`"],
    );
}
