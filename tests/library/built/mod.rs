//! `built!`: the values that a type's own calls can build.

mod api;
mod pasting;

use std::hash::{Hash, Hasher};
use std::path::Path;

use expect_test::expect;
use lawcheck::{Domain, Suite, Verdict, built, contracts, law};

use crate::snapshot::assert_snapshot;
use crate::{assert_has, result, witness};
use api::{Doc, Stack};

/// Its `Hash` forgets that two fractions may be equal, and its `==` panics on a zero denominator.
#[derive(Debug, Eq)]
struct Ratio(i32, i32);

impl Ratio {
    fn new(n: i32, d: i32) -> Self {
        let divisor = (1..=d)
            .rfind(|k| n % k == 0 && d % k == 0)
            .expect("d is positive");
        Self(n / divisor, d / divisor)
    }

    fn new_raw(n: i32, d: i32) -> Self {
        Self(n, d)
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        assert!(self.1 != 0 && other.1 != 0, "a denominator is zero");
        self.0 * other.1 == other.0 * self.1
    }
}

impl Hash for Ratio {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0, self.1).hash(state);
    }
}

fn ratios() -> Domain<Ratio> {
    built!(|ratios| {
        (n in -99..99, d in -99..99) => Ratio::new(n, d),
        (n in -99..99, d in -99..99) => Ratio::new_raw(n, d),
        (r in ratios) => Ratio::new(r.1, r.0),
    })
}

fn stacks() -> Domain<Stack<u8>> {
    built!(|stacks| {
        () => Stack::empty(),
        (mut stack in stacks, n in Domain::<u8>::any()) => { stack.push(n); stack },
        (mut stack in stacks) => stack.0.pop().map(|_| stack),
    })
}

#[test]
fn a_panic_is_reported_once_and_hides_no_other_fault() {
    let plain = contracts!(ratios()).cases(2_000).check();
    assert_eq!(plain.totals().panicked, plain.results.len());
    let suite = contracts!(ratios()).cases(2_000).continue_after_panics();
    assert_snapshot(
        &suite.check().verdict_text(),
        expect![[r#"
            panicked  no-panic on Ratio   (expected to hold)
              no case panics
              a = Ratio::new(0, 1)   // Ratio(0, 1)   (or any other value tried)
              b = Ratio::new_raw(0, 0)   // Ratio(0, 0)
              panic: a denominator is zero (at tests/library/built/mod.rs:LINE)
              This was found while checking partial-eq.symmetric. The search went on without the cases that panic at this place.
              replay: suite.only("partial-eq.symmetric").seed(0).cases(2000).continue_after_panics().assert();

            refuted  hash.eq on Ratio   (expected to hold)
              a == b ⇒ hash(a) = hash(b), call for call
              a     = Ratio::new(0, 1)   // Ratio(0, 1)
              b     = Ratio::new_raw(0, -1)   // Ratio(0, -1)
              left  = [write_i32(0), write_i32(1)]
              right = [write_i32(0), write_i32(-1)]
              replay: suite.only("hash.eq").seed(0).cases(2000).continue_after_panics().assert();

            6 cells: 4 passed (4 weak), 1 refuted, 1 panicked; 2 unexpected (seed 0, budget 2000)
        "#]],
    );
    let verdicts =
        |suite: Suite| Vec::from_iter(suite.check().results.into_iter().map(|r| (r.id, r.verdict)));
    assert_eq!(verdicts(suite.clone().isolated()), verdicts(suite));
}

#[test]
fn each_place_that_panics_is_reported_and_leaves_no_proof() {
    let twice = law!("digits", (n in 0..10_u8) => {
        assert!(*n != 3, "three");
        assert!(*n != 5, "five");
    });
    let in_map = law!("mapped", (n in Domain::range(0..10_u8).map(|n| 9 / n)) => *n < 10);
    let results = twice.and(in_map).continue_after_panics().check().results;
    assert_eq!(
        Vec::from_iter(
            results
                .iter()
                .map(|r| format!("{} {}", r.verdict, r.title()))
        ),
        [
            "panicked no-panic on u8",
            "panicked no-panic on u8 #2",
            "passed digits on u8",
            "panicked no-panic on u8 #3",
            "passed mapped on u8",
        ]
    );
}

#[test]
fn shrinking_drops_steps_and_prefers_the_earlier_constructor() {
    let has_no_pair = law!("pair", (stack in stacks()) => !stack.0.ends_with(&[9, 9]));
    assert_snapshot(
        &result(has_no_pair).to_string(),
        expect![[r#"
        refuted  pair on Stack<u8>   (expected to hold)
          !stack.0.ends_with(&[9, 9])
          stack = { let mut stack = Stack::<u8>::empty(); stack.push(9_u8); stack.push(9_u8); stack }   // Stack([9, 9])
          left  = false
          right = true
          replay: suite.only("pair").seed(0).assert();
    "#]],
    );

    let docs = built!(|_| {
        (a in 0..9_u8, b in 0..9_u8) => Doc::whole(a + b),
        (a in 0..9_u8) => Doc::float(a),
        () => Doc::Empty,
    });
    assert_eq!(
        witness(law!("never", (_ in docs) => false)),
        ["Doc::whole(0_u8 + 0_u8)"]
    );
    let is_whole = |doc: &Doc| matches!(doc, Doc::Whole(_));
    assert_eq!(
        witness(law!("whole", (doc in docs) => is_whole(doc))),
        ["Doc::float(0_u8)"]
    );
}

#[test]
fn a_long_chain_is_built_though_some_steps_give_no_value() {
    let [value] = &witness(law!("shallow", (stack in stacks()) => stack.0.len() < 70))[..] else {
        panic!("the law has one variable");
    };
    assert_eq!(
        (
            value.matches("push(0_u8)").count(),
            value.matches("pop").count()
        ),
        (70, 0)
    );
}

#[test]
fn steps_nest_on_either_side() {
    fn depth_on_right(doc: &Doc) -> usize {
        match doc {
            Doc::Many(items) => 1 + depth_on_right(&items[1]),
            _ => 0,
        }
    }
    let trees = built!(|trees| {
        () => Doc::Empty,
        (a in trees, b in trees) => Doc::Many(vec![a, b]),
    });
    let nested = "Doc::Many(vec![Doc::Empty, ".repeat(4) + "Doc::Empty" + &"])".repeat(4);
    assert_eq!(
        witness(law!("flat", (tree in trees) => depth_on_right(tree) < 4)),
        [nested]
    );
}

#[test]
fn a_call_that_never_gives_a_value_is_named_and_weakens_the_pass() {
    let numbers = built!(|numbers| {
        (n in Domain::<u32>::any()) => n,
        (text in Domain::like(["x"])) => format!("{text}!").parse(),
        (n in numbers) => n / std::hint::black_box(0),
    });
    let found = result(law!("any", (_n in numbers) => true));
    assert!(found.weak);
    assert_snapshot(
        &found.note.unwrap(),
        expect![[
            r#"A weak pass. No _n with more than 0 parts got past the domain's filters or its type's own checks, of values with up to 4097. Build valid values with `map` or `flat_map`, so that fewer are turned away. The call `(text in Domain::like(["x"])) => format!("{text}!").parse()` never gave a value. The call `(n in numbers) => n / std::hint::black_box(0)` never gave a value; it panicked with "attempt to divide by zero"."#
        ]],
    );
    assert!(!result(law!("any", (_stack in stacks()) => true)).weak);
}

#[test]
fn only_constructors_can_give_a_proof() {
    let halves = built!(|_| { (n in 0..=255_u8) => n.is_multiple_of(2).then_some(n / 2) });
    assert_eq!(
        result(law!("small", (n in halves) => *n < 128)).verdict,
        Verdict::Proved
    );
    let counted = built!(steps = 3, |counts| { () => 0_u8, (n in counts) => n + 1 });
    assert_eq!(
        result(law!("small", (n in counted) => *n < 4)).verdict,
        Verdict::Passed
    );
    assert_eq!(
        witness(law!("smaller", (n in counted) => *n < 3)),
        ["((0_u8 + 1) + 1) + 1"]
    );
}

#[test]
fn literals_of_the_source_reach_the_arguments_of_a_step() {
    let sums = built!(|sums| {
        () => Stack::empty(),
        (mut stack in sums, n in Domain::<u64>::any()) => { stack.push(n); stack },
    });
    let found = result(law!("plain", (stack in sums) => !stack.0.contains(&48_151_623)));
    assert_has(&found.note.unwrap(), &["by trying 48151623"]);
}

#[test]
fn a_remembered_case_is_found_again_after_the_calls_were_reordered() {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join("built-cases.txt");
    let _ = std::fs::remove_file(&file);
    let small = |stacks: Domain<Stack<u8>>| {
        law!("small", (stack in stacks) => !stack.0.starts_with(&[200, 7])).remember(&file)
    };
    let first = witness(small(stacks()).cases(200_000));
    let reordered = built!(|stacks| {
        () => Stack::empty(),
        (mut stack in stacks) => stack.0.pop().map(|_| stack),
        (mut stack in stacks, n in Domain::<u8>::any()) => { stack.push(n); stack },
    });
    assert_eq!(witness(small(reordered).cases(1)), first);
}

#[test]
fn a_map_shows_the_calls_as_its_source_and_a_corner_shows_itself() {
    let answers = stacks().map(|stack| stack.0.contains(&7));
    let found = result(law!("no seven", (has_seven in answers) => !has_seven));
    let source = found.counterexample.unwrap().bindings.remove(0).source;
    assert_has(&source.unwrap(), &["stack.push(7_u8)"]);

    let digits = built!(|_| { (n in 0..9_u8) => n + 1 }).with([50]);
    assert_eq!(witness(law!("small", (n in digits) => *n < 50)), ["50"]);
    assert_eq!(
        witness(law!("small", (n in digits) => *n != 5)),
        ["4_u8 + 1"]
    );
}

#[test]
fn under_isolation_a_call_that_aborts_is_shown() {
    let counts = built!(|counts| {
        () => 0_u32,
        (n in counts, m in 0..9_u32) => if m == 5 { std::process::abort() } else { n + m },
    });
    let found = result(law!("any", (_n in counts) => true).isolated());
    assert_eq!(found.verdict, Verdict::Panicked);
    assert_has(&found.to_string(), &["let m = 5_u32;"]);
}

#[test]
fn a_known_panic_must_come_and_excuses_no_other() {
    let divides = law!("divides", (n in 0..100_u32) => 100 / n <= 100);
    assert!(
        divides
            .clone()
            .known_panic("divide by zero")
            .check()
            .is_ok()
    );
    let other = divides.known_panic("overflow").check();
    let verdicts = Vec::from_iter(other.unexpected().map(|result| result.verdict));
    assert_eq!(
        verdicts,
        [lawcheck::Verdict::Panicked, lawcheck::Verdict::Passed]
    );
}
