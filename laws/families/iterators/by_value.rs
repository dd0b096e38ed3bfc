//! Restarts an iterator that uses up its value, as `into_iter` does.
//!
//! The checks walk an iterator many times, so they need many copies of the value. Clones are quick,
//! and keep the order of a `HashMap`. But a type may have no `Clone`, and the clones of an iterator may
//! share a cursor, so a value can also be built again. A failure counts only if the copies that showed
//! it all give the same items.

use std::any::Any;
use std::fmt::{self, Debug};
use std::rc::Rc;

use super::cursor::Cursor;
use super::deque::{HORIZON, walk};
use super::script::End;
use crate::Outcome;
use crate::engine::variable::Rebuild;
use crate::engine::{Case, attempt, context};

/// How many copies must give the same items. Two entries of a `HashMap` come in one order half the time.
const COPIES_COMPARED: usize = 32;

const UNREPEATABLE: &str =
    "their values could not be copied so that each copy gives the same items";

/// As many copies of one value as are asked for.
pub struct Copies(Rebuild);

impl Copies {
    pub(crate) fn next<T: 'static>(&self) -> T {
        *(self.0)().downcast().expect("a law knows its own types")
    }
}

impl Debug for Copies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Copies").finish_non_exhaustive()
    }
}

/// Clones a value whose type is erased.
pub type CloneErased = fn(&dyn Any) -> Box<dyn Any>;

/// Runs a check on the iterator of some copies.
type Run<'a> = &'a dyn Fn(&Copies, &dyn Fn(&mut dyn Cursor) -> Outcome) -> Outcome;

/// What is known of the type whose values are used up.
#[derive(Clone, Copy, Default)]
pub struct Consumed {
    pub clone: Option<CloneErased>,
    /// Whether the type is an iterator itself, and so the likeliest to share state among its clones.
    pub is_iterator: bool,
}

impl Consumed {
    /// The outcome of `check` on the first value of the `case`.
    pub(super) fn judge(
        self,
        case: Case,
        run: Run,
        check: &dyn Fn(&mut dyn Cursor) -> Outcome,
    ) -> Outcome {
        let clones = |of_rebuilt: bool| {
            let clone = self.clone?;
            // If the clones share state, they must not use up a value that later cases get too.
            let original = match case.rebuild(0).filter(|_| of_rebuilt) {
                Some(rebuild) => rebuild(),
                None => clone(case.values()[0]),
            };
            Some(Copies(Rc::new(move || clone(&*original))))
        };
        let rebuilt = |_| case.rebuild(0).map(Copies);
        let ways: [&dyn Fn(bool) -> Option<Copies>; 2] = [&clones, &rebuilt];
        for way in ways {
            let differ = |count| {
                let walks = |fresh| attempt(|| run(&fresh, &|cursor| repeats(cursor, count)));
                way(true).map(walks) == Some(Ok(Outcome::Unmet))
            };
            // With a shared cursor, every walk but the first would be empty, and most checks would hold.
            if self.is_iterator && differ(2) {
                continue;
            }
            let Some(copies) = way(self.is_iterator) else {
                continue;
            };
            let outcome = attempt(|| run(&copies, check));
            if outcome == Ok(Outcome::Holds) || !differ(COPIES_COMPARED) {
                // A panic is raised again, so that its place is kept.
                return outcome.unwrap_or_else(|_| run(&copies, check));
            }
            context::forgive_failed_comparisons();
        }
        context::observe(|seen| seen.unchecked.add(1, &UNREPEATABLE));
        Outcome::Holds
    }
}

/// This is `Unmet` unless the iterator gives the same items when it is started so many `times`.
fn repeats(cursor: &mut dyn Cursor, times: usize) -> Outcome {
    cursor.restart();
    let first = walk(cursor, End::Front, HORIZON);
    let is_as_first = |_| {
        cursor.restart();
        let other = walk(cursor, End::Front, HORIZON);
        other.len() == first.len() && other.iter().zip(&first).all(|(a, b)| cursor.alike(*a, *b))
    };
    match (1..times).all(is_as_first) {
        true => Outcome::Holds,
        false => Outcome::Unmet,
    }
}
