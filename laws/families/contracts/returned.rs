//! The variables of a call that returns an iterator, for [`iterator_contracts!`](crate::iterator_contracts).
//!
//! The checks make the call many times in each case. The iterator may borrow from the call's arguments,
//! so each argument has a *holder* that outlives all those iterators.

use std::fmt::Debug;
use std::marker::PhantomData;

use typed_arena::Arena;

use crate::Suite;
use crate::engine::{Values, Variables};
use crate::laws::families::iterators::by_value::{
    CloneErased, Copier, Copies, Copying, clone_erased,
};
use crate::laws::families::iterators::suite::{Borrower, consuming_iterator_laws};

const HAS_CASE: &str = "the call is made only in a case";

/// The domain of one variable, and the way to clone its values if there is one.
pub struct Argument<'a, T> {
    values: &'a Values<T>,
    clone: Option<CloneErased>,
}

impl<'a, T> Argument<'a, T> {
    pub fn over(values: &'a Values<T>) -> Self {
        Self {
            values,
            clone: None,
        }
    }
}

impl<T: Clone + 'static> Argument<'_, T> {
    pub fn noting_clone(mut self) -> Self {
        self.clone = Some(clone_erased::<T>);
        self
    }
}

/// The variables of the call.
#[derive(Default)]
pub struct Arguments {
    variables: Variables,
    copyings: Vec<Copying>,
}

impl Arguments {
    pub fn add<T: Debug + 'static>(
        &mut self,
        name: &'static str,
        argument: Argument<T>,
    ) -> Position<T> {
        self.variables.add(name, argument.values);
        self.copyings.push(Copying {
            clone: argument.clone,
            may_share: !argument.values.is_plain(),
        });
        Position(self.copyings.len() - 1, PhantomData)
    }

    /// The laws of the call's iterator. `lend` makes the call on fresh copies of the arguments, and passes
    /// the iterator to the [`Borrower`].
    pub fn laws(self, lend: impl Fn(Option<&Copies>, Borrower) + 'static) -> Suite {
        let copier = Copier {
            variables: self.copyings,
            may_refuse: true,
        };
        consuming_iterator_laws(self.variables, copier, Box::new(lend))
            .expect("the macro's `lend` always calls its borrower")
    }
}

/// Where a variable of type `T` is among the copies. Each method makes a holder of it.
pub struct Position<T>(usize, PhantomData<T>);

impl<T: 'static> Position<T> {
    pub fn by_ref(&self, copies: Option<&Copies>) -> ByRef<T> {
        ByRef(copies.map(|copies| copies.of(self.0)))
    }

    pub fn by_mut<'a>(&self, copies: Option<&'a Copies>) -> ByMut<'a, T> {
        ByMut(self.by_value(copies), Arena::new())
    }

    pub fn by_value<'a>(&self, copies: Option<&'a Copies>) -> ByValue<'a, T> {
        ByValue(copies, Self(self.0, PhantomData))
    }
}

/// Holds one value, which all the calls share.
pub struct ByRef<T>(Option<T>);

impl<T> ByRef<T> {
    pub fn get(&self) -> &T {
        self.0.as_ref().expect(HAS_CASE)
    }
}

/// Holds a new copy for each call.
pub struct ByMut<'a, T>(ByValue<'a, T>, Arena<T>);

impl<T: 'static> ByMut<'_, T> {
    pub fn get(&self) -> &mut T {
        self.1.alloc(self.0.get())
    }
}

/// Gives a new copy to each call.
pub struct ByValue<'a, T>(Option<&'a Copies>, Position<T>);

impl<T: 'static> ByValue<'_, T> {
    pub fn get(&self) -> T {
        let Self(copies, Position(position, _)) = self;
        copies.expect(HAS_CASE).of(*position)
    }
}
