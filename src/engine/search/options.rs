//! What a caller asks of a search.

use std::cell::Cell;
use std::time::Duration;

use super::{Cache, Literals, Timing};
use crate::engine::Remembered;

/// All that a search takes besides its property.
#[derive(Default)]
pub(crate) struct Options<'a> {
    pub budget: Budget,
    /// Ends the search once the law has done this much work.
    pub allowance: Option<Allowance<'a>>,
    /// The counterexamples of earlier runs, which are tried first.
    pub remembered: &'a [Remembered],
    /// The literals of the source, which are tried last.
    pub literals: Option<&'a Literals>,
    /// The values that earlier laws of a suite have drawn. The search is the same without them.
    pub cache: Option<&'a mut Cache>,
    /// The timing of an earlier search under a [guard](crate::engine::guard). This search then
    /// tries the same cases, however long they take now.
    pub timing_to_replay: Option<Timing>,
    /// Whether to do the work that only helps a reader: to keep the text of a few cases, and to find
    /// the inputs that do not matter to a failure. That would use up the audit's allowance.
    pub explains_results: bool,
    /// Reasons that make a pass `inconclusive`, such as an unreadable file of remembered cases.
    pub doubts: Vec<String>,
}

impl Options<'_> {
    /// A search with this `budget`, and nothing else.
    pub fn new(budget: Budget) -> Self {
        Self {
            budget,
            ..Self::default()
        }
    }
}

/// How much to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Budget {
    /// The seed of the random cases.
    pub seed: u64,
    /// How many cases that meet the premise to try.
    pub cases: u64,
    /// A finite domain with up to this many cases is tried in full.
    pub exhaustive: u64,
    /// The most candidates that are evaluated while a counterexample shrinks.
    pub shrinks: u64,
    /// If set, the search goes on for this long, and `cases` is not a limit.
    /// A counterexample then gets as long again to shrink.
    pub time: Option<Duration>,
}

impl Budget {
    /// The default number of cases for a law.
    pub const DEFAULT_CASES: u64 = 10_000;

    /// At most `cases` cases.
    pub fn new(seed: u64, cases: u64) -> Self {
        Self {
            seed,
            cases,
            exhaustive: cases,
            shrinks: 60_000,
            time: None,
        }
    }
}

impl Default for Budget {
    /// Seed 0 and 10,000 cases. A domain of up to 65,536 cases is tried in full.
    fn default() -> Self {
        Self {
            exhaustive: 1 << 16,
            ..Self::new(0, Self::DEFAULT_CASES)
        }
    }
}

/// How much work a search may do. The law itself counts its work, in any unit,
/// so the result does not depend on the machine.
#[derive(Clone, Copy)]
pub(crate) struct Allowance<'a> {
    /// The work so far, which starts at zero.
    pub done: &'a Cell<u64>,
    /// No case is started once this much is done.
    pub searching: u64,
    /// How much more a counterexample may take to shrink.
    pub shrinking: u64,
}

impl Allowance<'_> {
    pub fn is_spent(self) -> bool {
        self.done.get() >= self.searching
    }

    /// An allowance that lasts from now until the work for shrinking is done.
    pub fn for_shrinking(self) -> Self {
        Self {
            searching: self.done.get().saturating_add(self.shrinking),
            ..self
        }
    }
}
