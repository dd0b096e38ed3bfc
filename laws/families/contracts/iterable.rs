//! The probes for a type that gives an iterator.

use std::marker::PhantomData;

use crate::laws::families::iterators::by_value::Copies;
use crate::laws::families::iterators::cursor::{Checkable, Source};

/// A value that may be iterated by reference.
pub struct Iterable<'a, T>(pub Option<&'a T>);

impl<'a, T> Iterable<'a, T>
where
    &'a T: IntoIterator<IntoIter: Checkable>,
{
    pub fn iterated_by_reference(self) -> Source<'a, <&'a T as IntoIterator>::IntoIter> {
        Source::new(self.0, IntoIterator::into_iter)
    }
}

/// Copies of a value that may be iterated by value.
pub struct Owned<'a, T>(pub(super) Option<&'a Copies>, pub(super) PhantomData<T>);

impl<'a, T: IntoIterator<IntoIter: Checkable> + 'static> Owned<'a, T> {
    pub fn iterated_by_value(self) -> Source<'a, T::IntoIter> {
        Source::new(self.0, |copies| copies.of::<T>(0).into_iter())
    }
}
