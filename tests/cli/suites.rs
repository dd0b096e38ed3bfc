//! The reports of library suites: the message of a failed test, combining, and baselines.

use expect_test::expect;
use lawcheck::report::Report;
use serde_json::{Value, json};

use crate::snapshot::assert_snapshot;
use crate::support::{Folder, assert_has};

/// A suite's report of one law on `subject`, with these fields changed.
fn suite(subject: &str, fields: Value) -> Report {
    let mut result = json!({
        "id": "ord.transitive", "law": "ord.transitive", "subject": subject,
        "statement": "a < b and b < c give a < c", "source": "std::cmp", "exercises": [],
        "verdict": "passed", "expected": "holds", "cases": 3,
    });
    result
        .as_object_mut()
        .unwrap()
        .extend(fields.as_object().unwrap().clone());
    Report::from_json(&json!({"format": 1, "seed": 0, "results": [result]}).to_string()).unwrap()
}

fn with_verdict(verdict: &str) -> Report {
    suite("Version", json!({"verdict": verdict}))
}

#[test]
fn a_failure_shows_all_that_is_known() {
    let bindings = json!([{"name": "a", "value": "1.0"}, {"name": "longer", "value": "\u{1b}"}]);
    let counterexample =
        json!({"bindings": bindings, "left": "true", "right": "false", "flaky": true});
    let fields = json!({"verdict": "refuted", "counterexample": counterexample, "note": "A note.", "replay": ".seed(0)"});
    let expected = r"refuted  ord.transitive on Version   (expected to hold)
  a < b and b < c give a < c
  a      = 1.0
  longer = \u{1b}
  left   = true
  right  = false
  flaky: the same values passed when they were tried again
  A note.
  replay: .seed(0)

1 cell: 1 refuted; 1 unexpected (seed 0)
";
    assert_eq!(suite("Version", fields).to_string(), expected);
}

#[test]
fn a_panic_shows_its_message_in_place_of_the_sides() {
    let counterexample =
        json!({"bindings": [], "left": "", "right": "", "panic": "overflow\nat a.rs:1"});
    let text = suite(
        "u8",
        json!({"verdict": "panicked", "counterexample": counterexample}),
    )
    .to_string();
    assert_snapshot(
        &text,
        expect![[r#"
        panicked  ord.transitive on u8   (expected to hold)
          a < b and b < c give a < c
          panic: overflow
               | at a.rs:LINE

        1 cell: 1 panicked; 1 unexpected (seed 0)
    "#]],
    );
    assert!(!text.contains("left"));
}

#[test]
fn a_huge_value_is_cut_where_the_sides_differ_and_is_whole_in_json() {
    let huge = |middle: &str| format!("{0}{middle}{0}", "é".repeat(100_000));
    let bindings = json!([{"name": "a", "value": huge("")}]);
    let counterexample =
        json!({"bindings": bindings, "left": huge("LEFT"), "right": huge("RIGHT")});
    let report = suite(
        "String",
        json!({"verdict": "refuted", "counterexample": counterexample}),
    );
    let text = report.to_string();
    assert!(text.chars().count() < 2000);
    assert_has(
        &text,
        &["éLEFTé", "éRIGHTé", "… (200000 characters; whole in JSON)"],
    );
    assert!(report.to_json().contains(&huge("LEFT")));
}

#[test]
fn combined_suites_have_distinct_ids() {
    let suites = || ["Version", "Ratio", "Version"].map(|subject| suite(subject, json!({})));
    let combined = Report::combine(suites());
    let ids: Vec<_> = combined
        .results
        .iter()
        .map(|result| result.id.as_str())
        .collect();
    assert_eq!(
        ids,
        [
            "ord.transitive/Version",
            "ord.transitive/Ratio",
            "ord.transitive/Version #2"
        ]
    );
    assert_eq!(Report::combine([combined.clone()]), combined);

    let alone = with_verdict("passed").against(&combined.to_baseline());
    assert!(
        alone.baseline.unwrap().new.is_empty(),
        "a suite finds itself in a combined baseline"
    );
}

#[test]
fn the_command_line_merges_the_files_of_separate_suites() {
    let folder = Folder::new();
    with_verdict("passed").write(folder.path("a.json")).unwrap();
    suite("Ratio", json!({"verdict": "inconclusive"}))
        .write(folder.path("b.json"))
        .unwrap();
    assert_snapshot(
        &folder.run("merge a.json b.json").exits(1),
        expect![[r#"
        inconclusive  ord.transitive on Ratio   (expected to hold)
          a < b and b < c give a < c
          3 cases met the premise.

        2 cells: 1 passed, 1 inconclusive; 1 unexpected (seed 0)
    "#]],
    );
    folder.run("merge a.json a.json").is_refused(&["repeated"]);
    let error = with_verdict("passed")
        .write(folder.path("a.pdf"))
        .unwrap_err();
    assert_has(&error.to_string(), &["a.pdf", "html"]);
}

#[test]
fn suites_merge_whatever_their_seeds_and_budgets() {
    let folder = Folder::new();
    let bytes = || lawcheck::laws::ord(lawcheck::Domain::<u8>::arbitrary());
    for (name, suite) in [
        ("a.json", bytes().seed(0)),
        ("b.json", bytes().seed(0).cases(500)),
        ("c.json", bytes().seed(7)),
    ] {
        suite.check().write(folder.path(name)).unwrap();
    }
    let text = folder.run("merge a.json b.json -o - -o ab.json").exits(0);
    assert_has(&text, &["(seed 0, budget default or 500)"]);
    let text = folder.run("merge a.json c.json").exits(0);
    assert_has(&text, &["(seed 0 or 7)"]);
    let text = folder.run("merge c.json ab.json").exits(0);
    assert_has(&text, &["(seed 0 or 7, budget default or 500)"]);
}

#[test]
fn equal_reports_of_two_suites_merge_but_one_file_counts_once() {
    let folder = Folder::new();
    for name in ["a.json", "b.json"] {
        with_verdict("passed").write(folder.path(name)).unwrap();
    }
    assert_has(&folder.run("merge a.json b.json").exits(0), &["2 cells"]);
    folder
        .run("merge a.json ./a.json")
        .is_refused(&["repeated"]);
}

#[test]
fn a_baseline_excuses_only_the_failures_that_it_has() {
    for (before, after, is_ok) in [
        ("refuted", "refuted", true),
        ("passed", "refuted", false),
        ("refuted", "proved", false),
        ("passed", "inconclusive", false),
        ("inconclusive", "inconclusive", true),
        ("inconclusive", "passed", true),
        ("inconclusive", "refuted", false),
        ("panicked", "panicked", false),
    ] {
        let report = with_verdict(after).against(&with_verdict(before).to_baseline());
        assert_eq!(report.is_ok(), is_ok, "{before} → {after}");
    }
}
