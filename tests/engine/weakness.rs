//! A pass says how much it saw, and when that was little.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;
use std::rc::Rc;
use std::thread;
use std::time::Duration;

use itertools::Itertools;
use lawcheck::engine::{Finding, Property};
use lawcheck::report::CellResult;
use lawcheck::{Domain, Suite, Verdict, for_all, law, laws};

use crate::{Expr, run};

#[track_caller]
fn assert_weak(property: &Property, cause: &str, remedy: &str) {
    let Finding {
        verdict,
        weak,
        note,
        ..
    } = run(property);
    let note = note.unwrap_or_default();
    assert_eq!((verdict, weak), (Verdict::Passed, true), "{note}");
    assert!(note.starts_with("A weak pass."), "{note}");
    assert!(note.contains(cause) && note.contains(remedy), "{note}");
}

#[test]
fn effort_counts_the_cases_turned_away_and_the_largest_that_was_not() {
    let lists = Domain::<Vec<u8>>::arbitrary();
    let finding = run(&for_all!((v in lists) if v.len() <= 12 => true));
    assert!(finding.effort.tried > finding.cases);
    assert_eq!(finding.effort.largest, 12);
    assert_eq!((finding.weak, finding.note), (false, None));
}

#[test]
fn a_pass_on_only_tiny_values_is_weak() {
    let terms = Expr::domain(8);
    let shallow = for_all!((term in terms) if term.depth() < 3 => true);
    assert_weak(&shallow, "No term with more than", "`flat_map`");
    let rare_items = Domain::<u32>::arbitrary()
        .filter(|n| n.wrapping_mul(0x9E37_79B9).rotate_left(9) % 5_003 == 77)
        .vec();
    assert_weak(
        &for_all!((_v in rare_items) => true),
        "No _v with more than",
        "`map`",
    );
}

#[test]
fn a_pass_far_short_of_its_budget_is_weak() {
    let numbers = Domain::<u64>::arbitrary();
    let is_rare = |n: &u64| n.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(20) % 97 == 1;
    let rare = for_all!((n in numbers) if is_rare(n) => true);
    assert_weak(&rare, "cases met the premise", "`map`");
}

#[test]
fn a_pass_on_a_type_with_unseen_insides_is_weak() {
    let lists = Domain::<Vec<(u8, u32, u8)>>::arbitrary();
    assert_weak(
        &for_all!((_v in lists) => true),
        "`Vec<(u8, u32, u8)>`",
        "`Domain::any()`",
    );
}

#[test]
fn the_families_on_standard_types_are_not_weak() {
    for suite in [
        laws::ord(Domain::<u8>::arbitrary()),
        laws::ord(Domain::<String>::arbitrary()),
        laws::ord(Domain::<Option<i64>>::arbitrary()),
        laws::ord(Domain::<Duration>::arbitrary()),
        laws::hash(Domain::<Vec<u32>>::arbitrary()),
        laws::hash(Domain::<BTreeMap<u64, String>>::any()),
        laws::partial_ord(Domain::<f64>::arbitrary()),
        laws::semilattice(Domain::<BTreeSet<i32>>::arbitrary(), |a, b| a | b),
    ] {
        suite.strict().assert();
    }
}

#[test]
fn strict_makes_a_weak_pass_inconclusive() {
    let lists = Domain::<Vec<(u8, u32, u8)>>::arbitrary();
    let result = law!("any", (_v in lists) => true)
        .strict()
        .check()
        .results
        .remove(0);
    assert_eq!(result.verdict, Verdict::Inconclusive);
    assert!(result.note.unwrap().contains("could not see inside"));
}

#[test]
fn time_takes_the_place_of_cases() {
    let numbers = Domain::<u64>::arbitrary();
    let suite = || law!("any", (_a in numbers, _b in numbers) => true).cases(5);
    let timed = suite().time(Duration::from_millis(300)).check();
    assert!(timed.results[0].cases > 5);
    let none = suite().time(Duration::ZERO).check();
    assert_eq!(none.results[0].verdict, Verdict::Inconclusive);
}

#[test]
fn a_note_that_many_laws_share_is_told_once() {
    let lists = Domain::<Vec<(u8, u32, u8)>>::arbitrary();
    let text = laws::eq(lists).cases(300).check().to_string();
    assert_eq!(text.matches("could not see inside").count(), 1, "{text}");
    assert!(text.contains("The same note goes for") && text.contains("eq.reflexive"));
}

/// The result of a law on two values of `numbers`, each case of which takes a millisecond.
fn slowly<T: Copy + Debug + 'static>(
    numbers: Domain<T>,
    millis: u64,
    holds: fn(T) -> bool,
) -> CellResult {
    let suite = law!("slow", (a in numbers, _b in numbers) => {
        thread::sleep(Duration::from_millis(1));
        holds(*a)
    });
    suite
        .time(Duration::from_millis(millis))
        .check()
        .results
        .remove(0)
}

#[test]
fn an_enumeration_that_the_time_cuts_short_is_weak() {
    let cut = slowly(Domain::<u8>::arbitrary(), 50, |a| a < 200);
    assert_eq!(cut.verdict, Verdict::Passed);
    assert!(
        cut.note
            .unwrap()
            .starts_with("A weak pass. The time ran out before all 65536 cases")
    );
    let whole = slowly(Domain::range(0..5), 60_000, |a| a < 200);
    assert_eq!((whole.verdict, whole.cases), (Verdict::Proved, 25));
}

#[test]
fn under_a_time_limit_a_small_domain_comes_to_its_corners_as_soon_as_a_large_one() {
    fn cases_to_refute<T: Copy + Debug + Into<u64> + 'static>(numbers: Domain<T>) -> u64 {
        let suite = law!("small", (a in numbers, _b in numbers) => (*a).into() < 200);
        let result = suite
            .time(Duration::from_secs(60))
            .check()
            .results
            .remove(0);
        assert_eq!(result.verdict, Verdict::Refuted);
        result.cases
    }
    let large = cases_to_refute(Domain::<u32>::arbitrary());
    assert!(cases_to_refute(Domain::<u8>::arbitrary()) <= large);
    // What those phases miss, the enumeration still finds.
    let bytes = Domain::<u8>::arbitrary();
    let needle = law!("needle", (a in bytes, b in bytes) => (*a, *b) != (201, 77));
    assert!(!needle.time(Duration::from_secs(60)).check().is_ok());
}

#[test]
fn long_lists_that_the_clock_cut_are_noted_and_weaken_only_a_timed_search() {
    let lists = Domain::<Vec<u32>>::arbitrary();
    let is_distinct_run = |v: &[u32]| v.len() > 500 && v.iter().all_unique();
    let slow = for_all!((v in lists) => {
        if is_distinct_run(v) {
            thread::sleep(Duration::from_millis(420));
        }
        v.len() < 2_000
    });
    let finding = run(&slow);
    assert_eq!((finding.verdict, finding.weak), (Verdict::Passed, false));
    assert!(finding.note.unwrap().contains("none had more than"));

    let timed = law!("timed", (v in lists) => {
        thread::sleep(Duration::from_micros(200));
        v.len() < 2_000
    });
    let report = timed.time(Duration::from_millis(1_500)).strict().check();
    assert_eq!(report.results[0].verdict, Verdict::Inconclusive);
    assert!(report.to_string().contains("The time ran out"), "{report}");
}

#[test]
fn shrinking_keeps_to_the_time_limit() {
    // Each failing case takes longer than the whole limit, so their number shows whether it is kept.
    let calls_after_failing = |suite: &dyn Fn(Rc<dyn Fn(bool) -> bool>) -> Suite| {
        let calls = Rc::new(Cell::new(0));
        let counter = Rc::clone(&calls);
        let slowly = move |holds: bool| {
            counter.set(counter.get() + u32::from(!holds || counter.get() > 0));
            thread::sleep(Duration::from_millis(if holds { 0 } else { 510 }));
            holds
        };
        let report = suite(Rc::new(slowly))
            .time(Duration::from_millis(500))
            .check();
        assert!(
            report.to_string().contains("Shrinking was cut off"),
            "{report}"
        );
        calls.get()
    };
    let (lists, numbers) = (Domain::<Vec<u8>>::arbitrary(), Domain::<u64>::arbitrary());
    assert!(calls_after_failing(&|slowly| law!("short", (v in lists) => slowly(v.len() < 2))) < 5);
    assert!(calls_after_failing(&|slowly| law!("small", (n in numbers) => slowly(*n < 99))) < 5);
}
