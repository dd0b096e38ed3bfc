//! Flags, files, progress and exit status. Each command has a file of its own.

mod audit;
mod check;
mod common;
mod conjectures;
mod discover;
mod explain;
mod families;
mod halt;
mod list;
mod listing;
mod models;
mod needs;
mod search;
mod selection;
mod structures;
mod tables;
mod theory;

use std::process::ExitCode;

use clap::Parser;

use common::{Error, Outcome, merge, output, terminal};

/// The output formats of the commands that write no report.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum TextOrJson {
    #[default]
    Text,
    Json,
}

/// Finds out which algebraic laws hold, and shows the smallest reason when one does not.
#[derive(Parser)]
#[command(
    name = "lawcheck",
    version,
    after_help = "Exit status: 0 when every cell meets its expectation, 1 when one does not\n\
                  or `check` refutes its law, and 2 for a wrong call or input."
)]
enum Command {
    /// Check the laws on every semiring, monad and shape, or on those selected
    Audit(audit::Args),
    /// Prove a typed law under hypotheses, or find a smallest counter-model
    Check(check::Args),
    /// Find the equations that a built-in semiring or the tables in a file obey
    Discover(discover::Args),
    /// Join the results of a test run or of an audit's shards, or write a report in another format
    Merge(merge::Args),
    /// Name the laws, semirings, monads, shapes or theories
    List(list::Args),
    /// Say what a law needs and where it fails, or why one cell fails
    Explain(explain::Args),
    /// List the models of a theory that have one order, one for each isomorphism class
    Models(models::Args),
    /// For each semiring axiom, look for a smallest structure without it that refutes a law
    Needs(needs::Args),
}

/// Does what the process's arguments ask.
pub fn run() -> ExitCode {
    common::finish(Command::try_parse(), |command| match command {
        Command::Audit(args) => args.run(),
        Command::Check(args) => args.run(),
        Command::Discover(args) => args.run(),
        Command::Merge(args) => args.run(structures::text),
        Command::List(args) => args.run(),
        Command::Explain(args) => args.run(),
        Command::Models(args) => args.run(),
        Command::Needs(args) => args.run(),
    })
}
