//! Time and memory as the number of cases grows.

use lawcheck::engine::{Budget, search};

use crate::{memory, table, timed, true_laws};

pub fn print() {
    table::head(
        "Scaling, on the true laws together",
        &["cases a law", "ms", "peak memory"],
    );
    for cases in [10_000, 100_000, 1_000_000] {
        let ((), time) = timed(|| {
            for law in true_laws::all() {
                let finding = search(&(law.contest.property)(), Budget::new(0, cases));
                assert_eq!(finding.cases, cases);
            }
        });
        table::row(
            &cases.to_string(),
            [table::milliseconds(time), memory::peak()],
        );
    }
}
