//! Shows that `mss` is linear, how it compares with Kadane's loop, and that a
//! very deep term needs no deep stack. Run it with `cargo bench --bench mss`.

use std::hint::black_box;
use std::time::Instant;

use lawcheck::algebra::semirings::{MaxPlus, OrBottom};
use lawcheck::algebra::{Field, Shape, Term, lists, terms};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const SCORES: MaxPlus<i64> = MaxPlus::new();

fn kadane(xs: &[i64]) -> i64 {
    let (mut here, mut best) = (0, 0);
    for x in xs {
        here = (here + x).max(0);
        best = best.max(here);
    }
    best
}

fn balanced(xs: &[i64]) -> Term<i64> {
    let tree: Shape = "tree".parse().unwrap();
    Term::unfold(xs, |xs| {
        let (left, right) = xs[1..].split_at(xs.len() / 2);
        let layer = match right {
            [] => tree.layer(0, [Field::Label(xs[0])]),
            _ => tree.layer(
                1,
                [Field::Label(xs[0]), Field::Child(left), Field::Child(right)],
            ),
        };
        layer.unwrap()
    })
}

/// The best of five runs, in nanoseconds a node.
fn time<T>(nodes: usize, run: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(run());
        start.elapsed().as_secs_f64() * 1e9 / nodes as f64
    };
    (0..5).map(once).fold(f64::INFINITY, f64::min)
}

fn on_term(term: &Term<i64>) -> f64 {
    time(term.contents().count(), || {
        terms::mss(&SCORES, &0.into(), black_box(term))
    })
}

fn main() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let all: Vec<i64> = (0..10_000_000)
        .map(|_| rng.random_range(-100..=100))
        .collect();
    println!(
        "| nodes | Kadane, ns a node | `mss` on a slice | ratio | on a list term | on a balanced tree |"
    );
    println!("|---|---|---|---|---|---|");
    // A term that is built where another was freed lies scattered in memory, and is slower.
    let mut kept = Vec::new();
    for power in 5..=7 {
        let xs = &all[..10_usize.pow(power)];
        assert_eq!(lists::mss(&SCORES, xs), OrBottom::Finite(kadane(xs)));
        let plain = time(xs.len(), || kadane(black_box(xs)));
        let slice = time(xs.len(), || lists::mss(&SCORES, black_box(xs)));
        let terms = [Term::list(xs.iter().copied()), balanced(xs)];
        let [list, tree] = terms.each_ref().map(on_term);
        kept.push(terms);
        println!(
            "| 10^{power} | {plain:.2} | {slice:.2} | {:.2}× | {list:.0} | {tree:.0} |",
            slice / plain
        );
    }

    drop(kept);

    let deep = move || {
        let term = Term::list(all.iter().copied());
        assert_eq!(
            term.fold(|layer| layer.contents().sum::<i64>()),
            all.iter().sum::<i64>()
        );
        let scanned = terms::scan(&SCORES, &0.into(), &term);
        assert_eq!(scanned.contents().max(), Some(&kadane(&all).into()));
    };
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(deep)
        .unwrap()
        .join()
        .unwrap();
    println!("\nA list term 10^7 deep was built, folded, scanned and dropped on a 128 kB stack.");
}
