//! Counts the items that a filter takes out of vectors, which the raw values still have.

use std::cell::Cell;

thread_local! {
    static DROPPED: Cell<usize> = const { Cell::new(0) };
}

pub(crate) fn add(parts: usize) {
    DROPPED.set(DROPPED.get().saturating_add(parts));
}

/// The count since this was last called.
pub(crate) fn take() -> usize {
    DROPPED.take()
}
