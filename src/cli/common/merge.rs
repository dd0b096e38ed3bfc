//! `lawcheck merge`: one report from several.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use lawcheck::files::{FileError, is_same_file};
use lawcheck::report::{Baseline, Report};

use super::{Outcome, output};

#[derive(clap::Args)]
pub struct Args {
    /// The folder of LAWCHECK_REPORT; every shard of one run, in any order; or the JSON reports
    /// of separate runs or suites
    #[arg(required = true, value_name = "FOLDER|REPORT.json")]
    reports: Vec<PathBuf>,
    #[command(flatten)]
    output: output::Args,
    /// Expect the verdicts of this JSON report or compact baseline
    #[arg(long, value_name = "FILE", help_heading = "Report")]
    baseline: Option<PathBuf>,
}

impl Args {
    pub fn run(self, as_text: output::AsText) -> Outcome {
        let mut paths = Vec::new();
        for path in &self.reports {
            match path.is_dir() {
                true => paths.extend(self.reports_in(path)?),
                false => paths.push(path.clone()),
            }
        }
        let baseline = self.baseline.as_ref().map(Baseline::read).transpose()?;
        let inputs = Vec::from_iter(paths.iter().chain(&self.baseline).cloned());
        let outputs = self.output.prepare(&inputs, self.baseline.as_deref())?;

        let (mut reports, mut names) = (Vec::new(), HashMap::new());
        for path in &paths {
            // Two paths to one file get the same name, so that the repeat is noticed.
            let file = path.canonicalize().unwrap_or_else(|_| path.clone());
            let name = names.entry(file).or_insert(path).display().to_string();
            reports.push((name, Report::read(path)?));
        }
        let mut report = Report::merge(reports)?;
        if let Some(baseline) = baseline {
            report = report.against(&baseline);
        }
        outputs.deliver(&report, as_text)
    }

    /// The JSON files in the `folder`, sorted, apart from the baseline.
    fn reports_in(&self, folder: &Path) -> Result<Vec<PathBuf>, FileError> {
        let unreadable = |error| FileError::new(folder, format!("cannot read it: {error}"));
        let mut paths = Vec::new();
        for entry in fs::read_dir(folder).map_err(unreadable)? {
            let path = entry.map_err(unreadable)?.path();
            let is_baseline = self.baseline.iter().any(|file| is_same_file(file, &path));
            if path.extension().is_some_and(|end| end == "json") && !is_baseline {
                paths.push(path);
            }
        }
        if paths.is_empty() {
            let cause = "this folder has no JSON report; tests leave theirs in the folder that \
                LAWCHECK_REPORT names, and a relative one is resolved from the root of the workspace";
            return Err(FileError::new(folder, cause));
        }
        paths.sort();
        Ok(paths)
    }
}
