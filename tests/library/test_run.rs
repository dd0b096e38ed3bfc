//! What `.assert()` prints and saves, and the variables for a whole run.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use expect_test::expect;
use lawcheck::report::{CellResult, Report};
use lawcheck::{Domain, Suite, Verdict, law, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, panic_message, printed_by, result};

/// An empty folder for the running test, in a process of which this is the parent or the child.
fn folder() -> PathBuf {
    let test = std::thread::current().name().unwrap().replace(':', "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    if std::env::var_os("LIBRARY_TEST_CHILD").is_none() {
        let _ = fs::remove_dir_all(&folder);
    }
    folder
}

fn saved(folder: &Path) -> Vec<CellResult> {
    let mut files = Vec::from_iter(
        fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path()),
    );
    files.sort();
    files
        .iter()
        .flat_map(|file| Report::read(file).unwrap().results)
        .collect()
}

fn below(limit: u32) -> Suite {
    law!("below", (n in Domain::<u32>::arbitrary()) => *n <= limit)
}

fn short() -> Suite {
    law!("short", (v in Domain::<Vec<u8>>::arbitrary()) if v.len() < 2 => v.is_sorted())
}

#[test]
fn each_call_is_saved_and_a_later_run_replaces_them_all() {
    let folder = folder();
    let run = |calls: &str, isolate: &str| {
        let variables = [
            ("LAWCHECK_REPORT", folder.to_str().unwrap()),
            ("CALLS", calls),
            ("LAWCHECK_ISOLATE", isolate),
        ];
        printed_by(&variables, || {
            for _ in 1..std::env::var("CALLS").unwrap().parse().unwrap() {
                below(u32::MAX).cases(9).assert();
            }
            below(5).assert();
        });
        saved(&folder)
    };
    let holds = |results: &[CellResult]| Vec::from_iter(results.iter().map(CellResult::is_ok));
    let first = run("3", "0");
    assert_eq!(holds(&first), [true, true, false]);
    let tests = Vec::from_iter(first.iter().map(|result| result.test.as_ref().unwrap()));
    assert_eq!(tests[0].name, std::thread::current().name().unwrap());
    assert_eq!(
        (&*tests[0].file, &*tests[0].binary),
        (file!(), "lawcheck::library")
    );
    assert_eq!(tests[0].line + 2, tests[2].line);
    assert_eq!(holds(&run("2", "1")), [true, false]);
}

#[test]
fn a_call_inside_a_law_is_not_saved() {
    let folder = folder();
    printed_by(&[("LAWCHECK_REPORT", folder.to_str().unwrap())], || {
        law!("outer", (_ in 0..5) => below(u32::MAX).cases(5).assert()).assert();
    });
    assert_eq!(
        Vec::from_iter(saved(&folder).into_iter().map(|r| r.law)),
        ["outer"]
    );
}

#[test]
fn a_folder_that_cannot_be_written_fails_the_test() {
    let printed = printed_by(&[("LAWCHECK_REPORT", "Cargo.toml/laws")], || {
        below(u32::MAX).assert();
        println!("went on");
    });
    assert_has(
        &printed,
        &[
            "LAWCHECK_REPORT",
            "Cargo.toml/laws: cannot write it: ",
            file!(),
        ],
    );
    assert!(!printed.contains("went on"), "{printed}");
}

#[test]
fn a_command_has_the_settings_the_target_and_the_test() {
    let variables = [
        ("LAWCHECK_SEED", "11"),
        ("LAWCHECK_EFFORT", "3"),
        ("LAWCHECK_CASES", "50"),
    ];
    assert_has(
        &printed_by(&variables, || below(5).assert()),
        &[
            "command: LAWCHECK_SEED=11 LAWCHECK_CASES=50 LAWCHECK_EFFORT=3 ",
            "LAWCHECK_ONLY=below cargo test --test library ",
            " -- --exact test_run::a_command_has_the_settings_the_target_and_the_test\n",
            ".seed(11).cases(150).assert()",
        ],
    );
}

#[test]
fn a_command_has_the_number_of_a_random_seed() {
    let printed = printed_by(&[("LAWCHECK_SEED", "random")], || below(5).assert());
    let (_, rest) = printed.split_once(".seed(").unwrap();
    let (seed, _) = rest.split_once(')').unwrap();
    assert_has(&printed, &[&format!("LAWCHECK_SEED={seed} ")]);
}

#[test]
fn only_one_law_runs_but_a_suite_without_it_is_not_skipped() {
    let printed = printed_by(&[("LAWCHECK_ONLY", "ord.min")], || {
        for suite in [laws::ord(Domain::range(0..3)), below(5).and(short())] {
            let ids = suite.check().results.into_iter().map(|result| result.id);
            println!("{:?}", Vec::from_iter(ids));
        }
    });
    assert_has(&printed, &[r#"["ord.min"]"#, r#"["below", "short"]"#]);
}

#[test]
fn a_failure_that_effort_found_by_trying_all_cases_is_replayed_with_enough_cases() {
    let rare = || law!("rare", (n in 0..100_000) => *n * 7 != 538_097);
    let printed = printed_by(&[("LAWCHECK_EFFORT", "2")], || rare().assert());
    assert_has(&printed, &["n     = 76871", ".cases(131072).assert()"]);
    assert_eq!(result(rare().cases(131_072)).verdict, Verdict::Refuted);
}

#[test]
fn effort_multiplies_every_kind_of_budget() {
    let printed = printed_by(&[("LAWCHECK_EFFORT", "4")], || {
        let cases = |suite| result(suite).cases;
        println!(
            "{} {}",
            cases(below(u32::MAX)),
            cases(below(u32::MAX).cases(50))
        );
        println!(
            "{}",
            result(law!("all", (n in 0..200_000) => *n >= 0)).verdict
        );
        let start = Instant::now();
        cases(below(u32::MAX).time(Duration::from_millis(20)));
        println!("longer: {}", start.elapsed() >= Duration::from_millis(80));
    });
    assert_has(&printed, &["40000 200\nproved\nlonger: true"]);
}

#[test]
fn a_bad_effort_is_refused() {
    for value in ["0", "-2", "1.5", "high"] {
        let printed = printed_by(&[("LAWCHECK_EFFORT", value)], || {
            below(u32::MAX).cases(5).assert()
        });
        assert_has(
            &printed,
            &[&format!("LAWCHECK_EFFORT is {value:?}, but must be")],
        );
    }
}

#[test]
fn the_output_of_the_reported_case_comes_last_under_a_heading() {
    let printed = printed_by(&[], || {
        let noisy = |id, limit| {
            law!(id, (n in Domain::<u32>::arbitrary()) => {
                println!("saw {n}");
                *n <= limit
            })
        };
        noisy("tight", 700)
            .and(noisy("loose", u32::MAX))
            .cases(300)
            .assert();
    });
    let (_, last) = printed.split_once("---- tight on u32: output").unwrap();
    let seen = Vec::from_iter(last.lines().filter(|line| line.starts_with("saw ")));
    assert_eq!(seen, ["saw 701"]);
}

#[test]
fn failures_on_the_same_values_are_folded_into_the_first() {
    let pair = |id| law!(id, (a in 0..9, b in 0..9) => a <= b);
    let swapped = law!("swapped", (a in 0..9, b in 0..9) => a >= b);
    let other = law!("other", (a in 0..9) => *a < 5);
    let text = panic_message(|| {
        pair("first")
            .and(other)
            .and(swapped)
            .and(pair("again"))
            .assert()
    });
    assert_snapshot(
        &text,
        expect![[r#"
        refuted  first on i32   (expected to hold)
          a <= b
          a     = 1
          b     = 0
          left  = false
          right = true
          test: test_run::failures_on_the_same_values_are_folded_into_the_first (tests/library/test_run.rs:LINE)
          replay: suite.only("first").seed(0).assert();
          command: … cargo test … -- --exact test_run::failures_on_the_same_values_are_folded_into_the_first
          The same values break 2 more laws:
            refuted  swapped on i32:  a >= b,  at a = 0, b = 1
            refuted  again on i32:  a <= b

        refuted  other on i32   (expected to hold)
          *a < 5
          a     = 5
          left  = false
          right = true
          test: test_run::failures_on_the_same_values_are_folded_into_the_first (tests/library/test_run.rs:LINE)
          replay: suite.only("other").seed(0).assert();
          command: … cargo test … -- --exact test_run::failures_on_the_same_values_are_folded_into_the_first

        4 laws: 4 refuted; 4 unexpected (seed 0)
    "#]],
    );
    assert_eq!(text.matches("  left ").count(), 2);
}

#[test]
fn a_remembered_failure_says_so() {
    let suite = below(1_000).remember(folder().join("cases.txt"));
    assert_eq!(result(suite.clone()).note, None);
    assert_has(
        &result(suite).note.unwrap(),
        &["remembered from an earlier run"],
    );
}

#[test]
fn a_passing_report_names_its_laws_and_shows_some_cases() {
    let report = laws::monoid(Domain::<String>::any(), String::new(), |a, b| {
        format!("{a}{b}")
    })
    .check();
    assert_has(
        &report.to_string(),
        &[
            "semigroup.associative on String, 10000 cases",
            "monoid.identity on String",
            "tried: a = \"",
        ],
    );
    for result in &report.results {
        assert_eq!(result.samples.len(), 3);
        assert!(result.samples.iter().all(|sample| sample.len() < 400));
    }
}

#[test]
fn a_debug_that_panics_costs_only_the_samples() {
    struct Shy;
    impl std::fmt::Debug for Shy {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            unimplemented!()
        }
    }
    let found = result(law!("any", (_ in Domain::range(0..9).map(|_| Shy)) => true));
    assert!(found.is_ok() && found.samples.is_empty(), "{found}");
}

#[test]
fn a_weak_pass_is_counted_and_warned_of() {
    let report = short().and(below(u32::MAX)).check();
    assert_eq!((report.totals().passed, report.totals().weak), (2, 1));
    assert!(!result(short().strict()).weak);
    let printed = printed_by(&[], || short().assert());
    assert_has(
        &printed,
        &[
            "lawcheck: in test_run::",
            "short on Vec<u8>: A weak pass.",
            "1 passed (1 weak)",
        ],
    );
}
