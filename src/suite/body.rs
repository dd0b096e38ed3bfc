//! The body of a [`law!`](crate::law): its `?`, its result, and its text.
//!
//! A body may use `?`, or `return` an [`Outcome`]. One closure cannot do both, so its return
//! type is left open. Each inherent method here is chosen only if the body's types allow it, and
//! otherwise the trait's method of that name is.

use std::fmt::Debug;
use std::marker::PhantomData;

use itertools::Itertools;

use crate::Outcome;

/// The failure of a body that returned early through `?`.
pub struct Raised(Outcome);

impl<E: Debug> From<E> for Raised {
    fn from(error: E) -> Self {
        Self(Err::<Outcome, E>(error).into())
    }
}

/// What a body's closure returns.
pub trait Returned {
    /// An error refutes the law.
    fn outcome(self) -> Outcome;
}

impl Returned for Outcome {
    fn outcome(self) -> Outcome {
        self
    }
}

impl Returned for Result<Outcome, Raised> {
    fn outcome(self) -> Outcome {
        self.unwrap_or_else(|raised| raised.0)
    }
}

/// The end of a body whose closure returns `R`.
pub struct End<const MAY_RAISE: bool, R>(PhantomData<R>);

/// The value of a body's last expression.
pub struct Last<V>(pub V);

impl End<true, Result<Outcome, Raised>> {
    /// Ends a body that may use `?`.
    pub fn finish(self, outcome: Outcome) -> Result<Outcome, Raised> {
        Ok(outcome)
    }
}

impl<V: Into<Outcome>> Last<Result<V, Raised>> {
    /// Reads a last `Ok(..)`, whose type of error nothing else would settle.
    pub fn finish(self, (): ()) -> Outcome {
        self.0.map(V::into).outcome()
    }
}

/// The fallback for `finish`, where neither inherent method applies.
pub trait Finish<A> {
    /// Ends the body.
    fn finish(self, argument: A) -> Outcome;
}

impl<const MAY_RAISE: bool> Finish<Outcome> for End<MAY_RAISE, Outcome> {
    fn finish(self, outcome: Outcome) -> Outcome {
        outcome
    }
}

impl<V> Finish<()> for Last<V>
where
    Outcome: From<V>,
{
    fn finish(self, (): ()) -> Outcome {
        self.0.into()
    }
}

/// The outcome of a body.
pub fn run<const MAY_RAISE: bool, R: Returned>(
    body: impl FnOnce(End<MAY_RAISE, R>) -> R,
) -> Outcome {
    body(End(PhantomData)).outcome()
}

/// Whether `code` has a `?`, other than in `{:?}` or `{:#?}`.
pub const fn may_raise(code: &str) -> bool {
    let (code, mut i) = (code.as_bytes(), 1);
    while i < code.len() {
        if code[i] == b'?' && !matches!(code[i - 1], b':' | b'#') {
            return true;
        }
        i += 1;
    }
    false
}

/// `code` without the line breaks that `stringify!` puts in long text.
pub fn on_one_line(code: &str) -> String {
    code.lines().map(str::trim).join(" ")
}
