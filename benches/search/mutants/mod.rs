//! How many planted faults each tool finds in trees and an interpreter.
//!
//! A *task* is a mutant and a law that some run refutes, by either tool and either way of
//! generating. Each run ends at its first failure. *Equal time* is what lawcheck's whole default
//! budget takes on that law with the correct program, which every run must pass.

pub mod workloads;

use std::fmt::Debug;
use std::time::Duration;

use cpu_time::ThreadTime;
use lawcheck::engine::{Budget, Finding, search};
use quickcheck::Gen;

use crate::{table, timed};
use workloads::{Law, WAYS, Workload, lambda, red_black, search_tree};

/// The most cases that quickcheck may discard.
const MOST_DISCARDS: u64 = 10 * Budget::DEFAULT_CASES;
/// quickcheck's default size.
const SIZE: usize = 100;
/// How many cases run between two readings of the clock, which is slow.
const CASES_A_READING: usize = 64;

const RUNS: [&str; 3] = [
    "lawcheck",
    "quickcheck, 10,000 cases",
    "quickcheck, equal time",
];

/// A mutant and a law.
struct Pair {
    name: String,
    /// How many seeds refuted it, for each of `WAYS` and each of `RUNS`.
    solved: [[u64; 3]; 2],
}

fn lawcheck<M>(law: &Law<M>, mutant: Option<M>, seed: u64) -> Finding {
    let mut budget = Budget::default();
    (budget.seed, budget.shrinks) = (seed, 0);
    search(&(law.property)(mutant), budget)
}

/// The programs that pass quickcheck's cases. Each would get the same ones in a run of its own.
fn survivors<M>(law: &Law<M>, mut programs: Vec<Option<M>>, seed: u64) -> Vec<Option<M>> {
    let mut g = Gen::from_size_and_seed(SIZE, seed);
    let (mut met, mut discards) = (0, 0);
    while met < Budget::DEFAULT_CASES && discards < MOST_DISCARDS {
        match (law.try_one)(&mut g, &mut programs) {
            true => met += 1,
            false => discards += 1,
        }
    }
    programs
}

fn is_refuted_within<M>(law: &Law<M>, mutant: M, seed: u64, allowance: Duration) -> bool {
    let start = ThreadTime::now();
    let (mut g, mut alive) = (Gen::from_size_and_seed(SIZE, seed), vec![Some(mutant)]);
    while start.elapsed() < allowance {
        for _ in 0..CASES_A_READING {
            (law.try_one)(&mut g, &mut alive);
            if alive.is_empty() {
                return start.elapsed() <= allowance;
            }
        }
    }
    false
}

/// For each mutant, how many seeds of each of `RUNS` refute `law`; and the mean time allowed.
fn contest<M: Copy + PartialEq>(
    law: &Law<M>,
    mutants: &[M],
    seeds: u64,
) -> (Vec<[u64; 3]>, Duration) {
    let (mut solved, mut allowed) = (vec![[0; 3]; mutants.len()], Duration::ZERO);
    for seed in 0..seeds {
        let (finding, allowance) = timed(|| lawcheck(law, None, seed));
        let programs = mutants.iter().copied().map(Some).chain([None]).collect();
        let survivors = survivors(law, programs, seed);
        assert!(
            !finding.verdict.fails() && survivors.contains(&None),
            "the correct program breaks \"{}\" on seed {seed}: {finding:?}",
            law.name
        );
        for (solved, &mutant) in solved.iter_mut().zip(mutants) {
            solved[0] += u64::from(lawcheck(law, Some(mutant), seed).verdict.fails());
            solved[1] += u64::from(!survivors.contains(&Some(mutant)));
            solved[2] += u64::from(is_refuted_within(law, mutant, seed, allowance));
        }
        allowed += allowance;
    }
    (solved, allowed.div_f64(seeds as f64))
}

/// Prints the workload's two rows, and gives its tasks.
fn compare<M: Copy + Debug + PartialEq>(workload: &Workload<M>, seeds: u64) -> Vec<Pair> {
    let (mut tasks, mut allowed) = (Vec::new(), [Duration::ZERO; 2]);
    let [by_type, by_construction] = &workload.laws;
    for laws in by_type.iter().zip(by_construction).map(<[_; 2]>::from) {
        let mutants = workload.reached_by(laws[0]);
        let results = laws.map(|law| contest(law, &mutants, seeds));
        (0..2).for_each(|way| allowed[way] += results[way].1 / by_type.len() as u32);
        tasks.extend(mutants.iter().enumerate().map(|(i, mutant)| Pair {
            name: format!("{}: `{mutant:?}`, {}", workload.name, laws[0].name),
            solved: results.each_ref().map(|(solved, _)| solved[i]),
        }));
    }
    tasks.retain(|pair| pair.solved != [[0; 3]; 2]);
    for (mutant, _) in workload.mutants {
        let quoted = format!("`{mutant:?}`");
        if !tasks.iter().any(|task| task.name.contains(&quoted)) {
            eprintln!(
                "{}: no run tells {quoted} from the correct program",
                workload.name
            );
        }
    }
    for (way, name) in WAYS.iter().enumerate() {
        let means = (0..RUNS.len()).map(|run| {
            let solved: u64 = tasks.iter().map(|task| task.solved[way][run]).sum();
            format!("{:.1}", solved as f64 / seeds as f64)
        });
        let cells = [tasks.len().to_string()].into_iter().chain(means);
        let cells = cells.chain([table::milliseconds(allowed[way])]);
        table::row(&format!("{}, {name}", workload.name), cells);
    }
    tasks
}

pub fn print(seeds: u64, lists_missed: bool) {
    println!("\nTasks solved, as a mean over {seeds} seeds. Keys and values are `u8`.");
    table::head(
        "Mutants",
        &[&["workload", "tasks"], &RUNS[..], &["that time, ms"]].concat(),
    );
    let tasks = [
        compare(&search_tree::workload(), seeds),
        compare(&red_black::workload(), seeds),
        compare(&lambda::workload(), seeds),
    ];
    if lists_missed {
        print_missed(&Vec::from_iter(tasks.into_iter().flatten()));
    }
}

fn print_missed(tasks: &[Pair]) {
    table::head(
        "Seeds that solve a task, where quickcheck has more",
        &[&["task"], &RUNS[..]].concat(),
    );
    for (way, name) in WAYS.iter().enumerate() {
        for task in tasks {
            let [ours, by_cases, by_time] = task.solved[way];
            if ours < by_cases.max(by_time) {
                let cells = task.solved[way].map(|count| count.to_string());
                table::row(&format!("{}, {name}", task.name), cells);
            }
        }
    }
}
