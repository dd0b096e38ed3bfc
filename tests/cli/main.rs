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
mod suites;
mod support;
mod test_runs;
