//! `--shard` and `merge`.

use itertools::Itertools;
use lawcheck::report::{Report, Shard};

use crate::support::{Folder, UNION};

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
