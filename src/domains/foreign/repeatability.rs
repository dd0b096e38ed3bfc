//! Whether a foreign type does the same when it is asked twice.

use super::value::ForeignValue;
use crate::engine::dice::{hash_text, mix};
use crate::engine::panics::catch;

/// How many values are made twice.
const VALUES: u64 = 24;
/// How many shrinks of each are compared.
const SHRINKS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repeatability {
    ValuesAndShrinks,
    /// A hash table shrinks in its own random order, so its shrinks must not steer a search.
    ValuesOnly,
    Neither,
}

impl Repeatability {
    pub fn of(generate: &dyn Fn(usize, u64) -> Option<ForeignValue>, largest_size: usize) -> Self {
        let mut found = Self::ValuesAndShrinks;
        for seed in 0..VALUES {
            let size = largest_size.min(4 + seed as usize % 4 * 4);
            let made = || catch(|| generate(size, seed)).ok().flatten();
            let Some((one, other)) = made().zip(made()) else {
                continue;
            };
            if content(&one) != content(&other) {
                return Self::Neither;
            }
            let shrinks = |value: &ForeignValue| {
                let first = value.shrinks().take(SHRINKS);
                first.map(|shrink| content(&shrink)).fold(0, mix)
            };
            if shrinks(&one) != shrinks(&other) {
                found = Self::ValuesOnly;
            }
        }
        found
    }
}

fn content(value: &ForeignValue) -> u64 {
    hash_text(value.text())
}
