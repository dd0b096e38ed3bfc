//! `--baseline`: what fails a run, what is only listed, and what is left alone.

use expect_test::expect;
use lawcheck::report::Report;
use serde_json::{Value, json};

use crate::snapshot::assert_snapshot;
use crate::support::{Folder, UNION, assert_has};

const ON_SET: &str = "algebra.union/sum-product/set";
const ON_BAG: &str = "algebra.union/sum-product/bag";

/// A folder with the compact baseline of [`UNION`] as `old.baseline`, after `edit`.
fn with_baseline(edit: impl FnOnce(&mut serde_json::Map<String, Value>)) -> Folder {
    let folder = Folder::new();
    let mut baseline: Value = folder
        .run(&format!("{UNION} --format baseline"))
        .exits(0)
        .parse()
        .unwrap();
    edit(baseline["verdicts"].as_object_mut().unwrap());
    folder.write("old.baseline", baseline.to_string());
    folder
}

fn compare(folder: &Folder, more: &str, status: i32) -> String {
    folder
        .run(&format!("{UNION} --baseline old.baseline {more}"))
        .exits(status)
}

#[test]
fn the_compact_form_is_sorted_with_one_line_a_cell() {
    let text = Folder::new()
        .run(&format!("{UNION} --format baseline"))
        .exits(0);
    let cells: Vec<_> = text
        .lines()
        .filter(|line| line.contains("algebra.union"))
        .collect();
    assert_eq!(cells.len(), 6);
    assert!(cells.is_sorted());
    assert_eq!(cells[5].trim(), format!("\"{ON_SET}\": \"refuted\""));
}

#[test]
fn a_change_either_way_fails_and_is_listed_in_every_format() {
    for (id, before, after) in [(ON_SET, "passed", "refuted"), (ON_BAG, "refuted", "passed")] {
        let folder = with_baseline(|cells| cells[id] = json!(before));
        let text = compare(&folder, "-o - -o r.md -o r.xml -o r.json", 1);
        assert_has(
            &text,
            &[
                &format!("changed   {id}: {before} → {after}"),
                "1 unexpected",
            ],
        );
        assert_has(
            &folder.read("r.md"),
            &[&format!("| `{id}` | {before} | {after} |")],
        );
        assert_has(
            &folder.read("r.xml"),
            &["failures=\"1\"", &format!("{before} in the baseline")],
        );
        let report = Report::read(folder.path("r.json")).unwrap();
        assert_eq!(report.baseline.as_ref().unwrap().changed[0].id, id);
        assert!(report.get(id).unwrap().replay.is_some());
    }
}

#[test]
fn proved_and_passed_count_as_the_same() {
    let folder = with_baseline(|cells| cells[ON_BAG] = json!("proved"));
    assert_has(&compare(&folder, "", 0), &["0 changed, 0 new, 0 vanished"]);
}

#[test]
fn new_and_vanished_cells_are_listed_and_others_are_left_alone() {
    let folder = with_baseline(|cells| {
        cells.remove(ON_SET);
        for id in [
            "algebra.union/max-plus/gone",
            "algebra.union/boolean/set",
            "algebra.union/gone/set",
            "gone.law/max-plus/set",
        ] {
            cells.insert(id.to_owned(), json!("refuted"));
        }
    });
    let text = compare(&folder, "", 0);
    assert_snapshot(
        &text,
        expect![[r#"
                       sum-product
                       │  max-plus
        algebra.union  s  ·
                       · holds   ✗ fails   s fails only on set

        5 cells passed 1000 cases.

        refuted  algebra.union on sum-product, set   (as the paper says, §8)
          ⊕/(x ⊎ y) = ⊕/x ⊕ ⊕/y
          x     = {1}
          y     = {1}
          left  = 1
          right = 2
          The set monad needs an idempotent ⊕, and 1 ⊕ 1 = 2.
          replay: lawcheck audit --law algebra.union --semiring sum-product --monad set --seed 0

        Against the baseline: 0 changed, 1 new, 1 vanished.
          new       algebra.union/sum-product/set
          vanished  algebra.union/max-plus/gone
        6 cells: 5 passed, 1 refuted; all as expected (seed 0)
    "#]],
    );
    for shard in ["1/2", "2/2"] {
        assert_has(
            &compare(&folder, &format!("--shard {shard}"), 0),
            &["1 vanished"],
        );
    }
}

#[test]
fn a_baseline_or_report_reads_the_same_however_it_was_saved() {
    let folder = Folder::new();
    let json = folder.run(&format!("{UNION} --format json")).exits(0);
    let pretty = format!("\u{FEFF}{:#}\n", json.parse::<Value>().unwrap());
    let windows = pretty.replace("\n", "\r\n").replace("  ", "\t");
    let little = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [little, big, windows.into_bytes(), pretty.into_bytes()] {
        folder.write("old.baseline", bytes);
        assert_has(&compare(&folder, "", 0), &["0 changed, 0 new, 0 vanished"]);
        assert_eq!(
            folder.run("merge old.baseline --format json").exits(0),
            json
        );
    }
}
