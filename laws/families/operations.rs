//! Turns other forms of an operation into the form that the families take.

use super::rows::{shared, shared_unary};
use crate::laws::partiality::report_undefined;

/// An operation that changes its left operand, in the form that the families take.
///
/// ```
/// use lawcheck::{Domain, laws};
/// use std::collections::BTreeSet;
///
/// let union = laws::in_place(|a: &mut BTreeSet<u8>, b| a.extend(b));
/// laws::semilattice(Domain::arbitrary(), union).cases(500).assert();
/// ```
pub fn in_place<T: Clone + 'static>(
    op: impl Fn(&mut T, &T) + 'static,
) -> impl Fn(&T, &T) -> T + Clone + 'static {
    shared(move |a: &T, b: &T| {
        let mut result = a.clone();
        op(&mut result, b);
        result
    })
}

/// An operation that may give `None`, in the form that the families take. A law then has to hold
/// where both of its sides are defined, and any other case counts as one that missed its premise.
/// The pass is weak if only trivial cases are left, as `a = b` is for the commutativity of `checked_sub`.
///
/// ```
/// use lawcheck::{Domain, laws};
///
/// let add = laws::partial(|a: &i32, b| a.checked_add(*b));
/// let negate = laws::partial_unary(|a: &i32| a.checked_neg());
/// laws::commutative_group(Domain::arbitrary(), 0, add, negate).assert();
/// ```
///
/// Call the returned function only inside a law. Elsewhere it returns its left operand where `op`
/// gives `None`.
pub fn partial<T: Clone + 'static>(
    op: impl Fn(&T, &T) -> Option<T> + 'static,
) -> impl Fn(&T, &T) -> T + Clone + 'static {
    shared(move |a: &T, b: &T| op(a, b).unwrap_or_else(|| stand_in(a)))
}

/// [`partial`], for an operation with one operand, such as `checked_neg`.
pub fn partial_unary<T: Clone + 'static>(
    op: impl Fn(&T) -> Option<T> + 'static,
) -> impl Fn(&T) -> T + Clone + 'static {
    shared_unary(move |a: &T| op(a).unwrap_or_else(|| stand_in(a)))
}

/// A value with which the law can run to its end, though its outcome will not count.
fn stand_in<T: Clone>(operand: &T) -> T {
    report_undefined();
    operand.clone()
}
