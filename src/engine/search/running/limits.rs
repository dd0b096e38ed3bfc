//! When a search ends: after so many cases, so much work, or so much time.
//!
//! A caller gives a [`Budget`], and the audit adds an [`Allowance`] of work. [`Limits`] holds both
//! during a search, with what has been used of them.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::time::Duration;

use super::clock::Clock;
use crate::engine::guard;
use crate::engine::search::failures::Failure;

/// How many tuples may be looked at for each case of the budget.
const ATTEMPTS_PER_CASE: u64 = 40;
/// A smaller budget still gets the attempts of this many cases, so that a premise has a chance.
const LEAST_CASES_ATTEMPTED: u64 = 25;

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
    pub(crate) fn is_spent(self) -> bool {
        self.done.get() >= self.searching
    }

    /// An allowance that lasts from now until the work for shrinking is done.
    pub(crate) fn for_shrinking(self) -> Self {
        Self {
            searching: self.done.get().saturating_add(self.shrinking),
            ..self
        }
    }
}

/// Whether the search goes on after a step. A step passes `Break` up with `?`.
pub(crate) type Flow<T = ()> = ControlFlow<Stop, T>;

/// Why the search ends.
pub(crate) enum Stop {
    /// The budget of cases is spent.
    OutOfCases,
    /// The allowance of work or the time is spent.
    OutOfTimeOrWork,
    Failed(Box<Failure>),
}

/// The limits of a search that is under way.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    /// The most cases to try. It is `None` in an enumeration, which tries every tuple.
    pub cases: Option<u64>,
    /// The tuples looked at so far, and other work in the same unit.
    pub attempts: u64,
    /// The nodes of the values built so far.
    pub nodes: u64,
    pub allowance: Option<Allowance<'a>>,
    pub clock: &'a Clock,
}

impl<'a> Limits<'a> {
    pub fn new(budget: Budget, allowance: Option<Allowance<'a>>, clock: &'a Clock) -> Self {
        Self {
            cases: Some(budget.time.map_or(budget.cases, |_| u64::MAX)),
            attempts: 0,
            nodes: 0,
            allowance,
            clock,
        }
    }

    /// The same limits, with no limit on the number of cases.
    pub fn exhaustive(self) -> Self {
        Self {
            cases: None,
            ..self
        }
    }

    /// How many cases of the budget are used: by cases that `met` the premise, or by attempts.
    pub fn used(&self, met: u64) -> u64 {
        met.max(self.attempts / ATTEMPTS_PER_CASE)
    }

    /// The work so far, by which the strategies share the budget. A case that `met` the premise
    /// counts for all the attempts that a case may take.
    pub fn cost(&self, met: u64) -> u64 {
        self.attempts + self.nodes / 2 + met * ATTEMPTS_PER_CASE
    }

    /// Stops the search if its budget or its time is spent.
    pub fn check(&self, met: u64) -> Flow {
        match self.cases {
            Some(cases)
                if met >= cases
                    || self.attempts / ATTEMPTS_PER_CASE >= cases.max(LEAST_CASES_ATTEMPTED) =>
            {
                ControlFlow::Break(Stop::OutOfCases)
            }
            _ if self.clock.has_limit() => self.check_work(),
            _ => ControlFlow::Continue(()),
        }
    }

    /// Stops the search if its allowance of work or its time is spent.
    pub fn check_work(&self) -> Flow {
        let is_spent = self.allowance.is_some_and(Allowance::is_spent)
            || self.clock.has_limit() && self.clock.is_up();
        match is_spent {
            true => ControlFlow::Break(Stop::OutOfTimeOrWork),
            false => ControlFlow::Continue(()),
        }
    }

    /// How many cases may be tried between two checks, after so many were `tried`.
    pub fn cases_at_once(&self, tried: u64) -> u64 {
        // One case can use up an allowance or end the process.
        if self.allowance.is_some() || guard::is_installed() {
            return 1;
        }
        self.clock.cases_between_looks(tried)
    }
}
