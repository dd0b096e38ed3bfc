//! `lawcheck audit`: selection, repeatability and the text report.

use std::io;

use expect_test::expect;
use itertools::Itertools;
use lawcheck::engine::Verdict;

use crate::snapshot::assert_snapshot;
use crate::support::{Folder, Run, UNION, assert_has, lawcheck, report};

fn ids(arguments: &str) -> Vec<String> {
    let json = lawcheck(&format!("{arguments} --cases 1 --format json")).stdout;
    let results = lawcheck::report::Report::from_json(&json).unwrap().results;
    results
        .into_iter()
        .map(|result| result.id)
        .sorted()
        .collect()
}

#[test]
fn filters_repeat_and_leave_out_laws_without_their_axis() {
    assert_eq!(
        ids("audit --law semiring.* --law algebra.u* --semiring boolean --monad bag --monad set"),
        ["algebra.union/boolean/bag", "algebra.union/boolean/set"]
    );
}

#[test]
fn a_repeated_filter_runs_each_cell_once() {
    assert_eq!(
        ids(
            "audit --law horner.generic --law horner.gen* --semiring boolean --semiring boolean --monad bag --shape 1+a*x*a*x --shape 1+a*x*a*x"
        ),
        ["horner.generic/boolean/bag/1 + a*x*a*x"]
    );
}

#[test]
fn an_exercise_selects_its_laws() {
    let found = report("audit --exercise 12 --semiring sum-product --monad set --shape list");
    assert!(
        found
            .results
            .iter()
            .all(|result| result.exercises.contains(&12))
    );
    let horner = found.get("horner.generic/sum-product/set/list").unwrap();
    assert_eq!(horner.verdict, Verdict::Refuted);
}

#[test]
fn the_same_call_gives_the_same_bytes_on_any_number_of_threads() {
    let call = "audit --law algebra.* --law distributivity.* --monad set --semiring f64 --semiring lex-best --seed 7 --format json";
    let alone = lawcheck(&format!("{call} --jobs 1")).stdout;
    assert_has(&alone, &["\"seed\":7", "\"refuted\""]);
    assert_eq!(alone, lawcheck(&format!("{call} --jobs 3")).stdout);
}

#[test]
fn a_random_seed_is_reported_and_gives_the_run_again() {
    let [first, second] = [(); 2].map(|()| report(&format!("{UNION} --seed random")));
    assert_ne!(first.seed, second.seed);
    assert_eq!(first, report(&format!("{UNION} --seed {}", first.seed)));
}

#[test]
fn a_narrow_selection_prints_its_counterexamples() {
    let text = lawcheck(UNION).exits(0);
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

        6 cells: 5 passed, 1 refuted; all as expected (seed 0)
    "#]],
    );
    assert_has(
        &text,
        &[
            "\nalgebra.union  s  ·\n",
            "s fails only on set",
            "6 cells",
            "1 refuted; all as expected",
        ],
    );
    assert!(!text.contains('\x1b'), "a pipe gets no colour");
}

#[test]
fn colour_can_be_forced() {
    let folder = Folder::new();
    let mut command = folder.command(UNION);
    let text = Run::of(command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR")).exits(0);
    assert_has(&text, &["\x1b[31mrefuted\x1b[0m"]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for call in [UNION, &format!("{UNION} --format html"), "list", "--help"] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let folder = Folder::new();
        let run = Run::of(folder.command(call).stdout(writer));
        assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{call}");
    }
}

#[test]
fn exercise_10_has_the_law_that_its_answer_rests_on() {
    let report = report("audit --exercise 10 --semiring boolean --monad list");
    assert!(report.get("algebra.return/boolean/list").is_some());
}
