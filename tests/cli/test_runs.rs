//! `lawcheck merge` on the folder that a test run leaves.

use lawcheck::report::{Baseline, Report};
use serde_json::{Value, json};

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
    assert_has(
        &folder.run(against).exits(1),
        &["1 changed, 0 new, 1 vanished", "command: cargo test"],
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
