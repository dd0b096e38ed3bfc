//! The parts of the command line that `lawcheck` and `cargo lawcheck` both compile.

pub mod merge;
pub mod numbers;
pub mod output;
mod renewal;
pub mod terminal;

use std::process::ExitCode;

/// A command's exit status, or what was wrong with its call or its input.
pub type Outcome = Result<ExitCode, Error>;
pub type Error = Box<dyn std::error::Error>;

/// The exit status of a wrong call or input. 1 is for a cell that misses its expectation.
const WRONG_INPUT: u8 = 2;

/// Runs the `parsed` command. If it is wrong or fails, this says why.
pub fn finish<C>(parsed: Result<C, clap::Error>, run: impl FnOnce(C) -> Outcome) -> ExitCode {
    let message = match parsed.map(run) {
        Ok(Ok(status)) => return status,
        Ok(Err(error)) => format!("error: {error}"),
        Err(help) if !help.use_stderr() => help.exit(),
        Err(wrong) => wrong.to_string(),
    };
    terminal::inform(&message);
    WRONG_INPUT.into()
}
