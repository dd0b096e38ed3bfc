//! Runs a law on the cases that the phases and strategies choose, and keeps to the search's limits.

mod batch;
pub(crate) mod clock;
mod labelled;
pub(crate) mod limits;
pub(crate) mod pool;
mod recent;
pub(crate) mod runner;
mod samples;
mod tuples;
mod valid;
