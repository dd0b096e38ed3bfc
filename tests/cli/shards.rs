//! `--shard` and `merge`.

use itertools::Itertools;
use lawcheck::report::{Report, Shard};

use crate::support::{Folder, Run, UNION, assert_has, example};

/// Runs `call` in `count` shards, into `1.json`, `2.json` and so on.
fn sharded(folder: &Folder, call: &str, count: usize) -> Vec<String> {
    let run = |index| {
        let run = folder.run(&format!("{call} --shard {index}/{count} -o {index}.json"));
        assert!(run.status < 2, "{run:?}");
        format!("{index}.json")
    };
    (1..=count).map(run).collect()
}

#[test]
fn three_shards_merged_in_any_order_are_the_whole_run() {
    let folder = Folder::new();
    let call = "audit --law algebra.* --law horner.generic --semiring sum-product --semiring first-best --seed 3 --cases 50";
    let whole = folder.run(&format!("{call} --format json"));
    let names = sharded(&folder, call, 3);
    let sizes = names
        .iter()
        .map(|name| Report::read(folder.path(name)).unwrap().results.len());
    let (fewest, most) = sizes.minmax().into_option().unwrap();
    assert!(fewest >= 20 && most - fewest <= 1);
    for order in names.iter().permutations(3) {
        let merged = folder.run(&format!("merge {} --format json", order.iter().join(" ")));
        assert_eq!(merged.exits(whole.status), whole.stdout);
    }
}

#[test]
fn shards_with_a_baseline_and_empty_shards_merge_too() {
    let folder = Folder::new();
    let verdicts =
        r#"{"algebra.union/sum-product/set": "passed", "algebra.union/max-plus/gone": "passed"}"#;
    folder.write(
        "old.baseline",
        format!(r#"{{"format": 1, "verdicts": {verdicts}}}"#),
    );
    let call = format!("{UNION} --baseline old.baseline");
    let names = sharded(&folder, &call, 8).join(" ");
    let whole = folder.run(&format!("{call} --format json")).exits(1);
    assert_eq!(
        folder.run(&format!("merge {names} --format json")).exits(1),
        whole
    );
}

#[test]
fn what_is_not_one_whole_run_is_refused() {
    let folder = Folder::new();
    sharded(&folder, UNION, 3);
    folder
        .run("merge 3.json 1.json")
        .is_refused(&["missing shard 2/3"]);
    folder
        .run("merge 1.json 2.json 3.json 2.json")
        .is_refused(&["shard 2/3 is repeated"]);

    folder.run(&format!("{UNION} -o whole.json")).exits(0);
    folder
        .run("merge whole.json whole.json")
        .is_refused(&["is repeated"]);
    for (odd, cause) in [
        ("--shard 3/3 --seed 1", "mixed seeds"),
        ("--shard 3/3 --cases 500", "mixed budgets"),
        ("--shard 3/3 --semiring boolean", "mixed selections"),
        ("--shard 3/3 --baseline whole.json", "mixed baselines"),
        ("--shard 3/4", "one of 4 shards"),
        ("", "a whole run"),
    ] {
        folder.run(&format!("{UNION} {odd} -o odd.json")).exits(0);
        folder
            .run("merge 1.json 2.json odd.json")
            .is_refused(&[cause, "odd.json"]);
    }

    let mut short = Report::read(folder.path("3.json")).unwrap();
    short.results.pop();
    short.write(folder.path("short.json")).unwrap();
    folder
        .run("merge 1.json 2.json short.json")
        .is_refused(&["short.json has fewer results"]);
}

/// Runs each call as one of two shards, and merges them.
fn merged(folder: &Folder, first: &str, second: &str) -> Run {
    folder.run(&format!("{first} --shard 1/2 -o 1.json"));
    folder.run(&format!("{second} --shard 2/2 -o 2.json"));
    folder.run("merge 1.json 2.json")
}

#[test]
fn shards_merge_only_on_the_same_tables() {
    let folder = Folder::new();
    let lawful = example("access.toml");
    folder.write(
        "copy.toml",
        format!("# A remark.\n{lawful}").replace('\n', "\r\n"),
    );
    folder.write("lawful.toml", lawful);
    folder.write(
        "flawed.toml",
        example("clamped.toml").replace("clamped", "access"),
    );
    let on = |file| format!("audit --law semiring.* --structure {file}.toml");
    merged(&folder, &on("lawful"), &on("copy")).exits(0);
    merged(&folder, &on("lawful"), &on("flawed")).is_refused(&["mixed structures", "2.json"]);
}

#[test]
fn shards_merge_only_with_the_same_baseline() {
    let folder = Folder::new();
    folder
        .run(&format!("{UNION} -o a.json -o a.baseline"))
        .exits(0);
    folder.write(
        "b.baseline",
        folder.read("a.baseline").replace("refuted", "passed"),
    );
    let with = |file| format!("{UNION} --baseline {file}");
    merged(&folder, &with("a.baseline"), &with("a.json")).exits(0);
    merged(&folder, &with("a.baseline"), &with("b.baseline")).is_refused(&["mixed baselines"]);
}

#[test]
fn shards_merge_only_on_the_same_statements() {
    let folder = Folder::new();
    sharded(&folder, UNION, 2);
    let mut report = Report::read(folder.path("2.json")).unwrap();
    let part = report.shard.clone().unwrap();
    let stating = |text: &str| {
        part.clone()
            .resting_on("statements", vec![text.to_owned(); 6])
    };
    assert_eq!(stating(&report.results[0].statement), part);

    let mut silent = part.clone();
    silent.inputs.clear();
    for (part, cause) in [
        (stating("x = y"), "mixed statements"),
        (silent, "earlier lawcheck"),
    ] {
        report.shard = Some(part);
        report.write(folder.path("2.json")).unwrap();
        folder.run("merge 1.json 2.json").is_refused(&[cause]);
    }
}

#[test]
fn merged_shards_of_all_semirings_print_as_the_whole_run() {
    let folder = Folder::new();
    let call = "audit --all-semirings 3 --law algebra.union --cases 100";
    let whole = folder.run(&format!("{call} -o - -o whole.json")).exits(0);
    assert_has(&whole, &["just the idempotent ones"]);
    assert_eq!(merged(&folder, call, call).exits(0), whole);
    assert_eq!(folder.run("merge whole.json").exits(0), whole);
    let json = folder.run("merge 1.json 2.json --format json").exits(0);
    assert_eq!(json, folder.read("whole.json"));
}

#[test]
fn each_job_of_the_documented_workflow_can_run_again() {
    let page = include_str!("../../docs/ci.md");
    let steps = page.split("      - ");
    let uploads = steps.filter(|step| step.starts_with("uses: actions/upload-artifact"));
    let overwrites = uploads.map(|step| step.contains("overwrite: true"));
    assert_eq!(overwrites.collect_vec(), [true; 3]);
}

#[test]
fn shards_are_even_on_each_value_of_an_axis() {
    for count in [2, 3, 6] {
        for index in 1..=count {
            let shard = Shard::new(index, count).unwrap();
            let (own, _) = shard.pick((0..6000).collect(), u32::to_string);
            assert_eq!(own.len() as u32, 6000 / count);
            let of_one_shape = own.iter().filter(|&position| position % 6 == 0).count() as u32;
            let fair = 1000 / count;
            assert!(of_one_shape.abs_diff(fair) < fair / 4);
        }
    }
}
