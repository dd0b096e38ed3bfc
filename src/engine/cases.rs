//! Hands a law many cases at once, so that the loop over them is compiled with the law.

use std::any::{Any, type_name};
use std::marker::PhantomData;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Outcome;
use super::raw::Raw;
use crate::domains::Shown;

/// The most cases that a law is handed at once: one for each bit of [`Cases::unmet`].
pub(super) const AT_ONCE: usize = 64;

/// How many equal picks are written in one go, which is quicker than a loop of unknown length.
const STRETCH: usize = 16;

/// The position of a variable's value in each case, and room for a stretch past the last.
type Picks = [u32; AT_ONCE + STRETCH];

/// Finds the value of one variable in a [`Case`](super::Case).
pub struct Key<T>(pub(super) usize, pub(super) PhantomData<fn() -> T>);

impl<T> Clone for Key<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Key<T> {}

/// Typed values of one variable.
pub(super) trait Store {
    /// An empty store for the same variable.
    fn another(&self) -> Box<dyn Store>;

    /// Puts the value of `raw` at `index`, which is at most one past the end. Says whether it has one.
    fn build(&mut self, raw: &Raw, index: usize) -> bool;

    fn get(&self, index: usize) -> &dyn Shown;

    /// The `Vec` of all the values.
    fn all(&self) -> &dyn Any;
}

/// The values of one variable, and the position of the one that it has in each case.
pub(super) struct Column {
    pub store: Box<dyn Store>,
    pub picks: Picks,
    /// The position in a case that is set aside.
    pub kept: u32,
}

impl Column {
    pub fn new(store: Box<dyn Store>) -> Self {
        Self {
            store,
            picks: [0; AT_ONCE + STRETCH],
            kept: 0,
        }
    }

    /// Gives `count` cases from the `first` on the same `pick`. It may change later ones too.
    #[inline(always)]
    pub fn repeat(&mut self, first: usize, count: usize, pick: usize) {
        let mut case = first;
        while case < first + count {
            self.picks[case..case + STRETCH].copy_from_slice(&[pick as u32; STRETCH]);
            case += STRETCH;
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    /// One case, as its values.
    Values(&'a [&'a dyn Any]),
    /// Many cases.
    Columns(&'a [Column]),
}

/// Some cases, and how a law has fared on them. [`for_all!`](crate::for_all) hides this.
#[doc(hidden)]
pub struct Cases<'a> {
    pub(super) source: Source<'a>,
    pub(super) premised: bool,
    pulse: Option<&'a AtomicBool>,
    /// A bit for each case that is yet to be tried. The first is under way, or has failed.
    pub(super) left: u64,
    /// A bit for each case that did not meet the premise.
    pub(super) unmet: u64,
    pub(super) broken: Option<Box<[String; 2]>>,
}

/// The value of one variable in each of some [`Cases`].
#[doc(hidden)]
pub struct Picked<'a, T>(&'a [T], &'a Picks);

impl<'a, T> Picked<'a, T> {
    /// The value in this case.
    #[inline(always)]
    pub fn at(&self, case: usize) -> &'a T {
        &self.0[self.1[case % AT_ONCE] as usize]
    }
}

impl<'a> Cases<'a> {
    #[inline]
    pub(super) fn new(
        source: Source<'a>,
        wanted: u64,
        premised: bool,
        pulse: Option<&'a AtomicBool>,
    ) -> Self {
        Self {
            source,
            premised,
            pulse,
            left: wanted,
            unmet: 0,
            broken: None,
        }
    }

    #[inline(always)]
    pub(super) fn current(&self) -> usize {
        self.left.trailing_zeros() as usize
    }

    /// The values of a variable.
    ///
    /// # Panics
    ///
    /// If the cases have no values of that type there.
    #[inline(never)]
    pub fn of<T: 'static>(&self, key: Key<T>) -> Picked<'a, T> {
        match self.source {
            Source::Values(values) => Picked(
                std::slice::from_ref(value(values, key)),
                &[0; AT_ONCE + STRETCH],
            ),
            Source::Columns(columns) => match columns[key.0].store.all().downcast_ref::<Vec<T>>() {
                Some(values) => Picked(values, &columns[key.0].picks),
                None => missing(key.0, type_name::<T>()),
            },
        }
    }

    /// Whether the premise is to be checked.
    #[inline(always)]
    pub fn premised(&self) -> bool {
        self.premised
    }

    /// The number of the case to try now, unless all were tried or one has failed.
    #[inline(always)]
    pub fn begin(&self) -> Option<usize> {
        if self.left == 0 || self.broken.is_some() {
            return None;
        }
        if let Some(pulse) = self.pulse {
            pulse.store(true, Ordering::Relaxed);
        }
        Some(self.current())
    }

    /// Takes the outcome of the case that was begun.
    #[inline]
    pub fn finish(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Holds => {}
            Outcome::Unmet => self.unmet |= 1 << self.current(),
            Outcome::Broken(sides) => return self.stop(sides),
        }
        self.left &= self.left - 1;
    }

    #[cold]
    fn stop(&mut self, sides: Box<[String; 2]>) {
        self.broken = Some(sides);
    }
}

/// The value of a variable among the `values` of one case.
#[inline]
pub(super) fn value<'a, T: 'static>(values: &[&'a dyn Any], key: Key<T>) -> &'a T {
    if key.0 < values.len()
        && let Some(value) = values[key.0].downcast_ref()
    {
        return value;
    }
    missing(key.0, type_name::<T>())
}

#[cold]
fn missing(index: usize, wanted: &str) -> ! {
    panic!(
        "the law needs a `{wanted}` as its value number {}",
        index + 1
    )
}
