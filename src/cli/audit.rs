//! `lawcheck audit`: select cells, run them, and report.

use std::collections::HashSet;
use std::path::PathBuf;

use lawcheck::audit::Cell;
use lawcheck::report::{Baseline, Shard};

use super::{Outcome, output, search, selection, structures};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    filters: selection::Args,
    #[command(flatten)]
    structures: structures::Args,
    #[command(flatten)]
    search: search::Args,
    /// Run only part I of N, counted from 1; `lawcheck merge` joins the parts' JSON reports
    #[arg(long, value_name = "I/N", help_heading = "Search")]
    shard: Option<Shard>,
    #[command(flatten)]
    output: output::Args,
    /// Expect the verdicts of this JSON report or compact baseline
    #[arg(long, value_name = "FILE", help_heading = "Report")]
    baseline: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Outcome {
        // Whatever can be wrong with the call is found before any law runs.
        let structures = self.structures.load()?;
        let cells = self.filters.cells(structures.audit.clone())?;
        structures.check_size(cells.len())?;
        let baseline = self.baseline.as_ref().map(Baseline::read).transpose()?;
        // Every file that the run reads, so that no output destroys one.
        let mut inputs = self.structures.files().to_vec();
        inputs.extend(self.filters.conjectures.laws.clone());
        inputs.extend(self.baseline.clone());
        // One shard has too few cells to be the new baseline.
        let renewable = self.baseline.as_deref().filter(|_| self.shard.is_none());
        let outputs = self.output.prepare(&inputs, renewable)?;

        let selected: HashSet<_> = cells.iter().map(Cell::id).collect();
        let (cells, part) = match self.shard {
            Some(shard) => {
                let statement = |cell: &Cell| cell.claim().statement.clone();
                let (own, part) = shard.pick(cells.iter().collect(), |cell| cell.id());
                let part = part
                    .resting_on("statements", cells.iter().map(statement))
                    .resting_on("structures", structures.texts(&cells))
                    .resting_on("baselines", baseline.iter().map(Baseline::to_json));
                (own.into_iter().cloned().collect(), Some(part))
            }
            None => (cells, None),
        };
        let mut report = self.search.run(&cells)?;
        report.shard = part;
        report.all_semirings = structures.all_semirings;

        if let Some(baseline) = baseline {
            let vanished = |id: &str| {
                !selected.contains(id) && self.filters.asks_for(id) && selection::cell(id).is_err()
            };
            report = report.against_part(&baseline, vanished);
            // The baseline can make a cell unexpected that the audit itself saw no cause to replay.
            for (result, cell) in report.results.iter_mut().zip(&cells) {
                if !result.is_ok() {
                    result
                        .replay
                        .get_or_insert_with(|| cell.replay(report.seed, report.budget));
                }
            }
        }
        outputs.deliver(&report, structures::text)
    }
}
