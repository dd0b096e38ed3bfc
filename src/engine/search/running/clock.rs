//! Records every decision of a search that goes by the time, so that a second search can try just
//! the cases of the first.

use std::cell::Cell;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

/// About how often a timed search looks at the clock.
const LOOK_INTERVAL: Duration = Duration::from_micros(200);

/// What the clock decided in one search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Timing {
    /// How often a search with a time limit looked at the clock, and had time left.
    looks_in_time: u64,
    /// The length past which lists were left out, if the law was too slow on them.
    pub(crate) longest_list: Option<usize>,
}

pub(crate) struct Clock {
    start: Instant,
    limit: Option<Duration>,
    /// The decisions to repeat, in place of looking at the time.
    earlier: Option<Timing>,
    timing: Cell<Timing>,
}

impl Clock {
    /// Starts a clock for a search with this time `limit`.
    pub fn start(limit: Option<Duration>) -> Self {
        Self {
            start: Instant::now(),
            limit,
            earlier: None,
            timing: Cell::default(),
        }
    }

    /// Makes this clock decide as the clock of an `earlier` search did.
    pub fn repeating(self, earlier: Timing) -> Self {
        let earlier = Some(earlier);
        Self { earlier, ..self }
    }

    /// The decisions so far.
    pub fn timing(&self) -> Timing {
        self.timing.get()
    }

    pub fn has_limit(&self) -> bool {
        self.limit.is_some()
    }

    /// Whether the time limit has passed.
    pub fn is_up(&self) -> bool {
        let mut timing = self.timing();
        let is_up = self.limit.is_some_and(|limit| match self.earlier {
            Some(earlier) => timing.looks_in_time >= earlier.looks_in_time,
            None => self.start.elapsed() >= limit,
        });
        timing.looks_in_time += u64::from(self.has_limit() && !is_up);
        self.timing.set(timing);
        is_up
    }

    /// Whether to try no lists longer than `length`. `is_slow` is how the law did on that length.
    pub fn ends_lists_at(&self, length: usize, is_slow: bool) -> bool {
        let ends = (self.earlier).map_or(is_slow, |earlier| earlier.longest_list == Some(length));
        if ends {
            let longest_list = Some(length);
            self.timing.set(Timing {
                longest_list,
                ..self.timing()
            });
        }
        ends
    }

    /// How many cases may be tried between two looks at the clock, after so many were `tried`.
    pub fn cases_between_looks(&self, tried: u64) -> u64 {
        match (self.limit, self.earlier) {
            (None, _) => u64::MAX,
            // The search that is repeated ran under a guard, and so looked before each case.
            (Some(_), Some(_)) => 1,
            (Some(_), None) => {
                let each = self.start.elapsed().as_nanos() / u128::from(tried + 1);
                (LOOK_INTERVAL.as_nanos() / (each + 1)).clamp(1, 1 << 10) as u64
            }
        }
    }
}
