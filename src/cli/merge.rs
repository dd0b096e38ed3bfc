//! `lawcheck merge`: one report from several.

use std::path::PathBuf;

use lawcheck::report::Report;

use super::{Outcome, output};

#[derive(clap::Args)]
pub struct Args {
    /// Every shard of one run, in any order; or the reports of separate runs or suites
    #[arg(required = true, value_name = "REPORT.json")]
    reports: Vec<PathBuf>,
    #[command(flatten)]
    output: output::Args,
}

impl Args {
    pub fn run(self) -> Outcome {
        let outputs = self.output.prepare()?;
        let mut reports = Vec::new();
        for path in self.reports {
            reports.push((path.display().to_string(), Report::read(path)?));
        }
        outputs.deliver(&Report::merge(reports)?)
    }
}
