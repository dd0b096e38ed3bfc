//! Lets [`built!`](crate::built) treat a value by its type, which a generic function cannot do.
//!
//! This is *autoref specialisation*. The macro calls each method on `&&&value`, and the compiler tries
//! the implementations for `&&V`, `&V` and `V` in turn, until the type meets the bounds of one.

use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomData;

use super::call::{Made, Variable};
use super::literal::{Literal, guess_from_debug};
use super::rust::Rust;

/// What the expression of a call has come to.
pub struct Returned<V>(Cell<Option<V>>);

impl<V> Returned<V> {
    /// Wraps the value of the expression.
    pub fn new(value: V) -> Self {
        Self(Cell::new(Some(value)))
    }

    fn take(&self) -> V {
        self.0.take().expect("the macro asks for the value once")
    }
}

/// What a call has returned, where the type `T` of the domain is known already.
pub struct WithTargetType<V, T>(pub Returned<V>, pub PhantomData<T>);

/// A value that is of the domain's type as it is.
pub struct Plain<T>(T);

impl<T> WithTargetType<T, T> {
    /// Unifies the result's type with `T` if that is possible. That fixes the type of a `collect()` or an `into()`.
    pub fn infer_type(self) -> Returned<Plain<T>> {
        Returned::new(Plain(self.0.take()))
    }
}

/// The fallback for [`WithTargetType::infer_type`].
pub trait KeepOwnType<V> {
    /// Leaves the value as it is.
    fn infer_type(self) -> Returned<V>;
}

impl<V, T> KeepOwnType<V> for WithTargetType<V, T> {
    fn infer_type(self) -> Returned<V> {
        self.0
    }
}

/// Takes the value out of a [`Plain`], an `Option`, or a `Result` that can be unwrapped.
pub trait Unwrap<T> {
    /// The value that the call has made.
    fn value(&self) -> Made<T>;
}

impl<T> Unwrap<T> for &&Returned<Plain<T>> {
    fn value(&self) -> Made<T> {
        Made::new(Some(self.take().0), "")
    }
}

impl<T> Unwrap<T> for &&Returned<Option<T>> {
    fn value(&self) -> Made<T> {
        Made::new(self.take(), ".unwrap()")
    }
}

impl<T, E: Debug> Unwrap<T> for &&Returned<Result<T, E>> {
    fn value(&self) -> Made<T> {
        Made::new(self.take().ok(), ".unwrap()")
    }
}

/// Takes the value out of a `Result` whose error has no `Debug`.
pub trait DropError<T> {
    /// The value that the call has made.
    fn value(&self) -> Made<T>;
}

impl<T, E> DropError<T> for &Returned<Result<T, E>> {
    fn value(&self) -> Made<T> {
        Made::new(self.take().ok(), ".ok().unwrap()")
    }
}

/// Takes any other value as it is.
pub trait Keep<T> {
    /// The value that the call has made.
    fn value(&self) -> Made<T>;
}

impl<T> Keep<T> for Returned<T> {
    fn value(&self) -> Made<T> {
        Made::new(Some(self.take()), "")
    }
}

/// Writes a value as Rust, if that can be done.
pub type Writer<A> = fn(&A) -> Option<Rust>;

/// For the types of `std` that can be written exactly.
pub trait WriteExactly<A> {
    /// The way to write the variable's values.
    fn writer(&self) -> Writer<A>;
}

impl<A: Literal> WriteExactly<A> for &&Variable<A> {
    fn writer(&self) -> Writer<A> {
        |value| Some(value.to_rust())
    }
}

/// For other types, whose `Debug` text may be Rust.
pub trait WriteAsDebug<A> {
    /// The way to write the variable's values.
    fn writer(&self) -> Writer<A>;
}

impl<A: Debug> WriteAsDebug<A> for &Variable<A> {
    fn writer(&self) -> Writer<A> {
        |value| Some(guess_from_debug(value, std::any::type_name::<A>()))
    }
}

/// For the types that cannot be printed at all.
pub trait WriteNothing<A> {
    /// The way to write the variable's values.
    fn writer(&self) -> Writer<A>;
}

impl<A> WriteNothing<A> for Variable<A> {
    fn writer(&self) -> Writer<A> {
        |_| None
    }
}
