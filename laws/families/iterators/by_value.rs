//! Restarts an iterator that uses up its value, as `into_iter` does.
//!
//! The checks walk an iterator many times, so they need many copies of the value. Clones are quick,
//! and keep the order of a `HashMap`. But a type may have no `Clone`, and the clones of an iterator may
//! share a cursor, so a value can also be built again. A failure counts only if the copies that showed
//! it all give the same items.

use std::any::Any;
use std::fmt::{self, Debug};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use super::cursor::Cursor;
use super::deque::{HORIZON, walk};
use super::script::End;
use crate::Outcome;
use crate::engine::variable::Rebuild;
use crate::engine::{Case, attempt, context};

/// How many copies must give the same items. Two entries of a `HashMap` come in one order half the time.
const COPIES_COMPARED: usize = 32;
/// How many clones are walked to see whether they share a cursor. The second walk would be empty already.
const CLONES_COMPARED: usize = 2;

const UNREPEATABLE: &str =
    "their values could not be copied so that each copy gives the same items";

/// As many copies as are asked for, of each value from which an iterator is made.
pub struct Copies(Vec<Rebuild>);

impl Copies {
    /// A new copy of the value at this `position`.
    pub(crate) fn of<T: 'static>(&self, position: usize) -> T {
        *self.0[position]()
            .downcast()
            .expect("a law knows its own types")
    }
}

impl Debug for Copies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Copies").finish_non_exhaustive()
    }
}

/// Clones a value whose type is erased.
pub type CloneErased = fn(&dyn Any) -> Box<dyn Any>;

pub(crate) fn clone_erased<T: Clone + 'static>(value: &dyn Any) -> Box<dyn Any> {
    let value: &T = value.downcast_ref().expect("a law knows its own types");
    Box::new(value.clone())
}

/// Lends the iterator of some copies to a check.
type Lend<'a> = &'a dyn Fn(&Copies, &mut dyn FnMut(&mut dyn Cursor));

/// The way to copy the values of one variable.
#[derive(Clone, Copy)]
pub(crate) struct Copying {
    pub clone: Option<CloneErased>,
    /// Whether the type may have interior mutability, through which its clones could share state.
    pub may_share: bool,
}

/// Makes the copies of the values that an iterator uses up.
#[derive(Clone)]
pub(crate) struct Copier {
    pub variables: Vec<Copying>,
    /// Whether a case is discarded if it panics when its iterator is only made and dropped.
    pub may_refuse: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Cloning,
    Rebuilding,
}

impl Copier {
    /// The outcome of `check` on the first values of the `case`.
    pub(super) fn check_on_copies(
        &self,
        case: Case,
        lend: Lend,
        check: &dyn Fn(&mut dyn Cursor) -> Outcome,
    ) -> Outcome {
        let may_share = self.variables.iter().any(|copying| copying.may_share);
        for method in [Method::Cloning, Method::Rebuilding] {
            let copies_differ = |count| {
                let copies = self.copies(case, method);
                copies.is_some_and(|copies| attempt(|| differ(&copies, count, lend)) == Ok(true))
            };
            // With a shared cursor, every walk but the first would be empty, and most checks would hold.
            if method == Method::Cloning && may_share && copies_differ(CLONES_COMPARED) {
                continue;
            }
            let Some(copies) = self.copies(case, method) else {
                continue;
            };
            // An iterator such as that of `splice` does its work when it is dropped, so that counts too.
            let make_and_drop = || lend(&copies, &mut |cursor| cursor.restart());
            if self.may_refuse && attempt(make_and_drop).is_err() {
                return Outcome::Unmet;
            }
            let mut outcome = Outcome::Unmet;
            let run = AssertUnwindSafe(|| lend(&copies, &mut |cursor| outcome = check(cursor)));
            let panic = catch_unwind(run).err();
            if outcome.holds() && panic.is_none() || !copies_differ(COPIES_COMPARED) {
                return panic.map_or(outcome, |panic| resume_unwind(panic));
            }
            context::forgive_failed_comparisons();
        }
        context::observe(|seen| seen.unchecked.add(1, &UNREPEATABLE));
        Outcome::Holds
    }

    /// Gives `None` if the `method` does not apply. When cloning, a value with no `Clone` is built again.
    fn copies(&self, case: Case, method: Method) -> Option<Copies> {
        let can_clone = self.variables.iter().any(|copying| copying.clone.is_some());
        if method == Method::Cloning && !can_clone {
            return None;
        }
        let makers = self
            .variables
            .iter()
            .enumerate()
            .map(|(position, copying)| {
                let rebuild = case.rebuild(position);
                let Some(clone) = copying.clone.filter(|_| method == Method::Cloning) else {
                    return rebuild;
                };
                // Clones that share state must not use up a value that later cases get too.
                let original = match rebuild.filter(|_| copying.may_share) {
                    Some(rebuild) => rebuild(),
                    None => clone(case.values()[position]),
                };
                Some(Rc::new(move || clone(&*original)) as Rebuild)
            });
        makers.collect::<Option<_>>().map(Copies)
    }
}

/// Whether any of so many `copies` gives other items than the first.
fn differ(copies: &Copies, count: usize, lend: Lend) -> bool {
    let mut differ = false;
    lend(copies, &mut |cursor| {
        cursor.restart();
        let first = walk(cursor, End::Front, HORIZON);
        differ = (1..count).any(|_| {
            cursor.restart();
            let other = walk(cursor, End::Front, HORIZON);
            other.len() != first.len()
                || other.iter().zip(&first).any(|(a, b)| !cursor.alike(*a, *b))
        });
    });
    differ
}
