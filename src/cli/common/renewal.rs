//! Writes a run over its own baseline, and keeps the cells that its filters left out.

use std::collections::HashSet;
use std::path::Path;

use lawcheck::files::FileError;
use lawcheck::report::{Baseline, Format, Report};

/// What a baseline's file held before the run, in the format that it is to have again.
pub enum Renewal {
    Compact(Baseline),
    Json(Box<Report>),
}

impl Renewal {
    /// Reads the baseline at `path`. `None` if a file in this `format` could not serve as one.
    pub fn of(path: &Path, format: Format) -> Result<Option<Self>, FileError> {
        Ok(match format.name() {
            "baseline" => Some(Self::Compact(Baseline::read(path)?)),
            "json" => Some(Self::Json(Box::new(Report::read(path)?))),
            _ => None,
        })
    }

    /// The new text of the file.
    pub fn render(self, format: Format, report: &Report) -> String {
        let mut old = match self {
            Self::Compact(old) => return old.renewed_by(report).to_json() + "\n",
            Self::Json(old) => *old,
        };
        let vanished = report.baseline.iter().flat_map(|changes| &changes.vanished);
        let ran = report.results.iter().map(|result| result.qualified_id());
        let replaced: HashSet<String> = ran.chain(vanished.cloned()).collect();
        old.results
            .retain(|result| !replaced.contains(&result.qualified_id()));
        if old.results.is_empty() {
            return format.render(report);
        }
        // The changes of the old run are not this one's.
        old.baseline = None;
        format.render(&Report::combine([report.clone(), old]))
    }
}
