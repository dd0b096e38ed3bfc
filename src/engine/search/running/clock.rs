//! Makes and records every decision of a search that depends on elapsed time. A second search can
//! then repeat those decisions, and so try just the cases of the first.

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

/// About how often a timed search looks at the clock.
const LOOK_INTERVAL: Duration = Duration::from_micros(200);

/// The decisions of one search. Each decision was either to stop something, or to go on with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Timing {
    /// How many decisions there were.
    decisions: u64,
    /// The numbers of those that were to stop, counted from 0.
    stops: Vec<u64>,
}

pub(crate) struct Clock {
    start: Cell<Instant>,
    limit: Option<Duration>,
    /// The decisions to repeat, in place of looking at the time.
    earlier: Option<Timing>,
    timing: RefCell<Timing>,
}

impl Clock {
    /// Starts a clock with this time `limit`, or one that repeats the decisions of an `earlier` search.
    pub fn start(limit: Option<Duration>, earlier: Option<Timing>) -> Self {
        Self {
            start: Cell::new(Instant::now()),
            limit,
            earlier,
            timing: RefCell::default(),
        }
    }

    /// Allows the whole time limit once more, from now.
    pub fn restart(&self) {
        self.start.set(Instant::now());
    }

    pub fn into_timing(self) -> Timing {
        self.timing.into_inner()
    }

    pub fn has_limit(&self) -> bool {
        self.limit.is_some()
    }

    /// Whether the time limit has passed.
    pub fn is_up(&self) -> bool {
        let has_passed = |limit| self.decide_to_stop(self.start.get().elapsed() >= limit);
        self.limit.is_some_and(has_passed)
    }

    /// Records a decision and returns it. It is `is_too_slow`, unless an earlier search is repeated.
    pub fn decide_to_stop(&self, is_too_slow: bool) -> bool {
        let mut timing = self.timing.borrow_mut();
        let number = timing.decisions;
        let stops = self.earlier.as_ref().map_or(is_too_slow, |earlier| {
            number >= earlier.decisions || earlier.stops.contains(&number)
        });
        timing.decisions += 1;
        timing.stops.extend(stops.then_some(number));
        stops
    }

    /// How many cases may be tried between two looks at the clock, after so many were `tried`.
    pub fn cases_between_looks(&self, tried: u64) -> u64 {
        match (self.limit, &self.earlier) {
            (None, _) => u64::MAX,
            // The search that is repeated ran under a guard, and so looked before each case.
            (Some(_), Some(_)) => 1,
            (Some(_), None) => {
                let each = self.start.get().elapsed().as_nanos() / u128::from(tried + 1);
                (LOOK_INTERVAL.as_nanos() / (each + 1)).clamp(1, 1 << 10) as u64
            }
        }
    }
}
