//! When a search ends: after so many cases, so much work, or so much time.

use std::ops::ControlFlow;

use super::clock::Clock;
use crate::engine::guard;
use crate::engine::search::failures::Failure;
use crate::engine::search::{Allowance, Budget};

/// How many tuples may be looked at for each case of the budget.
const ATTEMPTS_PER_CASE: u64 = 40;
/// A smaller budget still gets the attempts of this many cases, so that a premise has a chance.
const LEAST_CASES_ATTEMPTED: u64 = 25;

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

impl Stop {
    pub fn into_failure(self) -> Option<Failure> {
        match self {
            Self::Failed(failure) => Some(*failure),
            Self::OutOfCases | Self::OutOfTimeOrWork => None,
        }
    }
}

/// The limits of a search that is under way, with what has been used of them.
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

    /// Limits that end a search only if its work or its time is spent.
    pub fn on_work(allowance: Option<Allowance<'a>>, clock: &'a Clock) -> Self {
        Self {
            cases: None,
            ..Self::new(Budget::default(), allowance, clock)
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
        match self.allowance.is_some_and(Allowance::is_spent) || self.clock.is_up() {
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
