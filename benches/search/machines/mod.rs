//! State machines, beside uniform random histories and proptest-state-machine.
//!
//! Both peers draw histories of up to 100 steps. The uniform ones are as many as lawcheck's cases.
//! proptest-state-machine runs for as long as lawcheck's whole default budget takes with no fault.

mod machine;
mod planted;
mod queue;
mod trees;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use cpu_time::ThreadTime;
use itertools::Itertools;
use lawcheck::Outcome;
use lawcheck::engine::Budget;
use proptest::prelude::{Just, Strategy};
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use proptest_state_machine::Sequential;

use crate::mutants::workloads::red_black::Colour;
use crate::mutants::workloads::search_tree::Plain;
use crate::{table, timed};
use machine::Machine;

const MOST_STEPS: usize = 100;

fn runner(seed: u64) -> TestRunner {
    TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    })
}

fn fails<M: Machine>(fault: usize, history: &[M::Action]) -> bool {
    let (mut system, mut model) = (M::new(Some(fault)), M::Model::default());
    let breaks = |action| matches!(system.perform(&mut model, action), Outcome::Broken(_));
    catch_unwind(AssertUnwindSafe(|| history.iter().any(breaks))).unwrap_or(true)
}

fn uniform_finds<M: Machine>(fault: usize, seed: u64) -> bool {
    let (histories, mut runner) = (
        proptest::collection::vec(M::uniform(), 0..=MOST_STEPS),
        runner(seed),
    );
    (0..Budget::DEFAULT_CASES).any(|_| {
        let history = histories
            .new_tree(&mut runner)
            .expect("nothing is filtered");
        fails::<M>(fault, &history.current())
    })
}

fn state_machine_finds<M: Machine>(fault: usize, seed: u64, allowance: Duration) -> bool {
    let next = |mut model, action: &M::Action| {
        M::update(&mut model, action);
        model
    };
    let first = || Just(M::Model::default());
    let histories = Sequential::new(
        (1..=MOST_STEPS).into(),
        first,
        |_, _| true,
        M::informed,
        next,
    );
    let (start, mut runner) = (ThreadTime::now(), runner(seed));
    let mut in_time = std::iter::repeat(()).take_while(|()| start.elapsed() < allowance);
    in_time.any(|()| {
        let history = histories
            .new_tree(&mut runner)
            .expect("nothing is filtered");
        fails::<M>(fault, &history.current().1)
    })
}

fn row<M: Machine>(name: &str, faults: usize, seeds: u64) {
    let (report, allowance) = timed(|| machine::suite::<M>(None).check());
    assert!(report.is_ok(), "{report}");
    let runs = || (0..faults).cartesian_product(0..seeds);
    let lengths =
        runs().filter_map(|(fault, seed)| Some((fault, machine::steps_to_fail::<M>(fault, seed)?)));
    let lengths = lengths.into_group_map();
    let found = lengths.values().map(Vec::len).sum::<usize>();
    let range = |steps: &Vec<usize>| steps.iter().copied().minmax().into_option();
    let widest = lengths
        .values()
        .filter_map(range)
        .max_by_key(|(least, most)| (most - least, *most));
    let uniform = runs().filter(|&(fault, seed)| uniform_finds::<M>(fault, seed));
    let peer = runs().filter(|&(fault, seed)| state_machine_finds::<M>(fault, seed, allowance));
    let counts = [runs().count(), found, uniform.count(), peer.count()].map(|n| n.to_string());
    let steps = widest.map_or("-".to_owned(), |(least, most)| format!("{least} to {most}"));
    table::row(
        name,
        counts
            .into_iter()
            .chain([steps, table::milliseconds(allowance)]),
    );
}

pub fn print(seeds: u64) {
    let columns = [
        "fault",
        "runs",
        "lawcheck",
        "uniform",
        "proptest-state-machine",
        "steps",
        "ms",
    ];
    table::head("State machines: runs that find the fault", &columns);
    row::<queue::Queue<255>>("priority-queue, `u8` keys", 1, seeds);
    row::<queue::Queue<15>>("priority-queue, 16 keys", 1, seeds);
    row::<planted::Stack>("a pop from a stack 129 deep", 1, seeds);
    row::<planted::Ring>("a ring buffer that has wrapped twice", 1, seeds);
    row::<planted::WideKeys>("a removal from a map of 30 `u64` keys", 1, seeds);
    row::<planted::Server>("12 clients at once", 1, seeds);
    row::<trees::Trees<Plain>>(
        "mutated search trees",
        trees::mutants::<Plain>().count(),
        seeds,
    );
    row::<trees::Trees<Colour>>(
        "mutated red-black trees",
        trees::mutants::<Colour>().count(),
        seeds,
    );
}
