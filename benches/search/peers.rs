//! quickcheck and proptest at their defaults, but for the seed and maybe the number of cases.

use proptest::prelude::{Arbitrary, TestCaseError, any};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use quickcheck::{Gen, QuickCheck, Testable};

pub fn quickcheck(seed: u64, cases: Option<u64>, law: impl Testable) {
    let mut runner = QuickCheck::new().rng(Gen::from_size_and_seed(100, seed));
    if let Some(cases) = cases {
        runner = runner.tests(cases).max_tests(cases);
    }
    // The watch has seen the result.
    let _ = runner.quicktest(law);
}

pub fn proptest<T: Arbitrary>(seed: u64, cases: Option<u64>, law: fn(T) -> Option<bool>) {
    let default = Config::default();
    let config = Config {
        cases: cases.map_or(default.cases, |cases| cases as u32),
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..default
    };
    let _ = TestRunner::new(config).run(&any::<T>(), |case| match law(case) {
        Some(true) => Ok(()),
        Some(false) => Err(TestCaseError::fail("false")),
        None => Err(TestCaseError::reject("premise")),
    });
}
