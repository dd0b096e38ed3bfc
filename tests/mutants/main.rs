//! A quick pass over the laws that stops at the first unmet expectation. It is
//! the only test that `cargo mutants` runs; see `.cargo/mutants.toml`.

use lawcheck::audit::{Audit, Cell};
use lawcheck::report::Expectation;

/// The cases of a cell that is expected to hold. One expected to fail gets its default.
const CASES: u64 = 40;

/// Laws on a semiring and another axis run on all semirings only with lists.
fn is_sampled(cell: &Cell) -> bool {
    let [semiring, monad, shape] = cell.axes();
    let on_lists = [monad, shape]
        .iter()
        .all(|axis| axis.is_none_or(|name| name == "list"));
    let is_step = cell.claim().id.contains(".step-");
    semiring.is_none_or(|name| name == "sum-product") || on_lists && !is_step
}

#[test]
fn a_sample_of_the_laws_meets_its_expectations() {
    let (full, quick) = (Audit::new().seed(0), Audit::new().seed(0).cases(CASES));
    let mut cells: Vec<_> = full
        .cells()
        .into_iter()
        .filter(is_sampled)
        .enumerate()
        .collect();
    // Taking every hundredth cell first reaches all laws soon.
    cells.sort_by_key(|(position, _)| position % 100);
    for (_, cell) in cells {
        let result = match cell.expectation().0 {
            Expectation::Holds if cell.claim().axiom.is_none() => quick.run(&cell),
            Expectation::Holds => full.clone().cases(10 * CASES).run(&cell),
            Expectation::Fails => full.run(&cell),
            Expectation::Open => continue,
        };
        assert!(result.is_ok(), "{result}");
    }
}
