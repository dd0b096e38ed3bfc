//! The search beside quickcheck and proptest. Prints Markdown tables.
//!
//! `cargo bench --no-default-features --bench search -- [SECTION]... [SEEDS]`

#[macro_use]
mod contest;

mod false_laws;
mod families;
mod peers;
mod scaling;
mod speed;
mod strategies;
mod strength;
mod table;
mod true_laws;

use std::process::ExitCode;
use std::time::Duration;

use cpu_time::ThreadTime;

const SECTIONS: [&str; 4] = ["scaling", "speed", "families", "strength"];

/// The result of `body`, and the processor time that it took.
fn timed<R>(body: impl FnOnce() -> R) -> (R, Duration) {
    let start = ThreadTime::now();
    (body(), start.elapsed())
}

fn main() -> ExitCode {
    let (mut chosen, mut seeds) = (Vec::new(), 100);
    for argument in std::env::args().skip(1).filter(|a| a != "--bench") {
        match argument.parse() {
            Ok(count @ 1..) => seeds = count,
            _ if SECTIONS.contains(&argument.as_str()) => chosen.push(argument),
            _ => {
                eprintln!("`{argument}` is neither a number of seeds nor one of {SECTIONS:?}");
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
        strength::print(seeds);
    }
    ExitCode::SUCCESS
}
