//! The search beside quickcheck and proptest. Prints Markdown tables.
//!
//! `cargo bench --no-default-features --bench search -- [SECTION]... [SEEDS] [missed]`
//!
//! `missed` lists the tasks of `mutants` that quickcheck solves more often than lawcheck.

#[macro_use]
mod contest;

mod derived_laws;
mod false_laws;
mod families;
mod machines;
mod memory;
mod mutants;
mod peers;
mod scaling;
mod sizes;
mod speed;
mod strategies;
mod strength;
mod table;
mod true_laws;

use std::process::ExitCode;
use std::time::Duration;

use cpu_time::ThreadTime;

const SECTIONS: [&str; 8] = [
    "scaling", "speed", "families", "strength", "any", "mutants", "machines", "sizes",
];

/// The result of `body`, and the processor time that it took.
fn timed<R>(body: impl FnOnce() -> R) -> (R, Duration) {
    let start = ThreadTime::now();
    (body(), start.elapsed())
}

fn main() -> ExitCode {
    let (mut chosen, mut seeds, mut lists_missed) = (Vec::new(), None, false);
    for argument in std::env::args().skip(1).filter(|a| a != "--bench") {
        match argument.parse() {
            Ok(count @ 1..) => seeds = Some(count),
            _ if argument == "missed" => lists_missed = true,
            _ if SECTIONS.contains(&argument.as_str()) => chosen.push(argument),
            _ => {
                eprintln!("`{argument}` is not a number of seeds, `missed` or one of {SECTIONS:?}");
                return ExitCode::from(2);
            }
        }
    }
    let is_chosen = |section: &str| chosen.is_empty() || chosen.iter().any(|c| c == section);
    // First, while the peak of memory is still its own.
    if is_chosen("scaling") {
        scaling::print();
    }
    if is_chosen("speed") {
        speed::print();
    }
    if is_chosen("families") {
        families::print();
    }
    if is_chosen("strength") {
        strength::print(seeds.unwrap_or(100));
    }
    if is_chosen("any") {
        strength::on_derived_domains(seeds.unwrap_or(100));
    }
    if is_chosen("mutants") {
        mutants::print(seeds.unwrap_or(3), lists_missed);
    }
    if is_chosen("machines") {
        machines::print(seeds.unwrap_or(10));
    }
    if is_chosen("sizes") {
        sizes::print(seeds.unwrap_or(10));
    }
    ExitCode::SUCCESS
}
