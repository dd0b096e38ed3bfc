//! Reports a missing `Debug` once, instead of once for each trait that is probed.

use std::fmt::Debug;

use super::Subject;
use crate::Domain;

/// A domain whose type may lack `Debug`.
pub struct Candidate<T, E>(Domain<T, E>);

impl<T, E> Candidate<T, E> {
    pub fn new(domain: &Domain<T, E>) -> Self {
        Self(domain.clone())
    }
}

impl<T: Debug + 'static, E> Candidate<T, E> {
    pub fn require_debug(&self) {}

    pub fn subject(self) -> Subject<T, E> {
        Subject::new(self.0)
    }
}

/// The macro discards this value under `#[deny(unused_must_use)]`. Lints run only if there is no other
/// error, so a missing `Debug` that `Domain::any` has reported is not reported again.
#[must_use = "`contracts!` prints values with `Debug`; add `#[derive(Debug)]` to the domain's type"]
pub struct TypeWithoutDebug;

/// The methods that the macro falls back on.
pub trait LacksDebug: Sized {
    fn require_debug(&self) -> TypeWithoutDebug {
        TypeWithoutDebug
    }

    /// A subject on which every later probe compiles. It is reached only if lints are capped.
    #[track_caller]
    fn subject(self) -> Subject<(), crate::engine::Native> {
        panic!(
            "`contracts!` prints values with `Debug`; add `#[derive(Debug)]` to the domain's type"
        )
    }
}

impl<T, E> LacksDebug for Candidate<T, E> {}
