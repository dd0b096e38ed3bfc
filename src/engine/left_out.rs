//! Counts the items that a filter leaves out of a vector while it is built.
//!
//! The raw value still has those items, so without this count a pass would seem to have seen
//! larger values than it did.

use std::cell::Cell;

thread_local! {
    static LEFT_OUT: Cell<usize> = const { Cell::new(0) };
}

pub(crate) fn add(size: usize) {
    LEFT_OUT.set(LEFT_OUT.get().saturating_add(size));
}

/// Runs `build`, and gives the size of what it left out.
pub(super) fn during<T>(build: impl FnOnce() -> T) -> (T, usize) {
    let outer = LEFT_OUT.take();
    (build(), LEFT_OUT.replace(outer))
}
