//! Tells the results of the latest test run from those that earlier runs have left in its folder.
//!
//! A test replaces its own results when it calls `.assert()`. If it no longer gets that far, because
//! its set-up panics or it was deleted, then its old results stay, and only `merge` can notice.

use std::collections::HashMap;
use std::fs;
use std::hash::Hash;
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::totals::counted;
use super::{CellResult, Report, Test, printable};

/// How many tests the sentence on outdated results names. JSON has them all.
const MOST_NAMED: usize = 10;

/// The run of the tests, such as one `cargo test`, that has saved a report.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Run {
    /// This is the same in all reports of one run.
    pub id: String,
    /// A hash of the command line that started the run.
    pub command_hash: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<BuiltFile>,
    pub saved_at: Moment,
}

/// A time, in microseconds since 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Moment(pub u64);

impl From<SystemTime> for Moment {
    fn from(time: SystemTime) -> Self {
        let elapsed = time.duration_since(UNIX_EPOCH).unwrap_or_default();
        Self(elapsed.as_micros().try_into().unwrap_or(u64::MAX))
    }
}

/// A file that cargo has built, as it was when a test ran.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct BuiltFile {
    path: String,
    modified: Moment,
}

impl BuiltFile {
    pub fn at(path: &Path) -> Option<Self> {
        Some(Self {
            path: path.to_str()?.to_owned(),
            modified: fs::metadata(path).ok()?.modified().ok()?.into(),
        })
    }

    /// This is false if the file is gone, as it is when the reports have moved to another machine.
    fn was_rebuilt(&self) -> bool {
        Self::at(Path::new(&self.path)).is_some_and(|now| now.modified > self.modified)
    }
}

/// What the other reports of its folder say of a report.
enum Age {
    /// Nothing shows that its test has run again.
    Latest,
    /// Its test may have run again, or may have been filtered out. The report is kept and marked.
    Earlier,
    /// It is no result of the code as it is now, and is left out.
    Outdated,
}

/// When the latest run began, for each command line and for each test program.
struct LatestRuns<'a> {
    by_command: HashMap<&'a str, Moment>,
    by_binary: HashMap<&'a str, Moment>,
}

impl<'a> LatestRuns<'a> {
    fn of(reports: &[&'a Report]) -> Self {
        let runs =
            (reports.iter()).filter_map(|report| Some((report.run.as_ref()?, report.test()?)));
        let runs = runs.collect_vec();
        let saved_by_id = runs.iter().map(|(run, _)| (&run.id, run.saved_at));
        let began = saved_by_id.into_grouping_map().min();
        Self {
            by_command: latest(
                runs.iter()
                    .map(|(run, _)| (&*run.command_hash, began[&run.id])),
            ),
            by_binary: latest(
                runs.iter()
                    .map(|(run, test)| (&*test.binary, began[&run.id])),
            ),
        }
    }

    fn age_of(&self, report: &Report) -> Age {
        // A report of an earlier release names no run, and so is older than any that does.
        let run = report.run.as_ref();
        let saved = run.map(|run| run.saved_at).unwrap_or_default();
        let is_later = |began: Option<&Moment>| began.is_some_and(|&began| began > saved);
        let same_command_ran_later =
            run.is_some_and(|run| is_later(self.by_command.get(&*run.command_hash)));
        let was_rebuilt = run
            .and_then(|run| run.program.as_ref())
            .is_some_and(BuiltFile::was_rebuilt);
        let same_program_ran_later = report
            .test()
            .is_some_and(|test| is_later(self.by_binary.get(&*test.binary)));
        // If the reports were copied here, a newer file at that path may be an unrelated build. So a
        // rebuild discards only passes.
        if same_command_ran_later || was_rebuilt && report.is_ok() {
            Age::Outdated
        } else if was_rebuilt || same_program_ran_later {
            Age::Earlier
        } else {
            Age::Latest
        }
    }
}

fn latest<K: Hash + Eq>(moments: impl Iterator<Item = (K, Moment)>) -> HashMap<K, Moment> {
    moments.into_grouping_map().max()
}

/// Empties the `reports` that are outdated, and marks the results of other earlier runs. Each comes
/// with the path of its file, and is compared only with the others in the same folder.
pub(super) fn set_aside_earlier(reports: &mut [(String, Report)]) {
    let by_folder = reports
        .iter()
        .map(|(file, report)| (Path::new(file).parent(), report));
    let latest: HashMap<_, _> = (by_folder.clone().into_group_map().into_iter())
        .map(|(folder, reports)| (folder, LatestRuns::of(&reports)))
        .collect();
    let ages = by_folder.map(|(folder, report)| latest[&folder].age_of(report));
    for (age, (_, report)) in ages.collect_vec().into_iter().zip(reports) {
        match age {
            Age::Latest => {}
            Age::Earlier => (report.results.iter_mut()).for_each(|r| r.from_earlier_run = true),
            Age::Outdated => {
                report.outdated = Vec::from_iter(report.test().map(Test::path));
                report.results.clear();
            }
        }
    }
}

impl Report {
    /// The test that has saved this report, if it is the report of one call of `.assert()`.
    fn test(&self) -> Option<&Test> {
        let mut tests = self.results.iter().map(|result| result.test.as_ref());
        tests.all_equal_value().ok()?
    }

    /// A sentence that names the tests whose outdated results were left out, if there are any.
    pub(super) fn outdated_remark(&self) -> Option<String> {
        let (named, others) = self.outdated.split_at(self.outdated.len().min(MOST_NAMED));
        let mut names = named.iter().map(|test| printable(test)).join(", ");
        if !others.is_empty() {
            names += &format!(" and {} more", others.len());
        }
        let tests = counted(self.outdated.len(), "test");
        (!named.is_empty()).then(|| {
            format!(
                "Outdated results of {tests} are left out: {names}. Such a test was rebuilt or run again, \
                 and saved nothing new. It may have been deleted, or have panicked before `.assert()`."
            )
        })
    }
}

impl CellResult {
    /// The words that follow the name of the test, if the result is not from the latest run.
    pub(super) fn age_remark(&self) -> &'static str {
        match self.from_earlier_run {
            true => ", in an earlier run",
            false => "",
        }
    }
}
