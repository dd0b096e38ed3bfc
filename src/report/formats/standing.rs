//! Names what a result of a test run means to its reader. The verdict alone does not tell: if a
//! baseline records a failure, then that failure is expected, and a pass of that law is unexpected.

use crate::Verdict;
use crate::report::baseline::AS_IN_BASELINE;
use crate::report::{CellResult, Changes, Expectation};

/// How a law stands. The standing that needs the most attention comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Standing {
    /// The law fails, and the baseline has no failure for it.
    NewlyFailing,
    /// The law fails with no baseline, or it failed there too and now panics or is inconclusive.
    Failing,
    /// The law holds, though it is a known failure or did not hold in the baseline.
    Mended,
    /// The law fails, and only the baseline excuses that.
    StillFailing,
    /// The law fails, as its test expects.
    KnownFailure,
    /// The law fails, but `cargo lawcheck` does not count that against the crate.
    Advisory,
    Weak,
    Passing,
}

impl Standing {
    pub fn of(result: &CellResult, changes: Option<&Changes>) -> Self {
        if result.is_advisory_failure() {
            return Self::Advisory;
        }
        if result.verdict == Verdict::Inconclusive
            && result.is_ok()
            && result.test.as_ref().is_some_and(|test| test.is_type)
        {
            return Self::Weak;
        }
        let id = result.qualified_id();
        let is_new = changes.is_some_and(|changes| changes.new.binary_search(&id).is_ok());
        let before = changes.and_then(|changes| verdict_before_change(changes, &id));
        // An optional law only tells what a type is like, so its refutation is no fault.
        let is_answer = result.expected == Expectation::Open && result.verdict == Verdict::Refuted;
        if result.verdict.holds() || is_answer && result.unmet.is_empty() {
            return match result {
                _ if !result.is_ok() || before.is_some() => Self::Mended,
                _ if result.weak => Self::Weak,
                _ => Self::Passing,
            };
        }
        if !result.is_ok() {
            return match is_new || before.is_some_and(|verdict| !verdict.fails()) {
                true => Self::NewlyFailing,
                false => Self::Failing,
            };
        }
        let is_excused =
            before.is_some_and(Verdict::fails) || result.because.as_deref() == Some(AS_IN_BASELINE);
        // A law whose hypotheses are not met may fail without any baseline.
        match is_excused && result.unmet.is_empty() {
            true => Self::StillFailing,
            false => Self::KnownFailure,
        }
    }

    /// Whether someone has a fault to mend, or an expectation to renew.
    pub fn needs_work(self) -> bool {
        self <= Self::StillFailing
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::NewlyFailing => "newly failing",
            Self::Failing => "failing",
            Self::Mended => "mended",
            Self::StillFailing => "still failing",
            Self::KnownFailure => "known failure",
            Self::Advisory => "advisory",
            Self::Weak => "weak pass",
            Self::Passing => "passing",
        }
    }
}

/// The baseline's verdict on the law with this `id`, if this run has changed it.
fn verdict_before_change(changes: &Changes, id: &str) -> Option<Verdict> {
    let changed = &changes.changed;
    let place = changed.binary_search_by_key(&id, |change| &change.id);
    place.ok().map(|place| changed[place].before)
}
