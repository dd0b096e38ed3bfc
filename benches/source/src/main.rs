//! With `strength`, how often each tool finds each planted fault. With `cost`, the time of reading
//! the source and of trying its literals. Both print Markdown.

mod faults;

use std::collections::BTreeMap;
use std::time::Duration;

use cpu_time::ThreadTime;
use lawcheck::{Domain, Suite, contracts, law};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use quickcheck::{Arbitrary, Gen};

const SEEDS: u64 = 10;
/// Each time is the least of this many runs.
const RUNS: usize = 3;

fn timed<R>(body: impl FnOnce() -> R) -> (R, Duration) {
    let start = ThreadTime::now();
    (body(), start.elapsed())
}

/// Whether a case fails before the `allowance` is spent.
fn fails_within(allowance: Duration, mut holds: impl FnMut() -> bool) -> bool {
    let start = ThreadTime::now();
    while start.elapsed() < allowance {
        if !(0..20).all(|_| holds()) {
            return true;
        }
    }
    false
}

/// The seeds on which lawcheck, quickcheck and proptest find the fault. A peer gets the time of
/// lawcheck's run, which has the whole main search in it unless that finds the fault.
fn row<T>(name: &str, suite: Suite, holds: fn(T) -> bool) -> [u64; 3]
where
    T: Arbitrary + proptest::arbitrary::Arbitrary,
{
    let mut found = [0; 3];
    for seed in 0..SEEDS {
        let (report, allowance) = timed(|| suite.clone().seed(seed).check());
        let mut generator = Gen::from_size_and_seed(100, seed);
        let mut runner = TestRunner::new(Config {
            rng_seed: RngSeed::Fixed(seed),
            ..Config::default()
        });
        let strategy = proptest::arbitrary::any::<T>();
        let results = [
            report.results[0].verdict.fails(),
            fails_within(allowance, || {
                holds(<T as Arbitrary>::arbitrary(&mut generator))
            }),
            fails_within(allowance, || {
                holds(strategy.new_tree(&mut runner).unwrap().current())
            }),
        ];
        found
            .iter_mut()
            .zip(results)
            .for_each(|(count, fails)| *count += u64::from(fails));
    }
    println!(
        "| {} | {} | {} | {} |",
        name.replace('_', " "),
        found[0],
        found[1],
        found[2]
    );
    found
}

macro_rules! row {
    ($fault:ident($($name:ident: $type:ty),+)) => {{
        let suite = law!("holds", ($($name in Domain::<$type>::any()),+) => faults::$fault($($name.clone()),+));
        row(stringify!($fault), suite, |($($name,)+): ($($type,)+)| faults::$fault($($name),+))
    }};
}

fn strength() {
    println!("| fault, found on how many of {SEEDS} seeds | lawcheck | quickcheck | proptest |");
    println!("|---|--:|--:|--:|");
    let rows = [
        row!(one_number(a: u64)),
        row!(a_product(a: i64)),
        row!(past_a_constant(a: usize)),
        row!(a_negation(a: i32)),
        row!(beside_another_variable(a: u32, b: i64)),
        row!(three_fields(a: (i32, u8, u8))),
        row!(a_word_and_a_number(a: String, b: u16)),
        row!(inside_text(a: String)),
        row!(a_repeated_word(a: String)),
        row!(at_the_start_of_bytes(a: Vec<u8>)),
        row!(late_in_a_list(a: Vec<u32>)),
        row!(the_end_of_a_range(a: char)),
    ];
    let [own, quickcheck, proptest] =
        [0, 1, 2].map(|tool| rows.iter().map(|row| row[tool]).sum::<u64>());
    println!("| **all** | {own} | {quickcheck} | {proptest} |");
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Deserialize)]
struct Account {
    id: u64,
    name: String,
    tags: Vec<String>,
    limit: Option<i32>,
}

fn cost() {
    let least = |suite: &Suite| (0..RUNS).map(|_| timed(|| suite.check()).1).min().unwrap();
    let numbers = Domain::<u64>::any();
    let tiny = law!("tiny", (a in numbers) => a.count_ones() <= 64).cases(10);
    // Only the first search reads the source.
    let reading = timed(|| tiny.check()).1.saturating_sub(least(&tiny));
    println!(
        "| step | ms |\n|---|--:|\n| reading | {} |",
        reading.as_millis()
    );
    for (name, suite) in [
        (
            "a law on one `u64`",
            law!("one", (a in numbers) => a.count_ones() <= 64),
        ),
        (
            "`monoid` on `String`",
            lawcheck::laws::monoid(Domain::any(), String::new(), |a, b| format!("{a}{b}")),
        ),
        (
            "`contracts!` on a struct",
            contracts!(Domain::<Account>::any()),
        ),
        (
            "`contracts!` on a map",
            contracts!(Domain::<BTreeMap<String, u32>>::any()),
        ),
    ] {
        println!("| {name} | {} |", least(&suite).as_millis());
    }
}

fn main() {
    match std::env::args().nth(1).as_deref() {
        Some("cost") => cost(),
        _ => strength(),
    }
}
