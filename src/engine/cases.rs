//! Hands a law a batch of cases.
//!
//! The loop over the batch is in the closure that [`for_all!`](crate::for_all) writes. So the
//! values are downcast once for a batch, and the loop is compiled together with the law. The
//! methods that it calls for each case are `#[inline]`, since it is in another crate.

use std::any::{Any, type_name};
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use super::variable::{Rebuild, Store};
use super::{Outcome, context};

/// The most cases in a batch.
pub(super) const BATCH: usize = 64;

/// Finds the value of one variable in a [`Case`](super::Case).
#[doc(hidden)]
pub struct Key<T>(pub(super) usize, pub(super) PhantomData<fn() -> T>);

impl<T> Clone for Key<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Key<T> {}

impl<T: 'static> Key<T> {
    /// This variable's value among the `values` of one case.
    pub(super) fn value_in<'a>(self, values: &[&'a dyn Any]) -> &'a T {
        let value = values.get(self.0).and_then(|value| value.downcast_ref());
        value.unwrap_or_else(|| missing(self.0, type_name::<T>()))
    }
}

fn missing(index: usize, wanted: &str) -> ! {
    panic!(
        "the law needs a `{wanted}` as its value number {}",
        index + 1
    )
}

/// Where the values of a batch are.
#[derive(Clone, Copy)]
pub(super) enum Batch<'a> {
    /// The values of a single case.
    One(&'a [&'a dyn Any]),
    /// `tuples` has the cases end to end. Each is a position in each of the `pools`, which
    /// hold the values of the variables.
    Many {
        pools: &'a [&'a dyn Store],
        tuples: &'a [usize],
    },
}

impl<'a> Batch<'a> {
    /// The way to build a `variable`'s value in this `case` again, unless the caller has given the value.
    pub fn rebuild(self, case: usize, variable: usize) -> Option<Rebuild> {
        match self {
            Self::One(_) => None,
            Self::Many { pools, tuples } => {
                Some(pools[variable].rebuild(tuples[case * pools.len() + variable]))
            }
        }
    }

    /// Replaces `values` with those of the case with this number.
    pub fn values_of(self, case: usize, values: &mut Vec<&'a dyn Any>) {
        values.clear();
        match self {
            Self::One(own) => values.extend(own),
            Self::Many { pools, tuples } => {
                for (pool, &position) in pools.iter().zip(&tuples[case * pools.len()..]) {
                    values.push(pool.get(position));
                }
            }
        }
    }
}

/// A batch of cases, and how a law has fared on them. [`for_all!`](crate::for_all) hides this.
#[doc(hidden)]
pub struct Cases<'a> {
    pub(super) batch: Batch<'a>,
    /// The numbers of the cases that are still to be tried. The first is under way, or has failed.
    pub(super) remaining: Range<usize>,
    pub(super) premised: bool,
    /// Whether these cases run inside a case of another law.
    pub(super) is_inner: bool,
    pub(super) pulse: Option<&'a AtomicBool>,
    /// Whether each case has met the premise.
    pub(super) met_premise: [bool; BATCH],
    /// How many cases did not meet the premise.
    pub(super) unmet: u64,
    /// The two sides, once the law has failed.
    pub(super) broken: Option<Box<[String; 2]>>,
}

/// The value of one variable in each of some [`Cases`].
#[doc(hidden)]
pub struct Picked<'a, T> {
    batch: Batch<'a>,
    values: &'a [T],
    tuples: &'a [usize],
    arity: usize,
    variable: usize,
}

impl<'a, T> Picked<'a, T> {
    /// The value in the case with this number.
    #[inline]
    pub fn at(&self, case: usize) -> &'a T {
        &self.values[self.tuples[case * self.arity + self.variable]]
    }

    /// A value of the case's own. It is built anew, or else made by `clone`, if the type has that.
    pub fn owned(&self, case: usize, clone: Option<fn(&T) -> T>) -> T
    where
        T: 'static,
    {
        match (self.batch.rebuild(case, self.variable), clone) {
            (Some(rebuild), _) => *rebuild().downcast().expect("a store has one type"),
            (None, Some(clone)) => clone(self.at(case)),
            (None, None) => panic!(
                "a `mut` variable needs `Clone` in `Suite::at` and `laws::among`, and `{}` lacks it",
                type_name::<T>()
            ),
        }
    }
}

impl<T: Clone> Picked<'_, T> {
    /// The type's `clone`. A type that has none gets the method of [`LacksClone`].
    pub fn clone_of_type(&self) -> Option<fn(&T) -> T> {
        Some(T::clone)
    }
}

/// The fallback for [`Picked::clone_of_type`].
#[doc(hidden)]
pub trait LacksClone<T> {
    /// Says that the type has no `clone`.
    fn clone_of_type(&self) -> Option<fn(&T) -> T>;
}

impl<T> LacksClone<T> for Picked<'_, T> {
    fn clone_of_type(&self) -> Option<fn(&T) -> T> {
        None
    }
}

impl<'a> Cases<'a> {
    /// The values of a variable.
    ///
    /// # Panics
    ///
    /// If the cases have no values of that type there.
    pub fn of<T: 'static>(&self, key: Key<T>) -> Picked<'a, T> {
        match self.batch {
            Batch::One(values) => Picked {
                batch: self.batch,
                values: std::slice::from_ref(key.value_in(values)),
                tuples: &[0],
                arity: 1,
                variable: 0,
            },
            Batch::Many { pools, tuples } => {
                let values = pools[key.0].all().downcast_ref::<Vec<T>>();
                Picked {
                    batch: self.batch,
                    values: values.unwrap_or_else(|| missing(key.0, type_name::<T>())),
                    tuples,
                    arity: pools.len(),
                    variable: key.0,
                }
            }
        }
    }

    /// Whether the premise is to be checked.
    pub fn premised(&self) -> bool {
        self.premised
    }

    /// The number of the case to try now, unless all were tried or one has failed.
    #[inline]
    pub fn begin(&self) -> Option<usize> {
        if self.remaining.start == self.remaining.end || self.broken.is_some() {
            return None;
        }
        if let Some(pulse) = self.pulse {
            pulse.store(true, Ordering::Relaxed);
        }
        Some(self.remaining.start)
    }

    /// Takes the outcome of the case that was begun.
    // It runs once for each case, so the cost of a call would show in a cheap law.
    #[inline(always)]
    pub fn finish(&mut self, outcome: Outcome) {
        match context::end_case(outcome, (!self.is_inner).then_some(self.remaining.start)) {
            Outcome::Holds => self.met_premise[self.remaining.start] = true,
            Outcome::Unmet => self.unmet += 1,
            Outcome::Broken(sides) => {
                self.broken = Some(sides);
                return;
            }
        }
        self.remaining.start += 1;
    }
}
