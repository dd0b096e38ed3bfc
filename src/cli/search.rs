//! The flags that say how to search, and running cells behind a progress bar.

use lawcheck::audit::{Audit, Cell};
use lawcheck::report::Report;

pub use super::common::numbers::{cases, seed};
use super::{Error, terminal};

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
#[group(id = "search")]
pub struct Args {
    /// The seed of the search
    #[arg(long, value_name = "N|random", default_value = "0", value_parser = seed, allow_negative_numbers = true)]
    pub seed: u64,
    /// How many cases each cell gets [default: 100 to 18000, most where an axiom is broken]
    #[arg(long, value_name = "N", value_parser = cases, allow_negative_numbers = true)]
    pub cases: Option<u64>,
    /// How many threads to use [default: one a core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), allow_negative_numbers = true)]
    jobs: Option<u16>,
}

impl Args {
    /// Runs `cells` in parallel.
    pub fn run(&self, cells: &[Cell]) -> Result<Report, Error> {
        let mut audit = Audit::new().seed(self.seed);
        if let Some(cases) = self.cases {
            audit = audit.cases(cases);
        }
        let threads = self.threads()?;
        let bar = terminal::progress_bar(cells.len(), "cells");
        Ok(threads.install(|| audit.run_all(cells, |_| bar.inc(1))))
    }

    /// As many threads as `--jobs` asks for.
    pub fn threads(&self) -> Result<rayon::ThreadPool, Error> {
        let threads = rayon::ThreadPoolBuilder::new()
            .num_threads(self.jobs.map_or(0, usize::from))
            .build()
            .map_err(|error| format!("cannot start the threads; try fewer --jobs: {error}"))?;
        Ok(threads)
    }
}
