//! Ids for the spaces that cannot be compared by their contents, such as those with a closure.
//!
//! A search must draw the same cases in every process. So it may ask whether two ids are equal,
//! but no other property of an id may steer it.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::engine::dice::mix;

thread_local! {
    /// Inside [`derived_from`], the value from which the next id is made.
    static LAST_DERIVED: Cell<Option<u64>> = const { Cell::new(None) };
}

/// An id that no other space has.
pub(super) fn fresh() -> u64 {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    match LAST_DERIVED.get() {
        Some(last) => {
            let id = mix(last, 1);
            LAST_DERIVED.set(Some(id));
            id
        }
        None => mix(0, COUNT.fetch_add(1, Ordering::Relaxed)),
    }
}

/// Runs `make`, whose spaces get the same ids whenever it is run with this `origin`.
///
/// The closure of a `flat_map` runs again when its domain has dropped out of a cache. With new
/// ids, the cases of a law would depend on what earlier laws had left in that cache.
pub(super) fn derived_from<T>(origin: u64, make: impl FnOnce() -> T) -> T {
    /// Ends the derivation, also when `make` panics.
    struct Restore(Option<u64>);

    impl Drop for Restore {
        fn drop(&mut self) {
            LAST_DERIVED.set(self.0);
        }
    }

    let _restore = Restore(LAST_DERIVED.replace(Some(origin)));
    make()
}
