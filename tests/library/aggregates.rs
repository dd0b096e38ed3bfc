//! `laws::aggregate`, on sums, maxima, texts and a mean.

use expect_test::expect;
use lawcheck::{Domain, Suite, Verdict, approx, laws};

use crate::snapshot::assert_snapshot;
use crate::{assert_found, assert_has, refuted, result};

/// The aggregate whose `push` and `merge` are both `join`.
fn folded<S: Clone + PartialEq + std::fmt::Debug + 'static>(
    items: Domain<S>,
    start: S,
    join: fn(&S, &S) -> S,
) -> Suite {
    let push = move |state: &mut S, item: &S| *state = join(state, item);
    laws::aggregate(
        items,
        move || start.clone(),
        push,
        move |state, other| push(state, &other),
        S::clone,
    )
    .cases(1_000)
}

#[test]
fn the_report_says_whether_order_and_repeats_matter() {
    let sums = folded(Domain::<u64>::any(), 0, |a, b| a.wrapping_add(*b));
    let maxima = folded(Domain::<u64>::any(), 0, |a, b| *a.max(b));
    let texts = folded(Domain::<String>::any(), String::new(), |a, b| {
        format!("{a}{b}")
    });
    for (suite, matters) in [
        (&sums, &["aggregate.repeats"][..]),
        (&maxima, &[]),
        (&texts, &["aggregate.order", "aggregate.repeats"]),
    ] {
        assert_eq!(refuted(suite.clone()), matters);
        assert!(suite.check().is_ok() && suite.check().totals().weak == 0);
    }
    assert_snapshot(
        &result(sums.only("aggregate.repeats")).to_string(),
        expect![[r#"
            refuted  aggregate.repeats on u64   (an optional law)
              pushing before, xs, xs, after = pushing before, xs, after
              before = []   (or any other value tried)
              xs     = [1]
              after  = []   (or any other value tried)
              left   = 2
              right  = 1
              The result counts repeats, so each item must be pushed exactly once.
              replay: suite.only("aggregate.repeats").seed(0).cases(1000).assert();
        "#]],
    );
    assert_has(
        &result(maxima.only("aggregate.repeats")).note.unwrap(),
        &["Repeats did not count"],
    );
    assert_has(
        &result(texts.only("aggregate.order")).note.unwrap(),
        &["depends on the order"],
    );
}

/// A running mean. With the fault, merging two empty parts divides zero by zero.
fn means(has_fault: bool) -> Suite {
    let merge = move |(count, mean): &mut (f64, f64), (more, other): (f64, f64)| {
        *count += more;
        if has_fault || *count > 0.0 {
            *mean += (other - *mean) * more / *count;
        }
    };
    let push = move |state: &mut _, &x: &f64| merge(state, (1.0, x));
    laws::aggregate(
        Domain::range(0.0..1e3),
        || (0.0, 0.0),
        push,
        merge,
        |&(_, mean)| approx(mean, 1e-6),
    )
    .cases(1_000)
}

#[test]
fn empty_parts_are_merged_too() {
    means(false).must_hold("aggregate.order").strict().assert();
    assert_snapshot(
        &result(means(true).only("aggregate.merge")).to_string(),
        expect![[r#"
            refuted  aggregate.merge on (f64, f64)   (expected to hold)
              merging the parts = pushing all their items in order
              parts = merge([], [])
              left  = NaN
              right = 0.0
              replay: suite.only("aggregate.merge").seed(0).cases(1000).assert();
        "#]],
    );
}

#[test]
fn a_merge_that_is_wrong_only_on_a_merged_part_or_before_a_push_is_found() {
    let counters = |merge: fn(&mut (u64, u64), (u64, u64)), push: fn(&mut (u64, u64), &u8)| {
        laws::aggregate(
            Domain::<u8>::any(),
            || (0, 0),
            push,
            merge,
            |state| state.0 + state.1,
        )
    };
    // The first number counts the part's own items, and the second those that were merged into it.
    let loses_merged = counters(|own, other| own.1 += other.0, |own, _| own.0 += 1);
    let push_resets = counters(
        |own, other| own.1 += other.0 + other.1,
        |own, _| *own = (own.0 + 1, 0),
    );
    assert_found(loses_merged, "aggregate.merge");
    assert_found(push_resets, "aggregate.merge");
}

#[test]
fn a_read_that_sees_nothing_gives_a_weak_pass() {
    let blind = laws::aggregate(
        Domain::<u8>::any(),
        || 0_u32,
        |n, _| *n += 1,
        |_, _| {},
        |_| None::<u8>,
    );
    let found = result(blind.only("aggregate.merge").cases(500));
    assert!(found.verdict == Verdict::Passed && found.weak, "{found}");
}

#[test]
fn a_repeat_may_show_only_in_later_items() {
    // The state has the number of items, the greatest, and the position where that first came.
    let push = |state: &mut (usize, u8, usize), &item: &u8| {
        if item > state.1 {
            (state.1, state.2) = (item, state.0);
        }
        state.0 += 1;
    };
    let first_maximum = laws::aggregate(
        Domain::any(),
        || (0, 0, 0),
        push,
        |_, _| {},
        |state| state.2,
    );
    let report = first_maximum.only("aggregate.repeats").check();
    assert_eq!(report.results[0].verdict, lawcheck::Verdict::Refuted);
}

#[test]
fn an_optional_law_that_saw_one_result_gives_no_answer_and_fails_if_strict() {
    let blind = laws::aggregate(Domain::<u8>::any(), || (), |_, _| {}, |_, _| {}, |_| 0);
    let order = blind.only("aggregate.order").cases(500);
    let note = order.check().results[0].note.clone().unwrap();
    assert!(note.starts_with("A weak pass."), "{note}");
    assert!(!order.strict().check().is_ok());
}
