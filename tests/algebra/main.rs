//! The algebra against facts that were worked out without it.

mod algorithms;
mod semirings;
mod shapes;

use quickcheck::{Gen, QuickCheck, Testable};

/// Runs a quickcheck property from a fixed seed.
fn seeded(property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(12, 0))
        .tests(300)
        .quickcheck(property);
}
