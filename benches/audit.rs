//! The audit's time and memory, and how they scale with threads and cases.
//! Run it with `cargo bench --bench audit`.

use std::process::Command;
use std::time::Instant;

use cpu_time::ProcessTime;
use lawcheck::audit::{Audit, Claim};

// As in the binary.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn is_core(claim: &Claim) -> bool {
    let table = include_str!("../tests/paper/expected-verdicts.tsv");
    table.contains(&format!("\n{}\t", claim.id))
}

/// Each run is a process of its own, so that its peak memory is its own.
fn run_here(laws: &str, threads: usize, cases: Option<u64>) {
    let mut audit = Audit::new().laws(|claim| laws == "all" || is_core(claim));
    if let Some(cases) = cases {
        audit = audit.cases(cases);
    }
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap();
    let (start, processor) = (Instant::now(), ProcessTime::now());
    let report = pool.install(|| audit.run_all(&audit.cells(), |_| {}));
    let seconds = start.elapsed().as_secs_f64();
    let busy = processor.elapsed().as_secs_f64();
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?
            .split_whitespace()
            .next()?
            .parse()
            .ok()
    });
    let megabytes = peak.map_or("unknown".to_owned(), |kilobytes: u64| {
        (kilobytes / 1024).to_string()
    });
    let tried: u64 = report.results.iter().map(|result| result.cases).sum();
    println!(
        "{} {tried} {seconds} {busy:.1} {megabytes}",
        report.results.len()
    );
}

/// Prints a row of the table, and gives its seconds.
fn row(laws: &str, threads: usize, cases: &str) -> f64 {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let output = command
        .args(["--run", laws, &threads.to_string(), cases])
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let [cells, tried, seconds, busy, megabytes] = text.split_whitespace().collect::<Vec<_>>()[..]
    else {
        panic!(
            "the run failed: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    };
    let seconds: f64 = seconds.parse().unwrap();
    println!(
        "| {laws} | {cells} | {cases} | {tried} | {threads} | {seconds:.1} | {busy} | {megabytes} |"
    );
    seconds
}

fn main() {
    if let [_, flag, laws, threads, cases] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == "--run"
    {
        return run_here(laws, threads.parse().unwrap(), cases.parse().ok());
    }
    println!(
        "| laws | cells | budget | cases in all | threads | seconds | processor seconds | peak MB |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    row("core", 2, "default");
    let (two, one) = (row("all", 2, "default"), row("all", 1, "default"));
    let (few, many) = (row("core", 2, "500"), row("core", 2, "5000"));
    println!("\nTwo threads are {:.2}× as fast as one.", one / two);
    println!("Ten times the cases take {:.1}× the time.", many / few);
}
