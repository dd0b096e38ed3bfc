//! Lets an isolated search skip the calls that ended the process in an earlier run.
//!
//! A search is repeatable, so a guard can know each call of the code under test by its number.

use std::cell::Cell;
use std::time::Duration;

/// Is told of each call of the code under test. Calls may nest.
pub(crate) trait Guard {
    /// A call begins, unless this gives the cause for which it must not.
    fn enter(&self) -> Result<(), String>;

    /// The innermost call has ended.
    fn leave(&self);

    /// Whether shrinking has to stop.
    fn is_spent(&self) -> bool;

    /// Whether this run must get as far as an earlier one did.
    fn is_rerun(&self) -> bool;

    /// How long one call may take.
    fn timeout(&self) -> Duration;
}

thread_local! {
    static GUARD: Cell<Option<&'static dyn Guard>> = const { Cell::new(None) };
}

/// Puts all later searches of this thread under `guard`.
pub(crate) fn install(guard: &'static dyn Guard) {
    GUARD.set(Some(guard));
}

pub(crate) fn is_installed() -> bool {
    GUARD.get().is_some()
}

pub(super) fn is_spent() -> bool {
    GUARD.get().is_some_and(Guard::is_spent)
}

pub(super) fn timeout() -> Option<Duration> {
    GUARD.get().map(Guard::timeout)
}

/// How many times longer than usual the code under test may take before it counts as slow.
pub(super) fn patience() -> u32 {
    if GUARD.get().is_some_and(Guard::is_rerun) {
        4
    } else {
        1
    }
}

/// A call of the code under test that is under way. It ends when this is dropped.
pub(super) struct Call(Option<&'static dyn Guard>);

/// Begins a call, unless the guard gives a cause for which it must not be made.
pub(super) fn enter() -> Result<Call, String> {
    let guard = GUARD.get();
    if let Some(guard) = guard {
        guard.enter()?;
    }
    Ok(Call(guard))
}

impl Drop for Call {
    fn drop(&mut self) {
        if let Some(guard) = self.0 {
            guard.leave();
        }
    }
}
