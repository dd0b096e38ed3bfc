//! The contracts of `Iterator`, `ExactSizeIterator`, `DoubleEndedIterator` and `FusedIterator`.

pub(super) mod by_value;
mod checks;
pub(super) mod cursor;
mod deque;
mod script;
pub(super) mod suite;

use std::fmt::Debug;
use std::iter::FusedIterator;

use crate::{Domain, Suite};
use cursor::{Checkable, Source};
use suite::iterator_laws;

/// A function from `&T` to an iterator, which may borrow from the value. Each
/// call on one value must give the same items.
///
/// A path such as `BTreeSet::iter` is one. A closure needs its argument's type,
/// and the compiler does not let its iterator borrow. Give such a closure to
/// [`iterator_contracts!`](crate::iterator_contracts).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a function from `&{T}` to an iterator",
    note = "give a path such as `BTreeSet::iter`, or a closure with a typed argument: `|x: &{T}| ..`",
    note = "or let `iterator_contracts!(domain, |x| ..)` take any closure",
    note = "the items need `PartialEq` and `Debug`"
)]
pub trait Iterate<'a, T: 'a>: Clone + 'static {
    /// The iterator.
    type Iter: Iterator<Item: PartialEq + Debug>;

    /// A new iterator over `value`.
    fn iterate(&self, value: &'a T) -> Self::Iter;
}

impl<'a, T: 'a, I: Checkable, F: Fn(&'a T) -> I + Clone + 'static> Iterate<'a, T> for F {
    type Iter = I;

    fn iterate(&self, value: &'a T) -> I {
        self(value)
    }
}

const LENT: &str = "a source lends itself";

/// In any script of calls, `size_hint`, `nth`, the searches, `fold`, `for_each`, `count` and
/// `last` agree with `next`. The iterator may be endless, and need not be fused.
///
/// A closure whose iterator borrows gets "lifetime may not live long enough", here and in the
/// other iterator families. [`iterator_contracts!`](crate::iterator_contracts) takes it.
pub fn iterator<T: Debug + 'static, E>(
    domain: Domain<T, E>,
    iter: impl for<'a> Iterate<'a, T>,
) -> Suite {
    let laws = iterator_laws(&domain, move |x, borrower| {
        Source::new(x, |x| iter.iterate(x)).lend(borrower)
    });
    laws.expect(LENT)
}

/// [`iterator`], and `size_hint` and `len` are exact at each step.
pub fn exact_size_iterator<T: Debug + 'static, E>(
    domain: Domain<T, E>,
    iter: impl for<'a> Iterate<'a, T, Iter: ExactSizeIterator>,
) -> Suite {
    let laws = iterator_laws(&domain, move |x, borrower| {
        Source::new(x, |x| iter.iterate(x))
            .with_len()
            .lend(borrower)
    });
    laws.expect(LENT)
}

/// [`iterator`], in scripts that mix both ends; those give the same items, and do not cross.
pub fn double_ended_iterator<T: Debug + 'static, E>(
    domain: Domain<T, E>,
    iter: impl for<'a> Iterate<'a, T, Iter: DoubleEndedIterator>,
) -> Suite {
    let laws = iterator_laws(&domain, move |x, borrower| {
        Source::new(x, |x| iter.iterate(x))
            .with_back()
            .lend(borrower)
    });
    laws.expect(LENT)
}

/// [`iterator`], and after one `None` there is only `None`.
pub fn fused_iterator<T: Debug + 'static, E>(
    domain: Domain<T, E>,
    iter: impl for<'a> Iterate<'a, T, Iter: FusedIterator>,
) -> Suite {
    let laws = iterator_laws(&domain, move |x, borrower| {
        Source::new(x, |x| iter.iterate(x))
            .with_fuse()
            .lend(borrower)
    });
    laws.expect(LENT)
}
