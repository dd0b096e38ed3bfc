//! The model of an iterator: a deque of the items that single steps give.
//!
//! An iterator may be endless, so the deque may hold only the items near its ends.

use super::cursor::{Cursor, Item};
use super::script::{Call, Distance, End, Method, Script};

/// How many items are looked at, unless the iterator promises to end not far beyond.
pub(super) const HORIZON: usize = 1200;
const FARTHEST_PROMISED_END: usize = 10_000;

/// How many items past a script's are looked at, of an iterator that says it has very many.
const GLIMPSE: usize = 16;

/// The next items from one end, up to `most`.
pub(super) fn walk(cursor: &mut dyn Cursor, end: End, most: usize) -> Vec<Item> {
    let mut items = Vec::new();
    while items.len() < most {
        let Some(item) = cursor.next(end) else { break };
        items.push(item);
    }
    items
}

/// How far the checks of `script` look along a fresh iterator.
fn horizon(cursor: &dyn Cursor, script: &Script) -> usize {
    // The hint sets only the effort. It may be wrong, so the empty script does not trust it.
    match cursor.size_hint() {
        (_, Some(upper @ HORIZON..FARTHEST_PROMISED_END)) => upper + 1,
        (FARTHEST_PROMISED_END.., _) if !script.0.is_empty() => {
            let taken = script.0.iter().map(|call| match call.distance {
                Distance::Items(n @ ..HORIZON) => n + 1,
                _ => 1,
            });
            HORIZON.min(taken.sum::<usize>() + GLIMPSE)
        }
        _ => HORIZON,
    }
}

/// How far a check looks that can say nothing unless it sees the end.
pub(super) fn limit_for_finding_end(cursor: &dyn Cursor) -> usize {
    match cursor.size_hint() {
        // The hint promises so many items that a longer walk would not find the end either.
        (FARTHEST_PROMISED_END.., _) => HORIZON,
        _ => FARTHEST_PROMISED_END,
    }
}

/// A call on a known iterator.
pub(super) struct Step {
    pub end: End,
    pub method: Method,
    /// How many items it passes over.
    pub n: usize,
    /// How many items were taken from its end before.
    pub start: usize,
    /// How many items are left before it, if that is known.
    pub left: Option<usize>,
}

impl Step {
    pub fn runs_out(&self) -> bool {
        self.left.is_some_and(|left| self.n >= left)
    }

    pub fn call(&self) -> Call {
        Call::new(self.end, self.method, self.n)
    }

    /// Makes the call, by `method`.
    pub fn take(&self, cursor: &mut dyn Cursor, method: Method) -> Result<Option<Item>, String> {
        if method != Method::Next {
            return cursor.jump(self.end, method, self.n);
        }
        let most = self.left.map_or(self.n, |left| left.min(self.n));
        let passed = (0..most).all(|_| cursor.next(self.end).is_some());
        Ok(passed.then(|| cursor.next(self.end)).flatten())
    }
}

/// A script, fitted to an iterator. It stops at the first `None`, after which an iterator may do
/// anything, and leaves out calls that would go past the horizon.
pub(super) struct Plan {
    pub steps: Vec<Step>,
    pub horizon: usize,
    /// The first items, from the front.
    pub front: Vec<Item>,
    /// How many items the steps take from each end.
    taken: [usize; 2],
}

impl Plan {
    pub fn new(cursor: &mut dyn Cursor, script: &Script) -> Self {
        cursor.restart();
        let horizon = horizon(cursor, script);
        let mut plan = Self {
            steps: Vec::new(),
            horizon,
            front: walk(cursor, End::Front, horizon),
            taken: [0; 2],
        };
        for call in &script.0 {
            let (left, in_sight) = (plan.left(), plan.in_sight());
            let n = match (call.distance, left) {
                (Distance::Items(n), _) => n,
                (Distance::AllButOne, Some(left)) => left.saturating_sub(1),
                (Distance::All, Some(left)) => left,
                (_, None) => 0,
            };
            if left.is_none() && n >= in_sight {
                continue;
            }
            plan.steps.push(Step {
                end: call.end,
                method: call.method,
                n,
                start: plan.taken(call.end),
                left,
            });
            plan.taken[call.end as usize] += n.saturating_add(1).min(in_sight);
            if plan.runs_out() {
                break;
            }
        }
        plan
    }

    pub fn taken(&self, end: End) -> usize {
        self.taken[end as usize]
    }

    /// How many items are left for certain after the steps.
    pub fn in_sight(&self) -> usize {
        self.front.len() - self.taken[0] - self.taken[1]
    }

    /// How many items are left after the steps, if the end is in sight.
    pub fn left(&self) -> Option<usize> {
        (self.front.len() < self.horizon).then(|| self.in_sight())
    }

    pub fn runs_out(&self) -> bool {
        self.steps.last().is_some_and(Step::runs_out)
    }

    /// Starts the iterator again, and makes the calls without looking at their answers.
    pub fn replay(&self, cursor: &mut dyn Cursor) {
        cursor.restart();
        for step in &self.steps {
            _ = step.take(cursor, step.method);
        }
    }
}
