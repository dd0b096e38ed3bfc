//! `lawcheck merge` on the folder that a test run leaves.

use expect_test::expect;
use lawcheck::report::{Baseline, Report};
use serde_json::{Value, json};

use crate::snapshot::assert_snapshot;
use crate::support::{Folder, assert_has};

const WEAK_NOTE: &str = "A weak pass. Only 3 cases met the premise.";

/// Saves the result of one law, as a call in the test `name` would, with these fields changed.
fn save(folder: &Folder, file: &str, name: &str, fields: Value) {
    let mut result = json!({
        "id": "ord.min", "law": "ord.min", "subject": "u32", "statement": "a.min(b) ≤ a",
        "source": "std::cmp", "exercises": [], "verdict": "passed", "expected": "holds", "cases": 3,
        "test": {"name": name, "file": "src/lib.rs", "line": 12, "binary": "shop"},
        "command": "cargo test",
    });
    let changed = fields.as_object().unwrap().clone();
    result.as_object_mut().unwrap().extend(changed);
    std::fs::create_dir_all(folder.path("laws")).unwrap();
    let report = json!({"format": 1, "seed": 0, "results": [result]});
    folder.write(&format!("laws/{file}.json"), report.to_string());
}

fn two_tests() -> Folder {
    let folder = Folder::new();
    save(&folder, "a-1", "sorts", json!({}));
    save(&folder, "a-2", "sorts", json!({}));
    save(
        &folder,
        "b-1",
        "weighs",
        json!({"weak": true, "note": WEAK_NOTE}),
    );
    folder
}

#[test]
fn ids_begin_with_the_test_and_subjects_keep_their_names() {
    let merged = Report::from_json(&two_tests().run("merge laws --format json").exits(0)).unwrap();
    let ids = Vec::from_iter(merged.results.iter().map(|result| result.qualified_id()));
    assert_eq!(
        ids,
        [
            "shop::sorts/ord.min/u32",
            "shop::sorts (2)/ord.min/u32",
            "shop::weighs/ord.min/u32"
        ]
    );
    assert_eq!(Report::combine([merged.clone()]), merged);
}

#[test]
fn the_table_of_tests_counts_a_repeated_law_and_marks_a_known_failure() {
    let folder = two_tests();
    save(
        &folder,
        "c-1",
        "known",
        json!({"verdict": "refuted", "expected": "fails"}),
    );
    let page = folder.run("merge laws --format markdown").exits(0);
    assert_has(
        &page,
        &[
            "**passed:** `ord.min` (2 times)",
            "**known failure:** `ord.min`",
        ],
    );
}

#[test]
fn every_format_shows_a_weak_pass_and_speaks_of_laws() {
    let folder = two_tests();
    for (format, parts) in [
        (
            "text",
            &["weak pass  ord.min", "3 laws: 3 passed (1 weak)"][..],
        ),
        (
            "markdown",
            &[
                "## Weak passes",
                WEAK_NOTE,
                "**weak pass:** `ord.min`",
                "(1 weak)",
            ],
        ),
        (
            "junit",
            &[r#"name="weak pass" value="ord.min/u32""#, WEAK_NOTE],
        ),
        (
            "html",
            &[
                "Tests with weak passes",
                "~ weak pass",
                WEAK_NOTE,
                "(1 weak)",
            ],
        ),
        (
            "baseline",
            &["\"weak\": [\n    \"shop::weighs/ord.min/u32\""],
        ),
    ] {
        let text = folder
            .run(&format!("merge laws --format {format}"))
            .exits(0);
        assert_has(&text, parts);
        for word in ["cell", "paper", "audit", "#2"] {
            assert!(
                !text.replace("#2b0008", "").contains(word),
                "{word} in {text}"
            );
        }
    }
}

#[test]
fn a_weak_pass_of_an_earlier_release_is_known_by_its_note() {
    let folder = Folder::new();
    save(
        &folder,
        "old",
        "",
        json!({"note": WEAK_NOTE, "test": null, "command": null}),
    );
    let markdown = folder.run("merge laws --format markdown").exits(0);
    assert_has(&markdown, &["(1 weak)", "| `ord.min` | weak pass |"]);
}

#[test]
fn a_baseline_outlasts_a_moved_test_and_notices_the_rest() {
    let folder = two_tests();
    folder.run("merge laws -o laws.baseline").exits(0);
    let moved = json!({"name": "sorts", "file": "src/order.rs", "line": 99, "binary": "shop"});
    save(&folder, "a-1", "", json!({"test": moved}));
    let against = "merge laws --baseline laws.baseline";
    assert_has(
        &folder.run(against).exits(0),
        &["0 changed, 0 new, 0 vanished"],
    );

    std::fs::remove_file(folder.path("laws/a-2.json")).unwrap();
    save(&folder, "b-1", "weighs", json!({"verdict": "inconclusive"}));
    assert_snapshot(
        &folder.run(against).exits(1),
        expect![[r#"
        inconclusive  ord.min on u32   (expected to hold: passed in the baseline)
          a.min(b) ≤ a
          3 cases met the premise.
          test: weighs (src/lib.rs:LINE)
          command: cargo test

        Against the baseline: 1 changed, 0 new, 1 vanished.
          changed   shop::weighs/ord.min/u32: passed → inconclusive
          vanished  shop::sorts (2)/ord.min/u32
        2 laws: 1 passed, 1 inconclusive; 1 unexpected (seed 0)
    "#]],
    );
    folder.run(&format!("{against} -o laws.baseline")).exits(1);
    let fresh = Baseline::from_json(&folder.run("merge laws --format baseline").exits(1));
    assert_eq!(
        Baseline::read(folder.path("laws.baseline")).ok(),
        fresh.ok()
    );
}

#[test]
fn a_folder_that_would_give_a_wrong_report_is_refused() {
    let folder = two_tests();
    folder.run("merge laws laws").is_refused(&["repeated"]);
    folder
        .run("merge laws -o laws/a-1.json")
        .is_refused(&["destroy"]);
    folder.run("merge laws -o laws/whole.json").exits(0);
    folder
        .run("merge laws")
        .is_refused(&["repeated", "whole.json"]);
    folder.write("laws/whole.json", "{\"format\": 1, ");
    folder
        .run("merge laws")
        .is_refused(&["whole.json", "cut short"]);
    std::fs::create_dir(folder.path("empty")).unwrap();
    folder
        .run("merge empty")
        .is_refused(&["empty", "LAWCHECK_REPORT"]);
}

/// Saves a result of the test `name` at this time, in a run with this id and command line.
fn save_in_run(folder: &Folder, name: &str, run: (&str, &str, u64), fields: Value) {
    save(folder, name, name, fields);
    let file = format!("laws/{name}.json");
    let mut report: Value = serde_json::from_str(&folder.read(&file)).unwrap();
    report["run"] = json!({"id": run.0, "command_hash": run.1, "saved_at": run.2});
    folder.write(&file, report.to_string());
}

#[test]
fn results_of_earlier_runs_are_left_out_or_marked() {
    let folder = Folder::new();
    save(&folder, "released", "released", json!({}));
    save_in_run(&folder, "vanished", ("first", "all", 1), json!({}));
    save_in_run(&folder, "filtered", ("second", "some", 2), json!({}));
    save_in_run(&folder, "latest", ("third", "all", 3), json!({}));
    save_in_run(&folder, "overlapping", ("first", "all", 4), json!({}));
    assert_snapshot(
        &folder.run("merge laws").exits(0),
        expect![[r#"
            filtered (src/lib.rs:LINE), in an earlier run
            passed     ord.min on u32, 3 cases

            latest (src/lib.rs:LINE)
            passed     ord.min on u32, 3 cases

            overlapping (src/lib.rs:LINE)
            passed     ord.min on u32, 3 cases

            released (src/lib.rs:LINE), in an earlier run
            passed     ord.min on u32, 3 cases

            Outdated results of 1 test are left out: shop::vanished. Such a test was rebuilt or run again,
            and saved nothing new. It may have been deleted, or have panicked before `.assert()`.
            4 laws: 4 passed; 2 from an earlier run; all as expected (seed 0)
        "#]],
    );
}

#[test]
fn runs_in_different_folders_do_not_outdate_each_other() {
    let folder = Folder::new();
    save_in_run(
        &folder,
        "sorts",
        ("first", "all", 1),
        json!({"verdict": "inconclusive"}),
    );
    std::fs::rename(folder.path("laws"), folder.path("other")).unwrap();
    save_in_run(&folder, "sorts", ("second", "all", 2), json!({}));
    assert_has(
        &folder.run("merge laws other").exits(1),
        &["2 laws: 1 passed, 1 inconclusive; 1 unexpected"],
    );
}

#[test]
fn a_rebuilt_program_outdates_a_pass_but_hides_no_failure() {
    let folder = Folder::new();
    let save_rebuilt = |name: &str, verdict: &str| {
        save_in_run(
            &folder,
            name,
            ("only", "all", 2),
            json!({"verdict": verdict}),
        );
        let file = format!("laws/{name}.json");
        let mut report: Value = serde_json::from_str(&folder.read(&file)).unwrap();
        report["run"]["program"] = json!({"path": env!("CARGO_BIN_EXE_lawcheck"), "modified": 1});
        folder.write(&file, report.to_string());
    };
    save_rebuilt("sorts", "proved");
    folder
        .run("merge laws")
        .is_refused(&["no result is up to date", "shop::sorts"]);
    save_rebuilt("weighs", "inconclusive");
    assert_snapshot(
        &folder.run("merge laws").exits(1),
        expect![[r#"
            inconclusive  ord.min on u32   (expected to hold)
              a.min(b) ≤ a
              3 cases met the premise.
              test: weighs (src/lib.rs:LINE), in an earlier run
              command: cargo test

            Outdated results of 1 test are left out: shop::sorts. Such a test was rebuilt or run again, and
            saved nothing new. It may have been deleted, or have panicked before `.assert()`.
            1 law: 1 inconclusive; 1 from an earlier run; 1 unexpected (seed 0)
        "#]],
    );
}

#[test]
fn a_hundred_thousand_results_of_one_test_are_merged() {
    let folder = two_tests();
    let one = Report::read(folder.path("laws/a-1.json")).unwrap();
    // In quadratic time this would take most of an hour.
    let files = (0..100_000).map(|n| (format!("laws/{n}.json"), one.clone()));
    let merged = Report::merge(files.collect()).unwrap();
    assert_eq!(
        merged.results[99_999].id,
        "shop::sorts (100000)/ord.min/u32"
    );
}

#[test]
fn markup_in_a_test_stays_text_on_the_page() {
    let (folder, markup) = (Folder::new(), "<img src=x>&lt;\u{1b}");
    let test = json!({"name": markup, "file": markup, "line": 1, "binary": markup});
    let fields = json!({
        "law": markup, "subject": markup, "statement": markup, "samples": [markup], "note": markup,
        "because": markup, "command": markup, "test": test, "verdict": "inconclusive",
    });
    save(&folder, "a", "", fields);
    folder.write(
        "old.baseline",
        json!({"format": 1, "verdicts": {markup: "passed"}}).to_string(),
    );
    let page = folder
        .run("merge laws --format html --baseline old.baseline")
        .exits(1);
    assert!(!page.contains("<img") && !page.contains('\u{1b}'), "{page}");
    assert_has(&page, &[r"&lt;img src=x&gt;&amp;lt;\u{1b}"]);
}
