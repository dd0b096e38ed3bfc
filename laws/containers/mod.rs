//! The laws of containers, which the families and the audit share.

mod collection;
mod functor;
mod idiom;
mod traversal;

use crate::Domain;
use crate::algebra::{Collection, Value, collect};
use crate::engine::{Property, Table};

#[doc(hidden)]
pub use collection::{collection, monad_algebra, union_properties};
#[doc(hidden)]
pub use functor::{functor, monad};
#[doc(hidden)]
pub use idiom::idiom;
#[doc(hidden)]
pub use traversal::traversal;

/// A law with its id and its statement.
#[derive(Clone)]
#[doc(hidden)]
pub struct Rule {
    /// The id, such as `monad.associative`.
    pub id: &'static str,
    /// The law as an equation.
    pub statement: &'static str,
    /// The law itself.
    pub property: Property,
}

fn rule(id: &'static str, statement: &'static str, property: Property) -> Rule {
    Rule {
        id,
        statement,
        property,
    }
}

/// What a container holds when the law is about the container alone.
pub type Item = u8;

/// A domain of only four items, so that equal items are common.
pub fn items() -> Domain<Item> {
    Domain::range(0..4)
}

/// Functions on [`items`].
#[doc(hidden)]
pub fn functions() -> Domain<Table<Item, Item>> {
    items().functions_to(&items())
}

/// Collections of `elements`, with at most `most` of them.
#[doc(hidden)]
pub fn collections<M: Collection, T: Value>(elements: Domain<T>, most: usize) -> Domain<M::Of<T>> {
    elements.vec_of(..=most).map(collect::<M, T>)
}

/// Whether all ways to choose from collections of these sizes are few enough to list.
pub(crate) fn few_choices(sizes: impl Iterator<Item = usize>) -> bool {
    sizes.fold(1, |n, size| size.max(1).saturating_mul(n)) <= 64
}
