//! The body of a [`law!`](crate::law): its `?`, its result, and its text.
//!
//! A body becomes a closure, whose return type depends on how the body leaves early:
//!
//! | the body has | the closure returns |
//! |---|---|
//! | `return Outcome::Unmet`, or no early exit | `Outcome` |
//! | `?` | `Result<Outcome, Raised>` |
//! | `return;` | `()` |
//! | `return Ok(())` | `Result<(), Raised>` |
//!
//! So the macro leaves that type open, and ends the closure with `end.finish(outcome)`.
//! The compiler takes the first method of that name which the body's types allow: the inherent one,
//! and then those of the traits that take `self`, `&self` and `&mut self`.

use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomData;

use itertools::Itertools;

use crate::Outcome;
use crate::engine::context;

/// The failure of a body that returned early through `?`.
pub struct Raised(Outcome);

impl<E: Debug> From<E> for Raised {
    #[track_caller]
    fn from(error: E) -> Self {
        context::report_raised();
        Self(Err::<Outcome, E>(error).into())
    }
}

/// What a body's closure returns.
#[diagnostic::on_unimplemented(
    message = "the body of a law cannot `return` a `{Self}`",
    label = "an early `return` in this body must give an `Outcome`, or nothing",
    note = "write `return Outcome::Holds` for `return true`, `return Outcome::Unmet` to leave the \
        case out, or `return Outcome::from(condition)`"
)]
pub trait Returned {
    /// The law's outcome. A type that cannot carry one leaves it `stored`.
    fn outcome(self, stored: &StoredOutcome) -> Outcome;
}

/// The outcome of a body's last expression, if its closure returns `()` elsewhere.
pub type StoredOutcome = Cell<Option<Outcome>>;

impl Returned for Outcome {
    fn outcome(self, _: &StoredOutcome) -> Outcome {
        self
    }
}

impl Returned for () {
    fn outcome(self, stored: &StoredOutcome) -> Outcome {
        stored.take().unwrap_or_else(|| LastExpression::outcome(()))
    }
}

impl Returned for Result<Outcome, Raised> {
    fn outcome(self, _: &StoredOutcome) -> Outcome {
        self.unwrap_or_else(|raised| raised.0)
    }
}

impl Returned for Result<(), Raised> {
    fn outcome(self, stored: &StoredOutcome) -> Outcome {
        self.map_or_else(|raised| raised.0, |()| Returned::outcome((), stored))
    }
}

/// The value of a body's last expression.
pub struct Last<V>(pub V);

/// What a body's last expression may be.
#[diagnostic::on_unimplemented(
    message = "the body of a law cannot end in a `{Self}`",
    note = "end it in `equal(left, right)`, a `bool`, or a statement such as `assert!(..);`"
)]
pub trait LastExpression {
    /// The law's outcome.
    fn outcome(self) -> Outcome;
}

#[diagnostic::do_not_recommend]
impl<V> LastExpression for V
where
    Outcome: From<V>,
{
    fn outcome(self) -> Outcome {
        self.into()
    }
}

/// A body of assertions holds if it comes to its end.
impl LastExpression for () {
    fn outcome(self) -> Outcome {
        context::observe(|seen| seen.ends_in_statement = true);
        Outcome::Holds
    }
}

impl<E: Debug> LastExpression for Result<(), E> {
    fn outcome(self) -> Outcome {
        self.map(|()| Outcome::Holds).into()
    }
}

impl<V: LastExpression> Last<Result<V, Raised>> {
    /// Fixes the error type of a final `Ok(..)`, which the compiler could not infer.
    pub fn conclude(self) -> Outcome {
        self.0.map_or_else(|raised| raised.0, V::outcome)
    }
}

/// The fallback for `conclude`.
pub trait ConcludeFallback<V> {
    /// Reads any other last expression.
    fn conclude(self) -> Outcome
    where
        V: LastExpression;
}

impl<V> ConcludeFallback<V> for Last<V> {
    fn conclude(self) -> Outcome
    where
        V: LastExpression,
    {
        self.0.outcome()
    }
}

/// The end of a body whose closure returns `R`.
pub struct End<'a, const MAY_RAISE: bool, R>(&'a StoredOutcome, PhantomData<R>);

impl End<'_, true, Result<Outcome, Raised>> {
    /// Ends a body that may use `?`.
    pub fn finish(self, outcome: Outcome) -> Result<Outcome, Raised> {
        Ok(outcome)
    }
}

/// For a body that returns an [`Outcome`], or has no `return`.
pub trait FinishPlainly {
    /// Ends the body.
    fn finish(self, outcome: Outcome) -> Outcome;
}

impl<const MAY_RAISE: bool> FinishPlainly for End<'_, MAY_RAISE, Outcome> {
    fn finish(self, outcome: Outcome) -> Outcome {
        outcome
    }
}

/// For a body with `return;` or `return Ok(())`.
pub trait FinishByStoring<R> {
    /// Ends the body.
    fn finish(&self, outcome: Outcome) -> R;
}

impl<const MAY_RAISE: bool> FinishByStoring<()> for End<'_, MAY_RAISE, ()> {
    fn finish(&self, outcome: Outcome) {
        self.0.set(Some(outcome));
    }
}

impl<const MAY_RAISE: bool> FinishByStoring<Result<(), Raised>>
    for End<'_, MAY_RAISE, Result<(), Raised>>
{
    fn finish(&self, outcome: Outcome) -> Result<(), Raised> {
        self.0.set(Some(outcome));
        Ok(())
    }
}

/// For a body that returns anything else. [`run`] refuses it with the message of [`Returned`], and
/// this keeps a second error from hiding that one.
pub trait FinishRefused<R> {
    /// Ends the body.
    fn finish(&mut self, outcome: Outcome) -> R;
}

impl<const MAY_RAISE: bool, R> FinishRefused<R> for End<'_, MAY_RAISE, R> {
    fn finish(&mut self, _: Outcome) -> R {
        unreachable!("such a body does not compile")
    }
}

/// The outcome of a body.
pub fn run<const MAY_RAISE: bool, R: Returned>(
    body: impl FnOnce(End<MAY_RAISE, R>) -> R,
) -> Outcome {
    let stored = StoredOutcome::new(None);
    body(End(&stored, PhantomData)).outcome(&stored)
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
