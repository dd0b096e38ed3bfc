//! Domains, search, shrinking and verdicts. The engine knows no algebra.

mod verdict;

pub use verdict::{Binding, Counterexample, Tree, Verdict};
