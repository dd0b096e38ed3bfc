//! What a report of `cargo lawcheck` has beyond that of a test run, and its text.

use std::fmt::{self, Formatter};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::folding::{FailureGroup, groups_by_cause};
use super::text::{wrapped, write_ending};
use super::totals::counted;
use super::{CellResult, Report, printable};
use crate::Verdict;

/// How many of the items that were left out for one reason the text names.
const MOST_NAMED: usize = 12;

/// A public type or function, or a law, that was left out.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Skipped {
    /// Such as `Ratio::new_raw`.
    pub name: String,
    /// A sentence that says why.
    pub reason: String,
}

/// What is known of the fault behind a failure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cause {
    /// The failures that are taken to have one fault have the same number.
    pub number: usize,
    /// The promise that is broken, as a sentence.
    pub promise: String,
    /// What goes wrong for a caller, as a sentence.
    pub consequence: String,
    /// The impls that have made the promise, such as `Hash for Ratio at src/lib.rs:12`.
    pub impls: Vec<String>,
    /// Rust that shows this failure without lawcheck.
    pub program: String,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "  promise: {}", printable(&self.promise))?;
        writeln!(f, "  effect:  {}", printable(&self.consequence))?;
        for place in &self.impls {
            writeln!(f, "  impl:    {}", printable(place))?;
        }
        writeln!(f, "  To see it without lawcheck:")?;
        (self.program.lines()).try_for_each(|line| writeln!(f, "      {}", printable(line)))
    }
}

impl CellResult {
    /// Whether `cargo lawcheck` has found a failure that does not count against the crate.
    pub(super) fn is_advisory_failure(&self) -> bool {
        self.cause.is_some() && self.advisory && self.is_ok()
    }
}

impl Report {
    /// Whether the results are those of `cargo lawcheck`.
    pub(super) fn is_crate_audit(&self) -> bool {
        self.is_test_run()
            && (self.results.iter().flat_map(|result| &result.test)).all(|test| test.is_type)
    }

    /// The names of what was left out, for each reason. The rarest reason comes last.
    pub(super) fn skipped_by_reason(&self) -> Vec<(&str, Vec<&str>)> {
        let pairs = self.skipped.iter().map(|item| (&*item.reason, &*item.name));
        let groups = pairs.into_group_map().into_iter();
        groups
            .sorted_by_key(|(reason, names)| (std::cmp::Reverse(names.len()), *reason))
            .collect()
    }

    fn advisory_groups(&self) -> Vec<FailureGroup<'_>> {
        groups_by_cause(
            self.results
                .iter()
                .filter(|result| result.is_advisory_failure()),
        )
    }

    /// The failures come last, where a terminal leaves them in view.
    pub(super) fn write_crate_audit(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (reason, names) in self.skipped_by_reason() {
            writeln!(f, "left out  {}", printable(reason))?;
            let mut list = names
                .iter()
                .take(MOST_NAMED)
                .map(|name| printable(name))
                .join(", ");
            if let Some(more @ 1..) = names.len().checked_sub(MOST_NAMED) {
                list += &format!(", and {more} more that the JSON and HTML reports name");
            }
            writeln!(f, "  {}", wrapped(&list).replace('\n', "\n  "))?;
        }
        if !self.skipped.is_empty() {
            writeln!(f)?;
        }
        for results in self.results.chunk_by(|a, b| a.test == b.test) {
            write_type(f, results)?;
        }
        writeln!(f)?;
        let advisory = self.advisory_groups();
        for group in &advisory {
            writeln!(f, "{group}")?;
        }
        write_ending(f, self)?;
        let causes = counted(self.failure_groups().len(), "cause");
        let findings = counted(advisory.len(), "advisory finding");
        writeln!(
            f,
            "{causes} of failure, {findings}, {} left out",
            counted(self.skipped.len(), "item")
        )
    }
}

/// A line with the counts of one type's `results`, and the first doubt about them.
fn write_type(f: &mut Formatter<'_>, results: &[CellResult]) -> fmt::Result {
    let label = |result: &CellResult| match result.is_advisory_failure() {
        true => "advisory".to_owned(),
        false => result.verdict_label(),
    };
    let counts = results.iter().map(label).sorted().dedup_with_count();
    let counts = counts
        .map(|(count, label)| format!("{count} {label}"))
        .join(", ");
    let name = results[0].test.as_ref().map_or("", |test| &test.name);
    writeln!(f, "checked   {}: {counts}", printable(name))?;
    let is_doubtful = |result: &&CellResult| result.weak || result.verdict == Verdict::Inconclusive;
    if let Some(result) = results.iter().find(is_doubtful) {
        let note = super::detail::shorten(result.note.as_deref().unwrap_or_default(), 0);
        let remark = wrapped(&format!("{}: {note}", result.title()));
        writeln!(f, "  {}", remark.replace('\n', "\n  "))?;
    }
    Ok(())
}
