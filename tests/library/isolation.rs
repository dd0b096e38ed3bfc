//! Code under test that aborts, overflows its stack or never returns.

#[cfg(unix)]
mod helpers;

use std::hint::black_box;
use std::time::Duration;
use std::{process, thread};

use lawcheck::{Domain, Suite, Verdict, law, laws};

use crate::{assert_has, printed_by, result, witness};

fn numbers() -> Domain<u32> {
    Domain::<u32>::arbitrary()
}

type Fault = fn() -> bool;

fn from_1000(fault: Fault) -> Suite {
    law!("small", (n in numbers()) => *n < 1000 || fault())
}

fn overflow() -> bool {
    black_box(true) && black_box(overflow())
}

fn hang() -> bool {
    loop {
        thread::park();
    }
}

#[track_caller]
fn assert_dies(suite: Suite, input: &str, cause: &str) {
    let result = result(suite);
    assert_eq!(result.verdict, Verdict::Panicked, "{result}");
    assert_has(&result.to_string(), &[&format!("n = {input}\n"), cause]);
}

#[test]
fn each_kind_of_death_gives_its_cause_and_the_smallest_input() {
    let faults: [(Fault, &str); 5] = [
        (|| process::abort(), "the process ended with"),
        (|| process::exit(0), "exit status: 0"),
        (overflow, "the stack overflowed"),
        (
            || black_box(vec![1_u8; 1 << 60]).is_empty(),
            "an allocation failed",
        ),
        (|| panic!("an ordinary panic"), "an ordinary panic"),
    ];
    for (fault, cause) in faults {
        assert_dies(from_1000(fault).isolated(), "1000", cause);
    }
}

#[test]
fn a_hang_is_shrunk_and_a_slow_case_is_not_taken_for_one() {
    let timeout = Duration::from_secs(1);
    assert_dies(from_1000(hang).timeout(timeout), "1000", "within 1s");

    let slow_then_stuck = law!("slow", (n in Domain::of([0, 1, 2])) => match n {
        0 => true,
        1 => {
            thread::sleep(timeout / 5);
            true
        }
        _ => hang(),
    });
    assert_dies(slow_then_stuck.timeout(timeout), "2", "within 1s");
}

#[test]
fn a_death_does_not_shrink_into_another() {
    let two_faults = law!("two", (n in numbers()) => match n {
        0..500 => true,
        500..1000 => n % 7 != 3 || process::abort(),
        _ => overflow(),
    });
    let text = result(two_faults.isolated()).to_string();
    let overflowed = text.contains("the stack overflowed");
    assert_has(
        &text,
        &[if overflowed {
            "n = 1000\n"
        } else {
            "n = 500\n"
        }],
    );
}

#[test]
fn a_death_in_a_map_shows_the_source() {
    let fragile = numbers().map(|n| n < 1000 || overflow());
    assert_eq!(
        witness(law!("any", (_b in fragile) => true).isolated()),
        ["1000"]
    );
}

#[test]
fn the_other_laws_run_and_find_what_they_would_without_isolation() {
    let others = || {
        let words = Domain::<String>::arbitrary();
        let sums = laws::monoid(Domain::<i32>::arbitrary(), 0, |a, b| a.saturating_add(*b));
        laws::ord(words).and(sums).cases(500)
    };
    let all = from_1000(overflow).and(others()).isolated().check().results;
    assert_eq!(all[0].verdict, Verdict::Panicked);
    assert_has(all[0].replay.as_ref().unwrap(), &[".isolated()"]);
    let plain = others().check().results;
    assert_eq!(plain.len(), all.len() - 1);
    for (isolated, plain) in all[1..].iter().zip(plain) {
        assert_eq!(
            (isolated.verdict, isolated.cases, &isolated.counterexample),
            (plain.verdict, plain.cases, &plain.counterexample)
        );
    }
}

#[test]
fn a_death_between_cases_or_just_once_is_still_a_failure() {
    #[derive(Debug)]
    struct Bomb;
    impl Drop for Bomb {
        fn drop(&mut self) {
            process::abort();
        }
    }
    let bombs = Domain::of([0]).map(|_| Bomb);
    let dropped = result(law!("any", (_b in bombs) => true).isolated());
    assert_eq!(dropped.verdict, Verdict::Panicked);
    assert_has(&dropped.to_string(), &["no input is known"]);

    let id = std::env::var("LAWCHECK_ISOLATED_BY").unwrap_or(process::id().to_string());
    let marker = format!("{}/died-{id}", env!("CARGO_TARGET_TMPDIR"));
    let path = marker.clone();
    let once = law!("once", (_n in Domain::of([0])) =>
        std::fs::File::create_new(&path).is_err() || process::abort());
    let flaky = result(once.isolated());
    std::fs::remove_file(marker).unwrap();
    assert_eq!(flaky.verdict, Verdict::Panicked);
    assert_has(&flaky.to_string(), &["did not come again"]);
}

#[test]
fn a_law_that_a_child_cannot_reach_does_not_pass() {
    let check = || result(from_1000(|| true).isolated());
    let named = thread::Builder::new().name("no test".to_owned());
    for thread in [thread::spawn(check), named.spawn(check).unwrap()] {
        let result = thread.join().unwrap();
        assert_eq!(result.verdict, Verdict::Inconclusive);
        assert_has(&result.to_string(), &["could not be isolated"]);
    }
}

#[test]
fn the_variable_isolates_whatever_the_seed() {
    let variables = [("LAWCHECK_ISOLATE", "1"), ("LAWCHECK_SEED", "random")];
    let printed = printed_by(&variables, || from_1000(overflow).assert());
    assert_has(&printed, &["n = 1000\n", "the stack overflowed"]);
    let refused = printed_by(&[("LAWCHECK_ISOLATE", "maybe")], || ());
    assert_has(&refused, &["LAWCHECK_ISOLATE is \"maybe\""]);
}

#[test]
fn without_isolation_a_long_case_is_named_once() {
    let printed = printed_by(&[], || {
        let sleep = || thread::sleep(Duration::from_secs(14));
        law!("sleepy", (_n in Domain::of([0_u8])) => { sleep(); true }).assert();
    });
    assert_has(&printed, &["a case of sleepy on u8", "LAWCHECK_ISOLATE=1"]);
    assert_eq!(printed.matches("has run for 10 s").count(), 1);
}

#[test]
fn no_law_gets_the_verdict_of_another_that_the_child_came_to_in_its_place() {
    // This is the order of a `HashMap` at its worst: it differs between parent and child.
    let is_child = std::env::var_os("LAWCHECK_ISOLATED_BY").is_some();
    let mut operations: [fn(u8, u8) -> u8; 2] = [u8::max, u8::wrapping_sub];
    let mut needles = [None, Some((201, 77))];
    if is_child {
        operations.reverse();
        needles.reverse();
    }
    let families =
        operations.map(|op| laws::semigroup(Domain::range(0..9), move |a, b| op(*a, *b)));
    let bytes = Domain::<u8>::arbitrary();
    let rare =
        needles.map(|needle| law!("rare", (a in bytes, b in bytes) => Some((*a, *b)) != needle));
    for pair in [families, rare] {
        let [lawful, unlawful] = pair.map(|suite| result(suite.isolated()));
        if !is_child {
            assert_eq!(unlawful.verdict, Verdict::Refuted);
            assert_eq!(lawful.verdict, Verdict::Inconclusive);
            assert_has(&lawful.note.unwrap(), &["child process", "`HashMap`"]);
        }
    }
}

#[test]
fn a_loop_with_a_fixed_order_gives_each_law_its_verdict() {
    let operations: [fn(u8, u8) -> u8; 3] = [u8::max, u8::wrapping_sub, |_, _| process::abort()];
    let verdicts = operations.map(|op| {
        result(laws::semigroup(Domain::range(0..9), move |a, b| op(*a, *b)).isolated()).verdict
    });
    assert_eq!(
        verdicts,
        [Verdict::Proved, Verdict::Refuted, Verdict::Panicked]
    );
}

#[test]
fn under_a_time_limit_the_parent_tries_no_case_that_its_child_has_not() {
    // Only the child is slow, so by the clock the parent would go on to a case that aborts.
    let is_child = std::env::var_os("LAWCHECK_ISOLATED_BY").is_some();
    let pause = Duration::from_millis(if is_child { 20 } else { 0 });
    let suite = law!("small", (n in numbers()) => {
        thread::sleep(pause);
        *n < 200 || process::abort()
    });
    let found = result(suite.time(Duration::from_millis(500)).isolated());
    assert_eq!(found.verdict, Verdict::Passed, "{found}");
    assert!(found.cases <= 25, "{found}");
}

#[test]
fn an_isolated_suite_may_run_inside_a_case_of_another() {
    let flags = Domain::<bool>::arbitrary;
    let outer = law!("outer", (_a in flags()) => {
        law!("inner", (_b in flags()) => true).isolated().check().is_ok()
    });
    assert_eq!(result(outer.isolated()).verdict, Verdict::Proved);
    assert_dies(
        from_1000(overflow).isolated(),
        "1000",
        "the stack overflowed",
    );
}

#[test]
fn a_child_sees_the_results_of_earlier_suites_and_skips_the_earlier_laws_of_its_own() {
    let below = |limit: u32| law!("below", (n in 0..9_u32) => *n < limit);
    let first = below(9).and(below(4)).isolated().check();
    let limit = first.results[1].counterexample.as_ref().unwrap().bindings[0]
        .value
        .clone();
    let second = below(9).and(below(9)).and(below(2).named(&limit));
    let verdicts = second
        .isolated()
        .check()
        .results
        .into_iter()
        .map(|r| r.verdict);
    assert_eq!(
        Vec::from_iter(verdicts),
        [Verdict::Proved, Verdict::Proved, Verdict::Refuted]
    );
}
