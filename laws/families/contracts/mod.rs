//! Finds out at compile time which traits a type has, for [`contracts!`](crate::contracts).
//!
//! Each probe is an inherent method whose `impl` needs some traits. Where the type lacks them, the
//! call resolves to the method of that name in [`Lacks`], which does nothing. That takes a
//! concrete type, so the calls are made by macros. Nothing here is for direct use.

mod between;
mod candidate;
mod folds;
mod forms;
mod iterable;
mod macros;
mod operators;
mod returned;
mod subject;

pub use super::iterators::cursor::Source;
pub use super::iterators::suite::iterator_laws;
pub use super::mixed_comparison::{Itself, Pointee};
pub use between::Between;
pub use candidate::{Candidate, LacksDebug};
pub use forms::Forms;
pub use iterable::{Iterable, Owned};
pub use operators::*;
pub use returned::{Argument, Arguments};
pub use subject::{Borrowing, Subject};

use super::iterators::cursor::Cursor;

macro_rules! probes {
    ($($probe:ident)*) => {
        /// What each probe does on a type that lacks its traits.
        pub trait Lacks: Sized {
            $(
                fn $probe(self) -> Self {
                    self
                }
            )*

            fn lend(self, _: &mut dyn FnMut(&mut dyn Cursor)) {}
        }
    };
}

probes! {
    with_equality with_partial_eq with_eq with_partial_ord with_ord with_min_and_max with_hash
    with_clone with_sum with_sum_of_borrowed with_product with_product_of_borrowed
    its_target with_borrow_eq with_borrow_hash with_borrow_ord
    with_copy with_is_zero with_is_one noting_clone noting_iterator
    iterated_by_reference iterated_by_value with_back with_len with_rposition with_fuse with_ordered_items
    with_output with_owned with_right_borrowed with_left_borrowed with_borrowed with_assigned
    with_assigned_borrowed
    with_forward_eq with_backward_eq with_forward_ord with_backward_ord
}

impl<T> Lacks for T {}
