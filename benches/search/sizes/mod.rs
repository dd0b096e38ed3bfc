//! False laws that need a long list somewhere in a value, beside proptest's `prop_recursive` and `vec`.

mod laws;

use std::fmt::Debug;
use std::time::Duration;

use cpu_time::ThreadTime;
use itertools::Itertools;
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
use serde_json::Value;

use crate::{table, timed};
use laws::{Action, Expr, LAWS, Rose};

/// One run of proptest with a seed. It gives the text of the counterexample, if it found one.
type Peer = Box<dyn Fn(u64) -> Option<String>>;

fn peer<T: Debug + 'static>(
    strategy: impl Strategy<Value = T> + 'static,
    law: fn(&T) -> bool,
) -> Peer {
    Box::new(move |seed| {
        let config = Config {
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            ..Config::default()
        };
        let check = |value| {
            law(&value)
                .then_some(())
                .ok_or(TestCaseError::fail("false"))
        };
        match TestRunner::new(config).run(&strategy, check) {
            Err(TestError::Fail(_, value)) => Some(format!("{value:?}")),
            _ => None,
        }
    })
}

/// proptest's `any` gives a vector up to 100 items, so the recursive strategies allow as many.
const ITEMS: std::ops::Range<usize> = 0..100;

fn roses() -> impl Strategy<Value = Rose> {
    let leaves = any::<u8>().prop_map(|n| Rose(n, Vec::new()));
    leaves.prop_recursive(4, 256, 10, |inner| {
        (any::<u8>(), vec(inner, ITEMS)).prop_map(|(n, children)| Rose(n, children))
    })
}

fn expressions() -> impl Strategy<Value = Expr> {
    let leaves = prop_oneof![
        any::<i32>().prop_map(Expr::Number),
        "[a-z]{0,4}".prop_map(Expr::Name)
    ];
    leaves.prop_recursive(4, 256, 10, |inner| {
        prop_oneof![
            inner.clone().prop_map(|a| Expr::Negation(a.into())),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| Expr::Sum(a.into(), b.into())),
            ("[a-z]{0,4}", vec(inner, ITEMS)).prop_map(|(name, all)| Expr::Call(name, all)),
        ]
    })
}

fn documents() -> impl Strategy<Value = Value> {
    let leaves = prop_oneof![
        Just(Value::Null),
        any::<i64>().prop_map(Value::from),
        "[a-z]{0,4}".prop_map(Value::from)
    ];
    leaves.prop_recursive(4, 256, 10, |inner| {
        prop_oneof![
            vec(inner.clone(), ITEMS).prop_map(Value::from),
            btree_map("[a-z]{0,4}", inner, ITEMS).prop_map(Value::from_iter),
        ]
    })
}

fn configs() -> impl Strategy<Value = laws::Config> {
    // With 100 items at each of three levels, one value would have a million strings.
    let maps = btree_map(any::<u16>(), vec(any::<String>(), 0..4), 0..4);
    let sections = vec((any::<String>(), proptest::option::of(maps)), 0..4);
    (any::<String>(), sections).prop_map(|(_name, sections)| laws::Config { _name, sections })
}

fn histories() -> impl Strategy<Value = Vec<Action>> {
    let simple = proptest::sample::select(vec![Action::Peek, Action::Pop, Action::Clear]);
    vec(
        prop_oneof![3 => simple, 1 => any::<u8>().prop_map(Action::Push)],
        ITEMS,
    )
}

/// The peer of each of the [`LAWS`], in their order.
fn peers() -> [Peer; LAWS.len()] {
    let digits = || peer(any::<String>(), |text| laws::matching_digits(text) < 5);
    [
        peer(roses(), laws::fifth_and_sixth_are_equal),
        peer(roses(), laws::grandchildren_are_narrow),
        peer(expressions(), laws::inner_calls_are_narrow),
        peer(documents(), laws::nested_objects_are_narrow),
        peer(vec(vec(any::<u32>(), ITEMS), ITEMS), |table| {
            laws::later_rows_are_narrow(table)
        }),
        peer(configs(), laws::values_are_short),
        peer(any::<Vec<u8>>(), |v| laws::length_fits_16_bits(v.len())),
        peer(histories(), |steps| {
            let (mut stack, mut model) = (Vec::new(), Vec::new());
            steps
                .iter()
                .all(|step| laws::step(&mut stack, &mut model, step).holds())
        }),
        digits(),
        digits(),
    ]
}

/// How many runs found a counterexample, and the length of the longest as text.
fn cells(counterexamples: &[String]) -> [String; 2] {
    let longest = counterexamples.iter().map(String::len).max();
    [
        counterexamples.len().to_string(),
        longest.map_or("–".to_owned(), |n| n.to_string()),
    ]
}

pub fn print(seeds: u64) {
    let columns = ["law", "refuted", "longest counterexample, in bytes", "ms"];
    table::head(
        "Sizes: lawcheck / proptest, rerun with new seeds until it has used as much time",
        &columns,
    );
    for (law, peer) in LAWS.iter().zip(peers()) {
        let (mut ours, mut theirs, mut total) = (Vec::new(), Vec::new(), Duration::ZERO);
        for seed in 0..seeds {
            let (mut report, time) = timed(|| (law.suite)().seed(seed).check());
            let found = report.results.remove(0).counterexample;
            ours.extend(found.map(|found| found.bindings.iter().map(|b| &b.value).join(", ")));
            let start = ThreadTime::now();
            let mut turns = (0..).take_while(|&turn| turn == 0 || start.elapsed() < time);
            theirs.extend(turns.find_map(|turn| peer(turn * seeds + seed)));
            total += time;
        }
        let pairs = cells(&ours).into_iter().zip(cells(&theirs));
        let pairs = pairs.map(|(ours, theirs)| format!("{ours} / {theirs}"));
        table::row(
            law.name,
            pairs.chain([table::milliseconds(total / seeds as u32)]),
        );
    }
}
