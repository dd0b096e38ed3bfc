//! Times the work on finite structures: `cargo bench --bench finite`.
//!
//! Processor time and peak memory are shown where the system has `/proc`.

use std::time::Instant;

use itertools::Itertools;
use lawcheck::Verdict;
use lawcheck::audit::Audit;
use lawcheck::finite::{
    FiniteStructure, Kind, MAX_ELEMENTS, MAX_MODEL_ORDER, Model, Models, Needs, semirings_up_to,
};

fn main() {
    println!(
        "{:36}{:>9}{:>9}{:>9}  result",
        "", "wall s", "cpu s", "peak MB"
    );
    // Peak memory never falls, so the job whose memory matters goes first.
    let file = largest_file();
    measure("axioms of a 256-element file", || decide_axioms(&file));
    for kind in [Kind::Monoid, Kind::Semiring] {
        for order in 5..=MAX_MODEL_ORDER {
            measure(&format!("{kind}s of order {order}"), || count(kind, order));
        }
    }
    for law in ["distributivity.left", "horner.generic"] {
        measure(&format!("needs {law}"), || {
            let answer = Needs::of(law).search(|_| {}).expect("the law exists");
            format!("{} hypotheses needed", answer.witnesses().count())
        });
    }
    measure("audit of all semirings to order 3", || {
        let semirings = semirings_up_to(3).expect("the order is within the limit");
        let audit = Audit::new().with_semirings(semirings.into_iter().map(Model::into_semiring));
        audit.check().totals().to_string()
    });
}

/// Integers modulo 256. They obey every axiom, so no search ends early.
fn largest_file() -> String {
    let names = (0..MAX_ELEMENTS)
        .map(|n| format!("residue {n}"))
        .collect_vec();
    let table = |operation: fn(usize, usize) -> usize| {
        let row = |a| {
            (0..MAX_ELEMENTS)
                .map(|b| &names[operation(a, b) % MAX_ELEMENTS])
                .collect_vec()
        };
        (0..MAX_ELEMENTS).map(row).collect_vec()
    };
    let (zero, one) = (&names[0], &names[1]);
    let (add, mul) = (table(|a, b| a + b), table(|a, b| a * b));
    format!(
        "name = 'bytes'\nelements = {names:?}\nzero = {zero:?}\none = {one:?}\nadd = {add:?}\nmul = {mul:?}"
    )
}

fn decide_axioms(file: &str) -> String {
    let structure = FiniteStructure::from_toml(file, &[]).expect("the file is well formed");
    let audit = Audit::new().with_semirings([structure.into_semiring()]);
    let report = audit.laws(|claim| claim.axiom.is_some()).check();
    let verdicts = report.results.iter().counts_by(|result| result.verdict);
    assert_eq!(verdicts[&Verdict::Proved], 9, "only idempotence fails");
    let cases: u64 = report.results.iter().map(|result| result.cases).sum();
    format!("{cases} cases")
}

fn count(kind: Kind, order: usize) -> String {
    let mut count = 0;
    let models = Models::new(kind, order).expect("the order is within the limit");
    models.for_each(|_| count += 1);
    format!("{count} models")
}

fn measure(job: &str, run: impl FnOnce() -> String) {
    let (start, cpu_before) = (Instant::now(), cpu_seconds());
    let result = run();
    let wall = start.elapsed().as_secs_f64();
    let cpu = cpu_seconds()
        .zip(cpu_before)
        .map(|(after, before)| format!("{:.2}", after - before));
    let peak = peak_kilobytes().map(|kilobytes| (kilobytes / 1024).to_string());
    let [cpu, peak] = [cpu, peak].map(Option::unwrap_or_default);
    println!("{job:36}{wall:9.3}{cpu:>9}{peak:>9}  {result}");
}

fn cpu_seconds() -> Option<f64> {
    const TICKS_A_SECOND: f64 = 100.0;
    let stat = std::fs::read_to_string("/proc/self/stat").ok()?;
    // User and system time are the 12th and 13th fields after the program's name.
    let times = stat.rsplit_once(')')?.1.split_whitespace().skip(11).take(2);
    times
        .map(|ticks| Some(ticks.parse::<f64>().ok()? / TICKS_A_SECOND))
        .sum()
}

fn peak_kilobytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status
        .split_once("VmHWM:")?
        .1
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}
