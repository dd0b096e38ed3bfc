//! A user's function as an operation, with its types erased.

use std::any::Any;
use std::rc::Rc;

use super::sort::{Type, typed};

/// Applies an operation to one value for each of its arguments.
pub(super) type Apply = Rc<dyn Fn(&[&dyn Any]) -> Box<dyn Any>>;

/// A function that [`Signature::op`](super::Signature::op) takes: one with up to three arguments,
/// each of them a reference, that returns a value.
///
/// `Types` only tells the four implementations apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an operation of a signature",
    note = "an operation takes up to three references to the types of the domains, and returns \
            a value, as in `|a: &Set, b: &Set| a | b`; write the type of each argument, and \
            take `&String` or `&Vec<T>` in place of `&str` or `&[T]`"
)]
pub trait Operation<Types> {
    #[doc(hidden)]
    fn erased(self) -> Erased;
}

#[derive(Clone)]
pub struct Erased {
    pub(super) arguments: Vec<Type>,
    pub(super) result: Type,
    pub(super) apply: Apply,
}

macro_rules! operation {
    ($($argument:ident $index:literal)*) => {
        #[diagnostic::do_not_recommend]
        impl<F, $($argument: 'static,)* R: 'static> Operation<fn($($argument),*) -> R> for F
        where
            F: Fn($(&$argument),*) -> R + 'static,
        {
            fn erased(self) -> Erased {
                Erased {
                    arguments: vec![$(Type::of::<$argument>()),*],
                    result: Type::of::<R>(),
                    apply: Rc::new(move |_values| Box::new(self($(typed(_values[$index])),*))),
                }
            }
        }
    };
}

operation!();
operation!(A 0);
operation!(A 0 B 1);
operation!(A 0 B 1 C 2);
