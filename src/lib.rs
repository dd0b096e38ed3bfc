//! Checks algebraic laws, and finds a smallest counterexample when one fails.

pub mod algebra;
pub mod engine;
pub mod files;
pub mod names;
pub mod report;
