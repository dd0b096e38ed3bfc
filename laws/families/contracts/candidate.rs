//! Gives a type without `Debug` one compiler error, where each probe would add one of its own.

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

/// The macro drops this where that is denied. The error is a lint's, since lints run only on code
/// that has no other error, and `Domain::any` may have reported the missing `Debug` already.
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
