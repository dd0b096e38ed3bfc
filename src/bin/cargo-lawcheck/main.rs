//! `cargo lawcheck`, which checks the contracts of a crate's public types with no test written.
//!
//! `audit.rs` takes the steps in order. It reads the [`api`], makes a [`plan`] of calls and checks,
//! compiles that into a [`harness`], has each check [`run`] in a sandbox, and makes a [`report`].

mod api;
mod audit;
mod cargo;
#[path = "../../cli/common/mod.rs"]
mod common;
mod config;
mod emit;
mod harness;
mod plan;
mod report;
mod run;
#[cfg(test)]
#[allow(dead_code, unused_imports, reason = "only a harness calls the runner")]
mod runner;
#[cfg(not(test))]
mod runner {
    pub mod protocol;
}
#[path = "../../rust_tokens.rs"]
mod rust_tokens;

use std::env;
use std::process::ExitCode;

use clap::Parser;
use lawcheck::Report;

/// Checks that a crate's public types keep the promises of Eq, Ord, Hash, Iterator and other traits.
///
/// The types' values are built by calling the crate's functions with random arguments, in a sandbox.
/// Build scripts and procedural macros run as they do under cargo, with no sandbox.
#[derive(Parser)]
#[command(
    name = "cargo-lawcheck",
    bin_name = "cargo lawcheck",
    version,
    args_conflicts_with_subcommands = true,
    after_help = "Exit status: 0 when no law fails, 1 when one does, and 2 for invalid arguments,\n\
                  a crate that does not build, or a crate with no type to check."
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    audit: audit::Args,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Join the results of a test run, or write a report in another format
    Merge(common::merge::Args),
}

fn main() -> ExitCode {
    let mut arguments = Vec::from_iter(env::args_os());
    // Cargo passes the name of its subcommand on.
    if arguments.get(1).is_some_and(|word| word == "lawcheck") {
        arguments.remove(1);
    }
    common::finish(Cli::try_parse_from(arguments), |cli| match cli.command {
        Some(Command::Merge(args)) => args.run(Report::to_string),
        None => cli.audit.run(),
    })
}
