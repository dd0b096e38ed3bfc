//! The command line and the report formats, tested as a user meets them.

mod audit;
mod bad_input;
mod baselines;
mod encodings;
mod explain;
mod format_1;
mod outputs;
#[cfg(unix)]
mod overwriting;
#[cfg(unix)]
mod replays;
mod shards;
#[path = "../library/snapshot.rs"]
mod snapshot;
mod suites;
mod support;
mod test_runs;
