//! Runs a law on the cases that the phases and strategies choose, and keeps to the search's limits.

pub(crate) mod clock;
pub(crate) mod limits;
pub(crate) mod pool;
mod recent;
pub(crate) mod runner;
mod samples;
mod tuples;
pub(crate) mod typed_values;
mod valid;
