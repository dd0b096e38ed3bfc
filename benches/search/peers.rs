//! quickcheck and proptest at their defaults, but for the seed and maybe the number of cases.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use proptest::prelude::{Arbitrary, TestCaseError, any};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use quickcheck::{Gen, QuickCheck, TestResult, Testable};

use crate::contest::is_over;

/// Whether a law holds, if its premise is met.
pub struct Answer(pub Option<bool>);

impl Testable for Answer {
    #[inline]
    fn result(&self, _: &mut Gen) -> TestResult {
        // Unwinding is the only way out of quickcheck's shrinking.
        if is_over() {
            resume_unwind(Box::new(()));
        }
        self.0
            .map_or_else(TestResult::discard, TestResult::from_bool)
    }
}

pub fn quickcheck(seed: u64, cases: Option<u64>, law: impl Testable) {
    let mut runner = QuickCheck::new().rng(Gen::from_size_and_seed(100, seed));
    if let Some(cases) = cases {
        runner = runner.tests(cases).max_tests(cases);
    }
    // The watch has seen the result.
    let _ = catch_unwind(AssertUnwindSafe(|| runner.quicktest(law)));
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
