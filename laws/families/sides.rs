//! Compares the two sides of a law, and says where a failure happened.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::engine::{Equality, panic_message};
use crate::{Domain, Outcome};

/// A value whose type is erased, so that a law on it is compiled once.
pub trait Erased: Any + Debug {}

impl<T: Any + Debug> Erased for T {}

pub(super) fn typed<T: 'static>(value: &dyn Erased) -> &T {
    let value: &dyn Any = value;
    value.downcast_ref().expect("a law knows its own types")
}

/// Whether the values are the same, or neither is the same as itself, as two NaNs are.
pub(super) fn alike<T: ?Sized>(a: &T, b: &T, same: impl Fn(&T, &T) -> bool) -> bool {
    same(a, b) || !same(a, a) && !same(b, b)
}

/// The equation `left = right` by the domain's equality, in which two NaNs agree.
pub(super) fn agree<T: Debug + 'static, E: Equality<T>>(
    domain: &Domain<T, E>,
    left: &T,
    right: &T,
) -> Outcome {
    match alike(left, right, |a, b| domain.same(a, b)) {
        true => Outcome::Holds,
        false => domain.equal_as_same(left, right),
    }
}

/// Runs `check`. On a failure, appends `context` to the left side or to the panic's message.
pub(super) fn in_context(
    check: impl FnOnce() -> Outcome,
    context: impl FnOnce() -> String,
) -> Outcome {
    match catch_unwind(AssertUnwindSafe(check)) {
        Ok(Outcome::Broken(mut sides)) => {
            sides[0] = format!("{}, {}", sides[0], context());
            Outcome::Broken(sides)
        }
        Ok(outcome) => outcome,
        // Resuming skips the panic hook, so the place of the first panic is kept.
        Err(panic) => resume_unwind(Box::new(format!(
            "{}, {}",
            panic_message(&*panic),
            context()
        ))),
    }
}

/// A failure whose sides are already text.
pub(super) fn broken(left: String, right: String) -> Outcome {
    Outcome::Broken(Box::new([left, right]))
}
