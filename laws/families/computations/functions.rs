//! The functions that the laws hand to the operations.

use std::fmt::{self, Debug};

use super::Element;
use crate::Domain;
use crate::domains::Recipe;
use crate::engine::{Binding, Table};

/// A function from an element to an element.
#[derive(Clone)]
pub(super) enum Unary<A> {
    /// This is included because a table maps most arguments to one result, which hides swapped elements.
    Identity,
    Table(Table<A, A>),
}

impl<A: Element> Unary<A> {
    pub fn all(elements: &Domain<A>) -> Domain<Self> {
        let tables = elements.functions_to(elements).map(Self::Table);
        plainly_shown(Domain::weighted([
            (1, Domain::of([Self::Identity])),
            (3, tables),
        ]))
    }

    pub fn call(&self, a: A) -> A {
        match self {
            Self::Identity => a,
            Self::Table(table) => table.call(&a),
        }
    }

    /// The function as a closure of its own.
    pub fn closure(&self) -> impl Fn(A) -> A + Clone + use<A> {
        let own = self.clone();
        move |a| own.call(a)
    }
}

impl<A: Debug> Debug for Unary<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Identity => f.write_str("|a| a"),
            Self::Table(table) => table.fmt(f),
        }
    }
}

/// A function from two elements to one.
#[derive(Clone)]
pub(super) enum Binary<A> {
    First,
    Second,
    Table(Table<(A, A), A>),
}

impl<A: Element> Binary<A> {
    pub fn all(elements: &Domain<A>) -> Domain<Self> {
        let pairs = elements.clone().zip(elements.clone());
        let tables = pairs.functions_to(elements).map(Self::Table);
        plainly_shown(Domain::one_of([
            Domain::of([Self::First, Self::Second]),
            tables,
        ]))
    }

    pub fn call(&self, a: A, b: A) -> A {
        match self {
            Self::First => a,
            Self::Second => b,
            Self::Table(table) => table.call(&(a, b)),
        }
    }

    /// The function as a closure of its own.
    pub fn closure(&self) -> impl Fn(A, A) -> A + Clone + use<A> {
        let own = self.clone();
        move |a, b| own.call(a, b)
    }
}

impl<A: Debug> Debug for Binary<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::First => f.write_str("|a, _| a"),
            Self::Second => f.write_str("|_, b| b"),
            Self::Table(table) => table.fmt(f),
        }
    }
}

/// A function from an element to the computation that comes next.
pub(super) type Continuation<M, A> = Table<A, Recipe<M>>;

pub(super) fn continuations<M: 'static, A: Element>(
    elements: &Domain<A>,
    results: &Domain<Recipe<M>>,
) -> Domain<Continuation<M, A>> {
    plainly_shown(elements.functions_to(results))
}

/// The `continuation` as a closure of its own.
pub(super) fn as_closure<M, A: Element>(
    continuation: &Continuation<M, A>,
) -> impl Fn(A) -> Recipe<M> + Clone + use<M, A> {
    let own = continuation.clone();
    move |a| own.call(&a)
}

/// The text of a function says all about it, so a counterexample needs no line for its source.
fn plainly_shown<T: Debug + 'static>(functions: Domain<T>) -> Domain<T> {
    functions.shown_as(|name, function| vec![Binding::new(name, function)])
}
